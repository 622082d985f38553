import { Bytes, bytes, Float, Floats, floats, Int, Ints, ints, multiply, resizeFloats } from "platform";
import { maxInt, minInt } from "../../engine/util/math.ts";
import { Stack } from "../../engine/util/stack.ts";
import { Desk } from "./job.ts";

const PAIR_BITS: Int = 12;

/**
 * What is left of a weighted formula at each node on a path of a search tree. A node has a copy of its own, so that it
 * scans nothing that is settled, and may rewrite its clauses for the nodes below it.
 *
 * A clause is an offset in `cells`, where its size and then its codes stand. Its weight is at half that offset in
 * `weights`. No clause is hard: one that must hold weighs as much as a known model costs.
 */
export class Residual {
  /** By code: 1 if true, -1 if false, 0 if open. */
  values: Bytes;
  trail: Stack = new Stack();
  cells: Stack = new Stack();
  weights: Floats = floats(0);
  /** The current node's clauses are the cells from here on. */
  first: Int = 0;
  /** By code: the weight of the current node's unit clauses, which are in `cells` only after `seal`. */
  units: Floats;
  /** What every model below the current node pays. */
  cost: Float = 0;

  private desk: Desk;
  /** By a hash of two variables and then their signs: a binary clause that `mergePairs` has passed, or 0. */
  private pairs: Ints = ints(4 << PAIR_BITS);
  private usedSlots: Stack = new Stack();

  constructor(desk: Desk) {
    this.desk = desk;
    this.values = bytes(2 * desk.variables + 2);
    this.units = floats(2 * desk.variables + 2);
  }

  assign(code: Int): void {
    this.values[code] = 1;
    this.values[code ^ 1] = -1;
    this.trail.push(code);
  }

  undo(size: Int): void {
    while (this.trail.size > size) {
      const code = this.trail.pop();
      this.values[code] = 0;
      this.values[code ^ 1] = 0;
    }
  }

  /** Starts a clause of the current node, whose codes the caller then pushes to `cells`. It must have some. */
  begin(size: Int, weight: Float): void {
    this.reserve(size + 1);
    this.weights[this.cells.size >> 1] = weight;
    this.cells.push(size);
  }

  /** Writes the unit clauses to `cells`, so that nodes below can be made from them. */
  seal(): void {
    for (let code = 2; code < this.units.length; code++) {
      if (this.units[code] === 0) continue;
      this.begin(1, this.units[code]);
      this.cells.push(code);
    }
  }

  /** Makes the current node a child of the sealed one that has the cells from `from` to `end`. */
  descend(from: Int, end: Int, cost: Float): void {
    this.cells.size = end;
    this.reserve(end - from);
    this.first = end;
    this.cost = cost;
    this.units.fill(0);
    this.restrict(from, end);
  }

  /** Applies the values, of which the first `applied` have been, and all that they force. False if too much is lost. */
  simplify(applied: Int): boolean {
    for (let done = applied; this.cost < this.desk.upperBound; ) {
      if (done === this.trail.size) {
        this.mergePairs();
        this.settleUnits();
        if (done === this.trail.size) break;
      }
      done = this.trail.size;
      this.restrict(this.first, this.cells.size);
      this.settleUnits();
    }
    return this.cost < this.desk.upperBound;
  }

  private reserve(extra: Int): void {
    this.cells.reserve(extra);
    if (2 * this.weights.length > this.cells.capacity) return;
    this.weights = resizeFloats(this.weights, (this.cells.capacity >> 1) + 1);
  }

  /** Beyond the upper bound, more weight changes nothing, and its sums would not be exact. @inline */
  private addUnit(code: Int, weight: Float): void {
    this.units[code] = Math.min(this.units[code] + weight, this.desk.upperBound);
  }

  /** Writes what the values leave of some clauses over those of the current node. */
  private restrict(from: Int, end: Int): void {
    const cells = this.cells.data;
    const weights = this.weights;
    const values = this.values;
    let write = this.first;
    for (let read = from; read < end; ) {
      const weight = weights[read >> 1];
      const next = read + 1 + cells[read];
      let place = write + 1;
      let holds = 0;
      for (read++; read < next; read++) {
        const code = cells[read];
        const value: Int = values[code];
        cells[place] = code;
        place += 1 - (value & 1);
        holds |= value + 1;
      }
      if (holds > 1 || weight === 0) continue;
      const size = place - write - 1;
      if (size > 1) {
        cells[write] = size;
        weights[write >> 1] = weight;
        write = place;
      } else if (size === 0) this.cost += weight;
      else if (this.cost + weight >= this.desk.upperBound) this.assign(cells[write + 1]);
      else this.addUnit(cells[write + 1], weight);
    }
    this.cells.size = write;
    this.desk.ticks += end - from;
  }

  /** Pays for false and for opposite unit clauses, and assigns those that cost too much to break. */
  private settleUnits(): void {
    const units = this.units;
    const values = this.values;
    for (let code = 2; code < units.length; code += 2) {
      const positive = units[code];
      const negative = units[code + 1];
      if (positive + negative === 0) continue;
      const value: Int = values[code];
      const paid = value > 0 ? negative : value < 0 ? positive : Math.min(positive, negative);
      this.cost += paid;
      units[code] = value === 0 ? positive - paid : 0;
      units[code + 1] = value === 0 ? negative - paid : 0;
      if (value !== 0 || positive === negative) continue;
      const wanted = positive > negative ? code : code + 1;
      if (this.cost + units[wanted] >= this.desk.upperBound) this.assign(wanted);
    }
    this.desk.ticks += units.length >> 1;
  }

  /** Adds up equal binary clauses, and makes a unit clause of two that differ in one sign. */
  private mergePairs(): void {
    const cells = this.cells.data;
    const weights = this.weights;
    const pairs = this.pairs;
    const end = this.cells.size;
    for (let clause = this.first; clause < end; clause += 1 + cells[clause]) {
      if (cells[clause] !== 2) continue;
      const low = minInt(cells[clause + 1], cells[clause + 2]);
      const high = maxInt(cells[clause + 1], cells[clause + 2]);
      cells[clause + 1] = low;
      cells[clause + 2] = high;
      const hash =
        (multiply(((low >> 1) << 16) + (high >> 1), 0x61c88647) >> (32 - PAIR_BITS)) & ((1 << PAIR_BITS) - 1);
      const slot = 4 * hash + 2 * (low & 1) + (high & 1);
      if (this.isPair(pairs[slot ^ 1], low, high ^ 1)) this.resolve(pairs[slot ^ 1], clause, low);
      if (this.isPair(pairs[slot ^ 2], low ^ 1, high)) this.resolve(pairs[slot ^ 2], clause, high);
      const twin = pairs[slot];
      if (this.isPair(twin, low, high)) {
        weights[twin >> 1] = Math.min(weights[twin >> 1] + weights[clause >> 1], this.desk.upperBound);
        weights[clause >> 1] = 0;
      } else {
        pairs[slot] = clause;
        this.usedSlots.push(slot);
      }
    }
    while (this.usedSlots.size > 0) pairs[this.usedSlots.pop()] = 0;
    this.desk.ticks += end - this.first;
  }

  /** @inline */
  private isPair(clause: Int, low: Int, high: Int): boolean {
    return clause !== 0 && this.cells.at(clause + 1) === low && this.cells.at(clause + 2) === high;
  }

  private resolve(first: Int, second: Int, code: Int): void {
    const weight = Math.min(this.weights[first >> 1], this.weights[second >> 1]);
    this.weights[first >> 1] -= weight;
    this.weights[second >> 1] -= weight;
    this.addUnit(code, weight);
  }
}
