import { ClausalError } from "../core/errors.ts";
import type { Formula, Variable } from "../logic/formula.ts";
import { Evaluator } from "./evaluator.ts";

export function brokenConstraint(): ClausalError {
  return new ClausalError("internal", "a solution breaks a constraint; please report this bug with the problem");
}

/** Holds a solver's values against the user's own formulas. */
export class Checker extends Evaluator {
  readonly #required: number[] = [];

  constructor(readonly variables: readonly Variable[]) {
    super(variables);
  }

  require(formula: Formula): void {
    this.#required.push(this.add(formula));
  }

  /** Like `evaluate`, but throws unless the values are in range and meet all that is required. */
  check(numbers: ArrayLike<number>): readonly number[] {
    const values = this.evaluate(numbers);
    const inRange = this.variables.every((variable, i) =>
      variable.kind === "variable"
        ? values[i] === 0 || values[i] === 1
        : values[i] >= variable.min && values[i] <= variable.max,
    );
    if (!inRange || this.#required.some((place) => values[place] !== 1)) throw brokenConstraint();
    return values;
  }
}
