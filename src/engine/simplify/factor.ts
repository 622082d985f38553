// Bounded variable addition (Manthey, Heule, Biere, HVC 2012). If the formula has (f ∨ Q) for each of some literals f,
// the factors, and each of some clauses Q, the quotients, then that product can be written as a sum with a new
// variable x: (x ∨ f) for each factor and (¬x ∨ Q) for each quotient. Resolving on x gives the old clauses back, so
// later clauses and assumptions cannot tell the difference.

import { Float, Int, Ints, ints, toFloat } from "platform";
import { GARBAGE, VISITED } from "../arena.ts";
import { markClause, storeClause } from "../clauses.ts";
import { cleanClauses } from "../collect.ts";
import { variableOf } from "../literal.ts";
import { logAddition } from "../proof.ts";
import { State } from "../state.ts";
import { Heap } from "../util/heap.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { createHiddenVariable, isTouched, MAY_FACTOR, untouch } from "../variables.ts";
import { Occurrences } from "./occurrences.ts";
import { Pass } from "./pass.ts";

const MAX_CLAUSE_SIZE: Int = 5;
/** Ticks for each clause saved. */
const REWARD: Float = 500;

function saving(factors: Int, quotients: Int): Int {
  return factors * quotients - factors - quotients;
}

export class Factoring extends Pass {
  /** Most of the budget must be earned by saving clauses. */
  private limit: Float;
  private highestLimit: Float;
  private maxVariables: Int;
  private occurrences: Occurrences;
  /** Literals, the most frequent on top. */
  private candidates: Heap = new Heap();
  private factors: Stack = new Stack();
  /** The clauses of the first factor, which stand for the quotients. */
  private quotients: Stack = new Stack();
  /** Every clause that differs from one of `quotients` in the factor alone: its factor, the quotient's index, itself. */
  private matches: Stack = new Stack();
  /** By quotient: how many of the chosen factors it has. */
  private shared: Stack = new Stack();
  /** By literal: scratch, zero between uses. */
  private votes: Ints;

  constructor(s: State, budget: Float) {
    super();
    const spare = s.variables + 16;
    this.maxVariables = s.variables + spare;
    this.occurrences = new Occurrences(s, MAX_CLAUSE_SIZE, spare);
    this.limit = s.ticks + budget / 4;
    this.highestLimit = s.ticks + budget;
    this.votes = ints(2 * (s.variables + spare));
    this.candidates.resize(2 * this.maxVariables);
    for (let literal = 0; literal < 2 * s.variables; literal++) {
      if (isTouched(s, variableOf(literal), MAY_FACTOR << (literal & 1))) this.reschedule(literal);
    }
  }

  override step(s: State): boolean {
    if (this.candidates.size === 0 || s.ticks >= this.limit || s.variables === this.maxVariables) return false;
    const first = this.candidates.pop();
    untouch(s, variableOf(first), MAY_FACTOR << (first & 1));
    this.collectMatches(s, first);
    const saved = this.chooseFactors(s, first);
    if (saved <= s.schedule.eliminationBound + s.tuning.factorMargin) return true;
    this.factorOut(s);
    this.limit = Math.min(this.highestLimit, this.limit + REWARD * toFloat(saved));
    return true;
  }

  override finish(s: State): void {
    cleanClauses(s);
  }

  private reschedule(literal: Int): void {
    const count = this.occurrences.counts[literal];
    // Ties go by number, so that constraints of the same shape are split alike. That can shorten proofs a lot.
    this.candidates.update(literal, toFloat(count) + 1 / toFloat(literal + 2));
    if (count > 2 && !this.candidates.contains(literal)) this.candidates.push(literal);
  }

  private collectMatches(s: State, first: Int): void {
    const occurrences = this.occurrences;
    this.quotients.clear();
    this.matches.clear();
    occurrences.flush(s, first);
    for (let i = 0; i < occurrences.size(first) && s.ticks < this.limit; i++) {
      this.quotients.push(occurrences.clause(first, i));
      this.matchQuotient(s, first, i);
    }
    for (let i = 2; i < this.matches.size; i += 3) s.arena.unflag(this.matches.at(i), VISITED);
  }

