// Clause exchange with other solvers of the same formula.
//
// Whatever a solver has eliminated or added, each clause that it derives over users' variables follows from the
// formula; and a clause that follows from the formula can be added if none of its variables is eliminated here.
// A clause with added variables is only for a leader and its followers (see follow.ts). The host must see to that.
//
// A clause travels as [glue, literal, ..., 0], in users' numbers, with `ADDED + k` for the k-th added variable.

import { Int, toFloat } from "platform";
import { addImpliedClause, addLearnedClause } from "./clauses.ts";
import { adoptFormula, giveFormula } from "./follow.ts";
import { ALWAYS_FALSE, ALWAYS_TRUE, engineLiteral } from "./input.ts";
import { literalOf, phaseOf, variableOf } from "./literal.ts";
import { assign, binaryReason, levelOf } from "./search/assign.ts";
import { backtrack } from "./search/backtrack.ts";
import { ADDED, FORMULA, REQUEST } from "./share-codes.ts";
import { State } from "./state.ts";
import { maxInt, minInt, NONE } from "./util/math.ts";
import { numberOf } from "./variables.ts";

const MAX_SHARED_SIZE: Int = 30;
/** Bounds the buffer when nobody collects it. */
const MAX_EXPORTED_CELLS: Int = 1 << 20;

function sharedLiteral(s: State, literal: Int): Int {
  const number = numberOf(s, variableOf(literal));
  return phaseOf(literal) * (number > 0 ? number : ADDED - number);
}

export function exportUnit(s: State, literal: Int): void {
  if (s.tuning.shareGlue === 0) return;
  s.exported.push(1);
  s.exported.push(sharedLiteral(s, literal));
  s.exported.push(0);
}

/** Offers `s.clause` to the others if it is good enough. */
export function exportClause(s: State, glue: Int): void {
  const clause = s.clause;
  if (s.tuning.shareGlue === 0 || glue > s.tuning.shareGlue) return;
  if (clause.size > MAX_SHARED_SIZE || s.exported.size > MAX_EXPORTED_CELLS) return;
  s.exported.push(maxInt(1, glue));
  for (let i = 0; i < clause.size; i++) s.exported.push(sharedLiteral(s, clause.at(i)));
  s.exported.push(0);
  s.statistics.exportedClauses++;
}

/** The name of the k-th added variable, or NONE. They come last, as no user's variable is new in a race. */
function addedName(s: State, k: Int): Int {
  const name = s.names.count - s.names.added + k - 1;
  return k <= s.names.added && s.names.numbers[name] === -k ? name : NONE;
}

/** Puts in `s.clause` what the root leaves of a shared clause. False if it is satisfied, or of no use here. */
function readClause(s: State, begin: Int, end: Int): boolean {
  s.clause.clear();
  for (let i = begin; i < end; i++) {
    const shared = s.imported.at(i);
    const number = shared < 0 ? -shared : shared;
    const name = number > ADDED ? addedName(s, number - ADDED) : s.names.find(number);
    if (name === NONE || s.names.segments[name] !== NONE) return false;
    const literal = engineLiteral(s, literalOf(name, shared));
    if (literal === ALWAYS_TRUE) return false;
    if (literal === ALWAYS_FALSE) continue;
    if (s.values[literal] === 0 || levelOf(s, variableOf(literal)) > 0) s.clause.push(literal);
    else if (s.values[literal] > 0) return false;
  }
  return true;
}

/** Literals that are not false make the best watches, and then those that became false last. */
function raiseBestWatch(s: State, index: Int): void {
  const clause = s.clause;
  for (let i = index + 1; i < clause.size && s.values[clause.at(index)] < 0; i++) {
    const literal = clause.at(i);
    if (s.values[literal] >= 0 || levelOf(s, variableOf(literal)) > levelOf(s, variableOf(clause.at(index))))
      clause.swap(i, index);
  }
}

/** Adds `s.clause`, of two literals or more, and undoes no more of the trail than its watches need. */
function addUnderTrail(s: State, glue: Int): void {
  raiseBestWatch(s, 0);
  raiseBestWatch(s, 1);
  const first = s.clause.at(0);
  const second = s.clause.at(1);
  const level = levelOf(s, variableOf(second));
  const firstIsLower = s.values[first] !== 0 && levelOf(s, variableOf(first)) <= level;
  if (s.values[second] < 0 && !(firstIsLower && s.values[first] > 0)) backtrack(s, firstIsLower ? level - 1 : level);
  const clause = addLearnedClause(s, minInt(glue, s.clause.size - 1));
  if (s.values[second] < 0 && s.values[first] === 0)
    assign(s, first, level, s.clause.size === 2 ? binaryReason(second) : clause);
}

function importClause(s: State, begin: Int, end: Int): void {
  s.ticks += toFloat(1 + ((end - begin) >> 2));
  if (!readClause(s, begin + 1, end)) return;
  s.statistics.importedClauses++;
  if (s.clause.size > 1) addUnderTrail(s, s.imported.at(begin));
  else {
    backtrack(s, 0);
    addImpliedClause(s, 1);
  }
}

export function importClauses(s: State): void {
  const imported = s.imported;
  let requested = false;
  for (let begin = 0; begin < imported.size && !s.inconsistent; ) {
    if (imported.at(begin) === FORMULA) begin = adoptFormula(s, begin);
    else if (imported.at(begin) === REQUEST) {
      requested = true;
      begin++;
    } else {
      let end = begin + 1;
      while (imported.at(end) !== 0) end++;
      importClause(s, begin, end);
      begin = end + 1;
    }
  }
  imported.clear();
  if (requested && !s.inconsistent) giveFormula(s);
}
