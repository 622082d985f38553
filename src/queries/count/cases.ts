/* Counts and samples from a circuit under conditions. The conditions and the weights must keep to its kept variables. */
import type { Clause, Literal } from "../../core/cnf.ts";
import { InvalidArgumentError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Random } from "../../core/random.ts";
import type { Task } from "../../core/task.ts";
import { fraction } from "../../formats/fraction.ts";
import { below, type Circuit, ratio, type Valuation } from "./circuit.ts";
import type { Counted } from "./count.ts";
import { hasNegative, type WholeWeights } from "./weighting.ts";

/** A condition as lists of literals: it holds if all of one list do. No model is in two cases. */
export type Cases = readonly (readonly Literal[])[];

/** Each case costs a pass over the circuit. */
export const MOST_CASES = 64;

/** The cases of clauses, over their variables up to `named`, which must define the others. Undefined if too many. */
export function toCases(clauses: readonly Clause[], named: number): Cases | undefined {
  const cases: Literal[][] = [];
  const pending = [{ clauses, literals: [] as Literal[] }];
  for (let steps = 0, node = pending.pop(); node; node = pending.pop()) {
    const { clauses, literals } = node;
    if (clauses.length === 0) cases.push(literals.filter((literal) => Math.abs(literal) <= named));
    if (cases.length > MOST_CASES || ++steps > 20 * MOST_CASES) return undefined;
    if (clauses.length === 0 || clauses.some(({ length }) => length === 0)) continue;
    const units = new Set(clauses.flatMap((clause) => (clause.length === 1 ? clause[0] : [])));
    const decision = clauses.flat().find((literal) => Math.abs(literal) <= named);
    if (units.size === 0 && decision === undefined) return undefined;
    if ([...units].some((literal) => units.has(-literal))) continue;
    for (const given of units.size > 0 || !decision ? [units] : [new Set([-decision]), new Set([decision])]) {
      const open = clauses.filter((clause) => !clause.some((literal) => given.has(literal)));
      pending.push({
        clauses: open.map((clause) => clause.filter((literal) => !given.has(-literal))),
        literals: [...literals, ...given],
      });
    }
  }
  return cases;
}

/** The weights, with 0 for the negation of each assumption. */
export function assuming(assumptions: readonly Literal[], pairs?: WholeWeights["pairs"]): WholeWeights["pairs"] {
  const result = new Map(pairs);
  for (const literal of assumptions) {
    const [whenTrue, whenFalse] = result.get(Math.abs(literal)) ?? [1n, 1n];
    result.set(Math.abs(literal), literal > 0 ? [whenTrue, 0n] : [0n, whenFalse]);
  }
  return result;
}

export function toResult(count: bigint, weight: bigint | undefined, weights: WholeWeights | undefined): Counted {
  const weighted = weights && { weight: fraction(weight as bigint, weights.denominator) };
  return { status: count > 0n ? "sat" : "unsat", count, ...weighted };
}

export function* countCases(
  circuit: Circuit,
  cases: Cases,
  weights: WholeWeights | undefined,
  shares: boolean | undefined,
  budget: Budget,
): Task<Counted> {
  if (shares && hasNegative(weights))
    throw new InvalidArgumentError("shares have no meaning when a weight is negative");
  let count = 0n;
  let weight = 0n;
  const parts = new Map<number, bigint>();
  for (const literals of cases) {
    const plain = yield* circuit.evaluate(assuming(literals), budget);
    const weighted = weights ? yield* circuit.evaluate(assuming(literals, weights.pairs), budget) : plain;
    count += plain.total;
    weight += weighted.total;
    if (!shares || weighted.total === 0n) continue;
    for (const [variable, part] of yield* weighted.parts(budget))
      parts.set(variable, (parts.get(variable) ?? 0n) + part);
  }
  const result = toResult(count, weight, weights);
  if (!shares) return result;
  return { ...result, shares: Object.fromEntries(Array.from(parts, ([key, part]) => [key, ratio(part, weight)])) };
}

/** Gives a uniformly random model each time it is called, as whether a kept variable is true. */
export type Draw = (random: Random) => Task<(variable: number) => boolean>;

/** Undefined if there is no model. */
export function* drawFromCases(circuit: Circuit, cases: Cases, budget: Budget): Task<Draw | undefined> {
  const options: { valuation: Valuation; end: bigint }[] = [];
  let total = 0n;
  for (const literals of cases) {
    const valuation = yield* circuit.evaluate(assuming(literals), budget);
    total += valuation.total;
    options.push({ valuation, end: total });
  }
  if (total === 0n) return undefined;
  return function* (random) {
    yield;
    const lot = options.length > 1 ? below(total, random) : 0n;
    return options[options.findIndex(({ end }) => lot < end)].valuation.draw(random);
  };
}
