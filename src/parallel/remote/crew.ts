import type { Budget } from "../../core/limits.ts";
import { runTaskAsync, type Task } from "../../core/task.ts";
import { between } from "../interrupt.ts";
import type { ThreadHost } from "../thread.ts";
import { countThreads, type ThreadCount } from "../thread-count.ts";
import { type Arguments, packNow, Remote } from "./calls.ts";
import { type Packed, pack } from "./pack.ts";

export interface ThreadOptions {
  /** How many threads work on the query, the calling thread included. The default is 1, and "auto" is one a core. */
  readonly threads?: ThreadCount;
  /** Hears of a thread that could not start or has died. The query goes on without it. */
  readonly onWorkerError?: (error: Error) => void;
}

export const THREAD_OPTIONS = ["threads", "onWorkerError"];

/** What the helpers are to do. */
export interface Job {
  /** The procedure that gives a helper the question, and its values, which are packed once for all. */
  readonly load: readonly [procedure: string, ...values: unknown[]];
  /** The procedure that works on it, and its values. It is given a `Place` first. */
  readonly work: readonly [procedure: string, ...values: unknown[]];
}

/** A helper's place in the crew. */
export interface Place {
  readonly member: number;
  readonly size: number;
  /** Takes the helper's conflicts from the query's budget. */
  charge(conflicts: number): void;
}

/** A helper needs about this long to start and to translate the question, and slows the calling thread meanwhile. */
const HEAD_START_MS = 150;
const CHARGE_INTERVAL_MS = 10;

/** Runs a helper's task, and charges the query for what that takes from `budget`, the helper's own. */
export function charging<Result>(task: Task<Result>, budget: Budget, place: Place): Task<Result> {
  // A budget without a limit would not show what is taken from it.
  budget.conflictsLeft = Number.MAX_SAFE_INTEGER;
  let [left, charged] = [budget.conflictsLeft, performance.now()];
  return between(task, () => {
    if (left === budget.conflictsLeft || performance.now() - charged < CHARGE_INTERVAL_MS) return;
    place.charge(left - budget.conflictsLeft);
    [left, charged] = [budget.conflictsLeft, performance.now()];
  });
}

interface Hooks {
  /** About ten times a second. */
  report?(): void;
  /** After each helper has been given its job. */
  onStart?(): void;
  /** Between two steps of the calling thread's query. */
  onStep?(): void;
}

/** Roughly what a thread needs, with a problem that fits a page or a server's request. */
const BYTES_PER_THREAD = 256 * 2 ** 20;

/**
 * Runs a query on the calling thread, while helpers on other threads work on the same question. The first to settle it
 * wins. The calling thread waits for no helper, so one that starts late, or never, or dies, costs only its help.
 */
export class Crew<Result> {
  readonly size: number;
  readonly #host: ThreadHost;
  readonly #options: ThreadOptions;
  readonly #budget: Budget;
  readonly #helpers: Remote[] = [];
  /** The listeners only collect, so that whatever throws does so inside `run`. */
  readonly #events: (() => void)[] = [];
  #result: Result | undefined;
  #failures = 0;

  constructor(host: ThreadHost, options: ThreadOptions, budget: Budget) {
    this.size = countThreads(options.threads ?? 1, host, BYTES_PER_THREAD);
    this.#host = host;
    this.#options = options;
    this.#budget = budget;
  }

  /** Whether there were to be helpers, and all have failed. */
  get deserted(): boolean {
    return this.size > 1 && this.#failures === this.size - 1;
  }

  /** Makes a function for a job's values, which runs between two steps of the calling thread's own query. */
  listener<Values extends unknown[]>(hear: (...values: Values) => void): (...values: Values) => void {
    return (...values) => void this.#events.push(() => hear(...values));
  }

  /** Calls a procedure of each helper that has started, and ignores what comes of it. */
  tell(procedure: string, ...values: unknown[]): void {
    const packed = this.#helpers.length > 0 ? packNow(...values) : undefined;
    if (packed) for (const helper of this.#helpers) helper.call(procedure, packed).catch(() => {});
  }

  /** `own` must keep to the budget. No helper is left when this settles. */
  async run(own: Task<Result>, job: Job, hooks: Hooks = {}): Promise<Result> {
    const hiring = this.#hire(job, hooks.onStart);
    const attend = (): void => {
      hiring.next();
      for (const event of this.#events.splice(0)) event();
      hooks.onStep?.();
      // Ended as by a limit, the calling thread's query keeps what it has learned for the next.
      if (this.#result !== undefined) this.#budget.conflictsLeft = 0;
    };
    try {
      const result = await runTaskAsync(between(own, attend), hooks.report);
      return this.#result ?? result;
    } finally {
      await Promise.all(this.#helpers.map((helper) => helper.stop()));
    }
  }

  *#hire({ load: [procedure, ...values], work }: Job, onStart?: () => void): Task<void> {
    for (const start = performance.now() + HEAD_START_MS; performance.now() < start; ) yield;
    let question: Packed | undefined;
    for (let member = 1; member < this.size; member++, yield) {
      question ??= yield* pack(values);
      void this.#employ(member, procedure, { values: question }, work);
      onStart?.();
    }
  }

  async #employ(member: number, load: string, question: Arguments, [procedure, ...values]: Job["work"]): Promise<void> {
    try {
      const helper = new Remote(this.#host);
      this.#helpers.push(helper);
      const charge = this.listener((conflicts: number) => {
        this.#budget.conflictsLeft -= conflicts;
      });
      const place: Place = { member, size: this.size, charge };
      const calls = [helper.call(load, question), helper.call(procedure, packNow(place, ...values))];
      const result = (await Promise.all(calls))[1] as Result;
      this.#events.push(() => (this.#result ??= result));
    } catch (error) {
      this.#failures++;
      this.#events.push(() => this.#options.onWorkerError?.(error as Error));
    }
  }
}
