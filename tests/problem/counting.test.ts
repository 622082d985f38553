import {
  and,
  atLeast,
  choice,
  compare,
  evaluate,
  implies,
  integer,
  is,
  not,
  or,
  Problem,
  weightedSum,
  xor,
} from "clausal";
import { expect, test } from "vitest";
import { Budget } from "../../src/core/limits.ts";
import type { Random } from "../../src/core/random.ts";
import { Compiled } from "../../src/problem/compiled.ts";
import { Projection } from "../../src/problem/models.ts";
import { momentOf } from "../../src/problem/moment.ts";
import { specificationOf } from "../../src/problem/scope.ts";
import { limitedTerm } from "../../src/problem/sum-limits.ts";
import { chiSquareScore, forSeeds, range } from "../queries/brute-force.ts";

const BOOLEANS = ["a", "b", "c", "d", "e", "f"];
const x = integer("x", -1, 1);
const size = choice("size", ["small", "large"]);
const WORLDS = Object.entries({
  ...Object.fromEntries(BOOLEANS.map((name) => [name, [false, true]])),
  x: [-1, 0, 1],
  size: size.values,
}).reduce(
  (worlds, [name, values]) => worlds.flatMap((world) => values.map((value) => ({ ...world, [name]: value }))),
  [{}],
);

const pick = (random: Random, items) => items[random.below(items.length)];
const modelsOf = (formulas) => WORLDS.filter((world) => formulas.every((formula) => evaluate(formula, world)));
const atom = (random: Random) =>
  pick(random, [...BOOLEANS, ...BOOLEANS.map((name) => not(name)), is(size, "large"), compare(x, "!=", 0)]);
const rule = (random: Random) => pick(random, [or, or, implies, xor])(atom(random), atom(random));

function declared(rules) {
  const problem = new Problem().declare(BOOLEANS);
  problem.integer("x", -1, 1);
  problem.choice("size", ["small", "large"]);
  for (const formula of rules) problem.require(formula);
  return problem;
}

test("counts within limits on a long sum agree with brute force, under assumptions of several cases", () => {
  let summed = 0;
  forSeeds(15, (random) => {
    const unit = pick(random, [1, 10]);
    const operands = [...BOOLEANS, x, is(size, "large"), and("a", "b")];
    const price = weightedSum(operands.map((operand) => [unit * (random.below(400) - 100), operand]));
    const limit = () => {
      const bound = evaluate(price, pick(random, WORLDS)) + pick(random, [0, 0, 1, -1, 1e5, -1e5]);
      const relation = pick(random, ["<", "<=", "=", "!=", ">=", ">"]);
      return random.boolean() ? compare(price, relation, bound) : compare(bound, relation, price);
    };
    const rules = [...range(random.below(4)).map(() => rule(random)), ...range(random.below(2)).map(limit)];
    const problem = declared(rules);
    for (const _ of range(4)) {
      const assumptions = [limit(), ...range(random.below(3)).map(() => pick(random, [atom, rule, limit])(random))];
      const moment = momentOf(specificationOf(problem), assumptions.slice(0, 1));
      if (limitedTerm(moment, moment.variables)) summed++;
      const models = modelsOf([...rules, ...assumptions]);
      const weight = models.reduce((total, { a, f }) => total + (a ? 3 : 1) * (f ? 0 : 2), 0);
      expect(problem.count({ assumptions, weights: { a: [3, 1], f: [0, 2] } })).toMatchObject({
        count: BigInt(models.length),
        weight: { numerator: BigInt(weight), denominator: 1n },
      });
    }
  });
  expect(summed).toBeGreaterThan(30);
});

test("samples and shares keep to a limit on a long sum", () => {
  const price = weightedSum([...BOOLEANS, x, is(size, "large")].map((operand, i) => [100 + 37 * i, operand]));
  const rules = [or("a", "b"), compare(price, "<=", 300)];
  const problem = declared(rules);
  const models = modelsOf([...rules, or("c", "d")]);
  const text = (model) => JSON.stringify(Object.entries(model).sort());
  const drawn = [...problem.sample({ assumptions: [or("c", "d")], limit: 10 * models.length })];
  expect(chiSquareScore(drawn.map(text), models.map(text))).toBeLessThan(4);
  const { shares } = problem.count({ assumptions: [or("c", "d")], shares: true });
  expect(shares.a).toBe(models.filter(({ a }) => a).length / models.length);
});

test("a knapsack of 100 items is counted as dynamic programming counts it", () => {
  const items = range(100).map((i) => [1 + ((i * i * 7919) % 500), `item ${i}`]);
  const ways = [1n, ...new Array(6000).fill(0n)];
  for (const [weight] of items) for (let load = 6000; load >= weight; load--) ways[load] += ways[load - weight];
  const problem = new Problem().require(compare(weightedSum(items), "<=", 6000));
  expect(problem.count().count).toBe(ways.reduce((a, b) => a + b));
  expect(problem.count({ assumptions: [compare(weightedSum(items), "=", 5000)] }).count).toBe(ways[5000]);
  const names = items.map(([, name]) => name);
  expect(new Problem().require(atLeast(50, names), "half").count({ assumptions: [atLeast(99, names)] }).count).toBe(
    101n,
  );
});

test("a form compiled under assumptions serves the queries that add to them, and no others", () => {
  const specification = specificationOf(declared([]));
  const momentWith = (...assumptions) => momentOf(specification, assumptions);
  const projection = new Projection(specification.variables);
  const compiled = new Compiled(momentWith(or("a", "b"), not("c")), projection, undefined, new Budget());
  const casesOf = (...assumptions) => compiled.plan(momentWith(...assumptions), projection)?.cases;
  expect(casesOf(not("c"), not("d"), or("a", "b"))).toEqual([[-4]]);
  expect(casesOf(or("a", "b"), not("c"), or("e", "f"))).toEqual([[5], [-5, 6]]);
  expect(casesOf(or("a", "b"))).toBeUndefined();
  expect(casesOf(or("a", "d"), not("c"))).toBeUndefined();
});
