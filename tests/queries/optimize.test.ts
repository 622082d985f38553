import { assert, describe, expect, it } from "vitest";
import { flattenCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import type { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { QueryBudget } from "../../src/queries/budget.ts";
import { count, enumerate, optimize, type SoftClause, sample } from "../../src/queries/index.ts";
import { Annealing } from "../../src/queries/optimize/annealing.ts";
import { costFunction, WeightedIndex } from "../../src/queries/optimize/formula.ts";
import { Incumbent } from "../../src/queries/optimize/incumbent.ts";
import { minimizeTask } from "../../src/queries/optimize/minimize.ts";
import { NeighbourhoodSearch } from "../../src/queries/optimize/neighbourhood.ts";
import { toPacking } from "../../src/queries/optimize/packing.ts";
import { treeSearchFor } from "../../src/queries/optimize/tree-search.ts";
import { toModel } from "../../src/queries/oracle.ts";
import { Solver } from "../../src/solver/solver.ts";
import {
  allModels,
  atMostOne,
  forSeeds,
  mixedClauses,
  projections,
  randomClause,
  randomClauses,
  randomLiteral,
  randomSubset,
  range,
  satisfies,
} from "./brute-force.ts";

const costOf = (soft: SoftClause[], model: number[]) =>
  soft.reduce((cost, { clause, weight }) => (satisfies(model, clause) ? cost : cost + BigInt(weight)), 0n);

const isBetter = (a: bigint[], b: bigint[]) => {
  const first = a.findIndex((cost, i) => cost !== b[i]);
  return first >= 0 && a[first] < b[first];
};

function randomSoft(random: Random, variables: number): SoftClause[] {
  const weights = [
    () => 1,
    () => random.below(4),
    () => random.below(100),
    () => 2n ** 63n - 1n - BigInt(random.below(5)),
  ];
  const weight = weights[random.below(weights.length)];
  const longest = 1 + random.below(3);
  return range(random.below(5 * variables)).map(() => ({
    clause: randomClause(random, variables, random.below(30) === 0 ? 0 : 1 + random.below(longest)),
    weight: weight(),
  }));
}

function randomHard(random: Random, variables: number): number[][] {
  const exclusive = range(random.below(3)).flatMap(() => atMostOne([...new Set(randomClause(random, variables, 4))]));
  return [...mixedClauses(random, variables, random.below(2 * variables)), ...exclusive];
}

describe("optimize", () => {
  it("matches brute force on one or several objectives, improving as it goes", () => {
    forSeeds(400, (random) => {
      const variables = 1 + random.below(10);
      const clauses = randomHard(random, variables);
      const objectives = range(1 + random.below(3)).map(() => randomSoft(random, variables));
      const costsOf = (model: number[]) => objectives.map((soft) => costOf(soft, model));
      const models = allModels(variables, clauses);
      const reported: bigint[][] = [];
      const result = optimize({ variables, clauses }, objectives, {
        unmet: true,
        onImprove: ({ model }) => reported.push(costsOf(model)),
      });
      if (models.length === 0) return void expect(result).toEqual({ status: "unsat" });
      const best = models.map(costsOf).reduce((a, b) => (isBetter(b, a) ? b : a));
      assert(result.status === "optimal");
      expect(models.map(String)).toContain(String(result.model));
      expect([result.cost, result.costs, costsOf(result.model), reported.at(-1)]).toEqual([best[0], best, best, best]);
      const given = objectives.flat().map(({ clause }) => satisfies(result.model, clause));
      expect(result.unmet).toEqual(range(given.length).filter((number) => !given[number - 1]));
      expect(reported.slice(1).every((costs, i) => isBetter(costs, reported[i]))).toBe(true);
    });
  });

  it("leaves an existing solver with exactly the optimal models", () => {
    forSeeds(150, (random) => {
      const variables = 1 + random.below(7);
      const clauses = randomHard(random, variables);
      const terms = range(random.below(12)).map(() => ({
        literal: randomLiteral(random, variables),
        weight: BigInt(random.below(6) - 2),
      }));
      const soft = terms.map(({ literal, weight }) => ({ clause: [-literal], weight }));
      const solver = new Solver();
      solver.addClauses({ variables, clauses });
      const result = runTask(minimizeTask(solver, terms, new Budget()));
      const models = allModels(variables, clauses);
      if (models.length === 0) return void expect(result).toEqual({ status: "unsat" });
      assert(result.status === "optimal");
      expect(costOf(soft, toModel(result.assignment, variables))).toBe(result.cost);
      for (const assumptions of models) {
        expect(costOf(soft, assumptions)).toBeGreaterThanOrEqual(result.cost);
        expect(solver.solve({ assumptions }).status).toBe(costOf(soft, assumptions) === result.cost ? "sat" : "unsat");
      }
    });
  });

  it("counts, lists and draws exactly the optimal models", () => {
    forSeeds(80, (random) => {
      const variables = 1 + random.below(8);
      const cnf = { variables, clauses: randomHard(random, variables) };
      const optimal = range(1 + random.below(2)).map(() => randomSoft(random, variables).slice(0, variables));
      const costsOf = (model: number[]) => optimal.map((soft) => costOf(soft, model));
      const models = allModels(variables, cnf.clauses);
      const best = models.filter((model) => !models.some((other) => isBetter(costsOf(other), costsOf(model))));
      const project = random.boolean() ? randomSubset(random, variables) : undefined;
      const expected = projections(best, project);
      expect([...enumerate(cnf, { optimal, project })].map(String).sort()).toEqual(expected);
      expect(count(cnf, { optimal, project })).toMatchObject({ count: BigInt(expected.length) });
      const drawn = [...sample(cnf, { optimal, project, limit: 5 })].map(String);
      expect(drawn.filter((model) => expected.includes(model))).toHaveLength(best.length > 0 ? 5 : 0);
    });
  });

  it("finds and counts the optima where the costs are those of choices", () => {
    forSeeds(40, (random) => {
      const groups = [range(5), range(5).map((v) => v + 5)];
      const clauses = [...groups.flatMap(atMostOne), ...groups, ...randomClauses(random, 10, random.below(12))];
      const soft = range(10).map((v) => ({ clause: [-v], weight: random.below(5) }));
      const costs = allModels(10, clauses).map((model) => Number(costOf(soft, model)));
      const best = costs.filter((cost) => cost === Math.min(...costs));
      expect(optimize(clauses, soft)).toMatchObject(best.length ? { cost: BigInt(best[0]) } : { status: "unsat" });
      expect(count(clauses, { optimal: soft })).toMatchObject({ count: BigInt(best.length) });
    });
  });

  it("finds hidden groups of goals that exclude each other, and needs no cores for them", () => {
    forSeeds(3, (random) => {
      // The first variable of each group of 12 is in no other exclusion, so one of each can be true.
      const groups = range(20).map((group) => range(12).map((member) => 12 * (group - 1) + member));
      const noise = range(2000).map(() => range(2).map(() => -groups[random.below(20)][1 + random.below(11)]));
      const soft = groups.flat().map((variable) => ({ clause: [variable], weight: 1 }));
      const result = optimize([...groups.flatMap(atMostOne), ...noise], soft, { conflictLimit: 2000 });
      expect(result).toMatchObject({ status: "optimal", cost: 220n });
    });
  });

  it("takes more goals than it assumes at once", () => {
    // Each triple must give up its lightest goal.
    const hard = range(700).map((i) => [-(3 * i - 2), -(3 * i - 1), -3 * i]);
    const soft = range(2100).map((v) => ({ clause: [v], weight: 5 + (v % 3) }));
    expect(optimize(hard, soft)).toMatchObject({ status: "optimal", cost: 3500n });
  });

  it("handles the edges", () => {
    expect(optimize([], [])).toEqual({ status: "optimal", model: [], cost: 0n, costs: [0n] });
    expect(optimize([], [{ clause: [], weight: 7 }])).toMatchObject({ status: "optimal", cost: 7n });
    expect(optimize([], [{ clause: [-2], weight: 3 }], { assumptions: [1] })).toMatchObject({ model: [1, -2] });
    for (const weight of [-1, 0.5, 2 ** 53, Number.NaN, -1n, "1"]) {
      expect(() => optimize([], [{ clause: [1], weight: weight as number }])).toThrow(
        "a weight must be a whole number",
      );
    }
    expect(() => optimize([], [[1, 2]] as never)).toThrow("a soft clause must be { clause, weight }");
  });
});

// Core-guided search settles small problems before the other methods get a turn, so each is run here by itself.
describe("the portfolio's other methods", () => {
  type Shape = (random: Random, variables: number) => [hard: number[][], objectives: SoftClause[][]];

  const mixed: Shape = (random, variables) => [
    randomHard(random, variables),
    range(1 + random.below(2)).map(() => randomSoft(random, variables)),
  ];

  /** Many short clauses, in which the lookahead finds chains and triangles to rewrite. */
  const dense: Shape = (random, variables) => {
    const heaviest = [1, 5, 2 ** 40][random.below(3)];
    const soft = range(6 * variables).map(() => ({
      clause: randomClause(random, variables, [2, 2, 2, 2, 3, 5][random.below(6)]),
      weight: 1 + Math.floor(random.float() * heaviest),
    }));
    return [randomClauses(random, variables, random.below(variables)), [soft]];
  };

  /** Items of either sign that exclude each other in pairs, by hard clauses or by heavy soft ones. */
  const pairs: Shape = (random, variables) => {
    const items = range(variables).map((v) => (random.boolean() ? v : -v));
    const edges = items.flatMap((a, i) => items.slice(0, i).flatMap((b) => (random.below(3) ? [] : [[-a, -b]])));
    const hard = edges.splice(random.boolean() ? 0 : random.below(edges.length + 1));
    const soft = items.flatMap((item) => [
      { clause: [item], weight: 1 + random.below(9) },
      { clause: [-item], weight: random.below(2) },
    ]);
    return [hard, [[...soft, ...edges.map((clause) => ({ clause, weight: 6 + random.below(9) }))]]];
  };

  /** A problem whose incumbent is its worst model, and which fails the test if it is offered a non-model. */
  function worstStart(random: Random, most: number, shape = mixed) {
    const variables = 1 + random.below(most);
    const [clauses, given] = shape(random, variables);
    const objectives = given.map((soft) => soft.map(({ clause, weight }) => ({ clause, weight: BigInt(weight) })));
    const formula = { hard: flattenCnf({ variables, clauses }), objectives };
    const ranked = allModels(variables, clauses)
      .map((model) => ({ model, costs: objectives.map((soft) => costOf(soft, model)) }))
      .sort((a, b) => Number(isBetter(b.costs, a.costs)) - Number(isBetter(a.costs, b.costs)));
    const index = runTask(WeightedIndex.build(formula, new Budget()));
    if (ranked.length === 0 || index.exactWeights.length === 0) return undefined;
    const incumbent = new Incumbent(costFunction(formula), (assignment) => {
      const model = range(variables).map((v) => (assignment[v] ? v : -v));
      expect(clauses.filter((clause) => !satisfies(model, clause))).toEqual([]);
    });
    incumbent.offer(Uint8Array.from([0, ...ranked[ranked.length - 1].model], (literal) => Number(literal > 0)));
    return { index, incumbent, optimum: ranked[0].costs };
  }

  it.each([
    ["mixed clauses", mixed],
    ["dense clauses", dense],
    ["exclusive pairs", pairs],
  ])("branch and bound ends at the optimum of %s, in both builds", (_, shape) => {
    let ran = 0;
    forSeeds(120, (random) => {
      const start = worstStart(random, 10, shape);
      const budget = new QueryBudget({}, { engine: random.boolean() ? "js" : "wasm" });
      const tree = start && treeSearchFor(start.index, start.incumbent, budget);
      if (!tree) return;
      if (shape !== pairs || toPacking(start.index)) ran++;
      runTask(tree.run());
      expect(start.incumbent.costs).toEqual(start.optimum);
    });
    expect(ran).toBeGreaterThan(40);
  });

  it.each([
    ["annealing", Annealing],
    ["neighbourhood search", NeighbourhoodSearch],
  ])("%s offers only models, and mostly reaches the optimum", (_, Method) => {
    const reached: boolean[] = [];
    forSeeds(40, (random) => {
      const start = worstStart(random, 8);
      if (!start) return;
      const method = new Method(start.index, start.incumbent, new Budget());
      const done = () => !isBetter(start.optimum, start.incumbent.costs);
      for (const _step of method.run()) if (done() || method.work > 2_000_000) break;
      reached.push(done());
    });
    expect(reached.length).toBeGreaterThan(20);
    expect(reached.filter(Boolean).length).toBeGreaterThan(0.6 * reached.length);
  });
});
