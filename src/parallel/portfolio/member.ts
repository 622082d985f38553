import { ClausalError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { ADDED, REQUEST } from "../../engine/share-codes.ts";
import { searchTreeTask, splitTreeTask, type TreeKind, treeForecast } from "../../solver/cubes.ts";
import {
  type Decision,
  decideTask,
  modelBytes,
  offerSharedClauses,
  Solver,
  takeSharedClauses,
} from "../../solver/solver.ts";
import { STATISTIC_NAMES, type Statistics } from "../../solver/statistics.ts";
import { cubeOptions, prepareTask } from "../cubes/prepare.ts";
import { until } from "../interrupt.ts";
import { loadTask } from "../load.ts";
import { LEADER } from "./members.ts";
import type { Assignment, MemberAnswer, MemberReport, Order, OrderResult } from "./messages.ts";

/** The members trade clauses this often. */
export const EXCHANGE_INTERVAL_MS = 5;

/** The statistics that describe a solver as it is now, and so are not summed over two. */
const GAUGES = new Set<keyof Statistics>(["activeVariables", "clauses", "learnedClauses"]);

function answerOf(solver: Solver, decision: Decision): MemberAnswer {
  return decision.status === "sat" ? { status: "sat", values: modelBytes(solver) } : decision;
}

/** Added variables mean nothing to a solver that has not had them from this one. */
function withoutAddedVariables(clauses: Int32Array): Int32Array {
  let kept = 0;
  for (let begin = 0, end = 0; begin < clauses.length; begin = end) {
    let plain = true;
    for (end = begin + 1; clauses[end++] !== 0; ) plain &&= Math.abs(clauses[end - 1]) < ADDED;
    if (!plain) continue;
    clauses.copyWithin(kept, begin, end);
    kept += end - begin;
  }
  return clauses.subarray(0, kept);
}

/** One solver of a portfolio, on whichever thread. It searches the whole formula, unless it has orders. */
export class Member {
  readonly solver: Solver;
  readonly #assignment: Assignment;
  readonly #proof: Uint8Array[] = [];
  /** The engine would drop a clause over variables that it has not met yet, so clauses wait for the formula. */
  #early: Int32Array[] | undefined = [];
  #orders: Order[] | undefined;
  readonly #results: OrderResult[] = [];
  /** A helper's own solver may have eliminated the variables that a tree splits on, so it gets a second. */
  #treeSolver: Solver | undefined;
  #prepared = false;
  #idle = false;
  /** How many variables had come and gone when a leader was last asked for its formula. */
  #changes = 0;

  constructor(assignment: Assignment) {
    const proof = assignment.proof && { ...assignment.proof, write: (chunk: Uint8Array) => this.#proof.push(chunk) };
    this.#assignment = assignment;
    this.solver = new Solver({ ...assignment.options, proof });
  }

  *solve(budget: Budget): Task<MemberAnswer> {
    const stopped = yield* loadTask(this.solver, this.#assignment.cnf, budget);
    if (stopped) return stopped;
    const early = this.#early ?? [];
    this.#early = undefined;
    this.receive(early);
    for (;;) {
      const search = decideTask(this.solver, this.#assignment.assumptions, budget);
      const decision = yield* until(search, () => this.#orders !== undefined);
      if (decision) return answerOf(this.solver, decision);
      const orders = this.#orders ?? [];
      const answer = yield* until(this.#obey(orders, budget), () => this.#orders !== orders);
      this.#idle = false;
      if (answer) return answer;
    }
  }

  /** Takes steps of `task`, which `solve` gave, until the time `due` or until it has run out of orders. */
  advance(task: Task<MemberAnswer>, due: number): MemberReport {
    let step = task.next();
    while (!step.done && !this.#idle && performance.now() < due) step = task.next();
    return this.report(step.done ? step.value : undefined);
  }

  /** Whether it is waiting for orders. */
  get idle(): boolean {
    return this.#idle && this.#orders?.length === 0;
  }

  receive(batches: readonly Int32Array[]): void {
    for (const batch of batches) {
      if (this.#early) this.#early.push(batch);
      else offerSharedClauses(this.solver, batch);
    }
  }

  /** Has a leader give its formula again, for a follower that is new. */
  repeatFormula(): void {
    this.#changes = 0;
  }

  order(orders: readonly Order[] | null): void {
    if (orders === null) this.#orders = undefined;
    else if (this.#orders) this.#orders.push(...orders);
    else this.#orders = [...orders];
  }

  report(answer?: MemberAnswer): MemberReport {
    const [proof, results] = [this.#proof.splice(0), this.#results.splice(0)];
    const tree = treeForecast(this.solver);
    const forecast = tree && { ...tree, running: tree.running && this.#assignment.member === LEADER };
    return {
      clauses: this.#share(),
      statistics: this.#statistics(),
      proof,
      results,
      forecast,
      answer,
    };
  }

  #share(): Int32Array {
    const { role } = this.#assignment;
    const clauses = takeSharedClauses(this.solver);
    if (!role) return withoutAddedVariables(clauses);
    const { eliminationRounds, eliminatedVariables, substitutedVariables, addedVariables } = this.solver.statistics();
    if (role === "follower" && addedVariables > 0) {
      throw new ClausalError("internal", "a follower has added a variable; please report this bug with the formula");
    }
    const changes = eliminatedVariables + substitutedVariables + addedVariables;
    if (role === "leader" && eliminationRounds > 0 && changes !== this.#changes) {
      this.#changes = changes;
      this.receive([Int32Array.of(REQUEST)]);
    }
    return clauses;
  }

  #statistics(): Statistics {
    const total = { ...this.solver.statistics() };
    const more = this.#treeSolver?.statistics();
    if (more) for (const name of STATISTIC_NAMES) if (!GAUGES.has(name)) total[name] += more[name];
    return total;
  }

  /** Ends only with a model, or at a limit. */
  *#obey(orders: Order[], budget: Budget): Task<MemberAnswer> {
    for (; ; yield) {
      const reason = budget.stopReason();
      if (reason) return { status: "unknown", reason };
      const order = orders.shift();
      this.#idle = order === undefined;
      const answer = order && (yield* this.#carryOut(order, budget));
      if (answer) return answer;
    }
  }

  *#carryOut({ kind, cube, depth }: Order, budget: Budget): Task<MemberAnswer | undefined> {
    const solver = this.#assignment.member === LEADER ? this.solver : yield* this.#prepare(kind, budget);
    const literals = [...this.#assignment.assumptions, ...cube];
    const split = depth > 0 ? yield* splitTreeTask(solver, kind, literals, depth) : [];
    const decision = split.length > 1 ? undefined : yield* searchTreeTask(solver, kind, literals, budget);
    if (decision && decision.status !== "unsat") return answerOf(solver, decision);
    this.#results.push(decision ? { cube, core: decision.core } : { cube, split });
    return undefined;
  }

  *#prepare(kind: TreeKind, budget: Budget): Task<Solver> {
    const { cnf, options } = this.#assignment;
    if (this.#prepared && this.#treeSolver) return this.#treeSolver;
    // One whose loading was cut short is of no use.
    this.#treeSolver = new Solver(cubeOptions(options, kind));
    this.#prepared = (yield* prepareTask(this.#treeSolver, cnf, kind, budget)) === undefined;
    return this.#treeSolver;
  }
}
