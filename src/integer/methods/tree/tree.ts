// Branch and cut (Land and Doig, 1960; Padberg and Rinaldi, 1991). Once a better solution has fixed many columns, it
// starts again on the smaller problem.

import { Float, Int } from "platform";
import { liftRows } from "../../lp/lifting.ts";
import { Pool } from "../../lp/pool.ts";
import { Relaxation } from "../../lp/relaxation.ts";
import { load } from "../../search/load.ts";
import { isPropagated, propagate } from "../../search/propagate.ts";
import { backtrack } from "../../search/trail.ts";
import { State } from "../../state.ts";
import { Incumbent } from "../incumbent.ts";
import { Method, stateFor } from "../method.ts";
import { Attempt, CUTTING } from "./attempt.ts";
import { Branching } from "./branching.ts";
import { Loans } from "./loans.ts";

export class Tree extends Method {
  /** The most rounds of cuts at a root. */
  maxRounds: Int = 30;
  /** Whether it may start again. */
  restarts: boolean = true;
  /** Set if it is one of a team's trees. */
  loans: Loans | null = null;
  private state: State;
  private branching: Branching;
  private pool: Pool | null = null;
  private rulesRead: Int = 0;
  private attempt: Attempt | null = null;
  private cutoff: Float = Infinity;

  constructor(best: Incumbent) {
    super();
    this.state = stateFor(best);
    this.branching = new Branching(best.model.variables());
  }

  progress(best: Incumbent): Float {
    const attempt = this.attempt;
    return attempt === null ? -1 : attempt.progress(best);
  }

  isIdle(): boolean {
    const attempt = this.attempt;
    return attempt === null ? false : attempt.isIdle();
  }

  step(best: Incumbent): void {
    const s = this.state;
    if (!load(s)) return;
    while (!best.run.isPaused() && !best.proven && !this.isIdle()) {
      const attempt = this.attempt;
      if (attempt === null) this.prepare(best);
      else if (best.cutoff() < this.cutoff || this.hasNewOrders(best)) {
        this.cutoff = best.cutoff();
        backtrack(s, 0);
        this.trade(best, s);
        if (attempt.tightenRoot(best) && this.restarts) this.attempt = null;
        this.trade(best, s);
      } else {
        attempt.advance(best);
        if (attempt.phase === CUTTING) this.trade(best, s);
        this.bound = Math.max(this.bound, attempt.bound);
        best.tighten(best.costView, this.bound);
      }
    }
  }

  private prepare(best: Incumbent): void {
    const s = this.state;
    let pool = this.pool;
    if (pool === null) {
      this.trade(best, s);
      if (!propagate(s)) best.proven = true;
      if (best.proven || !isPropagated(s)) return;
      pool = new Pool(s);
      this.pool = pool;
      this.rulesRead = 0;
    }
    while (this.rulesRead < s.model.rules()) {
      if (best.run.isPaused()) return;
      this.rulesRead += this.rulesRead === best.objective ? 1 : pool.addRule(this.rulesRead);
      best.run.ticks += 5;
    }
    liftRows(s, pool);
    this.pool = null;
    const attempt = new Attempt(new Relaxation(s, pool, best.objective), this.branching, this.maxRounds);
    const loans = this.loans;
    if (loans !== null) loans.restart();
    attempt.loans = loans;
    this.attempt = attempt;
    this.cutoff = -s.root[best.costView ^ 1];
  }
}
