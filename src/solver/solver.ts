import { checkOptions, LIMIT_OPTIONS } from "../core/arguments.ts";
import {
  type Clause,
  type CnfInput,
  checkLiteral,
  checkLiterals,
  checkVariableCount,
  flattenCnf,
  type Literal,
} from "../core/cnf.ts";
import { ClausalError, describeValue, InvalidArgumentError } from "../core/errors.ts";
import { Budget, type Limits } from "../core/limits.ts";
import { checkSeed } from "../core/random.ts";
import type { SolveResult, Unknown, Unsat } from "../core/results.ts";
import { runTask, runTaskAsync, type Task } from "../core/task.ts";
import { type Build, engineKernel } from "./builds.ts";
import { Engine } from "./engine.ts";
import type { EngineKind, ProofOptions } from "./options.ts";
import type { Statistics } from "./statistics.ts";
import { encodeTuning, type Tuning } from "./tuning.ts";

export interface SolverOptions {
  /** The same calls with the same seed give the same results, in both engines. */
  readonly seed?: number;
  /** By default WebAssembly, or JavaScript where that cannot start. */
  readonly engine?: EngineKind;
  readonly proof?: ProofOptions;
  readonly tuning?: Partial<Tuning>;
}

export interface SolveOptions extends Limits {
  /** Literals that hold for this call only. */
  readonly assumptions?: readonly Literal[];
}

export interface AsyncSolveOptions extends SolveOptions {
  /** Called about ten times a second. */
  readonly onProgress?: (statistics: Statistics) => void;
}

export interface Propagation {
  /** Whether unit propagation refuted the assumptions. */
  readonly conflict: boolean;
  /** Otherwise, every literal that it found true, the assumptions included. */
  readonly literals: Literal[];
}

export type Decision = { readonly status: "sat" } | Unsat | Unknown;

export function checkProofOptions({ format, variables, write }: ProofOptions): void {
  if (typeof write !== "function") throw new InvalidArgumentError("`proof.write` must be a function");
  if (format !== undefined && format !== "text" && format !== "binary") {
    throw new InvalidArgumentError(`a proof's format must be "text" or "binary", but got ${describeValue(format)}`);
  }
  if (variables !== undefined) checkVariableCount(variables);
}

/** Runs between taking the assumptions and the first slice. */
type Preparation = (build: Build) => void;

/** The private side of a solver, for the functions at the end of this file. */
let internals: {
  decide(solver: Solver, assumptions: readonly Literal[], budget: Budget, prepare?: Preparation): Task<Decision>;
  engine(solver: Solver): Engine;
  model(solver: Solver): Uint8Array;
};

/** An incremental SAT solver over DIMACS literals. Variables appear on first use, and none needs to be frozen. */
export class Solver {
  readonly #engine: Engine;
  readonly #promisedVariables: number;
  #variables = 0;
  #solving = false;
  #model: Uint8Array = new Uint8Array(0);

  static {
    internals = {
      decide: (solver, assumptions, budget, prepare) => solver.#decide(assumptions, budget, prepare),
      engine: (solver) => solver.#engine,
      model: (solver) => solver.#model,
    };
  }

  constructor(given: SolverOptions = {}) {
    checkOptions("Solver", given, ["seed", "engine", "proof", "tuning"]);
    const { seed = 0, engine, proof, tuning = {} } = given;
    checkSeed(seed);
    if (proof) checkProofOptions(proof);
    const options = encodeTuning(tuning);
    this.#promisedVariables = proof?.variables || Infinity;
    this.#engine = new Engine(engineKernel.start(engine), seed ^ (seed / 2 ** 32), options, proof);
  }

  /** The build in use. */
  get engine(): EngineKind {
    return this.#engine.kind;
  }

  /** The highest variable so far. A model gives a value to each from 1 to this. */
  get variables(): number {
    return this.#variables;
  }

  addClause(clause: Clause): void {
    this.#admit(checkLiterals(clause));
    this.#engine.addClause(clause);
  }

