import type { Literal } from "../../core/cnf.ts";
import type { Task } from "../../core/task.ts";
import { checkpoint, type Oracle } from "../oracle.ts";
import { findClique, findExclusions } from "./at-most-one.ts";
import { descending } from "./objective.ts";

const SHORTEST = 4;
const WORK_LIMIT = 4_000_000;

/**
 * Where at most one of some goals can fail, as with the values of a choice, their cost is the weight of that one. They
 * are replaced by rungs, each of which asks that the cost stays below one of the weights. Cores of rungs are far
 * smaller, as a rung speaks for all heavier values. Only the `candidates` among the goals are looked at.
 */
export function* buildLadders(oracle: Oracle, goals: Map<Literal, bigint>, candidates: readonly Literal[]): Task<void> {
  const { solver, budget } = oracle;
  const weightOf = (failure: Literal): bigint => goals.get(-failure) ?? 0n;
  const failures = candidates.filter((goal) => goals.has(goal)).map((goal) => -goal);
  if (failures.length < SHORTEST || new Set(failures.map(weightOf)).size < 2) return;
  const exclusions = yield* findExclusions(oracle, failures, WORK_LIMIT);
  const free = new Set(failures.filter((failure) => !exclusions.get(failure)?.has(failure)));
  for (const seed of free) {
    const others = [...(exclusions.get(seed) ?? [])].filter((failure) => free.has(failure));
    if (others.length + 1 < SHORTEST) continue;
    const clique = findClique(seed, others, exclusions, () => 1n);
    yield* checkpoint(budget);
    if (clique.length < SHORTEST) continue;
    const weights = clique.sort((a, b) => descending(weightOf(a), weightOf(b))).map(weightOf);
    let level: Literal[] = [];
    for (const [i, failure] of clique.entries()) {
      free.delete(failure);
      goals.delete(-failure);
      level.push(-failure);
      if (weights[i] === weights[i + 1]) continue;
      const rung = level.length === 1 ? -failure : solver.newVariable();
      if (level.length > 1) {
        solver.addClause([rung, ...level.map((goal) => -goal)]);
        for (const goal of level) solver.addClause([-rung, goal]);
      }
      solver.setPhase(rung);
      goals.set(rung, weights[i] - (weights[i + 1] ?? 0n));
      level = [rung];
    }
  }
}
