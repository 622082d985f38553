/*
 * Limits on one long sum, such as a budget. As clauses they would tie all its variables together, so the circuit is made
 * without them, and then counts the models for each value of the sum at once. A node's value is a polynomial, whose
 * coefficient of z^s counts the models with the sum s. Its coefficients are the digits of one bigint, in a base that is
 * a power of two above any of them, so that multiplying bigints multiplies polynomials (Kronecker substitution).
 */
import type { Literal } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import { Random } from "../../core/random.ts";
import type { Task } from "../../core/task.ts";
import { gcd } from "../../formats/fraction.ts";
import { holds } from "../../logic/evaluate.ts";
import type { Relation } from "../../logic/formula.ts";
import { ALWAYS } from "../kernel/constants.ts";
import { checkpoint, Pacer } from "../oracle.ts";
import { assuming, type Cases, type Draw, toResult } from "./cases.ts";
import { bitLength, type Circuit } from "./circuit.ts";
import type { Counted } from "./count.ts";
import { childrenAt } from "./recorder.ts";
import { Weighting, type WholeWeights } from "./weighting.ts";

/** In one polynomial, and in all that are held at a time. */
const MOST_BITS = 2 ** 25;
const MOST_HELD_BITS = 2 ** 33;
const BITS_PER_WORK = 64;
/** Samples are drawn again until one is within the limits, if one of this many is. */
const TRIAL_DRAWS = 10_000;

/** `constant` plus the positive weights of the literals that are true. Their variables must be kept. */
export interface LiteralSum {
  readonly constant: number;
  readonly summands: readonly { readonly literal: Literal; readonly weight: number }[];
}

export interface Limit {
  readonly relation: Relation;
  readonly bound: number;
}

/** `digits` holds the coefficients from z^low to z^high. */
interface Polynomial {
  readonly low: number;
  readonly high: number;
  readonly digits: bigint;
}

const ZERO: Polynomial = { low: 0, high: 0, digits: 0n };

const meets = (limits: readonly Limit[], value: number): boolean =>
  limits.every(({ relation, bound }) => holds(value, relation, bound));

/** Arithmetic on polynomials with so many bits a coefficient, which drops the powers above `most`. */
class Ring {
  readonly pacer = new Pacer();

  constructor(
    readonly bits: number,
    readonly most: number,
  ) {}

  size({ low, high }: Polynomial): number {
    return this.bits * (high - low + 1);
  }

  add(a: Polynomial, b: Polynomial): Polynomial {
    if (a.digits === 0n || b.digits === 0n) return a.digits === 0n ? b : a;
    if (b.low < a.low) return this.add(b, a);
    return this.#cut(a.low, Math.max(a.high, b.high), a.digits + (b.digits << BigInt(this.bits * (b.low - a.low))));
  }

  multiply(a: Polynomial, b: Polynomial): Polynomial {
    const low = a.low + b.low;
    if (low > this.most) return ZERO;
    this.pacer.total += (10 * Math.min(this.size(a), this.size(b))) / BITS_PER_WORK;
    return this.#cut(
      low,
      a.high + b.high,
      a.digits === 1n ? b.digits : b.digits === 1n ? a.digits : a.digits * b.digits,
    );
  }

  /** The sum of the coefficients up to z^power. The base leaves 1 when it is divided by the largest digit. */
  upTo({ low, digits }: Polynomial, power: number): bigint {
    return power < low ? 0n : BigInt.asUintN(this.bits * (power - low + 1), digits) % ((1n << BigInt(this.bits)) - 1n);
  }

  #cut(low: number, high: number, digits: bigint): Polynomial {
    this.pacer.total += 50 + (this.bits * (high - low)) / BITS_PER_WORK;
    if (high <= this.most) return { low, high, digits };
    return { low, high: this.most, digits: BigInt.asUintN(this.bits * (this.most - low + 1), digits) };
  }
}

