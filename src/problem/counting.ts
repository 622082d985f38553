import { didYouMean } from "../core/arguments.ts";
import type { Literal } from "../core/cnf.ts";
import { describeValue, InvalidArgumentError } from "../core/errors.ts";
import type { Budget } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { decodeSlots } from "../logic/encode/encoder.ts";
import type { Interpretation, Term } from "../logic/formula.ts";
import { settingsOf } from "../queries/budget.ts";
import { allVariables } from "../queries/clauses.ts";
import { countCases, drawFromCases } from "../queries/count/cases.ts";
import { prepareSampler, type Sampler } from "../queries/count/compile.ts";
import { type Counted, countTask } from "../queries/count/count.ts";
import { countWithin, drawWithin } from "../queries/count/histogram.ts";
import { Rival } from "../queries/count/rival.ts";
import { type Drawing, sampleStream } from "../queries/count/sample.ts";
import { hasNegative, toFraction, toWholeWeights, type Weight, type WholeWeights } from "../queries/count/weighting.ts";
import { Enumeration } from "../queries/enumerate/enumeration.ts";
import { checkpoint } from "../queries/oracle.ts";
import { truthIn } from "./compile.ts";
import { Compiled, type Form, type Plan } from "./compiled.ts";
import type { ListOptions } from "./enumerate.ts";
import { Projection, shownVariables } from "./models.ts";
import { type Moment, sameVariables, snapshotOf } from "./moment.ts";
import { optimalMoment } from "./optimal.ts";
import { limitedTerm } from "./sum-limits.ts";

/** For a boolean: its weight when true and when false, or just a probability p, which stands for p and 1 - p. */
export type BooleanWeight = Weight | readonly [whenTrue: Weight, whenFalse: Weight];

export interface TallyOptions extends Omit<ListOptions, "limit"> {
  readonly weights?: Readonly<Partial<Record<string, BooleanWeight>>>;
  readonly shares?: boolean;
}

/** The work that compiling does alone, about half a second, before a query also tries for its own answer. */
const HEAD_START = 200_000_000;
/** Compiling under a query's assumptions gets this many turns for each of the others', as it serves later clicks too. */
const NARROW_TURNS = 3;

/** Undefined if the circuit is of no use for the query after all. */
type Reading<Result> = (form: Form, plan: Plan) => Task<{ value: Result } | undefined>;

/**
 * Counts and samples, and keeps the compiled problem for the next time. Compiling must keep every variable, so it can be
 * far harder than one query. It therefore takes turns with a direct attempt, and what it has not finished waits for the
 * next query. A problem that is too hard as a whole may compile under the assumptions, which the next click only adds to.
 */
export class Counter {
  #whole: Compiled | undefined;
  #narrow: Compiled | undefined;

