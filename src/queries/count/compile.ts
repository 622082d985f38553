/* The three things to make of a search: totals, a circuit over chosen variables, and a source of samples. */
import type { FlatCnf, Literal } from "../../core/cnf.ts";
import { ClausalError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Random } from "../../core/random.ts";
import type { Task } from "../../core/task.ts";
import { COUNTED, KEPT } from "../kernel/constants.ts";
import { Machine } from "../machine.ts";
import { type Assignment, Oracle } from "../oracle.ts";
import { Circuit } from "./circuit.ts";
import { race } from "./race.ts";
import { Recorder } from "./recorder.ts";
import { type Counting, type Reduction, reduceFormula } from "./reduce.ts";
import { Tally } from "./tally.ts";
import { Weighting, type WholeWeights } from "./weighting.ts";

export function toCounting(cnf: FlatCnf, project: readonly number[] | undefined): Counting {
  const roles = new Uint8Array(cnf.variables + 1);
  if (project === undefined) roles.fill(COUNTED, 1);
  else for (const variable of project) roles[variable] = COUNTED;
  return { cnf, roles };
}

function* reduce({ cnf, roles }: Counting, kept: readonly number[], machine: Machine): Task<Reduction> {
  const keeping = roles.slice();
  for (const variable of kept) keeping[variable] = KEPT;
  return yield* reduceFormula({ cnf, roles: keeping }, machine);
}

/** The number of models, and their total weight if there are `pairs`. */
export function* tally(
  counting: Counting,
  pairs: WholeWeights["pairs"] | undefined,
  budget: Budget,
): Task<[count: bigint, weight?: bigint]> {
  const machine = new Machine(budget);
  const kept = [...(pairs ?? [])].flatMap(([variable, [high, low]]) => (high === low ? [] : variable));
  const reduction = yield* reduce(counting, kept, machine);
  const images = reduction.imagesOf(kept);
  const weightings = (pairs ? [undefined, pairs] : [undefined]).map(
    (each) => new Weighting(reduction.cnf.variables, images, each),
  );
  const { readers } = yield* race(reduction, machine, () => weightings.map((weighting) => new Tally(weighting)));
  return readers.map(({ total }) => total << BigInt(reduction.free.length)) as [bigint, bigint?];
}

/** Limits on a circuit's memory, other than the usual ones. */
export interface CompileLimits {
  readonly cells?: number;
  readonly cacheBytes?: number;
}

/** A circuit that keeps every counted variable. */
export function* compile(counting: Counting, budget: Budget, { cells, cacheBytes }: CompileLimits = {}): Task<Circuit> {
  const machine = new Machine(budget);
  const kept = [...counting.roles.keys()].filter((variable) => counting.roles[variable] === COUNTED);
  const reduction = yield* reduce(counting, kept, machine);
  const { readers } = yield* race(reduction, machine, () => [new Recorder(cells)], { cacheBytes });
  return new Circuit(readers[0].finish(), reduction.cnf.variables, reduction.imagesOf(kept), reduction.free.length);
}

/** Gives a random model each time it is called. */
export type Sampler = (random: Random) => Task<Assignment>;

/**
 * Uniform on the counted variables, or undefined if there is no model. Only the variables that survive reduction are
 * drawn. They fix the other counted ones, whose values the engine then finds.
 */
export function* prepareSampler(counting: Counting, budget: Budget): Task<Sampler | undefined> {
  const machine = new Machine(budget);
  const reduction = yield* reduce(counting, [], machine);
  const { cnf, names, free } = reduction;
  const { readers, roles } = yield* race(reduction, machine, () => [new Recorder()], { keepAll: true });
  const drawn = [...roles.keys()].filter((variable) => roles[variable] === KEPT);
  const images = new Map(drawn.map((variable) => [variable, 2 * variable]));
  const valuation = yield* new Circuit(readers[0].finish(), cnf.variables, images, 0).evaluate(new Map(), budget);
  if (valuation.total === 0n) return undefined;
  const oracle = yield* Oracle.load(counting.cnf, budget);
  return function* (random) {
    const isTrue = valuation.draw(random);
    const literals: Literal[] = drawn.map((variable) => (isTrue(variable) ? names[variable] : -names[variable]));
    for (const variable of free) literals.push(random.boolean() ? variable : -variable);
    if ((yield* oracle.decide(literals)).status === "sat") return oracle.assignment();
    throw new ClausalError("internal", "a sample is no model; please report this bug with the input");
  };
}
