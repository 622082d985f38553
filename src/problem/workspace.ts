import type { Budget } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { checkpoint, Pacer } from "../queries/oracle.ts";
import type { SolverOptions } from "../solver/solver.ts";
import { type Suspects, suspectsOf } from "./blame.ts";
import { Checker } from "./checker.ts";
import { ClauseBackend } from "./clause-backend.ts";
import { Knowledge } from "./knowledge.ts";
import { covers, type Extent, entriesOf, hardFormula, type Moment, sameExtent, sameVariables } from "./moment.ts";
import { NumericBackend } from "./numeric/backend.ts";
import { Stall } from "./numeric/engine.ts";
import { needsNumbers } from "./numeric/needs.ts";
import { Repair } from "./repair.ts";
import { Rows } from "./rows.ts";
import { Session, type Switches } from "./session.ts";
import type { Frame } from "./specification.ts";

/** What a problem keeps from one `solve` or `explain` to the next. It serves one call at a time. */
export class Workspace {
  readonly knowledge = new Knowledge();
  /** Switches keep the engine from simplifying, so questions that blame nothing have a session without them. */
  readonly sessions = new Map<Switches, Session>();
  readonly #suspects = new Map<Switches, { extent: Extent; suspects: Suspects }>();
  /** How many entries of a frame have been looked at, and whether one needs numbers. */
  readonly #scans = new WeakMap<Frame, { entries: number; numeric: boolean }>();
  #repair: { moment: Moment; repair: Repair } | undefined;
  #checker: { extent: Extent; checker: Checker } | undefined;
  #stalled = false;

  constructor(readonly options: SolverOptions) {}

  /** Runs a query. If the integer engine stalls on it, it starts again, and this workspace keeps to clauses. */
  *run<Result>(query: () => Task<Result>): Task<Result> {
    try {
      return yield* query();
    } catch (error) {
      if (!(error instanceof Stall)) throw error;
      this.#stalled = true;
      this.sessions.clear();
      return yield* query();
    }
  }

  /** A session that has caught up with the moment. */
  *session(switches: Switches, moment: Moment, budget: Budget): Task<Session> {
    const numeric = this.needsNumbers(moment);
    let session = this.sessions.get(switches);
    if (!session || session.wasteful || (numeric && !session.numeric)) {
      session = new Session(new (numeric ? NumericBackend : ClauseBackend)(this.options), numeric, switches);
      this.sessions.set(switches, session);
    }
    yield* session.follow(moment, budget);
    return session;
  }

  suspects(switches: Switches, extent: Extent): Suspects {
    const known = this.#suspects.get(switches);
    if (known && sameExtent(known.extent, extent)) return known.suspects;
    const suspects = suspectsOf(entriesOf(extent), switches);
    this.#suspects.set(switches, { extent, suspects });
    return suspects;
  }

  /** For the moment's constraints, without its assumptions. */
  *checker({ extent, variables }: Moment, budget: Budget): Task<Checker> {
    const last = this.#checker;
    const known =
      last && covers(extent, last.extent) && sameVariables(variables, last.checker.variables) ? last : undefined;
    const checker = known?.checker ?? new Checker(variables);
    const pacer = new Pacer();
    this.#checker = undefined;
    for (const formula of entriesOf(extent, known?.extent).flatMap((entry) => hardFormula(entry) ?? [])) {
      const before = checker.size;
      checker.require(formula);
      if (pacer.due(200 + 50 * (checker.size - before))) yield* checkpoint(budget);
    }
    this.#checker = { extent, checker };
    return checker;
  }

  *repair(moment: Moment, budget: Budget): Task<Repair> {
    const known = this.#repair;
    if (
      known &&
      sameExtent(known.moment.extent, moment.extent) &&
      sameVariables(known.moment.variables, moment.variables)
    ) {
      return known.repair;
    }
    const rows = new Rows(moment.variables);
    const pacer = new Pacer();
    for (const entry of entriesOf(moment.extent)) {
      const formula = hardFormula(entry);
      const before = rows.literals.length;
      if (formula) rows.add(formula);
      if (pacer.due(200 + 50 * (rows.literals.length - before))) yield* checkpoint(budget);
    }
    this.#repair = { moment, repair: new Repair(rows) };
    return this.#repair.repair;
  }

  needsNumbers({ extent, assumptions }: Moment): boolean {
    if (this.#stalled) return false;
    for (const [frame, entries] of extent) {
      const scan = this.#scans.get(frame) ?? { entries: 0, numeric: false };
      this.#scans.set(frame, scan);
      while (!scan.numeric && scan.entries < entries) {
        const formula = hardFormula(frame.entries[scan.entries++]);
        scan.numeric = formula !== undefined && needsNumbers(formula);
      }
      if (scan.numeric) return true;
    }
    return assumptions.some((assumption) => needsNumbers(assumption));
  }
}
