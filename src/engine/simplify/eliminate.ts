// Bounded variable elimination (Eén and Biere, SAT 2005): a variable's clauses are replaced by their resolvents if
// those are not many more. The allowance grows each time that no candidate is left (Nabeshima et al., 2015).

import { Float, Int, toFloat } from "platform";
import { GARBAGE, REDUNDANT } from "../arena.ts";
import {
  gatherOpenLiterals,
  markClause,
  normalizeClause,
  removeClause,
  replaceClause,
  storeClause,
} from "../clauses.ts";
import { cleanWithoutWatches } from "../collect.ts";
import { closeSegment, saveClause } from "../extension.ts";
import { variableOf } from "../literal.ts";
import { logAddition } from "../proof.ts";
import { assignUnit, refute } from "../search/assign.ts";
import { State } from "../state.ts";
import { Heap } from "../util/heap.ts";
import { maxInt, minInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { isOpen, isPinned, isTouched, MAY_ELIMINATE, touch, untouch } from "../variables.ts";
import { Occurrences } from "./occurrences.ts";
import { Pass } from "./pass.ts";

const ANY_SIZE: Int = 0x7fffffff;
const WIDE_GATE: Float = 12;

/**
 * The fewer pairs of clauses, the sooner. But first comes what looks like the output of a wide gate with one reader, as
 * in a comparison of two words: once its neighbours have gone, its clauses have multiplied, and it and its inputs stay.
 */
function priority(positive: Float, negative: Float): Float {
  const clauses = positive + negative;
  return Math.min(positive, negative) <= 2 && clauses > WIDE_GATE ? clauses : clauses - positive * negative;
}

export class Elimination extends Pass {
  private limit: Float;
  private occurrences: Occurrences;
  private candidates: Heap = new Heap();
  /** The resolvents of the current variable, each followed by NONE. */
  private resolvents: Stack = new Stack();
  private eliminated: Int = 0;

  constructor(s: State, budget: Float) {
    super();
    this.occurrences = new Occurrences(s, ANY_SIZE, 0);
    this.limit = s.ticks + budget;
    this.candidates.resize(s.variables);
    for (let variable = 0; variable < s.variables; variable++) this.reschedule(s, variable);
  }

  override step(s: State): boolean {
    if (this.candidates.size === 0 || s.ticks >= this.limit) return false;
    const variable = this.candidates.pop();
    untouch(s, variable, MAY_ELIMINATE);
    s.ticks++;
    if (isOpen(s, variable) && this.resolveAll(s, variable)) this.eliminate(s, variable);
    return true;
  }

  override finish(s: State): void {
    const arena = s.arena;
    for (let clause = 0; clause < arena.end && this.eliminated > 0; clause = arena.next(clause)) {
      if (arena.has(clause, GARBAGE) || !arena.has(clause, REDUNDANT)) continue;
      let i = arena.size(clause) - 1;
      while (i >= 0 && s.nameOf[variableOf(arena.literal(clause, i))] !== NONE) i--;
      if (i >= 0) removeClause(s, clause);
    }
    cleanWithoutWatches(s);
    const schedule = s.schedule;
    const exhausted = this.candidates.size === 0 && this.eliminated <= s.variables >> s.tuning.eliminateDone;
    if (!exhausted || schedule.eliminationBound >= s.tuning.eliminateBound) return;
    schedule.eliminationBound = minInt(maxInt(1, 2 * schedule.eliminationBound), s.tuning.eliminateBound);
    for (let variable = 0; variable < s.variables; variable++) touch(s, variable, MAY_ELIMINATE);
  }

  private reschedule(s: State, variable: Int): void {
    if (!isTouched(s, variable, MAY_ELIMINATE) || !isOpen(s, variable) || isPinned(s, variable)) return;
    const positive = toFloat(this.occurrences.counts[2 * variable]);
    const negative = toFloat(this.occurrences.counts[2 * variable + 1]);
    this.candidates.update(variable, priority(positive, negative));
    if (!this.candidates.contains(variable)) this.candidates.push(variable);
  }

  private rescheduleClause(s: State, clause: Int): void {
    for (let i = 0; i < s.arena.size(clause); i++) this.reschedule(s, variableOf(s.arena.literal(clause, i)));
    s.ticks += toFloat(s.arena.size(clause));
  }

  /** Collects the resolvents on `variable`. False if they are too many or too long. */
  private resolveAll(s: State, variable: Int): boolean {
    const occurrences = this.occurrences;
    const pivot = 2 * variable;
    const positive = occurrences.counts[pivot];
    const negative = occurrences.counts[pivot + 1];
    const pure = positive === 0 || negative === 0;
    if (!pure && positive + negative > s.tuning.eliminateOccurrences) return false;
    occurrences.flush(s, pivot);
    occurrences.flush(s, pivot + 1);
    this.resolvents.clear();
    if (pure) return true;
    let allowance = positive + negative + s.schedule.eliminationBound;
    for (let i = 0; i < positive && allowance >= 0; i++) {
      const clause = occurrences.clause(pivot, i);
      markClause(s, clause, 1);
      for (let j = 0; j < negative && allowance >= 0; j++) {
        const size = this.resolve(s, clause, occurrences.clause(pivot + 1, j), pivot);
        if (size !== NONE) allowance = size > s.tuning.eliminateSize ? -1 : allowance - 1;
      }
      markClause(s, clause, 0);
    }
    return allowance >= 0;
  }

  /** Appends the resolvent of the marked `clause` and `other`, and returns its size; NONE for a tautology. */
  private resolve(s: State, clause: Int, other: Int, pivot: Int): Int {
    const arena = s.arena;
    const resolvents = this.resolvents;
    const start = resolvents.size;
    s.ticks++;
    for (let i = 0; i < arena.size(other); i++) {
      const literal = arena.literal(other, i);
      if (literal === pivot + 1 || s.marks[literal] !== 0) continue;
      if (s.marks[literal ^ 1] !== 0) {
        resolvents.size = start;
        return NONE;
      }
      resolvents.push(literal);
    }
    for (let i = 0; i < arena.size(clause); i++)
      if (arena.literal(clause, i) !== pivot) resolvents.push(arena.literal(clause, i));
    resolvents.push(NONE);
    return resolvents.size - start - 1;
  }

  private eliminate(s: State, variable: Int): void {
    const occurrences = this.occurrences;
    s.clause.clear();
    for (let i = 0; i < this.resolvents.size; i++) {
      if (this.resolvents.at(i) !== NONE) s.clause.push(this.resolvents.at(i));
      else this.addResolvent(s);
    }
    const start = s.extension.size;
    for (let literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
      for (let i = 0; i < occurrences.size(literal); i++) {
        occurrences.discount(s, occurrences.clause(literal, i));
        saveClause(s, occurrences.clause(literal, i), s.extension);
      }
    }
    closeSegment(s, variable, start);
    for (let literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
      for (let i = 0; i < occurrences.size(literal); i++) this.rescheduleClause(s, occurrences.clause(literal, i));
    }
    this.eliminated++;
    s.statistics.eliminatedVariables++;
    this.propagateUnits(s);
  }

  private addResolvent(s: State): void {
    if (!s.inconsistent && normalizeClause(s)) {
      if (s.clause.size === 0) refute(s);
      else if (s.clause.size === 1) assignUnit(s, s.clause.at(0));
      else {
        logAddition(s, s.clause);
        this.occurrences.connect(s, storeClause(s));
      }
    }
    s.clause.clear();
  }

  /** Keeps the irredundant clauses free of assigned literals. The learned ones catch up in `finish`. */
  private propagateUnits(s: State): void {
    const occurrences = this.occurrences;
    while (s.propagated < s.assigned && !s.inconsistent) {
      const variable = variableOf(s.trail[s.propagated++]);
      for (let literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
        for (let i = 0; i < occurrences.size(literal) && !s.inconsistent; i++) {
          const clause = occurrences.clause(literal, i);
          if (s.arena.has(clause, GARBAGE)) continue;
          if (!gatherOpenLiterals(s, clause, NONE)) occurrences.remove(s, clause);
          else if (s.clause.size < s.arena.size(clause) && !replaceClause(s, clause)) occurrences.discount(s, clause);
          this.rescheduleClause(s, clause);
        }
      }
    }
  }
}
