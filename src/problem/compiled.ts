import { LimitExceededError } from "../core/errors.ts";
import type { Budget } from "../core/limits.ts";
import { Encoder, type Slot, variablesOfSlots } from "../logic/encode/encoder.ts";
import { type Formula, operandsOf, type Term } from "../logic/formula.ts";
import { collectVariables } from "../logic/traverse.ts";
import { settingsOf } from "../queries/budget.ts";
import { eachClause } from "../queries/clauses.ts";
import { type Cases, MOST_CASES, toCases } from "../queries/count/cases.ts";
import type { Circuit } from "../queries/count/circuit.ts";
import { compile } from "../queries/count/compile.ts";
import type { Limit, LiteralSum } from "../queries/count/histogram.ts";
import { Rival } from "../queries/count/rival.ts";
import type { Projection } from "./models.ts";
import { covers, entriesOf, hardFormula, type Moment, sameVariables, snapshotOf } from "./moment.ts";
import { needsNumbers } from "./numeric/needs.ts";
import { asLimit } from "./sum-limits.ts";

/** What is kept between queries stays well below what one query may use. */
const KEPT_LIMITS = { cells: 2 ** 23, cacheBytes: 2 ** 27 };
/** A formula with more literals in its clauses is not split into cases. */
const LONGEST_CONDITION = 10_000;

export interface Form {
  readonly circuit: Circuit;
  readonly sum?: LiteralSum;
}

/** What a query asks beyond a compiled form: cases of its variables, and limits on its sum. */
export interface Plan {
  readonly compiled: Compiled;
  readonly cases: Cases;
  readonly limits: readonly Limit[];
}

/** The compiled form of a moment, or the unfinished work on it. It leaves out the limits on `term`. */
export class Compiled {
  /** Its outcome is undefined if the circuit grew too large. */
  readonly rival: Rival<Form | undefined>;
  readonly #slots: Map<string, Slot>;
  /** The limits among the moment's constraints, and those of its assumptions that are no limits. */
  readonly #limits: Limit[] = [];
  readonly #assumptions: Formula[];

  constructor(
    readonly moment: Moment,
    readonly projection: Projection,
    private readonly term: Term | undefined,
    budget: Budget,
  ) {
    this.#slots = new Map(projection.slots.map((slot) => [slot.variable.name, slot]));
    this.#assumptions = this.#takeLimits(moment.assumptions, []);
    const whole = snapshotOf(moment);
    const entries = whole.entries.filter((entry) => {
      const formula = term && hardFormula(entry);
      return !formula || this.#takeLimits([formula], this.#limits).length > 0;
    });
    const snapshot = { ...whole, entries, assumptions: this.#assumptions };
    this.rival = new Rival(settingsOf(budget), function* (own) {
      try {
        const counting = yield* projection.counting(snapshot, own, term);
        return { circuit: yield* compile(counting, own, KEPT_LIMITS), sum: counting.sum };
      } catch (error) {
        if (error instanceof LimitExceededError) return undefined;
        throw error;
      }
    });
  }

  /** Undefined unless the moment has all that was compiled, and what it adds makes few cases. */
  plan({ extent, variables, assumptions }: Moment, projection: Projection): Plan | undefined {
    const { moment } = this;
    if (projection !== this.projection || !sameVariables(moment.variables, variables)) return undefined;
    if (!covers(extent, moment.extent)) return undefined;
    const limits = [...this.#limits];
    const further = this.#takeLimits(assumptions, limits);
    for (const assumption of this.#assumptions) {
      const place = further.findIndex((other) => isSame(assumption, other));
      if (place < 0) return undefined;
      further.splice(place, 1);
    }
    // A constraint stays for every later query, so it is worth compiling anew if it makes several cases.
    const added = entriesOf(extent, moment.extent).flatMap((entry) => hardFormula(entry) ?? []);
    const lasting = this.#narrow([[]], this.#takeLimits(added, limits), 1);
    const cases = lasting && this.#narrow(lasting, further, MOST_CASES);
    return cases && { compiled: this, cases, limits };
  }

  /** Moves those of the formulas that limit the term to `limits`, and returns the others. */
  #takeLimits(formulas: readonly Formula[], limits: Limit[]): Formula[] {
    return formulas.filter((formula) => {
      const limit = this.term && asLimit(formula);
      return !(limit && isSame(limit.term, this.term as Term) && limits.push(limit));
    });
  }

  /** The cases in which the formulas hold too, unless there are more than `most`. */
  #narrow(given: Cases, formulas: readonly Formula[], most: number): Cases | undefined {
    let cases = given.map((literals) => [...literals]);
    for (const formula of formulas) {
      const own = this.#casesOf(formula);
      if (!own || cases.length * own.length > most) return undefined;
      if (own.length !== 1) cases = cases.flatMap((literals) => own.map((more) => literals.concat(more)));
      else for (const literals of cases) for (const literal of own[0]) literals.push(literal);
    }
    return cases;
  }

  #casesOf(formula: Formula): Cases | undefined {
    const variables = collectVariables(formula);
    const slots = variables.flatMap(({ name }) => this.#slots.get(name) ?? []);
    if (slots.length < variables.length || (variables.length > 1 && needsNumbers(formula))) return undefined;
    const numbers = [0, ...variablesOfSlots(slots)];
    const encoder = new Encoder({ bothDirections: true });
    encoder.declare(variables);
    encoder.writer.take();
    encoder.require(formula);
    const cnf = encoder.writer.take();
    if (cnf.literals.length > LONGEST_CONDITION) return undefined;
    const cases = toCases([...eachClause(cnf)], numbers.length - 1);
    return cases?.map((literals) => literals.map((literal) => Math.sign(literal) * numbers[Math.abs(literal)]));
  }
}

/** Whether two terms are written alike. A program builds its assumptions anew for each query. */
function isSame(first: Term, second: Term): boolean {
  const describe = (term: Term): string => JSON.stringify({ ...term, operands: operandsOf(term).length });
  const matched = new Map<Term, Term>();
  const pending = [[first, second]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a === b || matched.get(a) === b) continue;
    if (a.kind !== b.kind || describe(a) !== describe(b)) return false;
    matched.set(a, b);
    for (const [i, operand] of operandsOf(a).entries()) pending.push([operand, operandsOf(b)[i]]);
  }
  return true;
}
