import type { Literal } from "../../core/cnf.ts";
import { allVariables } from "../clauses.ts";
import type { WeightedIndex } from "./formula.ts";
import type { Tree } from "./tree-search.ts";

export const MOST_ITEMS = 2000;

/**
 * The formula as items with weights and pairs that exclude each other, if it says no more, as for cliques and auctions.
 * An item is a literal, and the clauses of two literals hold only negations of items.
 */
export function toPacking({ variables, clauses, weights }: WeightedIndex): Tree | undefined {
  if (variables > MOST_ITEMS) return undefined;
  /** By variable: the sign of its item, and what is lost without the positive literal less what is lost with it. */
  const signs = new Int8Array(variables + 1);
  const gains = new Float64Array(variables + 1);
  const neighbours = Array.from({ length: variables + 1 }, (): number[] => []);
  let offset = 0;
  const pairs: number[] = [];
  for (let clause = 0; clause < clauses.size; clause++) {
    const literals = clauses.clause(clause);
    if (literals.length > 2 || (literals.length < 2 && weights[clause] === Infinity)) return undefined;
    if (literals.length === 2) pairs.push(clause);
    else if (literals.length === 1) gains[Math.abs(literals[0])] += Math.sign(literals[0]) * weights[clause];
    if (literals.length === 0 || (literals.length === 1 && literals[0] < 0)) offset += weights[clause];
  }
  for (const clause of pairs) {
    const literals = clauses.clause(clause);
    const [a, b] = literals.map(Math.abs);
    // A soft pair is as good as a hard one if giving up one of its items costs no more than breaking it.
    if (weights[clause] < Math.min(Math.abs(gains[a]), Math.abs(gains[b]))) return undefined;
    for (const literal of literals) {
      const variable = Math.abs(literal);
      if (signs[variable] * literal > 0 || gains[variable] * literal > 0) return undefined;
      signs[variable] = -Math.sign(literal);
    }
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  for (const gain of gains) offset += Math.min(0, gain);

  const order = rankItems(neighbours);
  const numbers = new Int32Array(variables + 1);
  for (const [place, variable] of order.entries()) numbers[variable] = place + 1;
  const literals = new Int32Array(3 * pairs.length);
  for (const [place, clause] of pairs.entries()) {
    literals.set(
      clauses.clause(clause).map((literal) => -numbers[Math.abs(literal)]),
      3 * place,
    );
  }
  const itemOf = (variable: number): Literal => variable * (signs[variable] || Math.sign(gains[variable]) || 1);
  return {
    cnf: { variables, literals },
    weights: order.map((variable) => Math.abs(gains[variable])),
    literals: order.map(itemOf),
    offset,
  };
}

/** The search branches on the last item first, so the item that excludes most of those not yet placed goes last. */
function rankItems(neighbours: readonly number[][]): number[] {
  const degrees = neighbours.map(({ length }) => length);
  const left = new Set(allVariables(neighbours.length - 1));
  const order: number[] = [];
  while (left.size > 0) {
    let worst = 0;
    for (const variable of left) if (worst === 0 || degrees[variable] >= degrees[worst]) worst = variable;
    left.delete(worst);
    order.push(worst);
    for (const other of neighbours[worst]) degrees[other]--;
  }
  return order.reverse();
}
