// Forward subsumption and strengthening (Eén and Biere, SAT 2005). Clauses are taken shortest first. Each is checked
// against those before it, and then listed under just one of its literals (Zhang, SAT 2005).

import { Bytes, bytes, Float, Int, Ints, ints, toFloat } from "platform";
import { GARBAGE, REDUNDANT, SUBSUMPTION_TRIED } from "../arena.ts";
import { gatherOpenLiterals, makeIrredundant, markClause, removeClause, replaceClause } from "../clauses.ts";
import { cleanWithoutWatches, removeFixedLiterals } from "../collect.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { minInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { Pass } from "./pass.ts";

const MAX_SIZE: Int = 200;
const MAX_LIST_CELLS: Int = 2000;
const SUBSUMES: Int = -2;

function isWorthChecking(s: State, clause: Int): boolean {
  const arena = s.arena;
  if (arena.has(clause, GARBAGE) || arena.size(clause) > MAX_SIZE) return false;
  return !arena.has(clause, REDUNDANT) || arena.glue(clause) <= s.tiers.second;
}

/** One bit for each variable, modulo 32: a quick way to see that a clause has a variable that another lacks. */
function signatureOf(s: State, clause: Int): Int {
  let signature = 0;
  for (let i = 0; i < s.arena.size(clause); i++) signature |= 1 << (variableOf(s.arena.literal(clause, i)) & 31);
  return signature;
}

/** SUBSUMES if all literals of `other` are marked; the one marked literal that it negates, if the rest are; or NONE. */
function compareWithMarked(s: State, other: Int): Int {
  let verdict = SUBSUMES;
  for (let i = s.arena.size(other) - 1; i >= 0; i--) {
    const literal = s.arena.literal(other, i);
    if (s.marks[literal] !== 0) continue;
    if (verdict !== SUBSUMES || s.marks[literal ^ 1] === 0) return NONE;
    verdict = literal ^ 1;
  }
  return verdict;
}

export class Subsumption extends Pass {
  private limit: Float;
  private candidates: Stack = new Stack();
  private next: Int = 0;
  /** By variable: its occurrences among the candidates. */
  private counts: Ints;

  /** The lists of the watches are borrowed, by variable, for pairs of a signature and a clause. */
  constructor(s: State, budget: Float) {
    super();
    this.limit = s.ticks + budget;
    this.counts = ints(s.variables);
    removeFixedLiterals(s);
    this.collectCandidates(s);
    s.watches.reset();
  }

  override step(s: State): boolean {
    if (this.next === this.candidates.size || s.ticks >= this.limit) return false;
    const clause = this.candidates.at(this.next++);
    while (this.simplify(s, clause)) if (s.arena.has(clause, GARBAGE)) return true;
    s.arena.flag(clause, SUBSUMPTION_TRIED);
    let rarest = variableOf(s.arena.literal(clause, 0));
    for (let i = 1; i < s.arena.size(clause); i++) {
      const variable = variableOf(s.arena.literal(clause, i));
      if (this.counts[variable] < this.counts[rarest]) rarest = variable;
    }
    if (s.watches.size(rarest) < MAX_LIST_CELLS) s.watches.pushPair(rarest, signatureOf(s, clause), clause);
    return true;
  }

  override finish(s: State): void {
    cleanWithoutWatches(s);
  }

  /** Two clauses can only have news for each other if one is new, and then they share two of its variables. */
  private collectCandidates(s: State): void {
    const arena = s.arena;
    const inNewClause: Bytes = bytes(s.variables);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (arena.has(clause, SUBSUMPTION_TRIED) || !isWorthChecking(s, clause)) continue;
      for (let i = 0; i < arena.size(clause); i++) inNewClause[variableOf(arena.literal(clause, i))] = 1;
    }
    s.sorter.clear();
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      if (!isWorthChecking(s, clause)) continue;
      let shared = 0;
      for (let i = 0; i < arena.size(clause); i++) shared += inNewClause[variableOf(arena.literal(clause, i))];
      if (shared < 2) continue;
      s.sorter.add(arena.size(clause), clause);
      for (let i = 0; i < arena.size(clause); i++) this.counts[variableOf(arena.literal(clause, i))]++;
    }
    s.sorter.sortInto(this.candidates);
    s.ticks += toFloat(arena.end >> 2);
  }

  /** Removes or shortens the clause if an earlier one allows that, and returns whether it did. */
  private simplify(s: State, clause: Int): boolean {
    const arena = s.arena;
    const pool = s.watches.pool;
    const absent = ~signatureOf(s, clause);
    let verdict = NONE;
    let other = NONE;
    markClause(s, clause, 1);
    for (let i = 0; i < arena.size(clause) && verdict === NONE; i++) {
      const variable = variableOf(arena.literal(clause, i));
      const end = s.watches.end(variable);
      s.ticks += toFloat(1 + (s.watches.size(variable) >> 4));
      for (let j = s.watches.begin(variable); j < end && verdict === NONE; j += 2) {
        if ((pool[j] & absent) !== 0) continue;
        other = pool[j + 1];
        verdict = compareWithMarked(s, other);
        s.ticks++;
      }
    }
    markClause(s, clause, 0);
    if (verdict === NONE) return false;
    if (verdict === SUBSUMES) {
      if (!arena.has(clause, REDUNDANT)) makeIrredundant(s, other);
      else if (arena.has(other, REDUNDANT)) arena.setGlue(other, minInt(arena.glue(other), arena.glue(clause)));
      removeClause(s, clause);
      s.statistics.subsumedClauses++;
    } else if (gatherOpenLiterals(s, clause, verdict)) {
      replaceClause(s, clause);
      s.statistics.strengthenedClauses++;
    } else removeClause(s, clause);
    return true;
  }
}
