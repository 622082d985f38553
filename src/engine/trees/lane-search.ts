// Backdoor search by waking clauses, 32 assignments at a time. The first five variables of a fixed order tell the lanes
// apart, and it splits on the others in that order.

import { Int, toByte } from "platform";
import { literalOf } from "../literal.ts";
import { preferredPhase } from "../search/decide.ts";
import { State } from "../state.ts";
import { Stack } from "../util/stack.ts";
import { inputColumn, WORD_INPUTS } from "../util/truth-table.ts";
import { Lanes } from "./lanes.ts";
import { LISTED_SPLITS, REFUTED, SOLVED, TreeSearch } from "./tree-search.ts";

export class LaneSearch extends TreeSearch {
  private lanes: Lanes;
  /** Positive literals. Those before `next` have a value in every live lane. */
  private order: Stack;
  private next: Int = 0;
  /** For each child that is kept for later: its literal, and its parent's `next`, live lanes and size of the trail. */
  private branches: Stack = new Stack();
  private rootTrail: Int = 0;
  private rootLanes: Int = 0;

  constructor(s: State, lanes: Lanes, order: Stack) {
    super(s, s.schedule.backdoor, s.tuning.backdoorEffort);
    this.needsEvenTree = true;
    this.lanes = lanes;
    this.order = order;
    for (let bit = 0; bit < WORD_INPUTS && bit < this.order.size; bit++) {
      const literal = this.order.at(bit);
      const pattern = inputColumn(bit, 0);
      this.path.laneLiterals.push(literal);
      this.lanes.assume(s, literal, pattern);
      this.lanes.assume(s, literal ^ 1, ~pattern);
    }
    this.rootTrail = this.lanes.trail.size;
    this.rootLanes = this.lanes.alive;
  }

  /** The order is fixed, and the inputs come first. */
  override listSplits(s: State): void {
    for (let i = WORD_INPUTS; i < this.order.size && i < WORD_INPUTS + LISTED_SPLITS; i++)
      s.clause.push(this.order.at(i));
  }

  protected override examine(s: State): Int {
    const truth = this.lanes.truth;
    const alive = this.lanes.alive;
    s.statistics.backdoorNodes++;
    s.ticks++;
    if (alive === 0) return REFUTED;
    for (; this.next < this.order.size; this.next++) {
      const literal = this.order.at(this.next);
      if ((alive & ~(truth[literal] | truth[literal ^ 1])) !== 0) return literal ^ (s.tuning.initialPhase ? 0 : 1);
      if ((this.next & 7) === 0) s.ticks++;
    }
    return SOLVED;
  }

  protected override split(s: State, literal: Int): void {
    const branches = this.branches;
    branches.push(literal ^ 1);
    branches.push(this.next);
    branches.push(this.lanes.alive);
    branches.push(this.lanes.trail.size);
    this.path.decide(literal);
    this.lanes.assume(s, literal, -1);
  }

  protected override backtrack(s: State): void {
    const branches = this.branches;
    if (branches.size === 0) {
      this.path.close(s);
      return;
    }
    const trailSize = branches.pop();
    this.lanes.undo(trailSize, branches.pop());
    this.next = branches.pop();
    this.path.refuteLastDecision(s, this.lanes.alive);
    this.lanes.assume(s, branches.pop(), -1);
  }

  protected override returnToRoot(_s: State): void {
    this.branches.clear();
    this.next = 0;
    this.lanes.undo(this.rootTrail, this.rootLanes);
  }

  protected override saveModel(s: State): void {
    let lanes = this.lanes.alive;
    for (let i = 0; i < this.order.size; i++) {
      const variable = this.order.at(i) >> 1;
      const preferred = lanes & this.lanes.truth[literalOf(variable, preferredPhase(s, variable))];
      if (preferred !== 0 && preferredPhase(s, variable) !== 0) lanes = preferred;
    }
    const lane = lanes & -lanes;
    for (let i = 0; i < this.order.size; i++) {
      const literal = this.order.at(i);
      s.savedPhases[literal >> 1] = toByte((this.lanes.truth[literal] & lane) !== 0 ? 1 : -1);
    }
  }
}
