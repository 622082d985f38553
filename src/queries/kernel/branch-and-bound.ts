import { Float, Floats, floats, Int } from "platform";
import { Stack } from "../../engine/util/stack.ts";
import { FINISHED, PAUSED } from "./constants.ts";
import { Desk, Job } from "./job.ts";
import { Lookahead } from "./lookahead.ts";
import { Occurrences } from "./occurrences.ts";
import { Residual } from "./residual.ts";

/** In choosing a branch, no clause counts more than this many times the mean soft clause. */
const HEAVIEST: Float = 10;

/**
 * Depth-first search that cuts a branch when a lower bound reaches the desk's upper bound, after MaxSatz (Li, Manyà and
 * Planes, "New inference rules for Max-SAT", 2007). The input has a weight for each clause: see `Desk.weight`.
 */
export class BranchAndBound extends Job {
  private desk: Desk;
  private residual: Residual;
  private occurrences: Occurrences;
  private lookahead: Lookahead;
  /** For each node that is still to come: its decision, and its parent's trail size, first cell and end. */
  private waiting: Stack = new Stack();
  /** By place in `waiting`: the parent's cost, and the node's share of the whole tree. */
  private costs: Floats;
  private shares: Floats;
  /** The open variables, with the best to branch on first. */
  private variables: Stack = new Stack();
  private balances: Floats;

  constructor(desk: Desk, meanWeight: Float) {
    super();
    const residual = new Residual(desk);
    const occurrences = new Occurrences(desk, residual, HEAVIEST * meanWeight);
    this.desk = desk;
    this.residual = residual;
    this.occurrences = occurrences;
    this.lookahead = new Lookahead(desk, residual, occurrences);
    this.costs = floats(desk.variables + 2);
    this.shares = floats(desk.variables + 2);
    this.balances = floats(desk.variables + 1);
    // No clause may be at offset 0.
    residual.cells.push(0);
    for (let start = 0, end = 0, clause = 0; end < desk.clauses.size; end++) {
      if (desk.clauses.at(end) !== 0) continue;
      const weight = Math.min(desk.weight(clause++), desk.upperBound);
      if (end === start) residual.cost += weight;
      else residual.begin(end - start, weight);
      while (start < end) residual.cells.push(desk.clauses.at(start++));
      start++;
    }
    residual.first = 1;
    this.schedule(0, 1);
  }

  override step(): Int {
    const residual = this.residual;
    const waiting = this.waiting;
    if (waiting.size === 0) return FINISHED;
    waiting.size -= 4;
    const node = waiting.size;
    const share = this.shares[node >> 2];
    residual.undo(waiting.at(node + 1));
    if (waiting.at(node) !== 0) residual.assign(waiting.at(node));
    const applied = residual.trail.size;
    residual.descend(waiting.at(node + 2), waiting.at(node + 3), this.costs[node >> 2]);
    const code = this.visit(applied);
    if (code === 0) this.desk.progress += share;
    else {
      residual.seal();
      this.schedule(code ^ 1, share / 2);
      this.schedule(code, share / 2);
    }
    this.desk.ticks += 50;
    return PAUSED;
  }

  private schedule(code: Int, share: Float): void {
    const residual = this.residual;
    this.costs[this.waiting.size >> 2] = residual.cost;
    this.shares[this.waiting.size >> 2] = share;
    this.waiting.push(code);
    this.waiting.push(residual.trail.size);
    this.waiting.push(residual.first);
    this.waiting.push(residual.cells.size);
  }

  /** Returns the literal to branch on, or 0 if nothing better lies below this node. */
  private visit(initiallyApplied: Int): Int {
    const residual = this.residual;
    const lookahead = this.lookahead;
    const scores = this.occurrences.scores;
    for (let applied = initiallyApplied; residual.simplify(applied); ) {
      applied = residual.trail.size;
      this.occurrences.weigh();
      this.assignDominant();
      if (residual.trail.size > applied) continue;
      if (this.variables.size === 0) {
        this.desk.report(residual.trail, residual.cost);
        return 0;
      }
      this.occurrences.list();
      lookahead.bound(this.variables);
      if (lookahead.slack <= 0) return 0;
      for (let i = 0; i < lookahead.forced.size; i++) residual.assign(lookahead.forced.at(i));
      if (residual.trail.size > applied) continue;
      const code = 2 * this.variables.at(0);
      return scores[code] >= scores[code + 1] ? code : code + 1;
    }
    return 0;
  }

  /** Assigns each literal whose unit clause outweighs all clauses of its negation, and ranks the other variables. */
  private assignDominant(): void {
    const residual = this.residual;
    const totals = this.occurrences.totals;
    const scores = this.occurrences.scores;
    const units = residual.units;
    const balances = this.balances;
    const variables = this.variables;
    variables.clear();
    for (let code = 2; code < units.length; code += 2) {
      if (residual.values[code] !== 0 || scores[code] + scores[code + 1] === 0) continue;
      if (units[code] >= totals[code + 1] + units[code + 1]) residual.assign(code);
      else if (units[code + 1] >= totals[code] + units[code]) residual.assign(code + 1);
      else {
        const balance = scores[code] * scores[code + 1];
        let place = variables.size;
        variables.push(0);
        for (; place > 0 && balances[place - 1] < balance; place--) {
          balances[place] = balances[place - 1];
          variables.data[place] = variables.at(place - 1);
        }
        balances[place] = balance;
        variables.data[place] = code >> 1;
      }
    }
    this.desk.ticks += (variables.size * variables.size) >> 3;
  }
}
