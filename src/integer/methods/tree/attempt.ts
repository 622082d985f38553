// One attempt of branch and cut, from one root. The root's relaxation is tightened by rounds of cuts. Then the tree is
// searched, mostly depth first and now and then from the lowest bound, with dives for solutions in between.

import { Float, Floats, floats, Int, toFloat } from "platform";
import { maxInt, minInt, NONE } from "../../../engine/util/math.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { BORROWED_NODES, NODES } from "../../codes.ts";
import { cutAtRoot } from "../../lp/cuts.ts";
import { Relaxation } from "../../lp/relaxation.ts";
import { isPropagated, propagate } from "../../search/propagate.ts";
import { backtrack, GIVEN, openLevel, raise } from "../../search/trail.ts";
import { State } from "../../state.ts";
import { clamp, cloneFloats } from "../../util/numbers.ts";
import { Incumbent } from "../incumbent.ts";
import { Branching } from "./branching.ts";
import { Dive } from "./dive.ts";
import { Loans } from "./loans.ts";
import { Nodes, shareAt } from "./nodes.ts";
import { PRUNED, Relaxed, UNDECIDED } from "./relaxed.ts";

export const CUTTING: Int = 0;
const BRANCHING: Int = 1;
const DIVING: Int = 2;

const MAX_STALLED_ROUNDS: Int = 3;
/** With more nodes waiting, it stays depth first, which needs no more memory. */
const MAX_WAITING: Int = 1 << 20;
const EARLY_WORK: Float = 1e7;
/** Dives get this share of the work on nodes; or as much again, if a node takes so many ticks that no proof is near. */
const DIVING_SHARE: Float = 0.06;
const SLOW_NODE: Float = 3e6;

export class Attempt {
  phase: Int = CUTTING;
  /** No better solution costs less. */
  bound: Float = -Infinity;
  /** The share of the tree that is closed, if both branches of a node were the same size. */
  closed: Float = 0;

  /** Set if this is one of a team's trees. */
  loans: Loans | null = null;

  private state: State;
  private relaxation: Relaxation;
  private relaxed: Relaxed;
  private branching: Branching;
  private maxRounds: Int;
  private rounds: Int = 0;
  private stalledRounds: Int = 0;
  private firstEstimate: Float = 0;
  private lastEstimate: Float = 0;

  // The root's proof, which fixes more columns with each better solution.
  private rootProven: Float = -Infinity;
  private rootBound: Float = 0;
  private rootCutoff: Float = 0;
  private rootWork: Float = 0;
  private rootReduced: Floats = floats(0);
  private rootLower: Floats = floats(0);
  private rootUpper: Floats = floats(0);

  private nodes: Nodes = new Nodes();
  private node: Int = NONE;
  /** The node at depth i + 1 is level i + 1 of the state, as far as the state's levels go. */
  private path: Stack = new Stack();
  private descent: Stack = new Stack();
  /** The nodes postponed since the last jump. */
  private siblings: Stack = new Stack();
  private dive: Dive;
  private searched: Float = 0;
  private divingWork: Float = 0;
  private work: Float = 0;

  constructor(relaxation: Relaxation, branching: Branching, maxRounds: Int) {
    this.state = relaxation.state;
    this.relaxation = relaxation;
    const relaxed = new Relaxed(relaxation);
    this.relaxed = relaxed;
    this.dive = new Dive(relaxed, branching);
    this.branching = branching;
    this.maxRounds = maxRounds;
  }

  /** Takes one node, one step of a dive or one round of cuts. */
  advance(best: Incumbent): void {
    const start = best.run.ticks;
    const phase = this.phase;
    if (phase === CUTTING) this.cut(best);
    else if (this.node === NONE) this.chooseNext(best);
    else if (phase === BRANCHING) this.search(best);
    else this.diveOn(best);
    if (phase === DIVING) this.divingWork += best.run.ticks - start;
    else if (phase === BRANCHING) this.work += best.run.ticks - start;
    else this.rootWork += best.run.ticks - start;
  }

  /** Whether it only borrows nodes, and has none. */
  isIdle(): boolean {
    const loans = this.loans;
    return this.phase !== CUTTING && this.node === NONE && loans !== null && loans.jobs.length === 0;
  }

  /** A guess at how much of the proof is done, from 0 to 1; or -1 while it is too early to say. */
  progress(best: Incumbent): Float {
    if (this.work + this.divingWork < this.rootWork + EARLY_WORK) return -1;
    const climbed = (this.bound - this.rootBound) / (best.cutoff() + 1 - this.rootBound);
    return Math.max(this.closed, climbed * climbed * climbed);
  }

