/* Optimising a problem with the integer engine, one priority after another. */
import type { Budget } from "../../core/limits.ts";
import type { Unknown } from "../../core/results.ts";
import type { Task } from "../../core/task.ts";
import { LINEAR } from "../../integer/codes.ts";
import type { Interpretation } from "../../logic/formula.ts";
import { rangeOf } from "../../logic/range.ts";
import { fromModelValue, lookUp } from "../../logic/values.ts";
import type { Team as TeamOf } from "../../parallel/remote/team.ts";
import type { BestSolution, Charge } from "../solutions.ts";
import type { IntegerEngine } from "./engine.ts";
import { ALWAYS, atMost, greatestCommonDivisor, LinearSum, negate, type Operand } from "./rules.ts";
import { OVER, UNDER } from "./translator.ts";

/** The other optimisers that work on the same problem. This one's solutions go out through `onImprove`. */
export type Team = TeamOf<Interpretation>;

/** Checking and reporting a solution may take about a tenth of the time. */
const TICKS_PER_CHECKED_OPERAND = 40;
/** The engine adds the cost's range to the terms', and the total must stay exact. */
const MAX_COST = 2e15;

export function hasExactCosts(levels: readonly Charge[][]): boolean {
  const size = (charge: Charge): number => {
    if (charge.kind === "prefer") return Number(charge.weight);
    const { min, max } = rangeOf(charge.term);
    return charge.term.kind === "sum" ? charge.term.magnitude : Math.max(-min, max);
  };
  return levels.every((level) => level.reduce((total, charge) => total + size(charge), 0) <= MAX_COST);
}

/** A level's cost is `constant` plus `unit` times the engine's, which is that of `terms`. */
interface Objective {
  readonly terms: LinearSum;
  readonly unit: number;
  readonly constant: number;
}

function objectiveOf({ translator: t }: IntegerEngine, level: readonly Charge[]): Objective {
  const sum = new LinearSum();
  for (const charge of level) {
    if (charge.kind !== "prefer") t.addTerm(sum, charge.term, charge.kind === "minimize" ? 1 : -1, OVER);
    else if (charge.weight > 0)
      sum.add(t.values.indicator(negate(t.atom(charge.formula, UNDER))), Number(charge.weight));
  }
  const unit = greatestCommonDivisor(sum.weights.values()) || 1;
  const terms = new LinearSum();
  for (const [variable, weight] of sum.weights) terms.weights.set(variable, weight / unit);
  return { terms, unit, constant: sum.constant };
}

class Optimization {
  readonly #variables: Operand[];

  constructor(
    readonly engine: IntegerEngine,
    readonly best: BestSolution,
    readonly budget: Budget,
    readonly team: Team | undefined,
  ) {
    this.#variables = best.snapshot.variables.map((variable) => engine.translator.variable(variable));
  }

  *run(): Task<Unknown | undefined> {
    const { engine, best, budget, team } = this;
    const { entries, assumptions, variables, hints } = best.snapshot;
    const { translator } = engine;
    const { writer } = translator;
    for (const { demand } of entries) if (!("priority" in demand)) translator.require(demand.formula, true, []);
    for (const assumption of assumptions) translator.require(assumption, true, []);
    for (const [level, charges] of best.levels.entries()) {
      const objective = objectiveOf(engine, charges);
      const untranslated = yield* engine.translate(budget);
      if (untranslated) return untranslated;
      const cost = writer.newVariable(...writer.range(objective.terms));
      writer.inequality(objective.terms.add(cost, -1), ALWAYS, LINEAR, 1);
      engine.minimize(writer.rules - 1, this.#pairs(best.numbers ?? variables.map(({ name }) => hints.get(name))));
      if (team && team.size > 1) engine.join(team.member, team.size);
      const outcome = yield* this.#minimize(level, objective);
      if (typeof outcome !== "number") return outcome;
      if (outcome === Infinity) break;
      writer.clause([atMost(cost, outcome)]);
    }
    return undefined;
  }

  /** Returns the least cost, or Infinity if there is no solution. */
  *#minimize(level: number, { unit, constant }: Objective): Task<Unknown | number> {
    const { engine, best, budget, team } = this;
    // Even with no one listening, solutions are taken now and then, as the engine may stall.
    const gap = TICKS_PER_CHECKED_OPERAND * best.size * (best.onImprove ? 1 : 20);
    let [offered, nextOffer] = [Infinity, 0];
    let progress = { proven: false, cost: Infinity, lowerBound: engine.lowerBound };
    for (;;) {
      const reason = progress.proven ? undefined : budget.stopReason();
      const ends = progress.proven || reason !== undefined;
      if (progress.cost < offered && (ends || engine.ticks >= nextOffer)) {
        const values = engine.solution();
        offered = progress.cost;
        nextOffer = engine.ticks + gap;
        best.offer(this.#variables.map(({ view }) => values[view >> 1]));
      }
      if (progress.lowerBound === Infinity) return Infinity;
      const lowerBound = BigInt(progress.lowerBound) * BigInt(unit) + BigInt(constant);
      if (level === 0) best.raiseLowerBound(lowerBound);
      const news = team?.exchange({ level, lowerBound });
      if (reason) return { status: "unknown", reason };
      if (progress.proven) return progress.cost;
      for (const bulletin of news?.bulletins ?? []) engine.readBulletin(bulletin);
      if (news?.model) this.#adopt(news.model, level, constant + unit * engine.cost);
      if (news?.lowerBound !== undefined && news.level === level) {
        engine.raiseLowerBound(Math.ceil((Number(news.lowerBound) - constant) / unit));
      }
      progress = engine.improve(budget);
      if (progress.proven) continue;
      if (team && team.size > 1) team.post(engine.writeBulletin());
      yield;
    }
  }

  /** The engine may have the solution already, from a bulletin: then it has one that costs at most `known`. */
  #adopt(model: Interpretation, level: number, known: number): void {
    const { best } = this;
    const numbers = best.snapshot.variables.map((variable) => fromModelValue(variable, lookUp(model, variable.name)));
    best.offer(numbers, true);
    if (best.numbers === numbers && Number(best.solution?.costs[level]) < known)
      this.engine.adopt(this.#pairs(numbers));
  }

  #pairs(numbers: readonly (number | undefined)[]): number[] {
    const pairs: number[] = [];
    for (const [i, number] of numbers.entries())
      if (number !== undefined) pairs.push(this.#variables[i].view >> 1, number);
    return pairs;
  }
}

/** Ends with undefined once `best` is optimal, or there is no solution. */
export function optimizeNumbers(
  engine: IntegerEngine,
  best: BestSolution,
  budget: Budget,
  team?: Team,
): Task<Unknown | undefined> {
  return new Optimization(engine, best, budget, team).run();
}
