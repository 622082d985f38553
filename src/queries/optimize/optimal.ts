import type { Clause, FlatCnf } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { Solver } from "../../solver/solver.ts";
import { settingsOf } from "../budget.ts";
import { appendClauses } from "../clauses.ts";
import { Oracle } from "../oracle.ts";
import { costFunction, toWeightedFormula } from "./formula.ts";
import { Incumbent } from "./incumbent.ts";
import { relax } from "./lexicographic.ts";
import { CoreGuidedSearch } from "./oll.ts";
import type { SoftClause } from "./optimize.ts";

/** Remembers the clauses that are added one by one, which is how core-guided search must add all of its own. */
class RecordingSolver extends Solver {
  readonly added: Clause[] = [];

  override addClause(clause: Clause): void {
    super.addClause(clause);
    this.added.push(clause);
  }
}

/**
 * Clauses whose models, on the variables of `hard`, are exactly its models of least cost. Core-guided search rewrites
 * the objective into such clauses as it goes, so no weighted sum has to be encoded.
 */
export function* restrictToOptimal(
  hard: FlatCnf,
  objectives: readonly (readonly SoftClause[])[],
  budget: Budget,
): Task<FlatCnf> {
  const formula = toWeightedFormula(hard, objectives);
  const relaxed = yield* relax(formula, budget);
  const solver = new RecordingSolver(settingsOf(budget));
  const oracle = yield* Oracle.load(relaxed.cnf, budget, solver);
  if ((yield* oracle.decide()).status === "unsat") return appendClauses(hard, [[]]);
  const incumbent = new Incumbent(costFunction(formula));
  incumbent.offer(oracle.assignment());
  for (const [rank, objective] of relaxed.objectives.entries()) {
    const search = new CoreGuidedSearch(oracle, objective, incumbent, rank);
    yield* search.run();
    search.requireOptimum();
  }
  return appendClauses(relaxed.cnf, solver.added);
}