/** The circuit's polynomial, where each code has a weight and a power. Undefined if that takes too much memory. */
function* evaluate(
  circuit: Circuit,
  { weights, factor }: Weighting,
  powers: Float64Array,
  ring: Ring,
  budget: Budget,
): Task<Polynomial | undefined> {
  const { firstSides, starts, cells } = circuit.graph;
  const term = (digits: bigint, power: number): Polynomial => ({ low: power, high: power, digits });
  const uses = new Int32Array(firstSides.length);
  for (let side = 0; side + 1 < starts.length; side++) {
    for (let at = childrenAt(cells, starts[side]); at < starts[side + 1]; at++) uses[cells[at]]++;
  }
  const nodes: Polynomial[] = [];
  for (let node = 0, held = 0; node + 1 < firstSides.length; node++) {
    let sum = ZERO;
    for (let side = firstSides[node]; side < firstSides[node + 1]; side++) {
      let weight = 1n << BigInt(cells[starts[side]]);
      let power = 0;
      let at = starts[side] + 2;
      for (const end = at + cells[at - 1]; at < end; at++) {
        weight *= weights[cells[at]];
        power += powers[cells[at]];
      }
      let product = power > ring.most ? ZERO : term(weight, power);
      for (let child = childrenAt(cells, starts[side]); child < starts[side + 1]; child++) {
        product = ring.multiply(product, nodes[cells[child]]);
        if (ring.pacer.due(0)) yield* checkpoint(budget);
        if (--uses[cells[child]] > 0) continue;
        held -= ring.size(nodes[cells[child]]);
        nodes[cells[child]] = ZERO;
      }
      for (const end = at + cells[at++]; at <= end; at++) {
        const [a, b] = [2 * cells[at], 2 * cells[at] + 1].map((code) => term(weights[code], powers[code]));
        product = ring.add(ring.multiply(product, a), ring.multiply(product, b));
        if (ring.pacer.due(0)) yield* checkpoint(budget);
      }
      sum = ring.add(sum, product);
    }
    nodes.push(sum);
    held += ring.size(sum);
    if (held > MOST_HELD_BITS) return undefined;
  }
  return ring.multiply(nodes[nodes.length - 1], term(factor << BigInt(circuit.doublings), powers[ALWAYS]));
}

/** The total weight of the models within the limits, or undefined if the polynomials would be too large. */
function* weighWithin(
  circuit: Circuit,
  pairs: WholeWeights["pairs"],
  { constant, summands }: LiteralSum,
  limits: readonly Limit[],
  budget: Budget,
): Task<bigint | undefined> {
  const { total } = yield* circuit.evaluate(pairs, budget);
  if (total === 0n) return 0n;
  const unit = Number(summands.reduce((common, { weight }) => gcd(common, BigInt(weight)), 0n)) || 1;
  const powers = new Float64Array(2 * circuit.variables + 2);
  let height = 0;
  for (const { literal, weight } of summands) {
    powers[(circuit.images.get(Math.abs(literal)) as number) ^ Number(literal < 0)] += weight / unit;
    height += weight / unit;
  }
  // All powers from one of these ends to the next, and all after the last, are alike within the limits or not.
  const ends = limits
    .flatMap(({ bound }) => [Math.floor((bound - constant) / unit) - 1, Math.floor((bound - constant) / unit)])
    .filter((end) => end >= 0 && end < height)
    .sort((a, b) => a - b);
  const ring = new Ring(bitLength(total) + 1, ends.at(-1) ?? 0);
  if (ring.bits * ring.most > MOST_BITS) return undefined;
  const weighting = new Weighting(circuit.variables, circuit.images, pairs);
  const polynomial = yield* evaluate(circuit, weighting, powers, ring, budget);
  if (!polynomial) return undefined;
  let within = 0n;
  let before = 0n;
  for (const end of [...ends, height]) {
    const upToEnd = end === height ? total : ring.upTo(polynomial, end);
    if (meets(limits, constant + unit * end)) within += upToEnd - before;
    before = upToEnd;
  }
  return within;
}

/** Like `countCases`, for the models within the limits. No weight may be negative. Undefined if it is too large. */
export function* countWithin(
  circuit: Circuit,
  cases: Cases,
  weights: WholeWeights | undefined,
  sum: LiteralSum,
  limits: readonly Limit[],
  budget: Budget,
): Task<Counted | undefined> {
  const totals = [0n, 0n];
  try {
    for (const literals of cases) {
      for (const [i, pairs] of (weights ? [undefined, weights.pairs] : [undefined]).entries()) {
        const part = yield* weighWithin(circuit, assuming(literals, pairs), sum, limits, budget);
        if (part === undefined) return undefined;
        totals[i] += part;
      }
    }
  } catch (error) {
    // Some browsers allow a bigint only 2^20 bits.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return toResult(totals[0], totals[1], weights);
}

/** Draws uniformly within the limits, or is undefined if too few models are. */
export function* drawWithin(
  draw: Draw,
  { constant, summands }: LiteralSum,
  limits: readonly Limit[],
  budget: Budget,
): Task<Draw | undefined> {
  function* attempt(random: Random): Task<((variable: number) => boolean) | undefined> {
    yield* checkpoint(budget);
    const isTrue = yield* draw(random);
    let value = constant;
    for (const { literal, weight } of summands) if (isTrue(Math.abs(literal)) === literal > 0) value += weight;
    return meets(limits, value) ? isTrue : undefined;
  }
  const trials = new Random(0);
  for (let left = TRIAL_DRAWS; !(yield* attempt(trials)); left--) if (left === 0) return undefined;
  return function* (random) {
    for (;;) {
      const isTrue = yield* attempt(random);
      if (isTrue) return isTrue;
    }
  };
}
