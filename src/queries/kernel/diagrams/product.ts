import { Bytes, bytes, Int, Ints, ints } from "platform";
import { maxInt, minInt, NONE } from "../../../engine/util/math.ts";
import { Diagrams, FALSE, hashOf, TRUE } from "./diagrams.ts";

// A frame's fields. Its operands are two edges, and a key that is 0 for a plain conjunction.
const LEFT: Int = 0;
const RIGHT: Int = 1;
const KEY: Int = 2;
const VARIABLE: Int = 3;
/** The result for the variable's false side; NONE before there is one, and JOINING once both are being joined. */
const LOW: Int = 4;
const FIELDS: Int = 5;
const JOINING: Int = -2;

/** Conjoins two diagrams and projects some variables away in the same pass. It keeps its own stack, so it can pause. */
export class Product {
  /** By variable: whether it is projected away. Set these before `start`. */
  bound: Bytes;
  /** NONE while the work goes on. */
  result: Int = NONE;

  private diagrams: Diagrams;
  private frames: Ints;
  private top: Int = 0;
  /** Quadruples of a frame's operands and its result. */
  private known: Ints = ints(0);
  private lastKey: Int = 0;
  /** The lowest level of a variable that is projected away. */
  private deepest: Int = 0;

  constructor(diagrams: Diagrams, variables: Int) {
    this.diagrams = diagrams;
    this.bound = bytes(variables + 1);
    this.frames = ints(FIELDS * (variables + 2));
  }

  /** Must follow whatever frees nodes. There will be room for about so many results. */
  forget(results: Int): void {
    let length = maxInt(4096, this.known.length);
    while (length < 4 * results) length *= 2;
    if (length === this.known.length) this.known.fill(0);
    else this.known = ints(length);
  }

  start(left: Int, right: Int, deepest: Int): void {
    this.top = 0;
    this.deepest = deepest;
    this.result = this.enter(left, right, ++this.lastKey);
  }

  /** Goes on for up to so many steps, and returns how many it took. */
  advance(most: Int): Int {
    const diagrams = this.diagrams;
    const frames = this.frames;
    let result = this.result;
    let steps = 0;
    for (; this.top > 0 && (steps < most || result !== NONE); steps++) {
      const frame = this.top - FIELDS;
      const variable = frames[frame + VARIABLE];
      const low = frames[frame + LOW];
      const projected = frames[frame + KEY] !== 0 && this.bound[variable] !== 0;
      if (result === NONE) result = this.enterSide(frame, false);
      else if (low === JOINING) result = this.leave(frame, result ^ 1);
      else if (projected && result === TRUE) result = this.leave(frame, TRUE);
      else if (low === NONE) {
        frames[frame + LOW] = result;
        result = this.enterSide(frame, true);
      } else if (projected) {
        frames[frame + LOW] = JOINING;
        result = this.enter(low ^ 1, result ^ 1, 0);
      } else result = this.leave(frame, diagrams.make(variable, low, result));
    }
    this.result = result;
    return steps;
  }

  /** @inline */
  private enterSide(frame: Int, value: boolean): Int {
    const diagrams = this.diagrams;
    const variable = this.frames[frame + VARIABLE];
    let left = this.frames[frame + LEFT];
    let right = this.frames[frame + RIGHT];
    if (diagrams.variableOf(left) === variable) left = value ? diagrams.high(left) : diagrams.low(left);
    if (diagrams.variableOf(right) === variable) right = value ? diagrams.high(right) : diagrams.low(right);
    return this.enter(left, right, this.frames[frame + KEY]);
  }

  /** Returns the result if it is plain or known, and otherwise NONE, with a new frame on top. */
  private enter(first: Int, second: Int, outerKey: Int): Int {
    const left = first === second ? TRUE : minInt(first, second);
    const right = maxInt(first, second);
    if (left === FALSE || right === FALSE || left === (right ^ 1)) return FALSE;
    const diagrams = this.diagrams;
    const level = minInt(diagrams.levels[diagrams.variableOf(left)], diagrams.levels[diagrams.variableOf(right)]);
    const key = level > this.deepest ? 0 : outerKey;
    if (left === TRUE && key === 0) return right;
    const known = this.known;
    const slot = (hashOf(left, right, key) << 2) & (known.length - 1);
    if (known[slot] === left && known[slot + 1] === right && known[slot + 2] === key) return known[slot + 3];
    const frames = this.frames;
    const frame = this.top;
    this.top += FIELDS;
    frames[frame + LEFT] = left;
    frames[frame + RIGHT] = right;
    frames[frame + KEY] = key;
    frames[frame + VARIABLE] = diagrams.order.at(level);
    frames[frame + LOW] = NONE;
    return NONE;
  }

  /** @inline */
  private leave(frame: Int, result: Int): Int {
    const frames = this.frames;
    const known = this.known;
    const slot = (hashOf(frames[frame + LEFT], frames[frame + RIGHT], frames[frame + KEY]) << 2) & (known.length - 1);
    known[slot] = frames[frame + LEFT];
    known[slot + 1] = frames[frame + RIGHT];
    known[slot + 2] = frames[frame + KEY];
    known[slot + 3] = result;
    this.top = frame;
    return result;
  }
}
