import { Int, Ints, ints, resizeInts } from "platform";
import { BackOff } from "../util/back-off.ts";
import { Stack } from "../util/stack.ts";

// The marks that conflict analysis puts on variables.

/** Was resolved on, or is in the learned clause. */
export const SEEN: Int = 1;
/** Is implied by the learned clause's other literals. */
export const REMOVABLE: Int = 2;
/** Is known not to be. */
export const POISONED: Int = 4;
/** Lies between the literals of a level and their common dominator. */
export const SHRINKABLE: Int = 8;

/** The scratch space of conflict analysis. Between conflicts, no variable is marked and no level counted. */
export class Analysis {
  /** The variables marked SEEN, which are those to bump. */
  seen: Stack = new Stack();
  /** The variables marked REMOVABLE or POISONED. */
  minimized: Stack = new Stack();
  shrinkable: Stack = new Stack();
  /** The levels of the learned clause, without the conflict's own. Their number is its glue. */
  levels: Stack = new Stack();
  /** By level: how many literals the learned clause has there, and the lowest of their trail positions. */
  levelCounts: Ints = ints(0);
  levelEarliest: Ints = ints(0);
  /** By level: the last `stamp` under which it was met. */
  levelStamps: Ints = ints(0);
  stamp: Int = 0;
  reasonSide: BackOff = new BackOff();

  resizeLevels(levels: Int): void {
    this.levelCounts = resizeInts(this.levelCounts, levels);
    this.levelEarliest = resizeInts(this.levelEarliest, levels);
    this.levelStamps = resizeInts(this.levelStamps, levels);
  }

  nextStamp(): Int {
    if (this.stamp === 0x7fffffff) {
      this.levelStamps.fill(0);
      this.stamp = 0;
    }
    return ++this.stamp;
  }
}
