/* What a solution costs, and whether it is one: worked out from the user's own formulas, whichever solver found it. */
import type { Budget } from "../core/limits.ts";
import type { Unknown } from "../core/results.ts";
import type { Task } from "../core/task.ts";
import type { Interpretation } from "../logic/formula.ts";
import { setModelValue } from "../logic/values.ts";
import { Checker } from "./checker.ts";
import { type Demand, type Entry, labelOf, type Snapshot } from "./specification.ts";

export interface ProblemSolution<Model = Interpretation> {
  readonly model: Model;
  /** At the highest priority: the weights of unmet preferences, plus minimised terms, minus maximised ones. */
  readonly cost: bigint;
  /** One for each priority in use, highest first. */
  readonly costs: bigint[];
  /** The labels of the preferences that the model does not meet. */
  readonly unmet: string[];
  /** The value of each term given to `minimize` or `maximize`, in order. */
  readonly objectives: { readonly label: string; readonly value: number }[];
}

/** A preference or an objective. */
export type Charge = Extract<Demand, { priority: number }>;

const PLACES_PER_PAUSE = 5000;

/** The charges by priority, highest first. There is always a level, so that there is always a cost. */
export function levelsOf({ entries }: Snapshot): Charge[][] {
  const charges = entries.flatMap(({ demand }) => ("priority" in demand ? [demand] : []));
  const levels: Charge[][] = [[]];
  for (const charge of charges.sort((a, b) => b.priority - a.priority)) {
    const level = levels[levels.length - 1];
    if (level.length === 0 || level[0].priority === charge.priority) level.push(charge);
    else levels.push([charge]);
  }
  return levels;
}

function isLower(costs: readonly bigint[], others: readonly bigint[]): boolean {
  const level = costs.findIndex((cost, i) => cost !== others[i]);
  return level >= 0 && costs[level] < others[level];
}

/** The best solution so far. */
export class BestSolution {
  solution: ProblemSolution | undefined;
  /** Its values, in the order of the snapshot's variables. */
  numbers: readonly number[] | undefined;
  /** No solution costs less at the highest priority. */
  lowerBound: bigint | undefined;
  readonly levels: Charge[][];
  readonly #checker: Checker;
  readonly #charged: { entry: Entry; charge: Charge; place: number; level: number }[] = [];

  constructor(
    readonly snapshot: Snapshot,
    readonly onImprove: ((solution: ProblemSolution) => void) | undefined,
  ) {
    this.levels = levelsOf(snapshot);
    this.#checker = new Checker(snapshot.variables);
  }

  *prepare(budget: Budget): Task<Unknown | undefined> {
    const checker = this.#checker;
    const levels = new Map(this.levels.map((level, i) => [level[0]?.priority, i]));
    let pauseAt = PLACES_PER_PAUSE;
    for (const entry of this.snapshot.entries) {
      const { demand } = entry;
      if ("priority" in demand) {
        const place = checker.add("term" in demand ? demand.term : demand.formula);
        this.#charged.push({ entry, charge: demand, place, level: levels.get(demand.priority) ?? 0 });
      } else checker.require(demand.formula);
      if (checker.size < pauseAt) continue;
      pauseAt = checker.size + PLACES_PER_PAUSE;
      yield;
      const reason = budget.stopReason();
      if (reason) return { status: "unknown", reason };
    }
    for (const assumption of this.snapshot.assumptions) checker.require(assumption);
    return undefined;
  }

  /** About what one `offer` takes, in operands. */
  get size(): number {
    return this.#checker.size;
  }

  raiseLowerBound(bound: bigint): void {
    if (this.lowerBound === undefined || bound > this.lowerBound) this.lowerBound = bound;
  }

  /** Checks the values, and keeps them if they are better. `quietly` is for a solution that the caller knows already. */
  offer(numbers: readonly number[], quietly = false): void {
    const { variables } = this.snapshot;
    const values = this.#checker.check(numbers);
    const costs = this.levels.map(() => 0n);
    const unmet = new Set<string>();
    const objectives: ProblemSolution["objectives"] = [];
    for (const { entry, charge, place, level } of this.#charged) {
      if (charge.kind !== "prefer") {
        costs[level] += BigInt(charge.kind === "minimize" ? values[place] : -values[place]);
        objectives.push({ label: labelOf(entry), value: values[place] + 0 });
      } else if (values[place] === 0) {
        costs[level] += charge.weight;
        unmet.add(labelOf(entry));
      }
    }
    if (this.solution && !isLower(costs, this.solution.costs)) return;
    const model: Interpretation = {};
    for (const [i, variable] of variables.entries()) setModelValue(model, variable, values[i] + 0);
    this.numbers = numbers;
    this.solution = { model, cost: costs[0], costs, unmet: [...unmet], objectives };
    if (!quietly) this.onImprove?.({ ...this.solution, costs: [...costs] });
  }
}
