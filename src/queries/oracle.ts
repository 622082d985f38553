import type { FlatCnf, Literal } from "../core/cnf.ts";
import { Budget } from "../core/limits.ts";
import type { Unknown, UnknownReason } from "../core/results.ts";
import type { Task } from "../core/task.ts";
import { decideTask, modelBytes, Solver } from "../solver/solver.ts";
import type { Statistics } from "../solver/statistics.ts";
import { settingsOf } from "./budget.ts";

/** Unwinds a query from wherever it meets a limit. `orUnknown` catches it, so no caller sees one. */
class Interruption {
  constructor(readonly reason: UnknownReason) {}
}

/** Ends the query, because one of its steps has met a limit. */
export function interrupt({ reason }: Pick<Unknown, "reason">): never {
  throw new Interruption(reason);
}

/** Lets the event loop run, and ends the query if a limit has been reached. */
export function* checkpoint(budget: Budget): Task<void> {
  yield;
  const reason = budget.stopReason();
  if (reason) throw new Interruption(reason);
}

/** Runs steps that may be interrupted, and turns the interruption into a result. */
export function* orUnknown<Step, Result>(
  steps: Generator<Step, Result, void>,
): Generator<Step, Result | Unknown, void> {
  try {
    return yield* steps;
  } catch (error) {
    if (error instanceof Interruption) return { status: "unknown", reason: error.reason };
    throw error;
  }
}

/** Tells a hot loop when it has done a few milliseconds of work, counted in steps of a few nanoseconds. */
export class Pacer {
  static readonly SLICE = 500_000;
  total = 0;
  #next = Pacer.SLICE;

  due(work: number): boolean {
    this.total += work;
    if (this.total < this.#next) return false;
    this.#next = this.total + Pacer.SLICE;
    return true;
  }
}

/** A few conflicts out of a query's budget, under the query's clock and signal. */
class Allowance extends Budget {
  constructor(
    private readonly parent: Budget,
    conflictLimit: number,
  ) {
    super({ conflictLimit });
  }

  override get timeLeftMs(): number {
    return this.parent.timeLeftMs;
  }

  override stopReason(): UnknownReason | undefined {
    return this.parent.stopReason() ?? super.stopReason();
  }
}

export type Verdict = { readonly status: "sat" } | { readonly status: "unsat"; readonly core: Literal[] };

/** `assignment[v]` is 1 if variable v is true, and 0 if it is false. */
export type Assignment = Uint8Array;

export function holds(assignment: Assignment, literal: Literal): boolean {
  return literal > 0 ? assignment[literal] === 1 : assignment[-literal] !== 1;
}

export function toModel(assignment: Assignment, variables: number): Literal[] {
  const model: Literal[] = [];
  for (let variable = 1; variable <= variables; variable++) model.push(assignment[variable] ? variable : -variable);
  return model;
}

const LOAD_CHUNK = 100_000;
const WORK_PER_TICK = 4;
const WORK_PER_CALL = 2000;
const WORK_PER_LITERAL = 8;

/** A query makes many short calls, for which the engine's first rounds of simplification would be too thorough. */
function newSolver(budget: Budget): Solver {
  const settings = settingsOf(budget);
  return new Solver({ ...settings, tuning: { minimumEffort: 1e6, ...settings.tuning } });
}

/** A solver under a query's budget. Its calls interrupt the query when the budget runs out. */
export class Oracle {
  /** The clauses that it was loaded with, if it was. */
  cnf: FlatCnf | undefined;
  #overhead = 0;
  /** Undefined if the solver has searched since they were last read. */
  #statistics: Statistics | undefined;
  #searching = false;

  constructor(
    readonly budget: Budget,
    readonly solver = newSolver(budget),
  ) {}

  static *load({ variables, literals }: FlatCnf, budget: Budget, solver?: Solver): Task<Oracle> {
    const oracle = new Oracle(budget, solver);
    oracle.cnf = { variables, literals };
    oracle.solver.reserveVariables(variables);
    for (let start = 0; start < literals.length; ) {
      const end = literals.indexOf(0, Math.min(start + LOAD_CHUNK, literals.length - 1)) + 1;
      oracle.solver.addClauses({ variables, literals: literals.subarray(start, end) });
      start = end;
      yield* checkpoint(budget);
    }
    return oracle;
  }

  *decide(assumptions: readonly Literal[] = []): Task<Verdict> {
    yield* checkpoint(this.budget);
    const result = yield* this.#call(assumptions, this.budget);
    if (result.status === "unknown") throw new Interruption(result.reason);
    return result;
  }

  /** Like `decide`, but gives up after so many conflicts. */
  *attempt(assumptions: readonly Literal[], conflicts: number): Task<Verdict | Unknown> {
    yield* checkpoint(this.budget);
    const granted = Math.min(conflicts, this.budget.conflictsLeft);
    const allowance = new Allowance(this.budget, granted);
    const result = yield* this.#call(assumptions, allowance);
    if (granted < Infinity) this.budget.conflictsLeft -= granted - allowance.conflictsLeft;
    return result;
  }

  /** The work so far, in the units of a `Pacer`. */
  get work(): number {
    const { ticks, simplificationTicks } = this.#read();
    return WORK_PER_TICK * (ticks + simplificationTicks) + this.#overhead;
  }

  get conflicts(): number {
    return this.#read().conflicts;
  }

  /** The model of the last satisfiable call. */
  assignment(): Assignment {
    return modelBytes(this.solver);
  }

  #read(): Statistics {
    if (this.#statistics === undefined || this.#searching) this.#statistics = this.solver.statistics();
    return this.#statistics;
  }

  *#call(assumptions: readonly Literal[], budget: Budget): Task<Verdict | Unknown> {
    this.#searching = true;
    const result = yield* decideTask(this.solver, assumptions, budget);
    this.#searching = false;
    this.#statistics = undefined;
    const read = result.status === "sat" ? this.solver.variables : 0;
    this.#overhead += WORK_PER_CALL + WORK_PER_LITERAL * (assumptions.length + read);
    return result;
  }
}
