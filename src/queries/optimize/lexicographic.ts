import type { Clause, FlatCnf } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { checkpoint, Oracle, Pacer } from "../oracle.ts";
import type { WeightedFormula } from "./formula.ts";
import type { Incumbent } from "./incumbent.ts";
import { type Objective, type Term, toObjective } from "./objective.ts";
import { CoreGuidedSearch } from "./oll.ts";

/** Core-guided search on each objective in turn, among the optimal models of those before it. */
export class LexicographicSearch {
  readonly #searches: CoreGuidedSearch[] = [];
  #oracle: Oracle | undefined;

  constructor(
    private readonly formula: WeightedFormula,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  get work(): number {
    return this.#oracle?.work ?? 0;
  }

  /** For the first objective. */
  get lowerBound(): bigint {
    return this.#searches[0]?.lowerBound ?? 0n;
  }

  /** Ends when the incumbent is optimal, or is still empty because the hard clauses have no model. */
  *run(): Task<void> {
    const { cnf, objectives } = yield* relax(this.formula, this.budget);
    const oracle = yield* Oracle.load(cnf, this.budget);
    this.#oracle = oracle;
    for (const goal of objectives[0]?.goals.keys() ?? []) oracle.solver.setPhase(goal);
    if ((yield* oracle.decide()).status === "unsat") return;
    this.incumbent.offer(oracle.assignment());
    for (const [rank, objective] of objectives.entries()) {
      this.#searches.at(-1)?.requireOptimum();
      this.#searches.push(new CoreGuidedSearch(oracle, objective, this.incumbent, rank));
      yield* this.#searches[rank].run();
    }
  }
}

/** Turns soft clauses into costs on literals: a longer clause becomes hard, with a new literal that excuses it. */
export function* relax(formula: WeightedFormula, budget: Budget): Task<{ cnf: FlatCnf; objectives: Objective[] }> {
  const { hard } = formula;
  let room = hard.literals.length;
  for (const soft of formula.objectives) for (const { clause } of soft) room += clause.length + 2;
  const literals = new Int32Array(room);
  literals.set(hard.literals);
  let size = hard.literals.length;
  let { variables } = hard;
  const signs = new Int8Array(variables + 1);
  const objectives: Objective[] = [];
  const pacer = new Pacer();
  for (const soft of formula.objectives) {
    const terms: Term[] = [];
    let constant = 0n;
    for (const { clause, weight } of soft) {
      if (pacer.due(20 * clause.length)) yield* checkpoint(budget);
      const end = weight === 0n ? undefined : writeDistinct(clause, literals, size, signs);
      if (end === undefined) continue;
      if (end === size) constant += weight;
      else if (end === size + 1) terms.push({ literal: -literals[size], weight });
      else {
        terms.push({ literal: ++variables, weight });
        literals[end] = variables;
        literals[end + 1] = 0;
        size = end + 2;
      }
    }
    objectives.push(toObjective(terms, constant));
  }
  return { cnf: { variables, literals: literals.subarray(0, size) }, objectives };
}

/** Writes a clause without repeats, and returns where it ends, or undefined if it always holds. `signs` stays all 0. */
function writeDistinct(clause: Clause, target: Int32Array, start: number, signs: Int8Array): number | undefined {
  let end = start;
  let holds = false;
  for (let i = 0; i < clause.length; i++) {
    const variable = Math.abs(clause[i]);
    holds ||= signs[variable] * clause[i] < 0;
    if (signs[variable] === 0) target[end++] = clause[i];
    signs[variable] = Math.sign(clause[i]);
  }
  for (let i = start; i < end; i++) signs[Math.abs(target[i])] = 0;
  return holds ? undefined : end;
}
