// Simplification hides symmetry and counting arguments, and makes local search harder. So while the formula is small,
// the user's clauses are kept as they came, and a specialist works on a private solver that is loaded with them.
// Nothing that it does there reaches the real solver, except the answer to the current call.

import { bytes, Float, Int, toFloat, toInt } from "platform";
import { cleanClauses } from "../collect.ts";
import { extendModel } from "../extension.ts";
import { addInputClauses, preferPhase } from "../input.ts";
import { phaseOf, variableOf } from "../literal.ts";
import { propagateRoot } from "../search/propagate.ts";
import { startSearch } from "../search/search.ts";
import { State } from "../state.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { watchNewClauses } from "../watches.ts";

const MAX_CELLS: Int = 400_000;

/** The private solver's user calls name n by the number n + 1. */
function numbered(named: Int): Int {
  return phaseOf(named) * (variableOf(named) + 1);
}

export function expectOriginals(s: State, cells: Float): void {
  const originals = s.originals;
  if (originals === null) return;
  if (cells > toFloat(MAX_CELLS - originals.size)) s.originals = null;
  else originals.reserve(toInt(cells));
}

/** Keeps the clause `named[begin, end)` of `s.input`. */
export function keepOriginal(s: State, begin: Int, end: Int): void {
  const originals = s.originals;
  if (originals === null) return;
  for (let i = begin; i < end; i++) originals.push(numbered(s.input.at(i)));
  originals.push(0);
  if (originals.size > MAX_CELLS) s.originals = null;
}

/** At the root: propagates, and rids the clauses of what is fixed. */
export function settle(copy: State): void {
  if (propagateRoot(copy)) cleanClauses(copy);
}

/** A solver of the original clauses, with the assumptions as units. It has no specialists of its own. */
export function copySolver(s: State, originals: Stack): State {
  const copy = new State();
  copy.tuning = s.tuning;
  copy.originals = null;
  copy.random.seed(s.random.bits());
  startSearch(copy);
  for (let i = 0; i < originals.size; i++) copy.input.push(originals.at(i));
  for (let i = 0; i < s.assumptions.size; i++) {
    copy.input.push(numbered(s.assumptions.at(i)));
    copy.input.push(0);
  }
  addInputClauses(copy);
  for (let name = 0; name < s.names.count; name++) {
    const preferred: Int = s.names.preferred[name];
    if (preferred !== 0) preferPhase(copy, preferred * (name + 1));
  }
  watchNewClauses(copy);
  settle(copy);
  copy.ticks += toFloat(originals.size);
  return copy;
}

/** Answers the call with the complete assignment that `copy` has. */
export function adoptModel(s: State, copy: State): void {
  extendModel(copy);
  s.model = bytes(s.names.count);
  for (let name = 0; name < s.names.count; name++) {
    const own = copy.names.find(name + 1);
    if (own !== NONE) s.model[name] = copy.model[own];
  }
  s.hasModel = true;
}