  /** At the root, with a new cutoff. Returns whether starting again would pay. */
  tightenRoot(best: Incumbent): boolean {
    const s = this.state;
    const r = this.relaxation;
    if (this.phase === CUTTING) return false;
    this.phase = BRANCHING;
    if (!r.fixByReducedCosts(this.rootProven, this.rootReduced, this.rootLower, this.rootUpper, best.cutoff())) {
      s.inconsistent = true;
    }
    if (!propagate(s)) return false;
    let open = 0;
    for (let j = 0; j < r.program.n; j++) if (!s.isFixed(2 * r.pool.variables.at(j))) open++;
    // A cutoff that is much closer makes for much stronger cuts.
    const closer = best.cutoff() - this.rootBound < 0.3 * (this.rootCutoff - this.rootBound) && open < r.program.n;
    return (10 * open < 7 * r.program.n || (closer && this.work > 4 * this.rootWork)) && this.closed < 0.3;
  }

  private cut(best: Incumbent): void {
    const r = this.relaxation;
    const p = r.program;
    const outcome = this.relaxed.evaluate(best, false);
    if (outcome === PRUNED) {
      best.proven = true;
      return;
    }
    this.bound = Math.max(this.bound, this.relaxed.floor);
    if (outcome === UNDECIDED) return;
    const estimate = r.estimate();
    if (this.rounds === 0) this.firstEstimate = estimate;
    else if (estimate - this.lastEstimate > 0.02 * (estimate - this.firstEstimate) + 1e-3) this.stalledRounds = 0;
    else this.stalledRounds++;
    this.lastEstimate = estimate;
    this.publishValues(best);
    if (this.rounds < 2) this.relaxed.complete(best);
    if (
      !r.isWhole() &&
      this.relaxed.optimal &&
      this.rounds++ < this.maxRounds &&
      this.stalledRounds < MAX_STALLED_ROUNDS
    ) {
      r.dropWaitingCuts();
      cutAtRoot(r, 3e5 + 30 * toFloat(minInt(p.rows.places.size, 100_000)));
      r.retireRows(3);
      if (r.addBrokenRows(20 + (p.m >> 2)) > 0) return;
    }
    this.rootProven = this.relaxed.proven;
    this.rootBound = this.bound;
    this.rootCutoff = best.cutoff();
    this.rootReduced = cloneFloats(r.safe.reduced, p.n);
    this.rootLower = cloneFloats(p.lower, p.n);
    this.rootUpper = cloneFloats(p.upper, p.n);
    r.settleCuts();
    if (this.relaxed.optimal) r.retireRows(1);
    const loans = this.loans;
    if (loans === null || loans.lends) this.node = this.nodes.create(NONE, 0, 0, this.bound, 0, 0);
    else loans.ready = true;
    this.phase = BRANCHING;
  }

  private publishValues(best: Incumbent): void {
    const r = this.relaxation;
    if (best.relaxed.length === 0) best.relaxed = floats(this.state.variables);
    best.relaxed.fill(Number.NaN);
    for (let j = 0; j < r.program.n; j++) best.relaxed[r.pool.variables.at(j)] = r.program.values[j];
  }

  /** Gives the state the node's atoms. False if they fail. */
  private enter(node: Int): boolean {
    const s = this.state;
    const nodes = this.nodes;
    this.path.size = minInt(this.path.size, s.level);
    let shared = node;
    this.descent.clear();
    for (; nodes.depths.at(shared) > 0; shared = nodes.parents.at(shared)) {
      const depth = nodes.depths.at(shared);
      if (depth <= this.path.size && this.path.at(depth - 1) === shared) break;
      this.descent.push(shared);
    }
    this.path.size = nodes.depths.at(shared);
    backtrack(s, this.path.size);
    while (this.descent.size > 0) {
      if (!propagate(s)) return false;
      if (!isPropagated(s)) return true;
      const next = this.descent.pop();
      this.path.push(next);
      openLevel(s);
      if (!raise(s, nodes.views.at(next), nodes.bounds.at(next), GIVEN, 0)) return false;
    }
    return true;
  }

