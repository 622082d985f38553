// From users' literals to the engine's.

import { Int, Ints, toByte, toFloat, toInt } from "platform";
import { addRootClause } from "./clauses.ts";
import { restoreVariable } from "./extension.ts";
import { literalOf, phaseOf, variableOf } from "./literal.ts";
import { expectOriginals, keepOriginal } from "./specialists/originals.ts";
import { State } from "./state.ts";
import { grown, LARGEST_INTS, maxInt, NONE } from "./util/math.ts";
import { createVariable, resizeVariables } from "./variables.ts";

/** Stand for literals whose variable compaction has dropped. One is the other's `^ 1`. */
export const ALWAYS_TRUE: Int = -4;
export const ALWAYS_FALSE: Int = -3;

/** Finds or creates the name of a user's literal, and returns the literal over names. @inline */
export function nameLiteral(s: State, userLiteral: Int): Int {
  const number = userLiteral < 0 ? -userLiteral : userLiteral;
  let name = s.names.find(number);
  if (name === NONE) {
    name = s.names.create(number);
    createVariable(s, name);
  }
  return literalOf(name, userLiteral);
}

/** The engine's literal for a literal over names, which must not be eliminated. @inline */
export function engineLiteral(s: State, named: Int): Int {
  const variable = s.names.variables[variableOf(named)];
  if (variable !== NONE) return 2 * variable + (named & 1);
  return s.names.fixed[variableOf(named)] === phaseOf(named) ? ALWAYS_TRUE : ALWAYS_FALSE;
}

/** Adds the irredundant clause `named[begin, end)`, over names that are not eliminated, at the root. */
export function addNamedClause(s: State, named: Ints, begin: Int, end: Int): void {
  if (s.inconsistent) return;
  const clause = s.clause;
  clause.clear();
  for (let i = begin; i < end; i++) {
    const literal = engineLiteral(s, named[i]);
    if (literal === ALWAYS_TRUE) return;
    if (literal !== ALWAYS_FALSE) clause.push(literal);
  }
  addRootClause(s, end - begin);
}

function makeRoomForAnnounced(s: State): void {
  const needed = s.variables + s.names.makeRoomForAnnounced();
  if (needed > s.capacity) resizeVariables(s, maxInt(needed, grown(s.capacity)));
  // A binary clause has the most cells for its input: five for three.
  s.arena.reserve(toInt(Math.min((5 * s.announcedCells) / 3, toFloat(LARGEST_INTS))));
  expectOriginals(s, s.announcedCells);
  s.announcedCells = 0;
}

/** Adds the zero-terminated clauses in `s.input`, at the root. */
export function addInputClauses(s: State): void {
  if (s.announcedCells > 0) makeRoomForAnnounced(s);
  const input = s.input.data;
  let begin = 0;
  for (let i = 0; i < s.input.size; i++) {
    if (input[i] === 0) {
      if (s.originals !== null) keepOriginal(s, begin, i);
      addNamedClause(s, input, begin, i);
      begin = i + 1;
    } else {
      const named = nameLiteral(s, input[i]);
      if (s.names.segments[variableOf(named)] !== NONE) restoreVariable(s, variableOf(named));
      input[i] = named;
    }
  }
}

export function preferPhase(s: State, userLiteral: Int): void {
  const named = nameLiteral(s, userLiteral);
  s.names.preferred[variableOf(named)] = toByte(phaseOf(named));
  s.hasPreferences = true;
}
