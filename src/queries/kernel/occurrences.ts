import { Float, Floats, floats, Int, Ints, ints, toFloat } from "platform";
import { Desk } from "./job.ts";
import { Residual } from "./residual.ts";

/** How much a clause of two literals counts in choosing a branch, where one of three counts 1. */
const BINARY_RELEVANCE: Float = 4;

/** The clauses of a node by literal, and what they weigh. */
export class Occurrences {
  /**
   * Triples of two other codes of a clause and the clause. A binary clause repeats the code that it is listed under,
   * which is false whenever the list is read. So a clause can propagate only if the two values add up to less than 0.
   */
  entries: Ints = ints(0);
  /** The entries of a code start at `bounds[2 * code]`; from the next bound on, they are not binary. */
  bounds: Ints;
  /** By code: the weight of its clauses, without the unit clause. */
  totals: Floats;
  /** By code: the same for choosing a branch, where short clauses count more, and none more than `heaviest`. */
  scores: Floats;

  private desk: Desk;
  private residual: Residual;
  private heaviest: Float;

  constructor(desk: Desk, residual: Residual, heaviest: Float) {
    const codes = 2 * desk.variables + 2;
    this.desk = desk;
    this.residual = residual;
    this.heaviest = heaviest;
    this.bounds = ints(2 * codes + 1);
    this.totals = floats(codes);
    this.scores = floats(codes);
  }

  /** Thrice the number of binary clauses that hold the code. @inline */
  binaries(code: Int): Int {
    return this.bounds[2 * code + 1] - this.bounds[2 * code];
  }

  /** Sets the totals and the scores, and must come before `list`. */
  weigh(): void {
    const residual = this.residual;
    const cells = residual.cells.data;
    const bounds = this.bounds;
    const totals = this.totals;
    const scores = this.scores;
    bounds.fill(0);
    totals.fill(0);
    for (let code = 2; code < scores.length; code++) scores[code] = Math.min(residual.units[code], this.heaviest);
    for (let clause = residual.first; clause < residual.cells.size; clause += 1 + cells[clause]) {
      const weight = residual.weights[clause >> 1];
      if (weight === 0) continue;
      const size = cells[clause];
      const relevance: Float = size === 2 ? BINARY_RELEVANCE : size === 3 ? 1 : 1 / toFloat(size);
      const score = relevance * Math.min(weight, this.heaviest);
      for (let i = clause + size; i > clause; i--) {
        bounds[2 * cells[i] + (size > 2 ? 1 : 0)] += 3;
        totals[cells[i]] += weight;
        scores[cells[i]] += score;
      }
    }
    this.desk.ticks += residual.cells.size - residual.first + bounds.length;
  }

  list(): void {
    const residual = this.residual;
    const cells = residual.cells.data;
    const bounds = this.bounds;
    for (let i = 1; i < bounds.length; i++) bounds[i] += bounds[i - 1];
    if (this.entries.length < bounds[bounds.length - 1]) this.entries = ints(2 * bounds[bounds.length - 1]);
    const entries = this.entries;
    for (let clause = residual.first; clause < residual.cells.size; clause += 1 + cells[clause]) {
      if (residual.weights[clause >> 1] === 0) continue;
      const size = cells[clause];
      let second = cells[clause + size - 1];
      let first = cells[clause + size];
      for (let i = clause + 1; i <= clause + size; i++) {
        const code = cells[i];
        const list = 2 * code + (size > 2 ? 1 : 0);
        const place = bounds[list] - 3;
        bounds[list] = place;
        entries[place] = first;
        entries[place + 1] = second;
        entries[place + 2] = clause;
        second = first;
        first = code;
      }
    }
    this.desk.ticks += residual.cells.size - residual.first;
  }
}
