// A discrete-event simulation of a run on any number of workers. The coordinator's decisions are made by its own code,
// and each cube is really solved, one after another, to learn how long it takes. Only the clock is pretended.

import { roundMs } from "../../src/node/cluster/reports.ts";
import { Allocator, type TreeOutlook } from "../../src/parallel/cubes/allocator.ts";
import type { CubeResult } from "../../src/parallel/cubes/conquer.ts";
import { type Sizing, sizeCube } from "../../src/parallel/cubes/sizing.ts";
import { type CubeJob, CubeTree } from "../../src/parallel/cubes/tree.ts";

/** The solving that the simulation asks for. */
export interface Solvers {
  /** Lets the leader search for this long, and the helpers too if they are `racing`. */
  lead(milliseconds: number, racing: boolean): { readonly answered: boolean; readonly tree?: TreeOutlook };
  /** What a worker needs before its first cube. */
  preparationMs(tree: TreeOutlook | undefined): number;
  conquer(job: CubeJob & Sizing, tree: TreeOutlook | undefined): CubeResult;
}

/** Measured in a real run. */
export interface Overheads {
  /** From the command's start until the workers have the formula, and from the answer until its end. */
  readonly fixedMs: number;
  /** What a worker spends on each cube besides solving it. */
  readonly handoverMs: number;
  /** Redis's own time for each cube. It serves one worker at a time. */
  readonly redisMs: number;
}

export interface Simulated {
  readonly milliseconds: number;
  /** Until the workers first take cubes. */
  readonly raceMs: number;
  readonly cubes: number;
}

/** The coordinator looks at the run this often. */
const STEP_MS = 50;

export function simulate(solvers: Solvers, workers: number, { fixedMs, handoverMs, redisMs }: Overheads): Simulated {
  const [allocator, tree] = [new Allocator(), new CubeTree([0])];
  /** A cube is sized when it is queued, and the first when cubes are first wanted. */
  const waiting: (CubeJob & { readonly sizing?: Sizing })[] = tree.openJobs();
  const running: { readonly end: number; readonly job: CubeJob; readonly result: CubeResult }[] = [];
  let [now, redisFree, nextStep, nextReport, raceMs, cubes] = [0, 0, STEP_MS, roundMs(1), Infinity, 0];
  /** When the workers will be ready for the kind of cubes that they were last told of. */
  let ready = { kind: "none", at: 0 };
  while (tree.open > 0) {
    const { takers, tree: outlook } = allocator.allocation;
    const places = takers === "none" ? 0 : workers - Number(takers === "helpers");
    const kind = String(outlook?.kind);
    if (places > 0 && kind !== ready.kind) ready = { kind, at: now + solvers.preparationMs(outlook) };
    if (places > 0) raceMs = Math.min(raceMs, now);
    while (running.length < places && waiting.length > 0) {
      const job = waiting.pop() as (typeof waiting)[number];
      if (!tree.isOpen(job.cube)) continue;
      const result = solvers.conquer(
        { ...job, ...(job.sizing ?? sizeCube(tree, job.cube, workers, outlook)) },
        outlook,
      );
      redisFree = Math.max(redisFree, now) + redisMs;
      const end = Math.max(redisFree, ready.at) + handoverMs + result.milliseconds;
      running.splice(running.findLastIndex((other) => other.end > end) + 1, 0, { end, job, result });
    }
    const next = running.at(-1);
    if (next && next.end <= nextStep) {
      const { job, result } = next;
      [now, cubes] = [next.end, cubes + 1];
      running.pop();
      if (result.status === "sat") break;
      if (result.status === "unsat") tree.refute(job.cube.slice(0, result.needed));
      const parts = result.status === "split" ? tree.split(job.cube, result.split).reverse() : [];
      for (const part of parts) waiting.push({ ...part, sizing: sizeCube(tree, part.cube, workers, outlook) });
      continue;
    }
    [now, nextStep] = [nextStep, nextStep + STEP_MS];
    const leader = takers === "all" ? undefined : solvers.lead(STEP_MS, takers === "none");
    if (leader?.answered) break;
    const reports = now >= nextReport;
    if (reports) nextReport = now + roundMs(1);
    allocator.observe({
      elapsedMs: STEP_MS,
      workers,
      openShare: tree.openShare,
      openCubes: tree.open,
      tree: reports ? leader?.tree : undefined,
    });
  }
  return { milliseconds: fixedMs + now, raceMs: Math.min(raceMs, now), cubes };
}
