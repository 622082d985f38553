// What the host may call, in either build. It loads a formula, starts a job on it, and runs the job in slices. Arrays
// stay valid until the next call.

import { Bytes, bytes, Float, Int, Ints } from "platform";
import { Stack } from "../../engine/util/stack.ts";
import { BranchAndBound } from "./branch-and-bound.ts";
import { PAUSED } from "./constants.ts";
import { Counter } from "./counter.ts";
import { Buckets } from "./diagrams/buckets.ts";
import { Elimination } from "./eliminate.ts";
import { Exclusions } from "./exclusions.ts";
import { Desk, Job } from "./job.ts";
import { Packing } from "./packing.ts";
import { Probing } from "./probe.ts";
import { Propagator } from "./propagator.ts";
import { Walk } from "./walk.ts";

class State {
  desk: Desk = new Desk();
  job: Job = new Job();
}

export function create(): State {
  return new State();
}

function sized(stack: Stack, size: Int): Ints {
  stack.clear();
  stack.reserve(size);
  stack.size = size;
  return stack.data;
}

/** Makes room for `size` integers, which `load` or the next job reads. */
export function input(s: State, size: Int): Ints {
  return sized(s.desk.input, size);
}

/** Reads zero-terminated DIMACS clauses, less their repeated literals and those that always hold. */
export function load(s: State, variables: Int): void {
  const desk = s.desk;
  const clauses = desk.clauses;
  const marks = bytes(2 * variables + 2);
  let start = 0;
  let satisfied = false;
  desk.variables = variables;
  desk.roles = bytes(variables + 1);
  clauses.clear();
  for (let i = 0; i < desk.input.size; i++) {
    const literal = desk.input.at(i);
    const code = literal >= 0 ? 2 * literal : 1 - 2 * literal;
    if (code === 0) {
      for (let j = start; j < clauses.size; j++) marks[clauses.at(j)] = 0;
      if (satisfied) clauses.size = start;
      else clauses.push(0);
      start = clauses.size;
      satisfied = false;
    } else if (marks[code] === 0) {
      if (marks[code ^ 1] !== 0) satisfied = true;
      marks[code] = 1;
      clauses.push(code);
    }
  }
}

/** Puts the clauses, as the last job has left them, in the output as DIMACS literals. */
export function unload(s: State): void {
  const clauses = s.desk.clauses;
  const literals = sized(s.desk.output, clauses.size);
  for (let i = 0; i < clauses.size; i++) {
    const code = clauses.at(i);
    literals[i] = (code & 1) === 0 ? code >> 1 : -(code >> 1);
  }
}

/** By variable. The host sets them after `load`. */
export function roles(s: State): Bytes {
  return s.desk.roles;
}

export function startProbing(s: State, effort: Int): void {
  s.job = new Probing(s.desk, new Propagator(s.desk), effort);
}

export function startElimination(s: State, effort: Int, mostNeighbours: Int): void {
  s.job = new Elimination(s.desk, effort, mostNeighbours);
}

export function startCounter(s: State, cacheCells: Int): void {
  s.job = new Counter(s.desk, new Propagator(s.desk), cacheCells);
}

export function startBuckets(s: State, leastRoom: Int, mostNodes: Int): void {
  s.job = new Buckets(s.desk, leastRoom, mostNodes);
}

export function startExclusions(s: State): void {
  s.job = new Exclusions(s.desk, new Propagator(s.desk));
}

/** Must come before a job that optimises starts, and may come again between its slices. */
export function setUpperBound(s: State, cost: Float): void {
  s.desk.upperBound = cost;
}

export function startBranchAndBound(s: State, meanWeight: Float): void {
  s.job = new BranchAndBound(s.desk, meanWeight);
}

export function startPacking(s: State): void {
  s.job = new Packing(s.desk);
}

export function progress(s: State): Float {
  return s.desk.progress;
}

export function startWalk(s: State, patience: Int): void {
  s.job = new Walk(s.desk, new Propagator(s.desk), patience);
}

export function adviseWalk(s: State, satisfiable: boolean): void {
  (s.job as Walk).advise(satisfiable);
}

/** Empties the output, and runs the job until its ticks or its conflicts reach their limit. */
export function run(s: State, mostTicks: Int, mostConflicts: Int): Int {
  const desk = s.desk;
  desk.output.clear();
  desk.ticks = 0;
  desk.conflicts = 0;
  let status = PAUSED;
  while (status === PAUSED && desk.ticks < mostTicks && desk.conflicts < mostConflicts) status = s.job.step();
  return status;
}

export function conflicts(s: State): Int {
  return s.desk.conflicts;
}

export function ticks(s: State): Int {
  return s.desk.ticks;
}

export function output(s: State): Ints {
  return s.desk.output.data;
}

export function outputSize(s: State): Int {
  return s.desk.output.size;
}

/** What a job has left in the input. */
export function notes(s: State): Ints {
  return s.desk.input.data;
}

export function notesSize(s: State): Int {
  return s.desk.input.size;
}
