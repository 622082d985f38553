import type { Literal } from "../../core/cnf.ts";
import type { Task } from "../../core/task.ts";
import { checkpoint, type Oracle } from "../oracle.ts";
import { findClique, findExclusions } from "./at-most-one.ts";
import type { Incumbent } from "./incumbent.ts";
import { buildLadders } from "./ladders.ts";
import { descending, type Objective } from "./objective.ts";
import { Totalizer } from "./totalizer.ts";

const SMALLEST_WINDOW = 1000;
/** A model costs a pass over all variables, however few goals it is for, so the window grows fast. */
const WINDOW_GROWTH = 8;
const CONFLICTS_PER_TRIAL = 2000;
/** Shrinking and exhausting cores may take this much work, plus this multiple of the work of finding them. */
const FREE_POLISH = 4_000_000;
const POLISH_RATIO = 5;
/** A trial that finds a model without a conflict has taught the solver nothing, so its work counts so many times more. */
const IDLE_PENALTY = 10;

/** The goal that fewer than `count` of a core's goals fail. Each further failure costs `weight`. */
interface Bound {
  readonly failures: Totalizer;
  readonly count: number;
  readonly weight: bigint;
}

/**
 * Core-guided minimisation by OLL (Morgado, Dodaro and Marques-Silva, CP 2014), with the refinements of RC2 (Ignatiev,
 * Morgado and Marques-Silva, JSAT 2019) and delayed relaxation (Berg and Järvisalo, CP 2017).
 *
 * A core proves that one of its goals fails, so its least weight moves to the lower bound, and a new goal asks that no
 * second one fails. Throughout, a model's cost is the lower bound, plus the weights of the goals that it fails, plus
 * what the bounds not yet made into goals would charge.
 */
export class CoreGuidedSearch {
  lowerBound: bigint;
  readonly #goals: Map<Literal, bigint>;
  readonly #bounds = new Map<Literal, Bound>();
  /** Cores that are paid for, and get their totalizer once the current goals have a model. */
  #unrelaxed: { core: Literal[]; weight: bigint }[] = [];
  #polishWork = 0;
  #idleWork = 0;
  #window = Infinity;

  /** It rewrites the goals of `objective`. The incumbent must hold a model that is optimal for those before `rank`. */
  constructor(
    private readonly oracle: Oracle,
    objective: Objective,
    private readonly incumbent: Incumbent,
    private readonly rank = 0,
  ) {
    this.lowerBound = objective.offset;
    this.#goals = objective.goals;
  }

  /** Ends when the incumbent is optimal. */
  *run(): Task<void> {
    const given = [...this.#goals.keys()];
    for (const goal of given) this.oracle.solver.setPhase(goal);
    if (this.#gap > 0n) yield* this.#relaxExclusions();
    if (this.#gap > 0n) yield* buildLadders(this.oracle, this.#goals, given);
    let threshold = this.#nextThreshold(undefined);
    while (this.#gap > 0n) {
      const stratum = this.#goalsFrom(threshold);
      if (!(yield* this.#extractCores(stratum)) || this.#gap <= 0n) continue;
      if (this.#unrelaxed.length > 0) yield* this.#relaxCores();
      else threshold = this.#nextThreshold(threshold);
      this.#harden();
    }
  }

  /** After `run`: leaves the solver with exactly the optimal models. */
  requireOptimum(): void {
    for (const { core, weight } of this.#unrelaxed.splice(0)) this.#addBound(this.#countFailures(core), 2, weight);
    this.#harden();
  }

  /**
   * Makes one pass over the goals, and returns whether they all hold together. A long list is taken through a window
   * that moves past each core, or else many small cores would each pay for assuming the whole list.
   */
  *#extractCores(goals: readonly Literal[]): Task<boolean> {
    for (let start = 0; start < goals.length || goals.length === 0; ) {
      const whole = start === 0 && this.#window >= goals.length;
      const window = goals.slice(start, start + this.#window);
      const verdict = yield* this.oracle.decide(start === 0 ? window : window.filter((goal) => this.#goals.has(goal)));
      if (verdict.status === "sat") {
        this.incumbent.offer(this.oracle.assignment());
        if (whole) return true;
        start += this.#window;
        this.#window *= WINDOW_GROWTH;
        continue;
      }
      const core = new Set(verdict.core);
      const reach = window.findLastIndex((goal) => core.has(goal)) + 1;
      this.#payFor(yield* this.#shrink(verdict.core));
      this.#window = Math.max(SMALLEST_WINDOW, 2 * reach, Math.floor(0.7 * window.length));
      if (whole || this.#gap <= 0n) break;
      start += reach;
    }
    return false;
  }

  get #gap(): bigint {
    return this.incumbent.costs[this.rank] - this.lowerBound;
  }

  #weight(goal: Literal): bigint {
    return this.#goals.get(goal) ?? 0n;
  }

  #byWeight(goals: Literal[]): Literal[] {
    return goals.sort((a, b) => descending(this.#weight(a), this.#weight(b)));
  }

  #goalsFrom(threshold: bigint): Literal[] {
    const goals: Literal[] = [];
    this.#goals.forEach((weight, goal) => {
      if (weight >= threshold) goals.push(goal);
    });
    return goals;
  }

  /** Stratification: the next stratum reaches down to half the highest weight that has been left out. */
  #nextThreshold(current: bigint | undefined): bigint {
    let highest = 0n;
    for (const weight of this.#goals.values()) {
      if (weight > highest && (current === undefined || weight < current)) highest = weight;
    }
    return highest / 2n + 1n;
  }

  /** A goal that weighs more than the gap holds in every model that is as good as the incumbent. */
  #harden(): void {
    for (const goal of this.#goalsFrom(this.#gap + 1n)) {
      this.oracle.solver.addClause([goal]);
      this.#goals.delete(goal);
    }
  }

  /** Takes the least weight among the goals off each of them, and returns it. */
  #discount(goals: readonly Literal[]): bigint {
    let least = this.#weight(goals[0]);
    for (const goal of goals) if (this.#weight(goal) < least) least = this.#weight(goal);
    for (const goal of goals) {
      const rest = this.#weight(goal) - least;
      if (rest > 0n) this.#goals.set(goal, rest);
      else this.#goals.delete(goal);
    }
    return least;
  }

  #payFor(core: Literal[]): void {
    const weight = this.#discount(core);
    this.lowerBound += weight;
    this.oracle.solver.addClause(core.map((goal) => -goal));
    if (core.length > 1) this.#unrelaxed.push({ core, weight });
    for (const goal of core) {
      const bound = this.#bounds.get(goal);
      this.#bounds.delete(goal);
      if (bound) this.#addBound(bound.failures, bound.count + 1, bound.weight);
    }
  }

  #countFailures(core: readonly Literal[]): Totalizer {
    const failures = core.map((goal) => -goal);
    return new Totalizer(this.oracle.solver, failures);
  }

  #addBound(failures: Totalizer, count: number, weight: bigint): void {
    if (count > failures.size) return;
    const goal = -failures.atLeast(count);
    this.#goals.set(goal, weight);
    this.#bounds.set(goal, { failures, count, weight });
  }

  /** Makes each waiting core's goal, after raising its count for as long as that goal fails by itself. */
  *#relaxCores(): Task<void> {
    for (const { core, weight } of this.#unrelaxed.splice(0)) {
      const failures = this.#countFailures(core);
      let count = 2;
      for (; count <= failures.size && (yield* this.#refute([-failures.atLeast(count)])); count++) {
        this.oracle.solver.addClause([failures.atLeast(count)]);
        this.lowerBound += weight;
      }
      this.#addBound(failures, count, weight);
    }
  }

  /** Drops the goals that a core does not need, the lightest first, as they would limit what it pays. */
  *#shrink(core: Literal[]): Task<Literal[]> {
    const needed: Literal[] = [];
    let untried = this.#byWeight(core);
    while (untried.length > 0 && needed.length + untried.length > 1 && this.#mayPolish) {
      const goal = untried.pop() as Literal;
      const smaller = yield* this.#refute(needed.concat(untried));
      if (smaller) untried = untried.filter(Set.prototype.has, new Set(smaller));
      else needed.push(goal);
    }
    return needed.concat(untried);
  }

