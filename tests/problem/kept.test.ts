import {
  abs,
  allDifferent,
  and,
  choice,
  compare,
  evaluate,
  implies,
  integer,
  is,
  not,
  or,
  Problem,
  sum,
  variable,
  xor,
} from "clausal";
import { assert, describe, expect, test } from "vitest";
import { Budget } from "../../src/core/limits.ts";
import type { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { modelsBySolving } from "../../src/problem/enumerate.ts";
import { momentOf } from "../../src/problem/moment.ts";
import { specificationOf } from "../../src/problem/scope.ts";
import { solveProblem } from "../../src/problem/solve.ts";
import { Workspace } from "../../src/problem/workspace.ts";
import { chiSquareScore, forSeeds, minimalConflicts, pigeonhole, range } from "../queries/brute-force.ts";

const BOOLEANS = ["a", "b", "c", "d"];
const COLOURS = ["red", "green", "blue", "grey"];
const x = integer("x", -1, 3);
const colour = choice("colour", COLOURS);
const DOMAINS = {
  ...Object.fromEntries(BOOLEANS.map((name) => [name, [false, true]])),
  x: [-1, 0, 1, 2, 3],
  colour: COLOURS,
};
const WORLDS = Object.entries(DOMAINS).reduce(
  (worlds, [name, values]) => worlds.flatMap((world) => values.map((value) => ({ ...world, [name]: value }))),
  [{}],
);

const pick = (random: Random, items) => items[random.below(items.length)];
const text = (model) => JSON.stringify(Object.entries(model).sort());
const modelsOf = (formulas) => WORLDS.filter((world) => formulas.every((formula) => evaluate(formula, world)));

function randomAtom(random: Random) {
  const kind = random.below(6);
  if (kind === 0)
    return compare(random.boolean() ? x : sum(x, "a"), pick(random, ["<", "=", "!=", ">="]), random.below(4));
  const atom = kind === 1 ? is(colour, pick(random, COLOURS)) : variable(pick(random, BOOLEANS));
  return random.boolean() ? atom : not(atom);
}

const randomRule = (random: Random) =>
  pick(random, [or, or, implies, xor, and])(randomAtom(random), randomAtom(random));

function declared(random?: Random) {
  const problem = new Problem().declare(BOOLEANS);
  // This always holds, but sends the problem to the integer engine.
  if (random?.boolean()) problem.require(compare(abs(x), ">=", 0));
  problem.integer("x", -1, 3);
  problem.choice("colour", COLOURS);
  return problem;
}

test("every query agrees with brute force while constraints come and go", () => {
  const seen = { sat: 0, unsat: 0, forced: 0 };
  forSeeds(20, (random) => {
    const problem = declared(random);
    let rules = [];
    let assumptions = [];
    for (const step of range(14)) {
      const action = random.below(5);
      if (action < 2) {
        const scope = action === 0 && step < 6 ? undefined : problem.scope();
        const formula = random.below(3) === 0 ? randomAtom(random) : randomRule(random);
        (scope ?? problem).require(formula, `rule ${step}`);
        rules.push({ scope, formula, label: `rule ${step}` });
      } else if (action === 2) {
        const { scope } = pick(random, rules) ?? {};
        scope?.retract();
        rules = rules.filter((rule) => !scope || rule.scope !== scope);
      } else assumptions = action === 3 ? [...assumptions, randomAtom(random)] : assumptions.slice(1);

      const models = modelsOf([...rules.map(({ formula }) => formula), ...assumptions]);
      const valuesOf = (name) => DOMAINS[name].filter((value) => models.some((model) => model[name] === value));
      const counted = problem.count({ assumptions, shares: true });
      const shares = BOOLEANS.map((name) => [name, models.filter((model) => model[name]).length / models.length]);
      expect([counted.count, counted.shares]).toEqual([
        BigInt(models.length),
        Object.fromEntries(models.length ? shares : []),
      ]);
      const result = problem.explain({ assumptions });
      expect([result.status, problem.solve({ assumptions }).status]).toEqual(
        Array(2).fill(models.length ? "sat" : "unsat"),
      );
      seen[result.status]++;
      if (result.status !== "sat") continue;
      const forced = Object.keys(DOMAINS).flatMap((name) =>
        valuesOf(name).length === 1 ? [[name, valuesOf(name)[0]]] : [],
      );
      expect(result.forced).toEqual(Object.fromEntries(forced));
      expect(result.ranges).toEqual("x" in result.forced ? {} : { x: [valuesOf("x")[0], valuesOf("x").at(-1)] });
      expect(result.choices).toEqual("colour" in result.forced ? {} : { colour: valuesOf("colour") });
      for (const model of [result.model, ...problem.sample({ assumptions })]) expect(models).toContainEqual(model);

      const claim = randomAtom(random);
      const why = problem.why(claim);
      const counter = (chosen) => modelsOf([...chosen.map(({ formula }) => formula), not(claim)]);
      if (why.status === "open") expect(counter(rules)).toContainEqual(why.model);
      else {
        seen.forced++;
        const reasons = rules.filter(({ label }) => why.reasons.includes(label));
        expect(counter(reasons)).toEqual([]);
        for (const spared of reasons) expect(counter(reasons.filter((rule) => rule !== spared))).not.toEqual([]);
      }
    }
  });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test("explain finds every minimal conflict, a smallest one and a cheapest set to drop", () => {
  let conflicting = 0;
  forSeeds(30, (random) => {
    const rules = range(7).map((i) => ({
      label: `r${i}`,
      formula: and(randomAtom(random), randomRule(random)),
      cost: random.below(5),
    }));
    const problem = rules.reduce((all, { formula, label }) => all.require(formula, label), declared(random));
    const holding = WORLDS.map((world) => rules.filter(({ formula }) => evaluate(formula, world)));
    const consistent = (chosen) => holding.some((held) => chosen.every((rule) => held.includes(rule)));
    const { conflicts, consistentSets } = minimalConflicts(rules, consistent);
    if (conflicts.length === 0) return;
    conflicting++;
    const cheapest = Object.fromEntries(rules.map(({ label, cost }) => [label, cost]));
    const { core, cores, drop, complete } = problem.explain({ conflicts: Infinity, smallest: true, cheapest });
    expect([cores.map(String).sort(), complete]).toEqual([
      conflicts.map((set) => String(set.map(({ label }) => label))).sort(),
      true,
    ]);
    expect(core).toHaveLength(Math.min(...conflicts.map(({ length }) => length)));
    const kept = rules.filter(({ label }) => !drop.includes(label));
    const worth = (set) => set.reduce((total, { cost }) => total + cost, 0);
    expect([consistent(kept), worth(kept)]).toEqual([true, Math.max(...consistentSets.map(worth))]);
  });
  expect(conflicting).toBeGreaterThan(20);
});

test("the optimal models are counted, listed and drawn", () => {
  forSeeds(25, (random) => {
    const [rule, wish] = [randomRule(random), randomRule(random)];
    const problem = declared(random).require(rule).prefer(wish, { priority: 1 }).maximize(sum(x, "b")).prefer(not("b"));
    const costOf = (model) => 100 * !evaluate(wish, model) - model.x;
    const models = modelsOf([rule]);
    const best = models.filter((model) => costOf(model) === Math.min(...models.map(costOf))).map(text);
    expect([...problem.enumerate({ optimal: true })].map(text).sort()).toEqual(best.sort());
    expect(problem.count({ optimal: true }).count).toBe(BigInt(best.length));
    for (const model of problem.sample({ optimal: true, limit: 3 })) expect(best).toContain(text(model));
  });
});

test("listing by solving alone gives each projected model once", () => {
  forSeeds(25, (random) => {
    const rules = range(3).map(() => randomRule(random));
    const moment = momentOf(specificationOf(declared(random).require(and(rules.slice(1)))), [rules[0]]);
    const shown = moment.variables.filter(() => random.below(4) > 0);
    const numbers = (model) =>
      String(shown.map(({ name }) => (name === "colour" ? COLOURS.indexOf(model[name]) : +model[name])));
    const listed = [...modelsBySolving(new Workspace({}), moment, shown, new Budget())].filter(Boolean);
    expect(listed.map(String).sort()).toEqual([...new Set(modelsOf(rules).map(numbers))].sort());
  });
});

test("samples of the kept form pass a chi-square test, under assumptions and a projection", () => {
  const rules = [or("a", "b", "c", "d"), implies("a", compare(x, ">", 0)), implies(is(colour, "red"), "b")];
  const problem = declared().require(and(rules));
  for (const project of [Object.keys(DOMAINS), ["a", "x", "colour"]]) {
    for (const assumptions of [[], [not("b")], [compare(x, "<", 2), "c"], [or("a", "d")]]) {
      const shadow = (model) => String(project.map((name) => model[name]));
      const outcomes = [...new Set(modelsOf([...rules, ...assumptions]).map(shadow))];
      const drawn = [...problem.sample({ project, assumptions, limit: 10 * outcomes.length })];
      expect(chiSquareScore(drawn.map(shadow), outcomes)).toBeLessThan(4);
    }
  }
  const draw = (seed?: number) => String([...problem.sample({ seed, limit: 5 })].map(text));
  expect(draw(3)).toBe(draw(3));
  expect(new Set([draw(3), draw(4), draw(), draw()]).size).toBe(4);
});

test("weights are probabilities or pairs, and are exact", () => {
  const problem = new Problem().require(or("rain", "sprinkler"));
  expect(problem.count({ weights: { rain: 0.1, sprinkler: ["1/3", 2n] } }).weight).toEqual({
    numerator: 8n,
    denominator: 15n,
  });
  expect(() => problem.count({ weights: { rain: 2 } })).toThrow("must be a probability");
  expect(() => problem.count({ weights: { rian: 1 } })).toThrow('did you mean "rain"');
});

test("a count that is easy only under its assumptions does not wait for the whole problem", () => {
  const name = (literal: number) => (literal > 0 ? `p${literal}` : not(`p${-literal}`));
  const pigeons = pigeonhole(14).map((clause) => or(clause.map(name)));
  const problem = new Problem().require(or("easy", and(pigeons)));
  expect(problem.count({ assumptions: ["easy"] }).count).toBe(2n ** 210n);
});

test("the range of a wide integer is found by bisection", () => {
  const problem = new Problem();
  const [p, q] = [problem.integer("p", -1e9, 1e9), problem.integer("q", 0, 1e9)];
  problem.require(compare(sum(p, q), "=", 123_456)).require(compare(p, ">", -777));
  expect(problem.explain().ranges).toEqual({ p: [-776, 123_456], q: [0, 124_232] });
});

test("the ranges of many different integers are exact, whether or not one can jump to its end", () => {
  const problem = new Problem();
  const slots = range(12).map((i) => problem.integer(`slot ${i}`, i === 12 ? 6 : 1, 12));
  problem.require(allDifferent(slots)).require(compare(slots[0], "<", slots[1]));
  const { ranges } = problem.explain({ assumptions: [compare(slots[2], "!=", 12)] });
  const special = { 1: [1, 11], 2: [2, 12], 3: [1, 11], 12: [6, 12] };
  expect(ranges).toEqual(Object.fromEntries(range(12).map((i) => [`slot ${i}`, special[i] ?? [1, 12]])));
});

test("a query on which bounds would creep is answered by clauses", () => {
  const problem = new Problem();
  const [p, q] = [problem.integer("p", 0, 1e12), problem.integer("q", 0, 1e12)];
  problem.require(compare(p, "<", q), "less").require(implies("odd", compare(q, "<", p)), "more");
  expect(problem.explain().forced).toEqual({ odd: false });
  expect([...problem.enumerate({ assumptions: ["odd"] })]).toEqual([]);
});

test("solve starts from a hint, even after other queries", () => {
  const hint = { a: true, b: false, c: true, d: false, x: 2, colour: "blue" };
  const problem = declared().require(or("a", "b")).hint(hint);
  problem.explain();
  expect(problem.solve().model).toEqual(hint);
});

test("queries that overlap each see the problem as it was when they began", async () => {
  const problem = new Problem().require(or("a", "b"));
  const before = [problem.explainAsync(), problem.countAsync()];
  problem.require(not("a"));
  const after = [problem.explainAsync(), problem.countAsync()];
  const results = await Promise.all([...before, ...after]);
  expect(results.map(({ forced, count }) => forced ?? count)).toEqual([{}, 3n, { a: false, b: true }, 1n]);
});

describe("a kept solver stays small", () => {
  function largestSize(rounds: number, change: (problem: Problem, round: number) => unknown[]): number {
    const problem = new Problem().require(or("a", "b"));
    const workspace = new Workspace({});
    let largest = 0;
    for (const round of range(rounds)) {
      const assumptions = change(problem, round);
      const moment = momentOf(specificationOf(problem), assumptions);
      assert(runTask(solveProblem(workspace, moment, assumptions, new Budget())).status === "sat");
      largest = Math.max(largest, workspace.sessions.get("none").backend.size);
    }
    return largest;
  }

  test("when each scope has a new integer", () => {
    const largest = largestSize(300, (problem, round) => {
      problem.scope("round").retract();
      problem.scope("round").integer(`n${round}`, 0, 200);
      return [];
    });
    expect(largest).toBeLessThan(25_000);
  });

  test("when each call has new assumptions", () => {
    const fresh = (round: number) => and(range(50).map((i) => or(`v${round} ${i}`, "a", "b")));
    expect(largestSize(400, (_, round) => [fresh(round)])).toBeLessThan(25_000);
  });
});
