import { setTimeout as sleep } from "node:timers/promises";
import type { FlatCnf } from "../../core/cnf.ts";
import { Budget } from "../../core/limits.ts";
import { pause, type Task } from "../../core/task.ts";
import { ClausePool, offerVolume, takesClauses } from "../../parallel/clause-pool.ts";
import type { TreeOutlook } from "../../parallel/cubes/allocator.ts";
import { Member } from "../../parallel/portfolio/member.ts";
import { memberOptions } from "../../parallel/portfolio/members.ts";
import type { MemberAnswer } from "../../parallel/portfolio/messages.ts";
import { verifyRefutation } from "../../parallel/refutation.ts";
import type { TreeForecast } from "../../solver/cubes.ts";
import type { CubeRecord, Plan } from "./records.ts";
import { type Broadcast, encodeMessage, roundMs } from "./reports.ts";
import type { StoredRun } from "./run.ts";

const SLICE_MS = 10;
const STANDBY_MS = 50;
/** An answer is recorded again and again, in case Redis loses it before the coordinator has read it. */
const REPEAT_MS = 2000;

/** One worker's solver of the whole formula. Its answer is recorded as that of the empty cube. */
export class Racer {
  readonly #run: StoredRun;
  readonly #cnf: FlatCnf;
  readonly #check: boolean;
  readonly #member: Member;
  readonly #task: Task<MemberAnswer>;
  readonly #pool = new ClausePool();
  readonly #proof: Uint8Array[] = [];
  #answer: MemberAnswer | undefined;
  #record: CubeRecord | undefined;
  #workers = 1;
  #busyMs = 0;
  #reported = { conflicts: 0, milliseconds: 0, at: 0 };
  #publishing = false;
  #searching = false;

  constructor(
    run: StoredRun,
    cnf: FlatCnf,
    readonly seat: number,
    { solver, check }: Plan,
  ) {
    const proof = check ? ({ format: "binary", variables: cnf.variables } as const) : undefined;
    this.#run = run;
    this.#cnf = cnf;
    this.#check = check;
    this.#member = new Member({
      member: seat,
      cnf,
      assumptions: [],
      options: memberOptions(seat, solver, !check),
      proof,
    });
    this.#task = this.#member.solve(new Budget());
  }

  /** Its own clauses come back among the others, and are sifted out. A proof could not justify any of them. */
  hear({ clauses, workers }: Broadcast): void {
    this.#workers = workers;
    if (takesClauses(this.seat, workers) && !this.#check && this.#searching)
      this.#member.receive([this.#pool.sift(clauses)]);
  }

  /** Works until `signal` aborts, except while `isWanted` says that the thread has other work. May be called again. */
  async race(signal: AbortSignal, isWanted: () => boolean): Promise<void> {
    const rest = (ms: number): Promise<void> => sleep(ms, undefined, { signal }).catch(() => {});
    while (!signal.aborted) {
      this.#searching = !this.#answer && !isWanted();
      if (this.#answer) {
        this.#record ??= await this.#conclude(this.#answer, signal);
        if (this.#record) await this.#run.append(this.#record);
        await rest(REPEAT_MS);
      } else if (this.#searching) {
        this.#advance();
        await pause();
      } else await rest(STANDBY_MS);
    }
  }

  #advance(): void {
    const begin = performance.now();
    const { clauses, proof, forecast, answer } = this.#member.advance(this.#task, begin + SLICE_MS);
    const now = performance.now();
    this.#busyMs += now - begin;
    this.#pool.add(clauses);
    for (const chunk of proof) this.#proof.push(chunk);
    this.#answer = answer;
    // Word of a tree search must not wait for a large cluster's long rounds.
    if (answer || now - this.#reported.at < roundMs(forecast && this.seat <= 1 ? 1 : this.#workers)) return;
    const offer = this.#pool.take(offerVolume(this.#workers));
    // During an outage the search goes on, and its reports must not pile up.
    if (this.#publishing) return;
    this.#publishing = true;
    const report = encodeMessage({ ...this.#unreported(), clauses: offer, tree: forecast && this.#outlook(forecast) });
    const done = (): boolean => (this.#publishing = false);
    this.#run.link.commands.publish(this.#run.reportsChannel, report).then(done, done);
  }

  #unreported(): { conflicts: number; milliseconds: number } {
    const before = this.#reported;
    const { conflicts } = this.#member.solver.statistics();
    this.#reported = { conflicts, milliseconds: this.#busyMs, at: performance.now() };
    return { conflicts: conflicts - before.conflicts, milliseconds: this.#busyMs - before.milliseconds };
  }

  #outlook({ kind, ticks, running }: TreeForecast): TreeOutlook {
    return { kind, running, milliseconds: (ticks * this.#busyMs) / this.#member.solver.statistics().ticks };
  }

  async #conclude(answer: MemberAnswer, signal: AbortSignal): Promise<CubeRecord | undefined> {
    if (answer.status === "sat") return { cube: [], ...answer, ...this.#unreported() };
    if (answer.status !== "unsat") return undefined;
    if (this.#check && !(await verifyRefutation({ cnf: this.#cnf, proof: this.#proof }, signal))) return undefined;
    return { cube: [], status: "unsat", needed: 0, ...(this.#check && { checked: true }), ...this.#unreported() };
  }
}
