import { LimitExceededError } from "../core/errors.ts";
import type { Budget } from "../core/limits.ts";
import type { Unknown, UnknownReason } from "../core/results.ts";
import type { Task } from "../core/task.ts";
import type { Interpretation } from "../logic/formula.ts";
import { rangeOf } from "../logic/range.ts";
import { settingsOf } from "../queries/budget.ts";
import { IntegerEngine, Stall } from "./numeric/engine.ts";
import { needsNumbers } from "./numeric/needs.ts";
import { hasExactCosts, optimizeNumbers, type Team } from "./numeric/optimize.ts";
import { MAX_VARIABLES } from "./numeric/rules.ts";
import { optimizeClauses } from "./optimize-clauses.ts";
import { BestSolution, type Charge, type ProblemSolution } from "./solutions.ts";
import type { Snapshot } from "./specification.ts";

export type { ProblemSolution, Team };

export type ProblemOptimizeResult<Model = Interpretation> =
  | ({ readonly status: "optimal" } & ProblemSolution<Model>)
  /** The best found before a limit was reached. No model has a `cost` below `lowerBound`. */
  | ({ readonly status: "sat"; readonly reason: UnknownReason; readonly lowerBound: bigint } & ProblemSolution<Model>)
  | { readonly status: "unsat" }
  | Unknown;

/**
 * On a problem of booleans alone, the clause engine joins in after so many slices. It gets one in eight, and one in three
 * once the problem has proved hard.
 */
const HEAD_START = 60;
const HARD = 1000;

/** Ends with undefined once the best solution is optimal, or there is none. */
type Search = Task<Unknown | undefined>;

function* takeTurns(main: Search, second: Search): Search {
  for (let slice = 0; ; slice++) {
    const joins = slice > HEAD_START && slice % (slice < HARD ? 8 : 3) === 0;
    const step = (joins ? second : main).next();
    if (!step.done) yield;
    else {
      // After a limit, the other ends at its next step, and hands in what it has.
      if (step.value && slice > HEAD_START) yield* joins ? main : second;
      return step.value;
    }
  }
}

function* search(best: BestSolution, budget: Budget, team: Team | undefined): Search {
  if (!hasExactCosts(best.levels) || 2 * best.snapshot.variables.length > MAX_VARIABLES)
    return yield* optimizeClauses(best, budget);
  const { seed = 0, engine } = settingsOf(budget);
  const { entries, variables } = best.snapshot;
  const numbers = optimizeNumbers(new IntegerEngine({ seed: seed + (team?.member ?? 0), engine }), best, budget, team);
  const isClausal = (): boolean =>
    variables.every(({ kind }) => kind === "variable") &&
    !entries.some(({ demand }) => "formula" in demand && needsNumbers(demand.formula));
  try {
    return yield* isClausal() && team?.member !== 0 ? takeTurns(numbers, optimizeClauses(best, budget)) : numbers;
  } catch (error) {
    if (!(error instanceof Stall)) throw error;
  }
  try {
    return yield* optimizeClauses(best, budget);
  } catch (error) {
    // Clauses that would be too many must not cost the solution that there is.
    if (error instanceof LimitExceededError && best.solution) return { status: "unknown", reason: "inconclusive" };
    throw error;
  }
}

function leastCost(charges: readonly Charge[]): bigint {
  return charges.reduce((total, charge) => {
    if (charge.kind === "prefer") return total;
    const { min, max } = rangeOf(charge.term);
    return total + BigInt(charge.kind === "minimize" ? min : -max);
  }, 0n);
}

export function* optimizeProblem(
  snapshot: Snapshot,
  onImprove: ((solution: ProblemSolution) => void) | undefined,
  budget: Budget,
  team?: Team,
): Task<ProblemOptimizeResult> {
  const reason = budget.stopReason();
  if (reason) return { status: "unknown", reason };
  const best = new BestSolution(snapshot, onImprove);
  const stopped = (yield* best.prepare(budget)) ?? (yield* search(best, budget, team));
  const { solution, lowerBound = leastCost(best.levels[0]) } = best;
  if (!solution) return stopped ?? { status: "unsat" };
  return stopped
    ? { status: "sat", reason: stopped.reason, lowerBound, ...solution }
    : { status: "optimal", ...solution };
}