  *count(given: Moment, options: TallyOptions, budget: Budget): Task<Counted<string>> {
    const projection = this.#project(given, options);
    const weights = options.weights && readWeights(options.weights, projection);
    const moment = options.optimal ? yield* optimalMoment(given, budget) : given;
    const { shares, ...result } = yield* this.#answer(
      moment,
      projection,
      !options.shares && !hasNegative(weights),
      budget,
      function* ({ circuit, sum }, { cases, limits }) {
        const value = yield* sum && limits.length > 0
          ? countWithin(circuit, cases, weights, sum, limits, budget)
          : countCases(circuit, cases, weights, options.shares, budget);
        return value && { value };
      },
      function* (own) {
        return yield* countTask(yield* projection.counting(snapshotOf(moment), own), weights, options.shares, own);
      },
    );
    if (!shares) return result;
    const booleans = projection.slots.filter(({ variable, first }) => variable.kind === "variable" && first in shares);
    return {
      ...result,
      shares: Object.fromEntries(booleans.map(({ variable, first }) => [variable.name, shares[first]])),
    };
  }

  sample(given: Moment, options: ListOptions & { seed?: number }, budget: Budget): Enumeration<Interpretation> {
    const projection = this.#project(given, options);
    const stream = sampleStream(this.#drawing(given, projection, options.optimal, budget), options.seed, budget);
    return new Enumeration(stream, (literals) => decodeSlots(projection.slots, truthIn(literals)), options.limit ?? 1);
  }

  *#drawing(given: Moment, projection: Projection, optimal: boolean | undefined, budget: Budget): Task<Drawing> {
    const moment = optimal ? yield* optimalMoment(given, budget) : given;
    const sampler = yield* this.#answer<Sampler | undefined>(
      moment,
      projection,
      true,
      budget,
      function* ({ circuit, sum }, { cases, limits }) {
        const any = yield* drawFromCases(circuit, cases, budget);
        if (!any) return { value: undefined };
        const draw = sum && limits.length > 0 ? yield* drawWithin(any, sum, limits, budget) : any;
        if (!draw) return undefined;
        const value: Sampler = function* (random) {
          const isTrue = yield* draw(random);
          return new Uint8Array(projection.width + 1).map((_, variable) => Number(variable > 0 && isTrue(variable)));
        };
        return { value };
      },
      function* (own) {
        return yield* prepareSampler(yield* projection.counting(snapshotOf(moment), own), own);
      },
    );
    return { sampler, shown: allVariables(projection.width) };
  }

  #project({ variables }: Moment, { project }: ListOptions): Projection {
    const shown = shownVariables(variables, project);
    const known = this.#whole?.projection;
    return known && sameVariables(known.shown, shown) ? known : new Projection(shown);
  }

  /** Without `withLimits`, the circuit must hold the limits on a sum like any other constraint. */
  *#answer<Result>(
    moment: Moment,
    projection: Projection,
    withLimits: boolean,
    budget: Budget,
    fromCircuit: Reading<Result>,
    directly: (budget: Budget) => Task<Result>,
  ): Task<Result> {
    const plans = this.#plans(moment, projection, withLimits, budget);
    const direct = new Rival(settingsOf(budget), directly);
    let entrants = plans.map((plan) => {
      const { rival } = plan.compiled;
      const isWhole = plan.compiled === this.#whole;
      return { plan, rival, start: Math.max(rival.work, isWhole ? HEAD_START : 0), turns: isWhole ? 1 : NARROW_TURNS };
    });
    while (!direct.outcome) {
      yield* checkpoint(budget);
      const done = entrants.find(({ rival }) => rival.outcome);
      if (done) {
        const form = done.rival.outcome?.value;
        const reading = form && (yield* fromCircuit(form, done.plan));
        if (reading) return reading.value;
        entrants = entrants.filter((entrant) => entrant !== done);
        continue;
      }
      // Rivals meet no limits, so they cannot keep to a number of conflicts.
      if (budget.conflictsLeft < Infinity) return yield* directly(budget);
      (entrants.find(({ rival, start, turns }) => rival.work - start < turns * direct.work)?.rival ?? direct).step();
    }
    return direct.outcome.value;
  }

  /** The ways to answer from a compiled form, finished or not, with the whole problem's first. */
  #plans(moment: Moment, projection: Projection, withLimits: boolean, budget: Budget): Plan[] {
    const usable = (plan: Plan | undefined): Plan[] => (plan && (withLimits || plan.limits.length === 0) ? [plan] : []);
    const bare = { ...moment, assumptions: [] };
    const term = (): Term | undefined => (withLimits ? limitedTerm(moment, projection.shown) : undefined);
    if (!this.#whole?.plan(bare, projection)) this.#whole = new Compiled(bare, projection, term(), budget);
    const whole = usable(this.#whole.plan(moment, projection));
    if (whole.length > 0 && (this.#whole.rival.outcome?.value || moment.assumptions.length === 0)) return whole;
    // Unfinished work is worth less than the further assumptions that a new start may use.
    const kept = this.#narrow;
    const worthKeeping = kept?.rival.outcome?.value || kept?.moment.assumptions.length === moment.assumptions.length;
    const narrow = usable(worthKeeping ? kept?.plan(moment, projection) : undefined);
    if (narrow.length > 0) return [...whole, ...narrow];
    this.#narrow = new Compiled(moment, projection, term(), budget);
    return [...whole, ...usable(this.#narrow.plan(moment, projection))];
  }
}

function readWeights(weights: NonNullable<TallyOptions["weights"]>, { slots }: Projection): WholeWeights {
  const booleans = slots.filter(({ variable }) => variable.kind === "variable");
  const numbers = new Map(booleans.map(({ variable, first }) => [variable.name, first]));
  const byLiteral = new Map<Literal, Weight>();
  for (const [name, weight] of weights instanceof Map ? weights : Object.entries(weights)) {
    const variable = numbers.get(name);
    if (variable === undefined) {
      const remedy = didYouMean(name, numbers.keys());
      throw new InvalidArgumentError(
        `a weight is given for ${describeValue(name)}, which is no counted boolean${remedy}`,
      );
    }
    if (weight === undefined) continue;
    const [whenTrue, whenFalse] = Array.isArray(weight) ? weight : [weight, complement(weight, name)];
    byLiteral.set(variable, whenTrue).set(-variable, whenFalse);
  }
  return toWholeWeights(byLiteral, () => true);
}

function complement(probability: Weight, name: string): Weight {
  const { numerator, denominator } = toFraction(probability);
  if (numerator >= 0n && numerator <= denominator) return { numerator: denominator - numerator, denominator };
  throw new InvalidArgumentError(
    `the weight of ${describeValue(name)} must be a probability from 0 to 1, or a pair [when true, when false]`,
  );
}
