import { Float, Int, toFloat } from "platform";
import { searchTicks } from "../search/mode.ts";
import { during, ELIMINATION, PROBING } from "../simplify/schedule.ts";
import { State } from "../state.ts";
import { NEVER } from "../util/math.ts";

/** An estimate may be wrong by this factor, either way. */
export const MARGIN: Float = 4;

/** The first elimination may come before any probing, and would take a circuit's inputs away. */
function isOccasion(s: State): boolean {
  return during(s, s.statistics.probingRounds === 0 ? PROBING | ELIMINATION : PROBING);
}

/** What one kind of tree search knows from its earlier runs, and when it is next to run. */
export class Forecast {
  /** The ticks that the last dives foresaw, at least. */
  estimate: Float = 0;
  /** The tree is a little too large as yet, and the search is due once its budget has grown to the estimate. */
  waiting: boolean = false;
  /** The turn that has begun ends such a wait. */
  waited: boolean = false;
  /** The whole tree is being searched. */
  searching: boolean = false;
  /** The host wants it searched in this call, whatever its size. */
  demanded: boolean = false;
  /** The search ticks at which it gets a turn outside the rounds of probing. */
  due: Float = NEVER;
  /** Falls each time that a search outlasts its estimate. */
  trust: Float = 1;
  /** The search ticks at the last full search, or at the start of this call. */
  lastRun: Float = 0;
  /** Doubles with each turn that a new call gets, until one settles its call. */
  delay: Float = 1;
  /** A compiled circuit has let a false model through: some of its gates are not exact. */
  inexact: boolean = false;
  /** No clause has over three literals, and the search is much faster for as long as that lasts. */
  ternary: boolean = false;

  /** Asks for another turn at once, without compiling. */
  noteFalseModel(): void {
    if (this.inexact) return;
    this.inexact = true;
    this.waiting = true;
    this.due = 0;
  }

  /** Rounds of probing grow rare, so each later call that is not soon over gets a turn of its own. */
  restart(s: State): void {
    this.estimate = 0;
    this.demanded = false;
    this.waiting = false;
    this.ternary = false;
    this.lastRun = searchTicks(s);
    const wait = this.delay * toFloat(s.tuning.searchPerClause) * toFloat(s.irredundant);
    this.due = s.statistics.probingRounds + s.statistics.eliminationRounds > 0 ? this.lastRun + wait : NEVER;
  }

  /** The first tree of all need not wait if it is tiny. */
  budget(s: State, perMille: Int): Float {
    const least: Float = this.lastRun === 0 ? toFloat(s.tuning.minimumEffort) / 8 : 0;
    return (this.trust * Math.max(least, searchTicks(s) - this.lastRun) * toFloat(perMille)) / 1000;
  }

  /** The largest estimate that is worth waiting for. */
  hope(s: State, perMille: Int): Float {
    return MARGIN * Math.max(this.budget(s, perMille), this.trust * toFloat(s.tuning.minimumEffort) * 10);
  }

  /** Whether to dive in this round. If so, no further turn is due until the dives ask for one. */
  takesTurn(s: State, enabled: boolean, perMille: Int): boolean {
    const due = searchTicks(s) >= this.due;
    if (!due && (this.waiting || !isOccasion(s) || this.estimate >= this.hope(s, perMille))) return false;
    if (due && !this.waiting && !this.demanded) this.delay *= 2;
    this.waited = this.waiting;
    this.waiting = false;
    this.due = NEVER;
    return enabled || this.demanded;
  }
}