  /** Adds many clauses at once: all of them or, if one is invalid, none. */
  addClauses(clauses: CnfInput): void {
    const { variables, literals } = flattenCnf(clauses);
    this.#admit(variables);
    runTask(this.#engine.addClauses([literals]));
  }

  /** A variable above all used so far. */
  newVariable(): number {
    this.reserveVariables(this.#variables + 1);
    return this.#variables;
  }

  /** Makes the variables 1 to `count` part of every model, whether or not a clause uses them. */
  reserveVariables(count: number): void {
    checkVariableCount(count);
    this.#admit(count);
  }

  /** From now on, tries `literal` before its negation. It is a hint, and binds no model. */
  setPhase(literal: Literal): void {
    checkLiteral(literal);
    this.#admit(Math.abs(literal));
    this.#engine.setPhase(literal);
  }

  /** Runs unit propagation under the assumptions, with no search. Learned clauses take part. */
  propagate(assumptions: readonly Literal[] = []): Propagation {
    this.#admit(checkLiterals(assumptions, "the assumptions"));
    const conflict = !this.#engine.propagate(assumptions);
    return { conflict, literals: this.#engine.output() };
  }

  solve(options: SolveOptions = {}): SolveResult {
    checkOptions("solve", options, [...LIMIT_OPTIONS, "assumptions"]);
    return runTask(solveTask(this, options.assumptions ?? [], new Budget(options)));
  }

  /** Like `solve`, with pauses for the event loop. Until it settles, the solver only answers `statistics`. */
  async solveAsync(options: AsyncSolveOptions = {}): Promise<SolveResult> {
    checkOptions("solveAsync", options, [...LIMIT_OPTIONS, "assumptions", "onProgress"]);
    const { assumptions = [], onProgress } = options;
    const task = solveTask(this, assumptions, new Budget(options));
    return runTaskAsync(task, onProgress && (() => onProgress(this.statistics())));
  }

  /** Totals over the solver's life. */
  statistics(): Statistics {
    return this.#engine.statistics();
  }

  /** The last check before a change, and the first part of it. */
  #admit(variable: number): void {
    if (this.#solving) throw new ClausalError("busy", "the solver is still solving; await or abort that call first");
    if (variable > this.#promisedVariables) {
      throw new InvalidArgumentError(`variable ${variable} is above \`proof.variables\`, ${this.#promisedVariables}`);
    }
    if (variable > this.#variables) this.#variables = variable;
  }

  *#decide(assumptions: readonly Literal[], budget: Budget, prepare?: Preparation): Task<Decision> {
    this.#admit(checkLiterals(assumptions, "the assumptions"));
    const engine = this.#engine;
    this.#solving = true;
    try {
      engine.assume(assumptions);
      if (prepare) engine.call(prepare);
      for (;;) {
        const reason = budget.stopReason();
        if (reason) return { status: "unknown", reason };
        const status = engine.runSlice(budget);
        if (status === "unsat") return { status, core: engine.output() };
        if (status === "sat") {
          this.#model = engine.model(this.#variables);
          return { status };
        }
        yield;
      }
    } finally {
      this.#solving = false;
    }
  }
}

// For the layers above. None of this is public.

/** Solves without building the model's array: read it with `modelValue` or `modelBytes`. */
export function decideTask(
  solver: Solver,
  assumptions: readonly Literal[],
  budget: Budget,
  prepare?: Preparation,
): Task<Decision> {
  return internals.decide(solver, assumptions, budget, prepare);
}

export function engineOf(solver: Solver): Engine {
  return internals.engine(solver);
}

/** Forgets every `setPhase`. */
export function clearPhases(solver: Solver): void {
  engineOf(solver).call(({ api, state }) => api.clearPhases(state));
}

export function* solveTask(solver: Solver, assumptions: readonly Literal[], budget: Budget): Task<SolveResult> {
  const decision = yield* decideTask(solver, assumptions, budget);
  if (decision.status !== "sat") return decision;
  const values = modelBytes(solver);
  const model = new Array<Literal>(values.length - 1);
  for (let variable = 1; variable < values.length; variable++)
    model[variable - 1] = values[variable] ? variable : -variable;
  return { status: "sat", model };
}

/** The last model, with 1 at index v if v is true. Later calls leave the array alone. */
export function modelBytes(solver: Solver): Uint8Array {
  return internals.model(solver);
}

/** Whether the last model makes `literal` true. A variable that is newer than the model is false. */
export function modelValue(solver: Solver, literal: Literal): boolean {
  return (modelBytes(solver)[Math.abs(literal)] === 1) === literal > 0;
}

/** The zero-terminated units and low-glue clauses learned since the last call, if `tuning.shareGlue` is set. */
export function takeSharedClauses(solver: Solver): Int32Array {
  return internals.engine(solver).takeShared();
}

/** Offers zero-terminated clauses that the formula implies. A proof does not justify them. */
export function offerSharedClauses(solver: Solver, clauses: Int32Array): void {
  internals.engine(solver).offerShared(clauses);
}
