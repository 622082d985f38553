import { Evaluator } from "./evaluator.ts";
import { entriesOf, hardFormula, type Moment } from "./moment.ts";

/** Shows that an integer can take a value by changing a model in one or two places, and evaluating the constraints. */
export class Jumps {
  readonly #evaluator: Evaluator;
  readonly #places: number[];

  constructor(private readonly moment: Moment) {
    const formulas = entriesOf(moment.extent).flatMap((entry) => hardFormula(entry) ?? []);
    this.#evaluator = new Evaluator(moment.variables);
    this.#places = [...formulas, ...moment.assumptions].map((formula) => this.#evaluator.add(formula));
  }

  /** About the work of one `reaches`, in the units of a `Pacer`. */
  get work(): number {
    return 20 * (this.#evaluator.size + this.moment.variables.length);
  }

  /** Tries giving the variable the value, and then exchanging its own with an integer that has it. */
  reaches(model: Float64Array, index: number, value: number): boolean {
    const changed = model.slice();
    const own = model[index];
    changed[index] = value;
    if (this.#isModel(changed)) return true;
    const holder = this.moment.variables.findIndex(
      (other, i) => model[i] === value && other.kind === "integer" && other.min <= own && own <= other.max,
    );
    if (holder < 0) return false;
    changed[holder] = own;
    return this.#isModel(changed);
  }

  #isModel(numbers: Float64Array): boolean {
    const values = this.#evaluator.evaluate(numbers);
    return this.#places.every((place) => values[place] === 1);
  }
}
