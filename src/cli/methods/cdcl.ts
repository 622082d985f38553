import { Solver } from "../../solver/solver.ts";
import { type Answer, printCheckedAnswer, type Report, rejectFalsified } from "../frame/answer.ts";
import type { Context } from "../frame/context.ts";

import { UsageError } from "../frame/options.ts";
import { LoadedClauses } from "../solve/load.ts";
import { type CdclOptions, cdclOptions, isParallel, solverOptions } from "../solve/options.ts";
import { ProofSink } from "../solve/proof.ts";
import { progressLine, resourceLine, searchReport, withSummary } from "../solve/statistics.ts";
import { defineMethod } from "./method.ts";

interface Outcome {
  readonly answer: Answer;
  readonly report?: Report;
}

async function search(solver: Solver, context: Context<CdclOptions>): Promise<Outcome> {
  const answer = await solver.solveAsync({
    ...context.limits(),
    conflictLimit: context.options.conflictLimit,
    onProgress: (statistics) => context.progress(progressLine(statistics)),
  });
  return { answer, report: searchReport(context, solver.statistics()) };
}

async function solveLoaded(loaded: LoadedClauses, context: Context<CdclOptions>, proof?: ProofSink): Promise<Outcome> {
  const options = { ...solverOptions(context), proof: proof?.options };
  if (isParallel(context)) {
    const { solveInParallel } = await import("../parallel.ts");
    const { threads, redis, conflictLimit, stats } = context.options;
    return solveInParallel(loaded.join(), { threads, redis, conflictLimit, stats, solver: options }, context);
  }
  const solver = new Solver(options);
  await loaded.addTo(solver, context);
  return search(solver, context);
}

async function solveWithProof(loaded: LoadedClauses, context: Context<CdclOptions>): Promise<Outcome> {
  const proof = new ProofSink(context, loaded.variables);
  const outcome = await solveLoaded(loaded, context, proof);
  proof.close();
  if (outcome.answer.status !== "unsat" || !context.options.check) return outcome;
  const { answer, report } = await proof.verify(loaded.join());
  const notes = [...(outcome.report?.notes ?? []), ...(report?.notes ?? [])];
  return { answer, report: { ...outcome.report, notes, json: { ...outcome.report?.json, ...report?.json } } };
}

/** In a cluster each worker checks its own refutation, and no proof comes back. */
function wantsProof({ options }: Context<CdclOptions>): boolean {
  return options.proof !== undefined || (options.check === true && options.redis === undefined);
}

export const cdcl = defineMethod({
  options: cdclOptions,
  async run(input, context): Promise<number> {
    const { proof, proofFormat } = context.options;
    if (proofFormat !== undefined && proof === undefined) throw new UsageError("--proof-format needs --proof FILE");
    if (isParallel(context)) (await import("../parallel.ts")).checkParallelFlags(context.options);
    const plain = input.format === "cnf" || input.format === "bare" || input.format === "wcnf";
    const routed = plain ? undefined : await (await import("../solve/route.ts")).route(input, context);
    if (typeof routed === "number") return routed;
    const loaded = await LoadedClauses.read(routed ?? input, context);
    const { answer, report = {} } = await (wantsProof(context) ? solveWithProof : solveLoaded)(loaded, context);
    if (answer.status === "sat") rejectFalsified(loaded.findFalsified(answer.model));
    const summary = `${loaded.variables} variables, ${loaded.clauses} clauses, ${resourceLine()}`;
    return printCheckedAnswer(context, answer, withSummary(context, report, summary), loaded.naming);
  },
});