  get #mayPolish(): boolean {
    const charged = this.#polishWork + IDLE_PENALTY * this.#idleWork;
    return charged < FREE_POLISH + POLISH_RATIO * (this.oracle.work - this.#polishWork);
  }

  /** A core of the goals, if one is cheap to find. */
  *#refute(goals: readonly Literal[]): Task<Literal[] | undefined> {
    if (!this.#mayPolish) return undefined;
    const { work, conflicts } = this.oracle;
    const verdict = yield* this.oracle.attempt(goals, CONFLICTS_PER_TRIAL);
    this.#polishWork += this.oracle.work - work;
    if (verdict.status === "sat" && this.oracle.conflicts === conflicts) this.#idleWork += this.oracle.work - work;
    if (verdict.status === "sat") this.incumbent.offer(this.oracle.assignment());
    return verdict.status === "unsat" ? verdict.core : undefined;
  }

  /** Of k goals that exclude each other, k - 1 fail for sure. One new goal asks that the last does not. */
  *#relaxExclusions(): Task<void> {
    const { solver, budget } = this.oracle;
    const goals = this.#byWeight([...this.#goals.keys()]);
    const exclusions = yield* findExclusions(this.oracle, goals);
    for (const goal of goals) if (exclusions.get(goal)?.has(goal)) this.#payFor([goal]);
    const degree = (goal: Literal): number => exclusions.get(goal)?.size ?? 0;
    for (const seed of goals.filter(degree).sort((a, b) => degree(a) - degree(b))) {
      while (this.#goals.has(seed)) {
        const candidates = [...(exclusions.get(seed) ?? [])].filter((goal) => this.#goals.has(goal));
        if (candidates.length === 0) break;
        let clique = findClique(seed, this.#byWeight(candidates), exclusions, (goal) => this.#weight(goal));
        // Peels the weights off in layers. The goal of a layer covers the next one's, which keeps the clauses short.
        const layers: { members: Literal[]; weight: bigint }[] = [];
        while (clique.length > 1) {
          const weight = this.#discount(clique);
          this.lowerBound += BigInt(clique.length - 1) * weight;
          const rest = clique.filter((goal) => this.#goals.has(goal));
          layers.push({ members: rest.length > 1 ? clique.filter((goal) => !this.#goals.has(goal)) : clique, weight });
          clique = rest;
        }
        let inner: Literal[] = [];
        for (const { members, weight } of layers.reverse()) {
          const oneHolds = solver.newVariable();
          solver.addClause([-oneHolds, ...inner, ...members]);
          this.#goals.set(oneHolds, weight);
          inner = [oneHolds];
        }
        yield* checkpoint(budget);
      }
    }
  }
}
