import { countWork } from "../../core/clock.ts";
import { LimitExceededError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Unknown } from "../../core/results.ts";
import type { Task } from "../../core/task.ts";
import { CONFLICTS, COUNTERS, METHODS, SATISFIABLE, UNFINISHED } from "../../integer/codes.ts";
import { type Instance, isOutOfMemory, Kernel } from "../../solver/kernel.ts";
import type { EngineKind } from "../../solver/options.ts";
import { INTEGER_WASM, javascript } from "./generated/wasm.ts";
import type { Atom } from "./rules.ts";
import { Translator } from "./translator.ts";

type Api = ReturnType<typeof javascript>;

export interface IntegerSettings {
  readonly seed?: number;
  readonly engine?: EngineKind;
  /** By method: what its share of the work is multiplied by. */
  readonly emphasis?: readonly number[];
  /** For tests: another build, in which each reason is checked. */
  readonly audited?: () => unknown;
  /** For tests: shorter slices. */
  readonly sliceTicks?: number;
}

/** A few milliseconds each. */
const SLICE_TICKS = 1_000_000;
const TICKS_PER_MS = 300_000;
const TRANSLATION_SLICE = 40_000;
const SLICES_PER_COLLECTION = 4;

const kernel = /* @__PURE__ */ new Kernel(INTEGER_WASM, javascript);

/** Bounds were creeping over a vast range. The clause encodings, which work on binary digits, do not have that fault. */
export class Stall extends Error {}

/** One integer engine, and the translator that feeds it. */
export class IntegerEngine {
  readonly translator = new Translator();
  readonly #instance: Instance<Api>;
  readonly #sliceTicks: number;
  #slices = 0;
  #flushedAt = 0;

  constructor({
    seed = 0,
    engine,
    emphasis = new Array<number>(METHODS).fill(1),
    audited,
    sliceTicks,
  }: IntegerSettings) {
    this.#sliceTicks = sliceTicks ?? SLICE_TICKS;
    this.#instance = (audited?.() as Instance<Api> | undefined) ?? kernel.start(engine);
    const { api, state } = this.#send(emphasis);
    api.configure(state, seed ^ (seed / 2 ** 32), audited !== undefined);
  }

