/* The models of a problem as clauses. Helpers are defined in both directions, so each model extends to them once. */
import { didYouMean } from "../core/arguments.ts";
import type { FlatCnf } from "../core/cnf.ts";
import { describeValue, InvalidArgumentError } from "../core/errors.ts";
import type { Budget } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { asList } from "../logic/builders.ts";
import { Encoder, type Slot } from "../logic/encode/encoder.ts";
import type { Term, Variable } from "../logic/formula.ts";
import type { LiteralSum } from "../queries/count/histogram.ts";
import type { Counting } from "../queries/count/reduce.ts";
import { COUNTED, DEFINED } from "../queries/kernel/constants.ts";
import { interrupt } from "../queries/oracle.ts";
import { Compilation } from "./compile.ts";
import type { Snapshot } from "./specification.ts";

/** The variables that a query is about. They come first in its encoding, as the clause variables 1 to `width`. */
export class Projection {
  readonly slots: Slot[];
  readonly width: number;

  constructor(readonly shown: readonly Variable[]) {
    const encoder = new Encoder({ bothDirections: true });
    this.slots = encoder.declare(shown);
    this.width = this.slots.reduce((width, { quantity }) => width + quantity.wires.length, 0);
  }

  *encode(snapshot: Snapshot, budget: Budget): Task<FlatCnf> {
    return (yield* this.#start(snapshot, budget)).writer.take();
  }

  /** With a term over the shown variables, the literals that it adds up are counted too, which changes no count. */
  *counting(snapshot: Snapshot, budget: Budget, term?: Term): Task<Counting & { sum?: LiteralSum }> {
    const encoder = yield* this.#start(snapshot, budget);
    const stopped = term && (yield* encoder.prepare(term, budget));
    if (stopped) interrupt(stopped);
    const sum = term && encoder.weightedLiterals(term);
    const cnf = encoder.writer.take();
    const roles = new Uint8Array(cnf.variables + 1).fill(COUNTED, 1, this.width + 1);
    if (this.shown.length === snapshot.variables.length) roles.fill(DEFINED, this.width + 1);
    for (const { literal } of sum?.summands ?? []) roles[Math.abs(literal)] = COUNTED;
    return { cnf, roles, sum };
  }

  *#start(snapshot: Snapshot, budget: Budget): Task<Encoder> {
    const names = new Set(this.shown.map(({ name }) => name));
    const variables = this.shown.concat(snapshot.variables.filter(({ name }) => !names.has(name)));
    const compilation = new Compilation({ ...snapshot, variables }, { bothDirections: true });
    const stopped = yield* compilation.requireAll(budget);
    return stopped ? interrupt(stopped) : compilation.encoder;
  }
}

export function shownVariables(
  variables: readonly Variable[],
  project: Iterable<string> | undefined,
): readonly Variable[] {
  if (project === undefined) return variables;
  const known = new Map(variables.map((variable) => [variable.name, variable]));
  return Array.from(new Set(asList(project, "`project`")), (name) => {
    const variable = known.get(name);
    if (variable) return variable;
    const remedy = typeof name === "string" ? didYouMean(name, known.keys()) : "";
    throw new InvalidArgumentError(
      `cannot project onto ${describeValue(name)}: the problem has no such variable${remedy}`,
    );
  });
}
