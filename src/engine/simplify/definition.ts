// Finds clauses that define a variable as a function of others, and flags them IN_GATE. To eliminate a defined
// variable, the other clauses need not be resolved with each other (Eén and Biere, SAT 2005).
//
// AND gates of any width are found by their shape. Everything else is found by meaning (Fleury and Biere, 2022): the
// clauses define the variable if, without it, they are unsatisfiable. With few variables, a truth table decides that.

import { Int, Ints, ints, toByte, toFloat } from "platform";
import { IN_GATE } from "../arena.ts";
import { markClause } from "../clauses.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { maxInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { inputColumn, WORD_INPUTS } from "../util/truth-table.ts";
import { Occurrences } from "./occurrences.ts";

const MAX_INPUTS: Int = 10;
const MAX_WORDS: Int = 1 << (MAX_INPUTS - WORD_INPUTS);
const MAX_CLAUSES: Int = 64;

/** The literal of a binary clause that is not `literal`. */
function otherLiteral(s: State, clause: Int, literal: Int): Int {
  return s.arena.literal(clause, 0) ^ s.arena.literal(clause, 1) ^ literal;
}

export class DefinitionFinder {
  private occurrences: Occurrences;
  private clauses: Stack = new Stack();
  private inputs: Stack = new Stack();
  /** One truth table for each of `clauses`, and the conjunctions of their prefixes. */
  private tables: Ints = ints(MAX_CLAUSES * MAX_WORDS);
  private prefixes: Ints = ints((MAX_CLAUSES + 1) * MAX_WORDS);
  private core: Ints = ints(MAX_WORDS);

  constructor(occurrences: Occurrences) {
    this.occurrences = occurrences;
  }

  /** The variable's lists must be flushed. */
  find(s: State, variable: Int): boolean {
    if (this.findAnd(s, 2 * variable) || this.findAnd(s, 2 * variable + 1)) return true;
    for (let maxSize = MAX_INPUTS; maxSize >= 3; maxSize = maxSize > 4 ? 4 : maxSize - 1) {
      if (this.collectClauses(s, variable, maxSize)) return this.clauses.size > 0 && this.flagCore(s, variable);
    }
    return false;
  }

  /** Looks for (output, ¬a, ¬b, ...) with (¬output, a), (¬output, b), ... */
  private findAnd(s: State, output: Int): boolean {
    const occurrences = this.occurrences;
    const arena = s.arena;
    let base = NONE;
    if (this.markImplied(s, output, 1) === 0) return false;
    for (let i = 0; i < occurrences.size(output) && base === NONE; i++) {
      base = occurrences.clause(output, i);
      for (let j = arena.size(base) - 1; j >= 0 && base !== NONE; j--) {
        const literal = arena.literal(base, j);
        if (literal !== output && s.marks[literal ^ 1] === 0) base = NONE;
      }
    }
    this.markImplied(s, output, 0);
    if (base === NONE) return false;
    arena.flag(base, IN_GATE);
    markClause(s, base, 1);
    for (let i = 0; i < occurrences.size(output ^ 1); i++) {
      const clause = occurrences.clause(output ^ 1, i);
      if (arena.size(clause) === 2 && s.marks[otherLiteral(s, clause, output ^ 1) ^ 1] !== 0)
        arena.flag(clause, IN_GATE);
    }
    markClause(s, base, 0);
    return true;
  }

  /** Marks the literals that `literal` implies by a binary clause, and counts them. */
  private markImplied(s: State, literal: Int, mark: Int): Int {
    let count = 0;
    for (let i = 0; i < this.occurrences.size(literal ^ 1); i++) {
      const clause = this.occurrences.clause(literal ^ 1, i);
      if (s.arena.size(clause) !== 2) continue;
      s.marks[otherLiteral(s, clause, literal ^ 1)] = toByte(mark);
      count++;
    }
    return count;
  }

  /** Gathers the clauses that could be in a definition, and their inputs. False if they are too many for a table. */
  private collectClauses(s: State, variable: Int, maxSize: Int): boolean {
    const clauses = this.clauses;
    clauses.clear();
    for (let literal = 2 * variable; literal <= 2 * variable + 1; literal++) {
      for (let i = 0; i < this.occurrences.size(literal); i++) {
        const clause = this.occurrences.clause(literal, i);
        if (s.arena.size(clause) <= maxSize) clauses.push(clause);
      }
    }
    while (this.dropClausesWithPureLiterals(s));
    if (clauses.size > MAX_CLAUSES) return false;
    this.inputs.clear();
    for (let i = 0; i < clauses.size; i++) {
      for (let j = 0; j < s.arena.size(clauses.at(i)); j++) {
        const input = variableOf(s.arena.literal(clauses.at(i), j));
        if (input !== variable && this.inputs.indexOf(input) === NONE) this.inputs.push(input);
      }
      if (this.inputs.size > MAX_INPUTS) return false;
    }
    return true;
  }

  /** Such a clause is in no minimal unsatisfiable set. Returns whether any was dropped. */
  private dropClausesWithPureLiterals(s: State): boolean {
    const clauses = this.clauses;
    const count = clauses.size;
    for (let i = 0; i < count; i++) markClause(s, clauses.at(i), 1);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      let j = s.arena.size(clauses.at(i)) - 1;
      while (j >= 0 && s.marks[s.arena.literal(clauses.at(i), j) ^ 1] !== 0) j--;
      if (j < 0) clauses.swap(kept++, i);
    }
    for (let i = 0; i < count; i++) markClause(s, clauses.at(i), 0);
    s.ticks += toFloat(count);
    clauses.size = kept;
    return kept < count;
  }

  /** If the clauses without `variable` are unsatisfiable, flags a minimal subset that is. */
  private flagCore(s: State, variable: Int): boolean {
    const clauses = this.clauses;
    const tables = this.tables;
    const prefixes = this.prefixes;
    const words = 1 << maxInt(0, this.inputs.size - WORD_INPUTS);
    s.ticks += toFloat(clauses.size * (1 + (words >> 2)));
    tables.fill(0, 0, clauses.size * words);
    prefixes.fill(-1, 0, words);
    for (let i = 0; i < clauses.size; i++) {
      for (let j = 0; j < s.arena.size(clauses.at(i)); j++) {
        const literal = s.arena.literal(clauses.at(i), j);
        if (variableOf(literal) === variable) continue;
        const index = this.inputs.indexOf(variableOf(literal));
        for (let word = 0; word < words; word++) tables[i * words + word] |= inputColumn(index, word) ^ -(literal & 1);
      }
      for (let cell = i * words; cell < (i + 1) * words; cell++) prefixes[cell + words] = prefixes[cell] & tables[cell];
    }
    this.core.fill(-1);
    if (this.isSatisfiable(clauses.size, words)) return false;
    for (let i = clauses.size - 1; i >= 0; i--) {
      if (!this.isSatisfiable(i, words)) continue;
      s.arena.flag(clauses.at(i), IN_GATE);
      for (let word = 0; word < words; word++) this.core[word] &= tables[i * words + word];
    }
    return true;
  }

  /** Whether the first `count` clauses have a model in common with the core so far. */
  private isSatisfiable(count: Int, words: Int): boolean {
    for (let word = 0; word < words; word++)
      if ((this.prefixes[count * words + word] & this.core[word]) !== 0) return true;
    return false;
  }
}
