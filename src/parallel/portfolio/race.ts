// A portfolio in the manner of ManySAT (Hamadi, Jabbour and Sais, 2009): differently tuned solvers race on the whole
// formula and trade their best clauses. The leader runs on the calling thread, which also relays them. It never
// waits for a worker, so a worker that starts late, or never, or dies, costs nothing but its help.

import type { FlatCnf } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import { pause } from "../../core/task.ts";
import { compiledEngine } from "../../solver/builds.ts";
import type { TreeForecast } from "../../solver/cubes.ts";
import type { Statistics } from "../../solver/statistics.ts";
import type { Thread, ThreadHost } from "../thread.ts";
import { Dispatcher } from "./dispatcher.ts";
import { EXCHANGE_INTERVAL_MS, Member } from "./member.ts";
import { HEAD_START_MS, LEADER, linkedMember, memberOptions, PLAIN_MEMBER } from "./members.ts";
import type { Assignment, MemberAnswer, MemberReport, ToWorker } from "./messages.ts";
import type { ProofRace } from "./proofs.ts";

const PROGRESS_INTERVAL_MS = 100;

export interface RaceSettings {
  readonly host: ThreadHost;
  readonly threads: number;
  readonly budget: Budget;
  readonly proofs?: ProofRace;
  readonly headStartMs?: number;
  readonly onProgress?: (statistics: Statistics[]) => void;
  readonly onWorkerError?: (error: Error) => void;
}

export interface Finish {
  readonly answer: MemberAnswer;
  readonly member: number;
}

type Common = Omit<Assignment, "member">;

/** A proof does not justify another's clauses, so it ends the sharing. */
export function assignmentFor(member: number, threads: number, common: Common): Assignment {
  const { options, proof } = common;
  if (threads === 1) return { ...common, member };
  if (proof || options.tuning?.shareGlue === 0)
    return { ...common, member, options: memberOptions(member, options, false) };
  return { ...common, member, ...linkedMember(member, threads, options) };
}

/** One copy for all workers where memory can be shared. Elsewhere, no more than the clauses: a view posts its buffer. */
function postable({ variables, literals }: FlatCnf, shared: boolean): FlatCnf {
  if (!shared && literals.byteLength === literals.buffer.byteLength) return { variables, literals };
  const copy = new Int32Array(new (shared ? SharedArrayBuffer : ArrayBuffer)(literals.byteLength));
  copy.set(literals);
  return { variables, literals: copy };
}

export class Race {
  /** By member; a worker that has not reported yet has none. */
  readonly #statistics = new Map<number, Statistics>();
  readonly #common: Common;
  readonly #settings: RaceSettings;
  readonly #own: Member;
  readonly #workers = new Map<number, Thread<ToWorker>>();
  /** The listeners only collect, so that whatever throws does so inside `run`. */
  readonly #reports: [member: number, report: MemberReport][] = [];
  readonly #failures: Error[] = [];
  readonly #dispatcher: Dispatcher;
  /** The latest of each member. */
  readonly #forecasts = new Map<number, TreeForecast | undefined>();
  #started = 1;
  #posted: FlatCnf | undefined;

  constructor(common: Common, settings: RaceSettings) {
    this.#common = common;
    this.#settings = settings;
    this.#own = new Member(assignmentFor(LEADER, settings.threads, common));
    this.#dispatcher = new Dispatcher(settings.threads, common.assumptions, (member, orders) =>
      member === LEADER ? this.#own.order(orders) : this.#workers.get(member)?.post({ orders }),
    );
  }

  /** One entry for each member that has reported, with `first`'s first. */
  statistics(first = LEADER): Statistics[] {
    const rank = (member: number): number => (member === first ? -1 : member);
    return [...this.#statistics].sort(([a], [b]) => rank(a) - rank(b)).map(([, statistics]) => statistics);
  }

  /** No worker is left when this settles. */
  async run(): Promise<Finish> {
    const { budget, threads, headStartMs = HEAD_START_MS, onProgress } = this.#settings;
    const task = this.#own.solve(budget);
    const begin = performance.now();
    let shown = begin;
    try {
      for (;;) {
        const due = performance.now() + EXCHANGE_INTERVAL_MS;
        this.#reports.push([LEADER, this.#own.advance(task, due)]);
        const finish = this.#exchange();
        if (finish) return finish;
        this.#divide();
        // One at a time, as starting a worker holds this thread up.
        if (this.#started < threads && due - begin > headStartMs) this.#startWorker(this.#started++);
        if (onProgress && due - shown >= PROGRESS_INTERVAL_MS) {
          shown = due;
          onProgress(this.statistics());
        }
        await pause();
      }
    } finally {
      await Promise.all(Array.from(this.#workers.values(), (worker) => worker.stop()));
    }
  }

  #startWorker(member: number): void {
    const { host, threads } = this.#settings;
    const onFailure = (error: Error): void => void this.#failures.push(error);
    try {
      const onMessage = (report: MemberReport): void => void this.#reports.push([member, report]);
      const worker = host.start<ToWorker, MemberReport>("portfolio", { onMessage, onFailure });
      this.#workers.set(member, worker);
      this.#posted ??= postable(this.#common.cnf, host.sharesMemory());
      const assignment = assignmentFor(member, threads, { ...this.#common, cnf: this.#posted });
      worker.post({ assignment, module: this.#own.solver.engine === "wasm" ? compiledEngine() : undefined });
      this.#own.repeatFormula();
    } catch (error) {
      onFailure(error as Error);
    }
  }

  /** Several solvers' refutations of cubes make no one proof. */
  #divide(): void {
    const helpers = [...this.#statistics.keys()].filter((member) => member !== LEADER);
    const forecast = this.#forecasts.get(LEADER) ?? [...this.#forecasts.values()].find(Boolean);
    if (helpers.length > 0 && !this.#common.proof) this.#dispatcher.update(forecast, helpers);
  }

  /** Takes in the reports, and passes each one's clauses to the others. */
  #exchange(): Finish | undefined {
    const { budget, proofs, onWorkerError } = this.#settings;
    for (const error of this.#failures.splice(0)) onWorkerError?.(error);
    const reports = this.#reports.splice(0);
    for (const [member, { statistics, proof, results, forecast, answer }] of reports) {
      const before = this.#statistics.get(member) ?? { conflicts: 0, ticks: 0 };
      if (member !== LEADER) budget.conflictsLeft -= statistics.conflicts - before.conflicts;
      this.#statistics.set(member, statistics);
      this.#forecasts.set(member, forecast);
      proofs?.add(member, proof);
      if (answer && (answer.status !== "unsat" || !proofs || proofs.choose(member))) return { answer, member };
      const refutation = this.#dispatcher.record(member, statistics.ticks - before.ticks, results);
      if (refutation) return { answer: refutation, member };
    }
    const othersOf = (receiver: number): Int32Array[] =>
      reports.flatMap(([member, { clauses }]) => (member === receiver || clauses.length === 0 ? [] : [clauses]));
    this.#own.receive(othersOf(LEADER));
    for (const [member, worker] of this.#workers) {
      const clauses = member === PLAIN_MEMBER ? [] : othersOf(member);
      if (clauses.length > 0) worker.post({ clauses });
    }
    return undefined;
  }
}
