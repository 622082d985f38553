import type { Literal } from "../../core/cnf.ts";
import { describeValue, InvalidArgumentError } from "../../core/errors.ts";
import { type Fraction, gcd, parseFraction } from "../../formats/fraction.ts";
import { ALWAYS, NEVER } from "../kernel/constants.ts";

/** A number stands for the decimal that it prints as, so 0.1 is exactly a tenth. Text may be a decimal or "1/3". */
export type Weight = number | bigint | string | Fraction;

/** By variable: whole weights for true and for false. All of them share `denominator`, as one factor. */
export interface WholeWeights {
  readonly pairs: ReadonlyMap<number, readonly [whenTrue: bigint, whenFalse: bigint]>;
  readonly denominator: bigint;
}

const ONE: Fraction = { numerator: 1n, denominator: 1n };

export function toFraction(weight: Weight): Fraction {
  const exact = typeof weight === "object" ? weight : parseFraction(String(weight));
  if (typeof exact?.numerator === "bigint" && typeof exact.denominator === "bigint" && exact.denominator > 0n) {
    return exact;
  }
  throw new InvalidArgumentError(`a weight must be a finite number or a fraction, but got ${describeValue(weight)}`);
}

/** A literal without a weight has 1. Variables that `counts` rejects are left out. */
export function toWholeWeights(
  weights: ReadonlyMap<Literal, Weight>,
  counts: (variable: number) => boolean,
): WholeWeights {
  const pairs = new Map<number, [bigint, bigint]>();
  let denominator = 1n;
  for (const literal of weights.keys()) {
    const variable = Math.abs(literal);
    if (pairs.has(variable) || !counts(variable)) continue;
    const [high, low] = [variable, -variable].map((each) => toFraction(weights.get(each) ?? ONE));
    const common = (high.denominator / gcd(high.denominator, low.denominator)) * low.denominator;
    pairs.set(variable, [(high.numerator * common) / high.denominator, (low.numerator * common) / low.denominator]);
    denominator *= common;
  }
  return { pairs, denominator };
}

export function hasNegative(weights: WholeWeights | undefined): boolean {
  return [...(weights?.pairs.values() ?? [])].flat().some((weight) => weight < 0n);
}

/** Whole weights on the literals of a reduced formula. An assumption is the weight 0 on its negation. */
export class Weighting {
  /** By code, where a variable has any but 1. */
  readonly weights: bigint[];
  readonly weighted: Uint8Array;
  /** What the variables that the formula no longer has contribute. */
  factor = 1n;

  /** `images` takes the original variables that have weights to the formula's literals: see `Reduction.imagesOf`. */
  constructor(variables: number, images: ReadonlyMap<number, number>, pairs: WholeWeights["pairs"] = new Map()) {
    this.weights = new Array<bigint>(2 * variables + 2).fill(1n);
    this.weighted = new Uint8Array(variables + 1);
    for (const [variable, [whenTrue, whenFalse]] of pairs) {
      const image = images.get(variable) as number;
      if (whenTrue === whenFalse || image === ALWAYS) this.factor *= whenTrue;
      else if (image === NEVER) this.factor *= whenFalse;
      else {
        this.weights[image] *= whenTrue;
        this.weights[image ^ 1] *= whenFalse;
        this.weighted[image >> 1] = 1;
      }
    }
  }

  /** The product for the operands of a SIDE step at `at`. */
  ofSide(trace: Int32Array, at: number): bigint {
    const { weights, weighted } = this;
    let doublings = trace[at];
    let product = 1n;
    let place = at + 2;
    for (const end = place + trace[at + 1]; place < end; place++) {
      if (weighted[trace[place] >> 1]) product *= weights[trace[place]];
    }
    for (const end = place + trace[place++]; place <= end; place++) {
      if (weighted[trace[place]]) product *= weights[2 * trace[place]] + weights[2 * trace[place] + 1];
      else doublings++;
    }
    return doublings === 0 ? product : product << BigInt(doublings);
  }
}
