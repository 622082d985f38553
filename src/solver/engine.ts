import { countWork } from "../core/clock.ts";
import type { Literal } from "../core/cnf.ts";
import { LimitExceededError } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import { SATISFIABLE, UNFINISHED } from "../engine/status.ts";
import type { Build } from "./builds.ts";
import { isOutOfMemory } from "./kernel.ts";
import type { EngineKind, ProofOptions } from "./options.ts";
import { decodeStatistics, STATISTIC_NAMES, type Statistics } from "./statistics.ts";

/** Clauses cross into the engine in batches of about this many integers. */
const BATCH_SIZE = 1 << 16;
const SLICE_TICKS = 200_000;
/** What a whole slice usually takes, and one that ends in an answer, for hosts whose clock stands still. */
const SLICE_MS = 4;
const LAST_SLICE_MS = 0.02;
const CALLS_PER_COLLECTION = 16;

function cutIntoBatches(literals: Int32Array): Int32Array[] {
  const batches: Int32Array[] = [];
  for (let begin = 0, end = 0; begin < literals.length; begin = end) {
    end = literals.indexOf(0, Math.min(begin + BATCH_SIZE, literals.length) - 1) + 1;
    batches.push(literals.subarray(begin, end));
  }
  return batches;
}

/** Moves data in and out of one engine. Arguments are trusted: `Solver` has checked them. */
export class Engine {
  readonly kind: EngineKind;
  readonly #build: Build;
  readonly #proof: ProofOptions | undefined;
  /** Zero-terminated clauses that have not crossed yet. */
  readonly #batch: Literal[] = [];
  #calls = 0;
  /** Set once a call has thrown half-way, after which no answer could be trusted. */
  #failure: unknown;

  constructor(build: Build, seed: number, tuning: readonly number[], proof: ProofOptions | undefined) {
    this.kind = build.kind;
    this.#build = build;
    this.#proof = proof;
    this.#send(tuning);
    build.api.configure(build.state, seed);
    if (proof) build.api.enableProof(build.state, proof.format === "binary", proof.variables ?? 0);
  }

  addClause(clause: readonly Literal[]): void {
    for (let i = 0; i < clause.length; i++) this.#batch.push(clause[i]);
    if (this.#batch.push(0) >= BATCH_SIZE) this.call(() => {});
  }

  /** Takes arrays of zero-terminated clauses, and yields between batches. */
  *addClauses(arrays: readonly Int32Array[]): Task<void> {
    const batches = arrays.flatMap(cutIntoBatches);
    for (const batch of batches.length > 1 ? batches : []) {
      this.call(({ api, state }) => api.announceClauses(state), batch);
      yield;
    }
    for (const batch of batches) {
      this.call(() => this.#sendClauses(batch));
      yield;
    }
  }

  setPhase(literal: Literal): void {
    this.call(({ api, state }) => api.setPhase(state, literal));
  }

  assume(assumptions: readonly Literal[]): void {
    this.call(({ api, state }) => api.assume(state), assumptions);
  }

  /** Searches for one slice, and takes the conflicts that it meets from `budget`. */
  runSlice(budget: { conflictsLeft: number }, ticks = SLICE_TICKS): "sat" | "unsat" | undefined {
    return this.call(({ api, state, collect }) => {
      const before = api.conflicts(state);
      const status = api.runSlice(state, ticks, budget.conflictsLeft);
      budget.conflictsLeft -= api.conflicts(state) - before;
      countWork(status === UNFINISHED ? (SLICE_MS * ticks) / SLICE_TICKS : LAST_SLICE_MS);
      // Simplification leaves large arrays behind, and memory that is used again is much faster than new.
      if (status === UNFINISHED) return void collect();
      return status === SATISFIABLE ? "sat" : "unsat";
    });
  }

  /** After "sat": a copy of the model, with 1 at index v if v is true. */
  model(variables: number): Uint8Array {
    return this.call(({ api, state, bytes }) => bytes(api.model(state, variables), variables + 1).slice());
  }

  /** After "unsat", the core; after `propagate`, the implied literals. */
  output(): Literal[] {
    const { api, state, ints } = this.#build;
    const view = ints(api.output(state), api.outputSize(state));
    const literals: Literal[] = [];
    for (let i = 0; i < view.length; i++) literals.push(view[i]);
    return literals;
  }

  /** False on a conflict. */
  propagate(assumptions: readonly Literal[]): boolean {
    return this.call(({ api, state }) => Boolean(api.propagateOnly(state)), assumptions);
  }

  statistics(): Statistics {
    return this.call(({ api, state, floats }) =>
      decodeStatistics(floats(api.statistics(state), STATISTIC_NAMES.length)),
    );
  }

  takeShared(): Int32Array {
    return this.call(({ api, state, ints }) => ints(api.exportedData(state), api.drainExported(state)).slice());
  }

  offerShared(clauses: Int32Array): void {
    this.call(({ api, state }) => api.offerClauses(state), clauses);
  }

  #send(values: ArrayLike<number>): void {
    const { api, state, ints } = this.#build;
    ints(api.input(state, values.length), values.length).set(values);
  }

  #sendClauses(literals: ArrayLike<number>): void {
    this.#send(literals);
    this.#build.api.addClauses(this.#build.state);
  }

  /** Runs `action` once all clauses have crossed, and `input` too if there is any. */
  call<Result>(action: (build: Build) => Result, input?: ArrayLike<number>): Result {
    if (this.#failure !== undefined) throw this.#failure;
    try {
      if (this.#batch.length > 0) {
        this.#sendClauses(this.#batch);
        this.#batch.length = 0;
      }
      if (input) this.#send(input);
      const result = action(this.#build);
      this.#writeProof();
      if (++this.#calls % CALLS_PER_COLLECTION === 0) this.#build.collect();
      return result;
    } catch (error) {
      this.#failure = isOutOfMemory(error)
        ? new LimitExceededError(
            "the solver ran out of memory: it can hold 1 GiB of clauses and 4 GiB in all; " +
              "split the problem or encode it more compactly, and use a new solver",
            { cause: error },
          )
        : error;
      throw this.#failure;
    }
  }

  #writeProof(): void {
    if (!this.#proof) return;
    const { api, state, bytes } = this.#build;
    const size = api.drainProof(state);
    if (size > 0) this.#proof.write(bytes(api.proofData(state), size).slice());
  }
}
