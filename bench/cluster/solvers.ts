import type { FlatCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import { runTask } from "../../src/core/task.ts";
import { CLUSTER_DEFAULTS } from "../../src/node/cluster/options.ts";
import { roundMs } from "../../src/node/cluster/reports.ts";
import { broadcastVolume, ClausePool, offerVolume, takesClauses } from "../../src/parallel/clause-pool.ts";
import type { TreeOutlook } from "../../src/parallel/cubes/allocator.ts";
import { type CubeResult, CubeSolver } from "../../src/parallel/cubes/conquer.ts";
import { Member } from "../../src/parallel/portfolio/member.ts";
import { memberOptions } from "../../src/parallel/portfolio/members.ts";
import type { Solvers } from "./simulate.ts";

type Outcome = ReturnType<Solvers["lead"]>;

/** A member of the race, which is given its time in portions. */
class Racer {
  readonly pool = new ClausePool();
  readonly member: Member;
  readonly #task: ReturnType<Member["solve"]>;
  #spentMs = 0;
  #givenMs = 0;

  constructor(cnf: FlatCnf, seat: number) {
    this.member = new Member({ member: seat, cnf, assumptions: [], options: memberOptions(seat, {}, true) });
    this.#task = this.member.solve(new Budget());
  }

  advance(milliseconds: number): Outcome {
    const begin = performance.now();
    this.#givenMs += milliseconds;
    if (this.#spentMs >= this.#givenMs) return { answered: false };
    const { answer, statistics, forecast, clauses } = this.member.advance(
      this.#task,
      begin + this.#givenMs - this.#spentMs,
    );
    this.pool.add(clauses);
    this.#spentMs += performance.now() - begin;
    const tree = forecast && { ...forecast, milliseconds: (forecast.ticks * this.#spentMs) / statistics.ticks };
    return { answered: answer !== undefined, tree };
  }
}

/** The first `count` workers race, and trade clauses in the rounds and volumes that all `workers` would have. */
function race(cnf: FlatCnf, workers: number, count: number): Solvers["lead"] {
  const racers = Array.from({ length: Math.min(workers, count) }, (_, seat) => new Racer(cnf, seat));
  const relay = new ClausePool();
  let sinceRoundMs = 0;
  return (milliseconds, racing) => {
    const active = racing ? racers : racers.slice(0, 1);
    const outcomes = active.map((racer) => racer.advance(milliseconds));
    sinceRoundMs += milliseconds;
    if (sinceRoundMs >= roundMs(workers)) {
      sinceRoundMs = 0;
      // The coordinator's rounds and the workers' are not in step, so a clause is taken to wait for one more.
      const clauses = relay.take(broadcastVolume(workers));
      for (const [seat, { pool, member }] of active.entries()) {
        relay.add(pool.take(offerVolume(workers)));
        if (takesClauses(seat, workers)) member.receive([pool.sift(clauses)]);
      }
    }
    return { answered: outcomes.some(({ answered }) => answered), tree: outcomes.find(({ tree }) => tree)?.tree };
  };
}

/** The real solvers, for one simulation. One solver stands for all the workers' solvers of cubes. */
export function realSolvers(cnf: FlatCnf, workers: number, racers: number): Solvers {
  let cubeSolver: CubeSolver;
  let preparedFor: string | undefined;
  const conquer: Solvers["conquer"] = (job) =>
    runTask(cubeSolver.conquer(job, job.cubeTimeMs ?? CLUSTER_DEFAULTS.cubeTimeMs, new Budget())) as CubeResult;
  return {
    lead: race(cnf, workers, racers),
    preparationMs(tree: TreeOutlook | undefined) {
      if (preparedFor === String(tree?.kind)) return 0;
      preparedFor = String(tree?.kind);
      cubeSolver = new CubeSolver(cnf, { solver: {}, tree: tree?.kind });
      // A cube that contradicts itself takes no time of its own.
      return conquer({ cube: [1, -1], generation: 0 }, tree).milliseconds;
    },
    conquer,
  };
}