  /** Translates all that has been required, with pauses. After a limit, the next call goes on from there. */
  *translate(budget: Budget): Task<Unknown | undefined> {
    const { translator } = this;
    while (!translator.advance(this.#flushedAt + TRANSLATION_SLICE - translator.writer.work)) {
      this.#flush();
      yield;
      const reason = budget.stopReason();
      if (reason) return { status: "unknown", reason };
    }
    return undefined;
  }

  /** Pairs of a variable and a value. */
  suggest(pairs: readonly number[]): void {
    this.#call(pairs, (api, state) => api.suggest(state));
  }

  assume(atoms: readonly Atom[]): void {
    const numbers: number[] = [];
    for (const { view, bound } of atoms) numbers.push(view, bound);
    this.#call(numbers, (api, state) => api.assume(state));
  }

  decide(budget: Budget): "sat" | "unsat" | undefined {
    const status = this.#slice(budget, (api, state) => api.decide(state));
    if (status === UNFINISHED) return undefined;
    return status === SATISFIABLE ? "sat" : "unsat";
  }

  /** After "unsat": the places of the assumptions that were needed. */
  core(): number[] {
    const { api, state, floats } = this.#instance;
    const size = api.core(state);
    return [...floats(api.output(state), size)];
  }

  /** By view: lower bounds that follow from the assumptions. Valid until the next call. */
  implied(): Float64Array {
    const { api, state, floats } = this.#instance;
    api.startSlice(state, SLICE_TICKS, Infinity);
    return floats(api.implied(state), 2 * this.translator.writer.variables);
  }

  /** By variable. */
  solution(): Float64Array {
    const { api, state, floats } = this.#instance;
    return floats(api.solution(state), this.translator.writer.variables).slice();
  }

  /** `hints` are pairs of a variable and a value, here and in `adopt`. */
  minimize(objective: number, hints: readonly number[]): void {
    this.#call(hints, (api, state) => api.minimize(state, objective));
  }

  adopt(hints: readonly number[]): void {
    this.#call(hints, (api, state) => api.adopt(state));
  }

  /** Right after `minimize`: makes it one of a team. See integer/methods/team.ts. */
  join(member: number, size: number): void {
    this.#call([], (api, state) => api.join(state, member, size, this.#sliceTicks));
  }

  writeBulletin(): Float64Array {
    return this.#call([], (api, state) => {
      const size = api.writeBulletin(state);
      return this.#instance.floats(api.output(state), size).slice();
    });
  }

  readBulletin(bulletin: Float64Array): void {
    this.#call(bulletin, (api, state) => api.readBulletin(state));
  }

  raiseLowerBound(bound: number): void {
    this.#instance.api.raiseLowerBound(this.#instance.state, bound);
  }

  /** Minimises for one slice. The cost is Infinity while there is no solution. */
  improve(budget: Budget): { proven: boolean; cost: number; lowerBound: number } {
    const proven = Boolean(this.#slice(budget, (api, state) => Number(api.improve(state))));
    return { proven, cost: this.cost, lowerBound: this.lowerBound };
  }

  get cost(): number {
    return this.#instance.api.bestCost(this.#instance.state);
  }

  get lowerBound(): number {
    return this.#instance.api.lowerBound(this.#instance.state);
  }

  get ticks(): number {
    return this.#instance.api.ticks(this.#instance.state);
  }

  /** By the counters in codes.ts. */
  counts(): Float64Array {
    const { api, state, floats } = this.#instance;
    return floats(api.counts(state), COUNTERS).slice();
  }

  /** By method. */
  methods(): { ticks: number; successes: number; bound: number }[] {
    const { api, state, floats } = this.#instance;
    const report = floats(api.methodReport(state), 3 * METHODS);
    return Array.from({ length: METHODS }, (_, i) => ({
      ticks: report[3 * i],
      successes: report[3 * i + 1],
      bound: report[3 * i + 2],
    }));
  }

  #send(numbers: ArrayLike<number>): Instance<Api> {
    const { api, state, floats } = this.#instance;
    floats(api.input(state, numbers.length), numbers.length).set(numbers);
    return this.#instance;
  }

  #flush(): void {
    const { writer } = this.translator;
    const { api, state } = this.#instance;
    if (this.#flushedAt === writer.work) return;
    this.#flushedAt = writer.work;
    const { variables, rules, roles } = writer.take();
    api.addVariables(this.#send(variables).state);
    api.addRules(this.#send(rules).state);
    for (const [variable, role] of roles) api.setRole(state, variable, role);
  }

  #call<Result>(input: ArrayLike<number>, action: (api: Api, state: Instance<Api>["state"]) => Result): Result {
    try {
      this.#flush();
      const { api, state } = this.#send(input);
      return action(api, state);
    } catch (cause) {
      if (!isOutOfMemory(cause)) throw cause;
      throw new LimitExceededError("the solver ran out of memory, of which it can use 4 GiB; split the problem", {
        cause,
      });
    }
  }

  #slice(budget: Budget, action: (api: Api, state: Instance<Api>["state"]) => number): number {
    return this.#call([], (api, state) => {
      if (++this.#slices % SLICES_PER_COLLECTION === 0) this.#instance.collect();
      const [before, ticks] = [this.counts()[CONFLICTS], this.ticks];
      api.startSlice(state, this.#sliceTicks, budget.conflictsLeft);
      const status = action(api, state);
      budget.conflictsLeft -= this.counts()[CONFLICTS] - before;
      countWork((this.ticks - ticks) / TICKS_PER_MS);
      if (api.hasStalled(state)) throw new Stall();
      return status;
    });
  }
}
