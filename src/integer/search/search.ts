// Conflict-driven search over a state. It alternates between frequent restarts, when recent glues are worse than usual
// (Audemard and Simon, CP 2012), and rare ones.

import { Float, Floats, Int } from "platform";
import { Average } from "../../engine/util/average.ts";
import { minInt } from "../../engine/util/math.ts";
import { Stack } from "../../engine/util/stack.ts";
import { RESTARTS, SATISFIABLE, UNFINISHED, UNSATISFIABLE } from "../codes.ts";
import { AtomList, State } from "../state.ts";
import { Analysis } from "./analyze.ts";
import { reduceClauses } from "./clauses.ts";
import { Brancher } from "./decide.ts";
import { ClauseExchange } from "./exchange.ts";
import { load } from "./load.ts";
import { isPropagated, propagate } from "./propagate.ts";
import { backtrack, GIVEN, openLevel, raise } from "./trail.ts";

const FIRST_PHASE: Float = 1000;
const FIRST_REDUCTION: Float = 1000;
const STABLE_RESTART_GAP: Float = 100;
const LEAST_RESTART_GAP: Float = 10;

export class Search {
  state: State;
  brancher: Brancher = new Brancher();
  conflicts: Float = 0;
  /** After UNSATISFIABLE: the places of the assumptions that were needed. */
  core: Stack = new Stack();
  /** Return UNFINISHED at each restart, so that the caller can bring news. */
  pausesAtRestarts: boolean = false;
  /** Counts the changes between frequent and rare restarts. */
  phase: Int = 0;

  /** Set if it trades clauses with other searches. */
  exchange: ClauseExchange | null = null;

  /** Assumption i is decided at level i + 1. */
  private assumptions: AtomList = new AtomList();
  private analysis: Analysis = new Analysis();
  private fastGlue: Average = new Average(30);
  private slowGlue: Average = new Average(5000);
  private phaseEnd: Float = FIRST_PHASE;
  private lastRestart: Float = 0;
  private stableGap: Float = STABLE_RESTART_GAP;
  private reductions: Float = 0;
  private nextReduction: Float = FIRST_REDUCTION;

  constructor(state: State) {
    this.state = state;
  }

  /** Sets the assumptions. The levels of those that the last ones began with too are not made again. */
  assume(atoms: AtomList): void {
    const own = this.assumptions;
    const comparable = minInt(atoms.size(), own.size());
    let common = 0;
    for (; common < comparable; common++) {
      if (own.views.at(common) !== atoms.views.at(common) || own.bounds.at(common) !== atoms.bounds.at(common)) break;
    }
    backtrack(this.state, common);
    own.truncate(common);
    for (let i = common; i < atoms.size(); i++) own.push(atoms.views.at(i), atoms.bounds.at(i));
  }

  /** Searches until there is an answer or the slice ends. After SATISFIABLE, the state's bounds are the solution. */
  solve(): Int {
    const s = this.state;
    if (!load(s)) return UNFINISHED;
    this.brancher.catchUp(s);
    this.core.clear();
    while (!s.inconsistent) {
      if (s.run.isPaused()) return UNFINISHED;
      if (!propagate(s)) this.learn();
      else if (!isPropagated(s)) return UNFINISHED;
      else if (s.level === 0 && this.conflicts >= this.nextReduction) this.reduce();
      else if (s.level < this.assumptions.size()) {
        if (!this.decideAssumption()) return UNSATISFIABLE;
      } else if (this.isRestartDue()) {
        this.restart();
        if (this.pausesAtRestarts) return UNFINISHED;
      } else if (!this.brancher.decide(s)) return SATISFIABLE;
    }
    return UNSATISFIABLE;
  }

  /** Goes back to where only assumptions are decided. */
  undoDecisions(): void {
    backtrack(this.state, this.assumptions.size());
  }

  /** Lower bounds that follow by propagation from as many of the assumptions as go without a conflict in this slice. */
  implied(): Floats {
    const s = this.state;
    this.undoDecisions();
    if (!load(s)) return s.lower;
    this.brancher.catchUp(s);
    while (!s.inconsistent && !s.run.isPaused()) {
      if (!propagate(s)) this.learn();
      else if (s.level === this.assumptions.size() || !isPropagated(s) || !this.decideAssumption()) break;
    }
    return s.lower;
  }

  private learn(): void {
    const s = this.state;
    if (s.inconsistent) return;
    this.conflicts++;
    this.analysis.learn(s);
    const exchange = this.exchange;
    if (exchange !== null) exchange.offer(s, this.analysis.glue);
    this.brancher.bump(s, this.analysis);
    this.brancher.noteBacktrack();
    const glue: Float = this.analysis.glue;
    this.fastGlue.add(glue);
    this.slowGlue.add(glue);
  }

  private decideAssumption(): boolean {
    const s = this.state;
    const place = s.level;
    const view = this.assumptions.views.at(place);
    const bound = this.assumptions.bounds.at(place);
    s.run.ticks += 4;
    if (bound <= s.upper(view)) {
      openLevel(s);
      return raise(s, view, bound, GIVEN, 0);
    }
    this.analysis.traceDecisions(s, view, bound, this.core);
    for (let i = 0; i < this.core.size; i++) this.core.data[i]--;
    this.core.push(place);
    return false;
  }

  private isRestartDue(): boolean {
    const gap = this.conflicts - this.lastRestart;
    if (gap < LEAST_RESTART_GAP) return false;
    if ((this.phase & 1) === 1) return gap >= this.stableGap;
    return this.fastGlue.value > 1.1 * this.slowGlue.value || gap >= 2 * STABLE_RESTART_GAP;
  }

  private restart(): void {
    const s = this.state;
    s.run.counts[RESTARTS]++;
    this.lastRestart = this.conflicts;
    if ((this.phase & 1) === 1) this.stableGap *= 1.1;
    if (this.conflicts >= this.phaseEnd) {
      this.phase++;
      this.phaseEnd = this.conflicts * 1.15 + FIRST_PHASE;
      this.stableGap = STABLE_RESTART_GAP;
    }
    backtrack(s, this.conflicts >= this.nextReduction ? 0 : this.assumptions.size());
    this.brancher.noteBacktrack();
  }

  private reduce(): void {
    this.reductions++;
    this.nextReduction = this.conflicts + FIRST_REDUCTION + 200 * Math.sqrt(this.reductions);
    reduceClauses(this.state);
  }
}
