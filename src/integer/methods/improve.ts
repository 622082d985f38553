// Conflict-driven search for a solution that costs less than the best, again and again, until there is none.

import { Float, Floats, floats, Int } from "platform";
import { NONE } from "../../engine/util/math.ts";
import { CUMULATIVE, ORDER, SATISFIABLE, UNSATISFIABLE } from "../codes.ts";
import { load } from "../search/load.ts";
import { Search } from "../search/search.ts";
import { AtomList } from "../state.ts";
import { Incumbent } from "./incumbent.ts";
import { Method, stateFor } from "./method.ts";

/** A solution that took fewer conflicts came easily, and a leap that takes more is given up. */
const EASY_CONFLICTS: Float = 100;

/** Makes the cheap values of the objective's terms the first to be tried. */
export function leanTowardsCheap(search: Search, best: Incumbent): void {
  const s = search.state;
  const model = s.model;
  search.brancher.catchUp(s);
  for (let i = best.firstTerm(); i < best.endOfTerms(); i++) search.brancher.lean(s, model.views.at(i));
  search.brancher.lean(s, best.costView ^ 1);
}

export class Improvement extends Method {
  search: Search;
  private origin: Floats = floats(0);
  private noGuide: Floats = floats(0);
  private started: boolean = false;
  /** Once booleans have put the tasks in order, their times follow, and splitting those only gets in the way. */
  private ordersSuffice: boolean;
  private singleTerm: boolean;
  /** While solutions come easily, it assumes that the next is this much better than it has to be. */
  private leap: Float = 0;
  private conflictsAtSolution: Float = 0;
  private assumptions: AtomList = new AtomList();

  constructor(best: Incumbent) {
    super();
    this.search = new Search(stateFor(best));
    this.search.pausesAtRestarts = true;
    this.ordersSuffice = best.model.roles.indexOf(ORDER) !== NONE && best.model.kinds.indexOf(CUMULATIVE) === NONE;
    this.singleTerm = best.endOfTerms() - best.firstTerm() <= 1;
  }

  step(best: Incumbent): void {
    const search = this.search;
    const s = search.state;
    if (!load(s)) return;
    if (!this.started) this.start(best);
    while (!best.run.isPaused()) {
      if (s.level <= this.assumptions.size() || best.cutoff() < -s.root[best.costView ^ 1]) this.trade(best, s);
      if (best.proven) return;
      const exchange = search.exchange;
      if (exchange !== null && s.level <= this.assumptions.size()) exchange.take(s);
      if (search.conflicts - this.conflictsAtSolution > EASY_CONFLICTS) this.leap = 0;
      const target = this.aim(best);
      // One phase in four looks elsewhere.
      search.brancher.guide =
        (search.phase & 3) === 2 ? this.noGuide : best.values.length > 0 ? best.values : this.origin;
      search.brancher.timesFirst =
        search.brancher.guide.length + best.hints.length === 0 && search.conflicts < EASY_CONFLICTS;
      search.brancher.splitsIntegers = !this.ordersSuffice || (!this.singleTerm && (search.phase & 2) === 0);
      const status: Int = search.solve();
      this.bound = Math.max(this.bound, s.root[best.costView]);
      if (status === SATISFIABLE) {
        best.offerState(s);
        s.hinted.fill(0);
        this.leap = search.conflicts - this.conflictsAtSolution < EASY_CONFLICTS ? 2 * this.leap + 1 : 0;
        this.conflictsAtSolution = search.conflicts;
      } else if (status === UNSATISFIABLE) {
        if (s.inconsistent) best.proven = true;
        else best.tighten(best.costView, target + 1);
        this.leap = Math.floor(this.leap / 4);
      }
    }
  }

  /** Makes these the first values to try, until there is a solution to follow. */
  startFrom(values: Floats): void {
    this.origin = values;
  }

  private start(best: Incumbent): void {
    const s = this.search.state;
    this.started = true;
    for (let variable = 0; variable < best.hints.length; variable++) {
      if (Number.isNaN(best.hints[variable])) continue;
      s.saved[variable] = best.hints[variable];
      s.hinted[variable] = 1;
    }
    leanTowardsCheap(this.search, best);
  }

  /** Assumes a cost, if it is leaping. */
  private aim(best: Incumbent): Float {
    const cutoff = best.cutoff();
    const target = cutoff - Math.min(Math.max(0, this.leap - 1), Math.floor((cutoff - best.lowerBound()) / 2));
    if (target < cutoff || this.assumptions.size() > 0) {
      const same = target < cutoff && this.assumptions.size() > 0 && this.assumptions.bounds.at(0) === -target;
      this.assumptions.truncate(0);
      if (target < cutoff) this.assumptions.push(best.costView ^ 1, -target);
      if (!same) this.search.assume(this.assumptions);
    }
    return target;
  }
}
