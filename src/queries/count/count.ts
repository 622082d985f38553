import { checkOptions } from "../../core/arguments.ts";
import { type CnfInput, checkLiterals, type Literal } from "../../core/cnf.ts";
import { describeValue, InvalidArgumentError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Unknown } from "../../core/results.ts";
import { runTask, runTaskAsync, type Task } from "../../core/task.ts";
import { type Fraction, fraction } from "../../formats/fraction.ts";
import { QueryBudget } from "../budget.ts";
import { COUNTED } from "../kernel/constants.ts";
import { orUnknown } from "../oracle.ts";
import { PROJECTION_OPTIONS, type ProjectionOptions, readQuestion } from "../question.ts";
import { countCases, toResult } from "./cases.ts";
import { compile, tally, toCounting } from "./compile.ts";
import type { Counting } from "./reduce.ts";
import { toWholeWeights, type Weight, type WholeWeights } from "./weighting.ts";

export interface CountOptions extends ProjectionOptions {
  /** By literal; one that has none weighs 1. By default the input's. Only projected variables have weight. */
  readonly weights?: ReadonlyMap<Literal, Weight>;
  /** Also give, for each projected variable, the share of the models in which it is true. */
  readonly shares?: boolean;
}

export interface Counted<Variable extends PropertyKey = number> {
  readonly status: "sat" | "unsat";
  readonly count: bigint;
  /** If there are weights: the sum over the models of the product of their literals' weights. */
  readonly weight?: Fraction;
  /** If asked for: from 0 to 1, and by weight if there are weights. Empty if there is nothing to share. */
  readonly shares?: Partial<Record<Variable, number>>;
}

export type CountResult<Variable extends PropertyKey = number> = Counted<Variable> | Unknown;

/** The exact number of models, or of their projections. */
export function count(input: CnfInput, options: CountOptions = {}): CountResult {
  return runTask(orUnknown(countInput(input, options)));
}

export function countAsync(input: CnfInput, options: CountOptions = {}): Promise<CountResult> {
  return runTaskAsync(orUnknown(countInput(input, options)));
}

function* countInput(input: CnfInput, options: CountOptions): Task<Counted> {
  checkOptions("count", options, [...PROJECTION_OPTIONS, "weights", "shares"]);
  const budget = new QueryBudget(options, options);
  const question = yield* readQuestion(input, options, budget);
  const annotated = input as Pick<CountOptions, "weights"> & { multiplier?: bigint };
  const { weights = annotated.weights, shares } = options;
  if (weights !== undefined && !(weights instanceof Map)) {
    throw new InvalidArgumentError(
      `\`weights\` must be a Map from literals to weights, but got ${describeValue(weights)}`,
    );
  }
  const variables = Math.max(question.cnf.variables, checkLiterals([...(weights?.keys() ?? [])], "`weights`"));
  const counting = toCounting({ ...question.cnf, variables }, question.project);
  const whole = weights && toWholeWeights(weights, (variable) => counting.roles[variable] === COUNTED);
  const result = yield* countTask(counting, whole, shares, budget);
  const { multiplier = 1n } = annotated;
  if (multiplier === 1n) return result;
  const { count, weight } = result;
  const scaled = weight && { weight: fraction(weight.numerator * multiplier, weight.denominator) };
  return { ...result, count: count * multiplier, ...scaled };
}

/** A limit interrupts it. */
export function* countTask(
  counting: Counting,
  weights: WholeWeights | undefined,
  shares: boolean | undefined,
  budget: Budget,
): Task<Counted> {
  if (shares) return yield* countCases(yield* compile(counting, budget), [[]], weights, shares, budget);
  const [count, weight] = yield* tally(counting, weights?.pairs, budget);
  return toResult(count, weight, weights);
}