  /** Duplicate clauses must not count twice: a clause matches once (VISITED), and a factor once for each quotient. */
  private matchQuotient(s: State, first: Int, index: Int): void {
    const arena = s.arena;
    const occurrences = this.occurrences;
    const clause = this.quotients.at(index);
    const size = arena.size(clause);
    let rarest = NONE;
    for (let i = 0; i < size; i++) {
      const literal = arena.literal(clause, i);
      if (literal !== first && (rarest === NONE || occurrences.counts[literal] < occurrences.counts[rarest]))
        rarest = literal;
    }
    markClause(s, clause, 1);
    s.marks[first] = 0;
    const start = this.matches.size;
    s.ticks += toFloat(2 + occurrences.size(rarest));
    for (let i = 0; i < occurrences.size(rarest); i++) {
      const other = occurrences.clause(rarest, i);
      if (arena.size(other) !== size || arena.has(other, GARBAGE | VISITED)) continue;
      let factor = NONE;
      let unmarked = 0;
      for (let j = 0; j < size && unmarked < 2; j++) {
        if (s.marks[arena.literal(other, j)] !== 0) continue;
        factor = arena.literal(other, j);
        unmarked++;
      }
      if (unmarked !== 1 || variableOf(factor) === variableOf(first) || this.votes[factor] !== 0) continue;
      this.votes[factor] = 1;
      arena.flag(other, VISITED);
      this.matches.push(factor);
      this.matches.push(index);
      this.matches.push(other);
    }
    for (let i = start; i < this.matches.size; i += 3) this.votes[this.matches.at(i)] = 0;
    markClause(s, clause, 0);
  }

  /** Greedily adds the factor that keeps the most quotients, while that saves more. Returns the clauses saved. */
  private chooseFactors(s: State, first: Int): Int {
    const matches = this.matches;
    const factors = this.factors;
    const shared = this.shared;
    factors.clear();
    factors.push(first);
    shared.clear();
    for (let i = 0; i < this.quotients.size; i++) shared.push(1);
    let saved = -1;
    while (s.ticks < this.limit) {
      const best = this.electFactor(s);
      if (best === NONE) break;
      let kept = 0;
      for (let i = 0; i < matches.size; i += 3) if (matches.at(i) === best) kept++;
      if (saving(factors.size + 1, kept) <= saved) break;
      factors.push(best);
      s.marks[best] = 1;
      saved = saving(factors.size, kept);
      for (let i = 0; i < matches.size; i += 3) if (matches.at(i) === best) shared.data[matches.at(i + 1)]++;
      this.dropLostMatches();
    }
    for (let i = 0; i < factors.size; i++) s.marks[factors.at(i)] = 0;
    return saved;
  }

  /** The unchosen literal with the most matches. The chosen ones are marked. */
  private electFactor(s: State): Int {
    const matches = this.matches;
    const votes = this.votes;
    const counts = this.occurrences.counts;
    let best = NONE;
    for (let i = 0; i < matches.size; i += 3) {
      const factor = matches.at(i);
      if (s.marks[factor] !== 0) continue;
      votes[factor]++;
      if (best === NONE || votes[factor] > votes[best]) best = factor;
      else if (
        votes[factor] === votes[best] &&
        (counts[factor] > counts[best] || (counts[factor] === counts[best] && factor < best))
      )
        best = factor;
    }
    for (let i = 0; i < matches.size; i += 3) votes[matches.at(i)] = 0;
    s.ticks += toFloat(1 + (matches.size >> 3));
    return best;
  }

  private dropLostMatches(): void {
    const matches = this.matches.data;
    let kept = 0;
    for (let i = 0; i < this.matches.size; i += 3) {
      if (this.shared.at(matches[i + 1]) < this.factors.size) continue;
      for (let j = 0; j < 3; j++) matches[kept++] = matches[i + j];
    }
    this.matches.size = kept;
  }

  /** The new clauses are RAT on the new variable, which each has first. */
  private factorOut(s: State): void {
    const factors = this.factors;
    const added = 2 * createHiddenVariable(s);
    for (let i = 0; i < factors.size; i++) {
      s.clause.clear();
      s.clause.push(added);
      s.clause.push(factors.at(i));
      this.addClause(s);
    }
    for (let i = 0; i < this.quotients.size; i++) {
      if (this.shared.at(i) < factors.size) continue;
      const clause = this.quotients.at(i);
      s.clause.clear();
      s.clause.push(added ^ 1);
      for (let j = 0; j < s.arena.size(clause); j++) {
        if (s.arena.literal(clause, j) !== factors.at(0)) s.clause.push(s.arena.literal(clause, j));
      }
      this.occurrences.remove(s, clause);
      this.addClause(s);
    }
    for (let i = 0; i < factors.size; i++) s.marks[factors.at(i)] = 1;
    for (let i = 0; i < this.matches.size; i += 3) {
      if (s.marks[this.matches.at(i)] !== 0) this.occurrences.remove(s, this.matches.at(i + 2));
    }
    for (let i = 0; i < factors.size; i++) {
      s.marks[factors.at(i)] = 0;
      this.reschedule(factors.at(i));
    }
  }

  private addClause(s: State): void {
    logAddition(s, s.clause);
    this.occurrences.connect(s, storeClause(s));
    for (let i = 0; i < s.clause.size; i++) this.reschedule(s.clause.at(i));
  }
}
