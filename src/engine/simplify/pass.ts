import { State } from "../state.ts";

/**
 * One run of a simplification, cut into small steps so that a slice can end between any two.
 *
 * A pass starts at the root, fully propagated, with every clause watched that is not garbage and no other. `finish`
 * must restore that, except for the propagation, whether or not the steps were all taken. Only the last techniques of
 * a round get by without watches; see UNWATCHED_TECHNIQUES.
 */
export abstract class Pass {
  /** Does a little work. False when there is none left. */
  abstract step(s: State): boolean;

  abstract finish(s: State): void;
}
