import { Bytes, bytes, Float, Floats, floats, Int, Ints, ints } from "platform";
import { NONE } from "../../engine/util/math.ts";
import { Stack } from "../../engine/util/stack.ts";
import { Desk } from "./job.ts";
import { Occurrences } from "./occurrences.ts";
import { Residual } from "./residual.ts";

/** The reason of a literal that is being probed, and what propagation returns if there is no conflict. */
const NO_CLAUSE: Int = 0;

/**
 * A lower bound on what a node must still pay, from sets of clauses that unit propagation and failed literals refute
 * (Li, Manyà and Planes, "New inference rules for Max-SAT", 2007). Each set pays its least weight, which is taken off
 * all its clauses. The negative of a code stands for the unit clause on it.
 */
export class Lookahead {
  /** How far the bound is below the upper bound. */
  slack: Float = 0;
  /** Literals that every better model below the node has. */
  forced: Stack = new Stack();

  private desk: Desk;
  private residual: Residual;
  private occurrences: Occurrences;
  /** The weights that no refuted set has taken, laid out as those of the residual formula. */
  private spare: Floats = floats(0);
  private spareUnits: Floats;
  /** The values that are being tried. */
  private values: Bytes;
  private reasons: Ints;
  private trail: Ints;
  private assigned: Int = 0;
  private traced: Bytes;
  /** By code: the last round of probing in which a probe without a conflict made it true, so that it cannot fail. */
  private harmless: Ints;
  private round: Int = 0;
  /** The refuted set, with the false clause first. After two probes it may hold a clause twice. */
  private core: Stack = new Stack();
  private before: Floats;

  constructor(desk: Desk, residual: Residual, occurrences: Occurrences) {
    const codes = 2 * desk.variables + 2;
    this.desk = desk;
    this.residual = residual;
    this.occurrences = occurrences;
    this.spareUnits = floats(codes);
    this.values = bytes(codes);
    this.harmless = ints(codes);
    this.reasons = ints(desk.variables + 1);
    this.trail = ints(desk.variables);
    this.traced = bytes(desk.variables + 1);
    this.before = floats(2 * desk.variables + 4);
  }

  /** Sets `slack` and `forced`. The occurrences must be the current node's, and `variables` its open ones. */
  bound(variables: Stack): void {
    const residual = this.residual;
    if (this.spare.length < residual.weights.length) this.spare = floats(residual.weights.length);
    const spare = this.spare;
    const spareUnits = this.spareUnits;
    const weights = residual.weights;
    for (let i = residual.first >> 1, end = residual.cells.size >> 1; i < end; i++) spare[i] = weights[i];
    for (let code = 2; code < spareUnits.length; code++) spareUnits[code] = residual.units[code];
    this.slack = this.desk.upperBound - residual.cost;
    this.forced.clear();
    this.refuteUnits(variables);
    if (this.slack > 0) this.probe(variables);
    this.undo(0);
    for (let code = 2; code < spareUnits.length && this.slack > 0; code++) {
      if (spareUnits[code] >= this.slack) this.forced.push(code);
    }
  }

  /** Assumes each unit clause and pays for each conflict, until they all propagate without one. */
  private refuteUnits(variables: Stack): void {
    const spareUnits = this.spareUnits;
    for (let i = 0; i < variables.size && this.slack > 0; i++) {
      const code = 2 * variables.at(i) + (spareUnits[2 * variables.at(i)] > 0 ? 0 : 1);
      if (this.values[code] !== 0 || spareUnits[code] === 0) continue;
      const conflict = this.assume(code, -code);
      if (conflict === NO_CLAUSE) continue;
      this.core.clear();
      this.collect(conflict);
      this.rewrite(this.leastWeight());
      this.pay();
      i = NONE;
    }
  }

  /** Pays for each variable whose two values both fail. */
  private probe(variables: Stack): void {
    const occurrences = this.occurrences;
    if (this.round > 1 << 30) {
      this.harmless.fill(0);
      this.round = 0;
    }
    this.round++;
    for (let i = 0; i < variables.size && this.slack > 0; i++) {
      let code = 2 * variables.at(i);
      if (this.values[code] !== 0 || this.harmless[code] === this.round || this.harmless[code + 1] === this.round)
        continue;
      // The value that propagates less is the likelier not to fail, which saves trying the other.
      if (occurrences.binaries(code + 1) > occurrences.binaries(code)) code++;
      this.core.clear();
      if (!this.fails(code) || !this.fails(code ^ 1)) continue;
      this.pay();
      this.refuteUnits(variables);
      i--;
    }
  }

  private fails(code: Int): boolean {
    const size = this.assigned;
    const conflict = this.assume(code, NO_CLAUSE);
    if (conflict !== NO_CLAUSE) this.collect(conflict);
    else for (let i = size; i < this.assigned; i++) this.harmless[this.trail[i]] = this.round;
    this.undo(size);
    return conflict !== NO_CLAUSE;
  }

  /** Returns the unit clause that this makes false, or NO_CLAUSE. @inline */
  private assign(code: Int, reason: Int): Int {
    this.values[code] = 1;
    this.values[code ^ 1] = -1;
    this.reasons[code >> 1] = reason;
    this.trail[this.assigned++] = code;
    return this.spareUnits[code ^ 1] > 0 ? -(code ^ 1) : NO_CLAUSE;
  }

