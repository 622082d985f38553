/* Finds the limits on a long sum, which a count treats apart from the clauses: see queries/count/histogram.ts. */
import { gcd } from "../formats/fraction.ts";
import { MAX_MAGNITUDE, sum, sumOf } from "../logic/builders.ts";
import { type Formula, RELATION_OF_CARDINALITY, type Relation, type Term, type Variable } from "../logic/formula.ts";
import { linearize } from "../logic/linearize.ts";
import { rangeOf } from "../logic/range.ts";
import { collectVariables } from "../logic/traverse.ts";
import type { Limit } from "../queries/count/histogram.ts";
import { entriesOf, hardFormula, type Moment } from "./moment.ts";
import { needsNumbers } from "./numeric/needs.ts";

const LEAST_SUMMANDS = 8;
/** A sum that can take more values up to its bound is left to the clauses. */
const MOST_VALUES = 2 ** 20;

const MIRRORED: Record<Relation, Relation> = { "<": ">", "<=": ">=", "=": "=", "!=": "!=", ">=": "<=", ">": "<" };

/** The formula as a limit on a term, if it is one. */
export function asLimit(formula: Formula): (Limit & { readonly term: Term }) | undefined {
  if (formula.kind === "atmost" || formula.kind === "atleast" || formula.kind === "exactly") {
    return { term: sum(formula.operands), relation: RELATION_OF_CARDINALITY[formula.kind], bound: formula.bound };
  }
  if (formula.kind !== "compare") return undefined;
  const { relation } = formula;
  const [left, right] = formula.operands;
  if (right.kind === "number") return { term: left, relation, bound: right.value };
  if (left.kind === "number") return { term: right, relation: MIRRORED[relation], bound: left.value };
  // Two sides that are each within the limit on sums may pass it together.
  if (sum(left).magnitude + sum(right).magnitude > MAX_MAGNITUDE) return undefined;
  return { term: sumOf([1, -1], [left, right]), relation, bound: 0 };
}

/** The longest sum over the shown variables that a constraint or an assumption limits, if its clauses would be many. */
export function limitedTerm({ extent, assumptions }: Moment, shown: readonly Variable[]): Term | undefined {
  const names = new Set(shown.map(({ name }) => name));
  let best: Term | undefined;
  let most = LEAST_SUMMANDS - 1;
  for (const formula of [...entriesOf(extent).flatMap((entry) => hardFormula(entry) ?? []), ...assumptions]) {
    const limit = asLimit(formula);
    if (!limit || !needsNumbers(formula)) continue;
    let summands = 0;
    let unit = 0n;
    linearize(limit.term, (weight, summand) => {
      if (summand.kind === "number" || weight === 0) return;
      summands++;
      unit = gcd(unit, BigInt(Math.abs(weight)));
    });
    if (summands <= most || limit.bound - rangeOf(limit.term).min > MOST_VALUES * Number(unit)) continue;
    if (collectVariables(limit.term).every(({ name }) => names.has(name))) [best, most] = [limit.term, summands];
  }
  return best;
}
