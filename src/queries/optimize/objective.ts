import type { Literal } from "../../core/cnf.ts";

/** `weight` is paid when `literal` is true. */
export interface Term {
  readonly literal: Literal;
  readonly weight: bigint;
}

/** A cost in normal form: `offset`, plus the positive weight of each goal that is false. No variable has two goals. */
export interface Objective {
  readonly offset: bigint;
  readonly goals: Map<Literal, bigint>;
}

export function toObjective(terms: readonly Term[], constant = 0n): Objective {
  let offset = constant;
  // By variable. With a million terms, a second Map would take seconds.
  const slopes = new Array<bigint | undefined>(
    terms.reduce((most, { literal }) => Math.max(most, Math.abs(literal)), 0) + 1,
  );
  const variables: number[] = [];
  for (const { literal, weight } of terms) {
    const variable = Math.abs(literal);
    const earlier = slopes[variable];
    const slope = literal < 0 ? -weight : weight;
    if (literal < 0) offset += weight;
    if (earlier === undefined) variables.push(variable);
    slopes[variable] = earlier === undefined ? slope : earlier + slope;
  }
  const goals = new Map<Literal, bigint>();
  for (const variable of variables) {
    const slope = slopes[variable] as bigint;
    if (slope > 0n) goals.set(-variable, slope);
    else if (slope < 0n) {
      goals.set(variable, -slope);
      offset += slope;
    }
  }
  return { offset, goals };
}

export function descending(a: bigint, b: bigint): number {
  return a > b ? -1 : a < b ? 1 : 0;
}
