// The life of a variable: created on first use, then active until it is fixed at the root or eliminated.

import { Int, resizeBytes, resizeInts, toByte, toFloat } from "platform";
import { phaseOf, variableOf } from "./literal.ts";
import { ASSIGNMENT_WORDS } from "./search/assign.ts";
import { State } from "./state.ts";
import { grown, NONE } from "./util/math.ts";

/** In `touched`: it has lost a clause since elimination last tried it. */
export const MAY_ELIMINATE: Int = 1;
/** In `touched`: factoring has yet to try its positive literal; the next bit is for the negative one. */
export const MAY_FACTOR: Int = 2;
/** In `touched`: the current sweep has yet to centre on it. */
export const MAY_SWEEP: Int = 8;
const ALL_TOUCHED: Int = 15;

export function resizeVariables(s: State, capacity: Int): void {
  s.capacity = capacity;
  s.nameOf = resizeInts(s.nameOf, capacity);
  s.proofNumbers = resizeInts(s.proofNumbers, capacity);
  s.touched = resizeBytes(s.touched, capacity);
  s.values = resizeBytes(s.values, 2 * capacity);
  s.marks = resizeBytes(s.marks, 2 * capacity);
  s.assignments = resizeInts(s.assignments, ASSIGNMENT_WORDS * capacity);
  s.trail = resizeInts(s.trail, capacity);
  s.savedPhases = resizeBytes(s.savedPhases, capacity);
  s.targetPhases = resizeBytes(s.targetPhases, capacity);
  s.bestPhases = resizeBytes(s.bestPhases, capacity);
  s.watches.resize(2 * capacity);
  s.queue.resize(capacity);
  s.heap.resize(capacity);
}

/** Gives `name` a new active variable. Arrays may be replaced. */
export function createVariable(s: State, name: Int): Int {
  const variable = s.variables++;
  if (variable === s.capacity) resizeVariables(s, grown(variable));
  s.names.variables[name] = variable;
  s.nameOf[variable] = name;
  const number = s.names.numbers[name];
  s.proofNumbers[variable] = number > 0 ? number : s.proof.variables - number;
  s.touched[variable] = toByte(ALL_TOUCHED);
  s.savedPhases[variable] = toByte(s.tuning.initialPhase ? 1 : -1);
  s.targetPhases[variable] = 0;
  s.bestPhases[variable] = 0;
  s.queue.append(variable);
  // Like the queue, the heap starts by preferring later variables.
  s.heap.scores[variable] = 1 - 1 / toFloat(variable + 1);
  if (s.modes.stable) s.heap.push(variable);
  return variable;
}

/** Adds a variable that no user can name. */
export function createHiddenVariable(s: State): Int {
  s.statistics.addedVariables++;
  const variable = createVariable(s, s.names.create(-++s.names.added));
  // Deciding these first would undo the order that search has found.
  s.queue.demote(variable);
  s.heap.update(variable, 0);
  return variable;
}

/** In a proof, added variables are numbered above the users', so those need a known bound. */
export function mayAddVariables(s: State): boolean {
  return !s.proof.enabled || s.proof.variables > 0;
}

/** Takes a variable out of search. Its clauses must be on the extension stack. */
export function retireVariable(s: State, variable: Int): void {
  s.names.variables[s.nameOf[variable]] = NONE;
  s.nameOf[variable] = NONE;
  s.queue.remove(variable);
  s.eliminated++;
}

/** Neither assigned nor eliminated; at the root, that is: active. @inline */
export function isOpen(s: State, variable: Int): boolean {
  return s.values[2 * variable] === 0 && s.nameOf[variable] !== NONE;
}

export function isPinned(s: State, variable: Int): boolean {
  return s.names.pinned[s.nameOf[variable]] !== 0;
}

export function activeVariables(s: State): Int {
  return s.variables - s.fixed - s.eliminated;
}

/** @inline */
export function isTouched(s: State, variable: Int, flag: Int): boolean {
  return (s.touched[variable] & flag) !== 0;
}

/** @inline */
export function touch(s: State, variable: Int, flag: Int): void {
  s.touched[variable] |= toByte(flag);
}

/** @inline */
export function untouch(s: State, variable: Int, flag: Int): void {
  s.touched[variable] &= toByte(~flag);
}

/** The user's number for the variable; negative if the engine added it. @inline */
export function numberOf(s: State, variable: Int): Int {
  return s.names.numbers[s.nameOf[variable]];
}

export function userLiteral(s: State, literal: Int): Int {
  return phaseOf(literal) * numberOf(s, variableOf(literal));
}
