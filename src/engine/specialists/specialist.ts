// A specialist is a method for one kind of hard formula. It takes turns with search for as long as one call lasts,
// and keeps its state from turn to turn. It says itself what share of the time its progress deserves.

import { Float, Int, toFloat } from "platform";
import { assumedDecisions, refuteAssumptions } from "../search/assume.ts";
import { undoTrial } from "../search/backtrack.ts";
import { searchTicks } from "../search/mode.ts";
import { Pass } from "../simplify/pass.ts";
import { State } from "../state.ts";
import { SATISFIABLE, UNFINISHED, UNSATISFIABLE } from "../status.ts";
import { enterTree } from "../trees/tree-search.ts";
import { NEVER } from "../util/math.ts";
import { adoptModel, copySolver } from "./originals.ts";

/** Beside those of status.ts: the formula is not of this specialist's kind. */
export const UNSUITED: Int = -1;
/** Each turn comes when the call has grown this much older. */
const GROWTH: Float = 1.3;
const CIRCUIT_DELAY: Float = 8;

export abstract class Specialist extends Pass {
  /** The ticks at which this turn ends. */
  limit: Float = 0;
  status: Int = UNFINISHED;
  protected copy: State;

  constructor(copy: State) {
    super();
    this.copy = copy;
  }

  /** The ticks that it should get for each of search. */
  abstract share(s: State): Float;
  /** Does a little work, counted in the ticks of the copy, and returns a status. A model is left on the copy's trail. */
  protected abstract work(s: State): Int;

  override step(s: State): boolean {
    const copy = this.copy;
    const before = copy.ticks;
    this.status = copy.inconsistent ? UNSATISFIABLE : this.work(s);
    s.ticks += copy.ticks - before + 1;
    return this.status === UNFINISHED && s.ticks < this.limit;
  }

  override finish(s: State): void {
    if (this.status === SATISFIABLE) adoptModel(s, this.copy);
    else if (this.status === UNSATISFIABLE && !s.proof.enabled && enterTree(s)) {
      const assumed = assumedDecisions(s);
      undoTrial(s, 0);
      refuteAssumptions(s, assumed);
    }
  }
}

/** When one specialist has its turns. */
export class Turns {
  /** In search ticks. */
  due: Float = NEVER;
  /** That of the last turn, while there are more to come. */
  share: Float = 0;
  private callStart: Float = 0;
  private lastTurn: Float = 0;
  private postponed: boolean = false;
  private specialist: Specialist | null = null;

  /** The first turn waits for `delay` times as much search as a round of simplification does. */
  restart(s: State, enabled: boolean, delay: Float): void {
    const originals = s.originals;
    this.specialist = null;
    this.postponed = false;
    this.share = 0;
    this.callStart = searchTicks(s);
    this.lastTurn = this.callStart;
    this.due = NEVER;
    if (!enabled || originals === null) return;
    const wait = toFloat(s.tuning.searchPerClause) * toFloat(originals.size) + toFloat(s.tuning.minimumEffort) / 4;
    this.due = this.callStart + delay * wait;
  }

  /** The specialist, if its turn is due. `create` makes it for the first. */
  take(s: State, create: (copy: State) => Specialist): Pass | null {
    const now = searchTicks(s);
    const originals = s.originals;
    if (now < this.due) return null;
    // Circuits seldom suit a specialist, so there they all start later.
    if (s.schedule.isCircuit && this.specialist === null && !this.postponed) {
      this.postponed = true;
      this.due += CIRCUIT_DELAY * (now - this.callStart);
      this.lastTurn = now + (CIRCUIT_DELAY - 1) * (now - this.callStart);
      return null;
    }
    this.due = NEVER;
    this.share = 0;
    let specialist = this.specialist;
    if (originals === null || (specialist !== null && specialist.status !== UNFINISHED)) return null;
    if (specialist === null) {
      const copy = copySolver(s, originals);
      specialist = create(copy);
      s.ticks += copy.ticks;
    }
    this.share = specialist.share(s);
    specialist.limit = s.ticks + (now - this.lastTurn) * this.share;
    this.specialist = specialist;
    this.lastTurn = now;
    this.due = this.callStart + GROWTH * (now - this.callStart) + 10;
    return specialist;
  }
}
