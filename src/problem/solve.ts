import type { Literal } from "../core/cnf.ts";
import type { Budget } from "../core/limits.ts";
import type { Unknown } from "../core/results.ts";
import type { Task } from "../core/task.ts";
import { evaluate } from "../logic/evaluate.ts";
import type { FormulaInput, Interpretation } from "../logic/formula.ts";
import type { Verdict } from "../queries/oracle.ts";
import { brokenConstraint } from "./checker.ts";
import type { Moment } from "./moment.ts";
import { type Session, toInterpretation } from "./session.ts";
import type { Workspace } from "./workspace.ts";

export type ProblemSolveResult<Model = Interpretation, Name extends string = string> =
  | { readonly status: "sat"; readonly model: Model }
  /** The assumptions that were needed, as they were given; empty if the constraints alone conflict. */
  | { readonly status: "unsat"; readonly core: FormulaInput<Name>[] }
  | Unknown;

export interface Decided {
  readonly session: Session;
  /** For the problem's `assume` statements, and then for the moment's assumptions. */
  readonly literals: Literal[];
  readonly verdict: Verdict;
}

/** Looks for a model, starting from the hints. */
export function* decideMoment(workspace: Workspace, moment: Moment, budget: Budget): Task<Decided> {
  const session = yield* workspace.session("none", moment, budget);
  const { backend, variables, handles } = session;
  const literals = yield* session.literalsOf(session.assumed.concat(moment.assumptions), budget);
  if (moment.hints.size === 0) return { session, literals, verdict: yield* session.decide(literals, budget) };
  try {
    for (const [index, { name }] of variables.entries()) {
      const value = moment.hints.get(name);
      if (value !== undefined) backend.suggest(handles[index], value);
    }
    return { session, literals, verdict: yield* session.decide(literals, budget) };
  } finally {
    backend.forgetSuggestions();
  }
}

/** `given` are the moment's assumptions as the caller wrote them. */
export function* solveProblem(
  workspace: Workspace,
  moment: Moment,
  given: readonly FormulaInput[],
  budget: Budget,
): Task<ProblemSolveResult> {
  const { session, literals, verdict } = yield* decideMoment(workspace, moment, budget);
  if (verdict.status === "sat") {
    const values = session.values();
    const model = toInterpretation(moment.variables, values);
    if (session.numeric) {
      (yield* workspace.checker(moment, budget)).check(values);
      if (!moment.assumptions.every((assumption) => evaluate(assumption, model))) throw brokenConstraint();
    }
    return { status: "sat", model };
  }
  const needed = new Set(verdict.core);
  return { status: "unsat", core: [...session.assumed, ...given].filter((_, i) => needed.delete(literals[i])) };
}
