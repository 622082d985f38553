// Solvers that work on one simplified formula. Two that each eliminate and add variables of their own can use few of
// each other's clauses. So one of them leads, and after each of its rounds its followers take its formula in place
// of theirs. They keep their order of decisions, their phases and those learned clauses that still apply.
//
// Every clause of any of them follows from the user's clauses and those with which the leader added variables, and
// together these have a model if the user's have. All must load the same clauses in the same order, and no follower may
// add a variable, so that their names agree. A formula travels among the shared clauses, in literals over names:
//
//   [FORMULA, names, (segment, value) for each name, cells, the extension stack, cells, (literal, ..., NONE)...]

import { Int, toFloat } from "platform";
import { GARBAGE, REDUNDANT } from "./arena.ts";
import { removeClause } from "./clauses.ts";
import { cleanClauses } from "./collect.ts";
import { addNamedClause } from "./input.ts";
import { literalOf, variableOf } from "./literal.ts";
import { assignUnit, levelOf } from "./search/assign.ts";
import { backtrack } from "./search/backtrack.ts";
import { FORMULA } from "./share-codes.ts";
import { State } from "./state.ts";
import { NONE } from "./util/math.ts";
import { createHiddenVariable, createVariable, isOpen, retireVariable } from "./variables.ts";

function rootValue(s: State, name: Int): Int {
  const variable = s.names.variables[name];
  if (variable === NONE) return s.names.fixed[name];
  return levelOf(s, variable) === 0 ? s.values[2 * variable] : 0;
}

/** Between rounds: puts the formula among the exported clauses. */
export function giveFormula(s: State): void {
  const out = s.exported;
  const arena = s.arena;
  out.reserve(4 + 2 * s.names.count + s.extension.size + arena.end);
  out.push(FORMULA);
  out.push(s.names.count);
  for (let name = 0; name < s.names.count; name++) {
    out.push(s.names.segments[name]);
    out.push(rootValue(s, name));
  }
  out.push(s.extension.size);
  for (let i = 0; i < s.extension.size; i++) out.push(s.extension.at(i));
  const start = out.size;
  out.push(0);
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.has(clause, GARBAGE | REDUNDANT)) continue;
    for (let i = 0; i < arena.size(clause); i++) {
      const literal = arena.literal(clause, i);
      out.push(2 * s.nameOf[variableOf(literal)] + (literal & 1));
    }
    out.push(NONE);
  }
  out.data[start] = out.size - start - 1;
  s.ticks += toFloat(out.size >> 4);
}

function adoptName(s: State, name: Int, segment: Int, value: Int): void {
  const names = s.names;
  if (name === names.count) {
    createHiddenVariable(s);
    // The host tells by this count that a follower has added none of its own.
    s.statistics.addedVariables--;
  } else if (segment === NONE && names.variables[name] === NONE && names.fixed[name] === 0) createVariable(s, name);
  names.segments[name] = segment;
  const variable = names.variables[name];
  if (variable === NONE) return;
  if (value !== 0) assignUnit(s, literalOf(variable, value));
  else if (segment !== NONE && isOpen(s, variable)) retireVariable(s, variable);
}

function dropReplacedClauses(s: State): void {
  const arena = s.arena;
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.has(clause, GARBAGE)) continue;
    let i = arena.size(clause) - 1;
    if (arena.has(clause, REDUNDANT)) while (i >= 0 && s.nameOf[variableOf(arena.literal(clause, i))] !== NONE) i--;
    if (i >= 0) removeClause(s, clause);
  }
}

/** What these would change, the next formula would undo. */
function leaveToLeader(s: State): void {
  const tuning = s.tuning;
  tuning.eliminate = false;
  tuning.subsume = false;
  tuning.substitute = false;
  tuning.congruence = false;
  tuning.sweep = false;
  tuning.gauss = false;
  tuning.vivifyIrredundantEffort = 0;
}

/** Takes the formula at `begin` of the imported clauses, and returns where it ends. */
export function adoptFormula(s: State, begin: Int): Int {
  const data = s.imported.data;
  const names = data[begin + 1];
  const extension = begin + 3 + 2 * names;
  const clauses = extension + data[extension - 1] + 1;
  const end = clauses + data[clauses - 1];
  leaveToLeader(s);
  backtrack(s, 0);
  for (let name = 0; name < names; name++) adoptName(s, name, data[begin + 2 + 2 * name], data[begin + 3 + 2 * name]);
  s.extension.clear();
  for (let i = extension; i < clauses - 1; i++) s.extension.push(data[i]);
  dropReplacedClauses(s);
  for (let i = clauses, start = clauses; i < end; i++) {
    if (data[i] !== NONE) continue;
    addNamedClause(s, data, start, i);
    start = i + 1;
  }
  if (!s.inconsistent) cleanClauses(s);
  s.ticks += toFloat((end - begin) >> 3);
  return end;
}
