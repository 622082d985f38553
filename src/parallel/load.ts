import type { FlatCnf } from "../core/cnf.ts";
import type { Budget } from "../core/limits.ts";
import type { Unknown } from "../core/results.ts";
import type { Task } from "../core/task.ts";
import { engineOf, type Solver } from "../solver/solver.ts";

/** Adds a checked formula in batches, so that limits, messages and locks are served while a large one goes in. */
export function* loadTask(solver: Solver, { variables, literals }: FlatCnf, budget: Budget): Task<Unknown | undefined> {
  solver.reserveVariables(variables);
  for (const _ of engineOf(solver).addClauses([literals])) {
    const reason = budget.stopReason();
    if (reason) return { status: "unknown", reason };
    yield;
  }
  return undefined;
}