  /** Returns a clause that propagation makes false, or NO_CLAUSE. */
  private assume(first: Int, reason: Int): Int {
    const values = this.values;
    const spare = this.spare;
    const entries = this.occurrences.entries;
    const bounds = this.occurrences.bounds;
    let place = this.assigned;
    let conflict = this.assign(first, reason);
    let ticks = 0;
    while (conflict === NO_CLAUSE && place < this.assigned) {
      const negation = this.trail[place++] ^ 1;
      const end = bounds[2 * negation + 2];
      ticks += 4 + ((end - bounds[2 * negation]) >> 1);
      for (let i = bounds[2 * negation]; i < end && conflict === NO_CLAUSE; i += 3) {
        const value: Int = values[entries[i]];
        const sum: Int = value + values[entries[i + 1]];
        if (sum >= 0) continue;
        const clause = entries[i + 2];
        if (spare[clause >> 1] === 0) continue;
        if (this.residual.cells.at(clause) > 3) conflict = this.visitLong(clause);
        else conflict = sum === -2 ? clause : this.assign(entries[i + 1 + (value === 0 ? -1 : 0)], clause);
      }
    }
    this.desk.ticks += ticks;
    return conflict;
  }

  private visitLong(clause: Int): Int {
    const cells = this.residual.cells.data;
    let open = 0;
    this.desk.ticks += 5;
    for (let i = clause + cells[clause]; i > clause; i--) {
      const value: Int = this.values[cells[i]];
      if (value < 0) continue;
      if (value > 0 || open !== 0) return NO_CLAUSE;
      open = cells[i];
    }
    return open === 0 ? clause : this.assign(open, clause);
  }

  private undo(size: Int): void {
    for (let i = size; i < this.assigned; i++) {
      this.values[this.trail[i]] = 0;
      this.values[this.trail[i] ^ 1] = 0;
    }
    this.assigned = size;
  }

  /** Adds the false clause to the core, with the clauses that made it false. */
  private collect(conflict: Int): void {
    const traced = this.traced;
    this.include(conflict);
    for (let place = this.assigned - 1; place >= 0; place--) {
      const variable = this.trail[place] >> 1;
      if (traced[variable] === 0) continue;
      if (this.reasons[variable] !== NO_CLAUSE) this.include(this.reasons[variable]);
      traced[variable] = 0;
    }
    this.desk.ticks += 10 * this.core.size + this.assigned;
  }

  private include(clause: Int): void {
    const cells = this.residual.cells.data;
    this.core.push(clause);
    if (clause < 0) this.traced[-clause >> 1] = 1;
    else for (let i = clause + cells[clause]; i > clause; i--) this.traced[cells[i] >> 1] = 1;
  }

  /** @inline */
  private spareOf(clause: Int): Float {
    return clause < 0 ? this.spareUnits[-clause] : this.spare[clause >> 1];
  }

  private leastWeight(): Float {
    let least = this.slack;
    for (let i = 0; i < this.core.size; i++) least = Math.min(least, this.spareOf(this.core.at(i)));
    return least;
  }

  /** Charges the core, and takes back the first assumption that relied on a clause now spent, and all after it. */
  private pay(): void {
    const core = this.core;
    const least = this.leastWeight();
    this.slack -= least;
    for (let i = 0; i < core.size; i++) this.before[i] = this.spareOf(core.at(i));
    for (let i = 0; i < core.size; i++) {
      if (core.at(i) < 0) this.spareUnits[-core.at(i)] = this.before[i] - least;
      else this.spare[core.at(i) >> 1] = this.before[i] - least;
    }
    let last = 0;
    for (let place = 0; place < this.assigned; place++) {
      const reason = this.reasons[this.trail[place] >> 1];
      if (reason < 0) last = place;
      if (this.spareOf(reason) === 0) break;
    }
    this.undo(last);
  }

  /**
   * Where the core is a chain of binary clauses between two unit clauses, or from one to a triangle, replaces `weight`
   * of it by a cost and a few short clauses that every assignment pays the same for. No node below need find it again.
   */
  private rewrite(weight: Float): void {
    const residual = this.residual;
    const core = this.core;
    let units = 0;
    for (let i = 0; i < core.size; i++) {
      if (core.at(i) < 0) units++;
      else if (residual.cells.at(core.at(i)) > 2) return;
    }
    let chain = 0;
    if (units === 1) {
      const a = residual.cells.at(core.at(0) + 1);
      const b = residual.cells.at(core.at(0) + 2);
      const fork = this.antecedent(a ^ 1);
      if (fork === 0 || fork !== this.antecedent(b ^ 1)) return;
      for (let sign = 0; sign < 2; sign++) {
        residual.begin(3, weight);
        residual.cells.push(fork ^ sign);
        residual.cells.push(a ^ sign);
        residual.cells.push(b ^ sign);
      }
      // The triangle's clauses come first in the core.
      chain = 3;
    }
    residual.cost += weight;
    for (let i = 0; i < core.size; i++) {
      const clause = core.at(i);
      if (clause < 0) residual.units[-clause] -= weight;
      else residual.weights[clause >> 1] -= weight;
      if (clause < 0 || i < chain) continue;
      residual.begin(2, weight);
      residual.cells.push(residual.cells.at(clause + 1) ^ 1);
      residual.cells.push(residual.cells.at(clause + 2) ^ 1);
    }
  }

  /** The literal that made this one true through a binary clause, or 0 if it was assumed. */
  private antecedent(code: Int): Int {
    const reason = this.reasons[code >> 1];
    return reason < 0 ? 0 : this.residual.cells.at(reason + 1) ^ this.residual.cells.at(reason + 2) ^ code ^ 1;
  }
}