  private search(best: Incumbent): void {
    const r = this.relaxation;
    const nodes = this.nodes;
    const node = this.node;
    let outcome = PRUNED;
    if (nodes.floors.at(node) <= best.cutoff() && this.enter(node)) {
      outcome = this.descent.size > 0 ? UNDECIDED : this.relaxed.evaluate(best, true);
      if (outcome === UNDECIDED) return;
      best.run.counts[NODES]++;
      this.searched++;
      if (nodes.distances.at(node) > 0) {
        const reached = outcome === PRUNED ? Math.min(best.cutoff() + 1, r.estimate()) : r.estimate();
        const rise = reached - nodes.estimates.at(node);
        if (outcome !== PRUNED || rise > 0) this.branching.record(nodes.views.at(node), nodes.distances.at(node), rise);
        nodes.distances.data[node] = 0;
      }
    }
    if (outcome === PRUNED) this.close(best);
    else if (
      this.divingWork <= (this.work > SLOW_NODE * this.searched ? 1 : DIVING_SHARE) * this.work &&
      !r.isWhole()
    ) {
      this.phase = DIVING;
      this.dive.begin();
    } else this.branch(best);
  }

  private branch(best: Incumbent): void {
    const r = this.relaxation;
    const s = this.state;
    const nodes = this.nodes;
    const mayTry = this.relaxed.optimal && this.branching.trialWork < 0.5 * this.work + 1e6;
    const column = this.branching.choose(r, best.cutoff(), mayTry);
    const variable = column === NONE ? this.relaxed.complete(best) : r.pool.variables.at(column);
    const floor = Math.max(nodes.floors.at(this.node), this.relaxed.floor);
    if (variable === NONE || floor > best.cutoff()) {
      this.close(best);
      return;
    }
    const view = 2 * variable;
    const value = r.relaxedValue(view);
    let split = clamp(Math.ceil(value - 1e-5), s.lower[view] + 1, s.upper(view));
    if (column === NONE) split = s.lower[view] + Math.ceil((s.upper(view) - s.lower[view]) / 2);
    const above = column === NONE ? 0 : split - value;
    const below = column === NONE ? 0 : 1 - above;
    const up = nodes.create(this.node, view, split, floor, r.estimate(), above);
    const down = nodes.create(this.node, view ^ 1, 1 - split, floor, r.estimate(), below);
    const upFirst = column === NONE ? value >= split : above < 0.7;
    nodes.release(this.node);
    this.node = upFirst ? up : down;
    nodes.postpone(upFirst ? down : up);
    this.siblings.push(upFirst ? down : up);
    if (this.relaxed.optimal) r.retireRows(15);
  }

  /** The node holds no better solution. */
  private close(best: Incumbent): void {
    this.closed += shareAt(this.nodes.depths.at(this.node));
    // The node's own level may have failed, and its number may be used again.
    this.path.size = minInt(this.path.size, this.nodes.release(this.node));
    this.chooseNext(best);
  }

  private chooseNext(best: Incumbent): void {
    const nodes = this.nodes;
    const loans = this.loans;
    const moved = loans === null ? false : loans.settle(nodes, best.cutoff(), this.work);
    if (loans !== null && moved) {
      // Nodes have come and gone, so their numbers mean nothing any more.
      this.path.clear();
      this.siblings.clear();
      this.closed += loans.takeClosed();
    }
    const whole = loans === null || loans.lends;
    if (!nodes.hasHope(best.cutoff())) {
      if (whole) best.proven = true;
      else this.node = NONE;
      return;
    }
    if (!whole) best.run.counts[BORROWED_NODES]++;
    const lowest = nodes.lowest();
    const floor = nodes.floors.at(lowest);
    if (whole) this.bound = Math.max(this.bound, loans === null ? floor : Math.min(floor, loans.lowestFloor()));
    const least = Math.max(this.bound, floor);
    const tolerated = best.values.length === 0 ? Infinity : least + 0.5 * (best.cutoff() - least);
    let next = this.siblings.size > 0 ? this.siblings.pop() : lowest;
    if (nodes.floors.at(next) > tolerated && nodes.floors.at(next) <= best.cutoff() && nodes.count() < MAX_WAITING) {
      this.siblings.clear();
      next = lowest;
    }
    this.node = nodes.take(next);
    // A level that failed is of no use to the next node, which will then fail by itself.
    backtrack(this.state, minInt(this.path.size, maxInt(0, this.state.level - 1)));
  }

  private diveOn(best: Incumbent): void {
    if (this.dive.step(best)) return;
    const depth = this.nodes.depths.at(this.node);
    this.divingWork += 1e4;
    this.phase = BRANCHING;
    // The node's own level may be the one that failed.
    backtrack(this.state, this.state.level === depth && depth > 0 ? depth - 1 : depth);
  }
}
