import { Float, Floats, floats, Int, Ints, ints, lowestBit, resizeFloats, toFloat } from "platform";
import { Stack } from "../../engine/util/stack.ts";
import { FINISHED, PAUSED } from "./constants.ts";
import { Desk, Job } from "./job.ts";

/**
 * Finds the heaviest set of variables of which no clause holds two, which is a maximum weight clique of the graph of
 * the other pairs. The desk's clauses are pairs, its input has a weight for each variable, and the cost is the weight
 * that is left out.
 *
 * The bound covers the candidates with groups whose members all exclude each other, and splits a variable's weight
 * between groups (McCreesh, Prosser, Simpson and Trimble, "On maximum weight clique algorithms, and how they are
 * evaluated", 2017). Sets are bits, with variable v at bit v - 1.
 */
export class Packing extends Job {
  private desk: Desk;
  private words: Int;
  private weights: Floats;
  /** A set for each variable: those that it excludes. */
  private excluded: Ints;
  /** A set for each depth: the variables that may still be taken. */
  private candidates: Ints;
  private taken: Stack = new Stack();
  /** By depth: the cost if no more is taken, the share of the whole tree for each branch, and its first branch. */
  private costs: Floats;
  private shares: Floats;
  private firstBranches: Ints;
  /** Variables to take, with the next on top, and the least cost that each can lead to. */
  private branches: Stack = new Stack();
  private bounds: Floats = floats(0);
  private uncovered: Ints;
  private joinable: Ints;
  private rest: Floats;
  private group: Ints;

  constructor(desk: Desk) {
    super();
    const count = desk.variables;
    const words = (count + 31) >> 5;
    this.desk = desk;
    this.words = words;
    this.weights = floats(count);
    this.excluded = ints(count * words);
    this.candidates = ints((count + 1) * words);
    this.costs = floats(count + 1);
    this.shares = floats(count + 1);
    this.firstBranches = ints(count + 1);
    this.uncovered = ints(words);
    this.joinable = ints(words);
    this.rest = floats(count);
    this.group = ints(count);
    for (let i = 0; i < desk.clauses.size; i += 3) {
      const a = (desk.clauses.at(i) >> 1) - 1;
      const b = (desk.clauses.at(i + 1) >> 1) - 1;
      this.excluded[a * words + (b >> 5)] |= 1 << (b & 31);
      this.excluded[b * words + (a >> 5)] |= 1 << (a & 31);
    }
    for (let item = 0; item < count; item++) {
      this.weights[item] = desk.weight(item);
      this.costs[0] += this.weights[item];
      this.candidates[item >> 5] |= 1 << (item & 31);
    }
    this.open(1);
  }

  override step(): Int {
    const desk = this.desk;
    const depth = this.taken.size;
    const words = this.words;
    if (this.branches.size === this.firstBranches[depth]) {
      if (depth === 0) return FINISHED;
      this.taken.pop();
      return PAUSED;
    }
    const item = this.branches.pop();
    if (this.bounds[this.branches.size] >= desk.upperBound) {
      desk.progress += this.shares[depth];
      return PAUSED;
    }
    const candidates = this.candidates;
    const first = depth * words;
    candidates[first + (item >> 5)] &= ~(1 << (item & 31));
    for (let i = 0; i < words; i++)
      candidates[first + words + i] = candidates[first + i] & ~this.excluded[item * words + i];
    this.taken.push(2 * item + 2);
    this.costs[depth + 1] = this.costs[depth] - this.weights[item];
    if (this.costs[depth + 1] < desk.upperBound) desk.report(this.taken, this.costs[depth + 1]);
    this.open(this.shares[depth]);
    return PAUSED;
  }

  /** Lists the candidates at the current depth without which the groups before them cannot give a better set. */
  private open(share: Float): void {
    const depth = this.taken.size;
    const words = this.words;
    const uncovered = this.uncovered;
    const rest = this.rest;
    const group = this.group;
    const branches = this.branches;
    this.firstBranches[depth] = branches.size;
    if (this.bounds.length < branches.size + rest.length) {
      this.bounds = resizeFloats(this.bounds, 2 * (branches.size + rest.length));
    }
    for (let i = 0; i < words; i++) {
      uncovered[i] = this.candidates[depth * words + i];
      for (let bits = uncovered[i]; bits !== 0; bits &= (bits - 1) | 0) {
        rest[32 * i + lowestBit(bits)] = this.weights[32 * i + lowestBit(bits)];
      }
    }
    let bound = this.costs[depth];
    for (let size = this.findGroup(); size > 0; size = this.findGroup()) {
      let least = rest[group[0]];
      for (let i = 1; i < size; i++) least = Math.min(least, rest[group[i]]);
      bound -= least;
      for (let i = 0; i < size; i++) {
        const item = group[i];
        rest[item] -= least;
        if (rest[item] > 0) continue;
        uncovered[item >> 5] &= ~(1 << (item & 31));
        if (bound >= this.desk.upperBound) continue;
        this.bounds[branches.size] = bound;
        branches.push(item);
      }
    }
    const count = branches.size - this.firstBranches[depth];
    if (count === 0) this.desk.progress += share;
    else this.shares[depth] = share / toFloat(count);
    this.desk.ticks += 20 + 2 * words;
  }

  /** Puts uncovered variables that all exclude each other in `group`, greedily, and returns how many. */
  private findGroup(): Int {
    const words = this.words;
    const joinable = this.joinable;
    const excluded = this.excluded;
    let size = 0;
    for (let i = 0; i < words; i++) joinable[i] = this.uncovered[i];
    for (let i = 0; i < words; i++) {
      while (joinable[i] !== 0) {
        const item = 32 * i + lowestBit(joinable[i]);
        this.group[size++] = item;
        for (let j = i; j < words; j++) joinable[j] &= excluded[item * words + j];
      }
    }
    this.desk.ticks += words + size * (4 + (words >> 2));
    return size;
  }
}
