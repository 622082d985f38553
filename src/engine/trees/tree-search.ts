// Plain tree search learns nothing, but its nodes can be so much better or cheaper than CDCL's that it wins by far on
// some formulas. Random dives estimate the size of the tree (Knuth, Math. Comp. 1975), and the search only starts if
// that is within its budget.
//
// A search is built while the assumptions are on the trail, and works on what they leave of the formula. Each leaf
// counts as a conflict.

import { Float, Int, toByte, toFloat } from "platform";
import { phaseOf, variableOf } from "../literal.ts";
import { propagateAssumptions } from "../search/assume.ts";
import { preferredPhase } from "../search/decide.ts";
import { followSavedPhases } from "../search/lucky.ts";
import { searchTicks } from "../search/mode.ts";
import { Pass } from "../simplify/pass.ts";
import { State } from "../state.ts";
import { NEVER } from "../util/math.ts";
import { Forecast, MARGIN } from "./forecast.ts";
import { Path } from "./path.ts";

/** What a node gives in place of a literal to split on. After AGAIN it is examined once more. */
export const AGAIN: Int = -1;
export const REFUTED: Int = -2;
export const SOLVED: Int = -3;

/** How many levels of a fixed order are told to a host that divides the tree. */
export const LISTED_SPLITS: Int = 8;

/** The dives go on until they are this many, and have cost a share of the estimate. */
const LEAST_DIVES: Float = 6;
const DIVING_SHARE: Float = 0.04;
const DISTRUST: Float = 16;
/** A refutation blames every assumption. Those who assume many, as to explain or optimise, need better cores. */
export const MAX_ASSUMPTIONS: Int = 64;

/** Puts the assumptions on the trail. False if there can be no tree search under them. */
export function enterTree(s: State): boolean {
  return s.assumptions.size <= MAX_ASSUMPTIONS && propagateAssumptions(s);
}

export abstract class TreeSearch extends Pass {
  protected path: Path;
  /** Set where uneven dives are a sign of far larger subtrees that they have missed. */
  protected needsEvenTree: boolean = false;
  private forecast: Forecast;
  private budget: Float;
  private hope: Float;
  private perMille: Int;
  private dives: Float = 0;
  /** How many nodes the current one of a dive stands for. */
  private peers: Float = 1;
  /** The ticks of all dives so far, and those of the whole trees that they stand for. */
  private diveTicks: Float = 0;
  private treeTicks: Float = 0;
  /** The largest tree that one dive stood for, and the sum before the current dive. */
  private largestTree: Float = 0;
  private earlierTrees: Float = 0;
  private limit: Float = 0;
  private solved: boolean = false;

  constructor(s: State, forecast: Forecast, perMille: Int) {
    super();
    this.path = new Path(s);
    this.forecast = forecast;
    this.perMille = perMille;
    this.hope = forecast.hope(s, perMille);
    // After a wait, a new estimate that is somewhat higher must not start another.
    this.budget = forecast.budget(s, perMille) * (forecast.waited ? 2 : 1);
  }

  /** Puts in `s.clause` the literal to split on first, and more if each level below has one of its own. */
  listSplits(s: State): void {
    let outcome = AGAIN;
    while (outcome === AGAIN) outcome = this.examine(s);
    if (outcome >= 0) s.clause.push(outcome);
  }

  /** Does the work of the current node. */
  protected abstract examine(s: State): Int;
  /** Goes to the child in which `literal` is true, and keeps the other child for later. */
  protected abstract split(s: State, literal: Int): void;
  /** Goes to the last child that was kept. If there is none, closes the path. */
  protected abstract backtrack(s: State): void;
  protected abstract returnToRoot(s: State): void;
  /** After SOLVED. */
  protected abstract saveModel(s: State): void;

  override step(s: State): boolean {
    if (this.forecast.demanded) this.begin(s, NEVER);
    const before = s.ticks;
    const outcome = this.examine(s);
    this.solved = outcome === SOLVED;
    if (this.solved) return false;
    if (outcome === REFUTED) s.statistics.conflicts++;
    if (!this.path.recording) return this.dive(s, outcome, before);
    if (outcome === REFUTED) this.backtrack(s);
    else if (outcome !== AGAIN)
      this.split(s, preferredPhase(s, variableOf(outcome)) === -phaseOf(outcome) ? outcome ^ 1 : outcome);
    if (this.path.closed) {
      this.noteAnswer(s);
      return false;
    }
    if (s.ticks < this.limit) return true;
    this.forecast.trust /= DISTRUST;
    return false;
  }

  override finish(s: State): void {
    this.forecast.searching = false;
    this.path.assignUnits(s);
    if (!this.solved) return;
    for (let variable = 0; variable < s.variables; variable++) {
      if (preferredPhase(s, variable) !== 0) s.savedPhases[variable] = toByte(preferredPhase(s, variable));
    }
    this.saveModel(s);
    if (followSavedPhases(s)) this.noteAnswer(s);
    else this.forecast.noteFalseModel();
  }

  private noteAnswer(s: State): void {
    s.statistics.treeAnswers++;
    this.forecast.searching = false;
    this.forecast.delay = 1;
  }

  private dive(s: State, outcome: Int, before: Float): boolean {
    if (outcome >= 0) this.split(s, outcome ^ s.random.below(2));
    this.diveTicks += s.ticks - before;
    this.treeTicks += this.peers * (s.ticks - before);
    if (outcome >= 0) this.peers *= 2;
    if (outcome === REFUTED) this.dives++;
    const estimate = this.treeTicks / Math.max(this.dives, LEAST_DIVES);
    this.forecast.estimate = estimate;
    if (outcome !== REFUTED) return estimate < MARGIN * this.hope;
    this.peers = 1;
    this.largestTree = Math.max(this.largestTree, this.treeTicks - this.earlierTrees);
    this.earlierTrees = this.treeTicks;
    this.returnToRoot(s);
    if (this.dives < LEAST_DIVES) return true;
    const even = this.largestTree < 2 * estimate;
    if (this.needsEvenTree && !even) {
      this.forecast.estimate = MARGIN * this.hope;
      return false;
    }
    if (estimate > this.budget) {
      const forecast = this.forecast;
      // Where the dives agree, the estimate is sound, and worth a longer wait.
      const hope = even ? MARGIN * this.hope : this.hope;
      forecast.waiting = estimate < hope && this.perMille > 0;
      if (forecast.waiting)
        forecast.due = forecast.lastRun + (1000 * estimate) / (forecast.trust * toFloat(this.perMille));
      return false;
    }
    if (this.diveTicks < DIVING_SHARE * estimate) return true;
    this.begin(s, MARGIN * estimate);
    return true;
  }

  /** From the root, starts the search proper. */
  private begin(s: State, ticks: Float): void {
    this.returnToRoot(s);
    this.limit = s.ticks + ticks;
    this.path.recording = true;
    this.forecast.demanded = false;
    this.forecast.searching = true;
    this.forecast.lastRun = searchTicks(s);
  }
}
