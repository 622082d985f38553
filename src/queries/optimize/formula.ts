import { type Clause, type FlatCnf, flattenCnf } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { ClauseIndex, eachClause, normalizeClause } from "../clauses.ts";
import { type Assignment, checkpoint, holds, Pacer } from "../oracle.ts";

export interface ExactSoftClause {
  readonly clause: Clause;
  readonly weight: bigint;
}

export interface WeightedFormula {
  /** Its variables cover the soft clauses too. */
  readonly hard: FlatCnf;
  /** The most important first. */
  readonly objectives: readonly (readonly ExactSoftClause[])[];
}

export function toWeightedFormula(
  hard: FlatCnf,
  objectives: readonly (readonly { clause: Clause; weight: bigint | number }[])[],
): WeightedFormula {
  const exact = objectives.map((soft) =>
    soft.map((each) =>
      typeof each.weight === "bigint"
        ? (each as ExactSoftClause)
        : { clause: each.clause, weight: BigInt(each.weight) },
    ),
  );
  return { hard, objectives: exact };
}

const MAX_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

function totalWeight(soft: readonly ExactSoftClause[]): bigint {
  return soft.reduce((total, { weight }) => total + weight, 0n);
}

/** Gives each objective's cost. It runs on every model found, so it adds doubles where they are exact. */
export function costFunction({ objectives }: WeightedFormula): (assignment: Assignment) => bigint[] {
  const functions = objectives.map((soft) => {
    const { literals } = flattenCnf(soft.map(({ clause }) => clause));
    const small = totalWeight(soft) <= MAX_EXACT ? soft.map(({ weight }) => Number(weight)) : undefined;
    return (assignment: Assignment): bigint => {
      let smallCost = 0;
      let largeCost = 0n;
      for (let index = 0, place = 0; index < soft.length; index++, place++) {
        let satisfied = false;
        for (; literals[place] !== 0; place++) satisfied ||= holds(assignment, literals[place]);
        if (satisfied) continue;
        if (small) smallCost += small[index];
        else largeCost += soft[index].weight;
      }
      return largeCost + BigInt(smallCost);
    };
  });
  return (assignment) => functions.map((cost) => cost(assignment));
}

/** All clauses in one index, hard ones first, with the objectives merged into one by scaling. */
export class WeightedIndex {
  private constructor(
    readonly variables: number,
    readonly clauses: ClauseIndex,
    /** By clause: Infinity if it is hard, else its weight in the merged objective, perhaps rounded. */
    readonly weights: Float64Array,
    readonly firstSoft: number,
    /** By soft clause, counted from `firstSoft`. */
    readonly exactWeights: readonly bigint[],
    private readonly scales: readonly bigint[],
    /** Whether no sum of the merged weights is rounded. */
    readonly isExact: boolean,
  ) {}

  static *build({ hard, objectives }: WeightedFormula, budget: Budget): Task<WeightedIndex> {
    const scales = [1n];
    for (const soft of objectives.toReversed()) scales.unshift(scales[0] * (totalWeight(soft) + 1n));
    const ceiling = scales.shift() as bigint;

    const softSize = objectives.flat().reduce((size, { clause }) => size + clause.length + 1, 0);
    const literals = new Int32Array(hard.literals.length + softSize);
    const weights: number[] = [];
    const exactWeights: bigint[] = [];
    const pacer = new Pacer();
    let size = 0;
    const add = (clause: Clause, weight: number): boolean => {
      const normal = normalizeClause(clause);
      if (normal === undefined) return false;
      for (const literal of normal) literals[size++] = literal;
      size++;
      weights.push(weight);
      return true;
    };
    for (const clause of eachClause(hard)) {
      add(clause, Infinity);
      if (pacer.due(30 * clause.length)) yield* checkpoint(budget);
    }
    const firstSoft = weights.length;
    for (const [rank, soft] of objectives.entries()) {
      for (const { clause, weight } of soft) {
        const scaled = weight * scales[rank];
        if (weight > 0n && add(clause, Math.min(Number(scaled), 1e200))) exactWeights.push(scaled);
        if (pacer.due(30 * clause.length)) yield* checkpoint(budget);
      }
    }
    const { variables } = hard;
    const clauses = new ClauseIndex({ variables, literals: literals.subarray(0, size) });
    const isExact = ceiling <= MAX_EXACT;
    return new WeightedIndex(variables, clauses, Float64Array.from(weights), firstSoft, exactWeights, scales, isExact);
  }

  get meanWeight(): number {
    return this.weights.subarray(this.firstSoft).reduce((a, b) => a + b, 0) / this.exactWeights.length;
  }

  merge(costs: readonly bigint[]): number {
    return Number(costs.reduce((total, cost, rank) => total + cost * this.scales[rank], 0n));
  }
}
