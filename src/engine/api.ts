// What the host may call, in either build. Data goes in through the array that `input` returns, and comes out in
// arrays that stay valid until the next call.

import { Bytes, Float, Floats, floats, Int, Ints, resizeBytes, toByte, toFloat } from "platform";
import { extendModel, restoreAll } from "./extension.ts";
import { STATISTICS_COUNT } from "./generated/tables.ts";
import { addInputClauses, preferPhase } from "./input.ts";
import { repeatsAssumptions, setAssumptions } from "./search/assume.ts";
import { backtrack } from "./search/backtrack.ts";
import { findImplied } from "./search/implied.ts";
import { search, startSearch } from "./search/search.ts";
import { finishPass, startCall } from "./simplify/schedule.ts";
import { State } from "./state.ts";
import { UNFINISHED } from "./status.ts";
import { demandTree, findClauses, findSplits, treeTicks } from "./trees/division.ts";
import { NONE } from "./util/math.ts";
import { activeVariables } from "./variables.ts";
import { watchNewClauses } from "./watches.ts";

export function create(): State {
  return new State();
}

/** Makes room for the `size` integers that the next call reads. */
export function input(s: State, size: Int): Ints {
  s.input.clear();
  s.input.reserve(size);
  s.input.size = size;
  return s.input.data;
}

/** Reads the options, in the order of their table. To be called once, first. */
export function configure(s: State, seed: Int): void {
  s.tuning.load(s.input.data);
  s.random.seed(seed);
  startSearch(s);
}

export function enableProof(s: State, binary: boolean, variables: Int): void {
  s.proof.enabled = true;
  s.proof.binary = binary;
  s.proof.variables = variables;
}

/** Before any change: a pass that a limit stopped cannot go on after it. */
function interrupt(s: State): void {
  s.suspended = false;
  finishPass(s);
  if (s.watchedEnd === NONE) watchNewClauses(s);
  s.hasModel = false;
}

/** Reads zero-terminated clauses that will be added next, so that every array can grow just once for all of them. */
export function announceClauses(s: State): void {
  s.names.announce(s.input);
  s.announcedCells += toFloat(s.input.size);
}

/** Reads zero-terminated clauses. */
export function addClauses(s: State): void {
  interrupt(s);
  backtrack(s, 0);
  addInputClauses(s);
}

export function setPhase(s: State, literal: Int): void {
  // The hint changes no clause, so a stopped call can still go on, unless it needs a new variable.
  if (s.names.find(literal < 0 ? -literal : literal) === NONE) interrupt(s);
  preferPhase(s, literal);
}

export function clearPhases(s: State): void {
  s.names.preferred.fill(0);
  s.hasPreferences = false;
}

/** Reads the assumptions for the slices that follow. A call that repeats a stopped one goes on where that was. */
export function assume(s: State): void {
  s.statistics.solves++;
  if (s.suspended && repeatsAssumptions(s)) return;
  interrupt(s);
  setAssumptions(s);
  watchNewClauses(s);
  startCall(s);
}

/** Searches on for about `ticks` ticks and at most `conflicts` conflicts. A core is left in `output`. */
export function runSlice(s: State, ticks: Float, conflicts: Float): Int {
  const status = search(s, s.ticks + ticks, s.statistics.conflicts + conflicts);
  s.suspended = status === UNFINISHED;
  return status;
}

/** Reads assumptions, and leaves what unit propagation derives in `output`. False on a conflict. */
export function propagateOnly(s: State): boolean {
  interrupt(s);
  backtrack(s, 0);
  restoreAll(s);
  setAssumptions(s);
  watchNewClauses(s);
  return findImplied(s);
}

/** Reads assumptions, and leaves in `output` the literals that a tree search under them would split on first. */
export function splits(s: State, backdoor: boolean): void {
  interrupt(s);
  setAssumptions(s);
  watchNewClauses(s);
  findSplits(s, backdoor);
}

export function forecast(s: State, backdoor: boolean): Float {
  return treeTicks(s, backdoor);
}

export function demand(s: State, backdoor: boolean): void {
  demandTree(s, backdoor);
}

/** Leaves the simplified clauses in `output`. */
export function clauses(s: State): void {
  interrupt(s);
  backtrack(s, 0);
  findClauses(s);
}

export function output(s: State): Ints {
  return s.output.data;
}

export function outputSize(s: State): Int {
  return s.output.size;
}

/** After a satisfiable slice: 1 or 0 for each of the user's variables up to `variables`, from index 1. */
export function model(s: State, variables: Int): Bytes {
  if (!s.hasModel) extendModel(s);
  if (s.outputModel.length <= variables) s.outputModel = resizeBytes(s.outputModel, variables + (variables >> 2) + 1);
  const names = s.names;
  for (let name = 0; name < names.count; name++) {
    if (names.numbers[name] > 0) s.outputModel[names.numbers[name]] = toByte(s.model[name] > 0 ? 1 : 0);
  }
  return s.outputModel;
}

export function conflicts(s: State): Float {
  return s.statistics.conflicts;
}

/** The statistics, in the order of their table. */
export function statistics(s: State): Floats {
  s.statistics.ticks = s.ticks;
  s.statistics.activeVariables = toFloat(activeVariables(s));
  s.statistics.clauses = toFloat(s.irredundant);
  s.statistics.learnedClauses = toFloat(s.redundant);
  const values = floats(STATISTICS_COUNT);
  s.statistics.store(values);
  return values;
}

export function proofData(s: State): Bytes {
  return s.proof.data;
}

/** Empties the proof buffer, and returns how many bytes it held. */
export function drainProof(s: State): Int {
  const size = s.proof.size;
  s.proof.size = 0;
  return size;
}

export function exportedData(s: State): Ints {
  return s.exported.data;
}

/** Empties the buffer of clauses to share, and returns how many integers it held. */
export function drainExported(s: State): Int {
  const size = s.exported.size;
  s.exported.clear();
  return size;
}

/** Reads zero-terminated clauses that the formula implies. They are added at the next restart. */
export function offerClauses(s: State): void {
  for (let i = 0; i < s.input.size; i++) s.imported.push(s.input.at(i));
}
