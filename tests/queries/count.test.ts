import { afterAll, assert, beforeAll, describe, expect, it } from "vitest";
import { flattenCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import type { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { QueryBudget } from "../../src/queries/budget.ts";
import { Circuit } from "../../src/queries/count/circuit.ts";
import { toCounting } from "../../src/queries/count/compile.ts";
import { race, startDiagrams } from "../../src/queries/count/race.ts";
import { Recorder } from "../../src/queries/count/recorder.ts";
import { Tally } from "../../src/queries/count/tally.ts";
import { Weighting } from "../../src/queries/count/weighting.ts";
import { count, sample } from "../../src/queries/index.ts";
import { COUNTED, FINISHED, KEPT, PAUSED } from "../../src/queries/kernel/constants.ts";
import { Machine, queryKernel } from "../../src/queries/machine.ts";
import { QUERIES_WASM } from "../generated/checked-queries.ts";
import {
  allModels,
  chiSquareScore,
  forSeeds,
  mixedClauses,
  projections,
  queens,
  randomClause,
  randomClauses,
  randomSubset,
  range,
} from "./brute-force.ts";

// The build that checks every index.
beforeAll(() => {
  queryKernel.compiled = new WebAssembly.Module(Buffer.from(QUERIES_WASM, "base64"));
});
afterAll(() => {
  queryKernel.compiled = undefined;
});

const counted = (total: number | bigint) => ({ status: total > 0 ? "sat" : "unsat", count: BigInt(total) });

/** Each variable after the inputs is a random function of three before it, which gives elimination much to do. */
function randomCircuit(random: Random, variables: number): number[][] {
  const gates = range(variables)
    .slice(3 + random.below(3))
    .flatMap((output) => {
      const inputs = randomClause(random, output - 1, 2 + random.below(2));
      return range(2 ** inputs.length).map((row) => [
        ...inputs.map((input, i) => (row & (1 << i) ? input : -input)),
        random.boolean() ? output : -output,
      ]);
    });
  return [...gates, ...randomClauses(random, variables, random.below(4))];
}

const randomFormula = (random: Random, variables: number) =>
  random.boolean() ? randomCircuit(random, variables) : mixedClauses(random, variables, random.below(3 * variables));

describe("count", () => {
  it("matches brute force in both builds, with and without projection", () => {
    forSeeds(150, (random) => {
      const variables = 1 + random.below(13);
      const clauses = randomFormula(random, variables);
      const models = allModels(variables, clauses);
      const project = randomSubset(random, variables);
      const engine = random.boolean() ? "js" : "wasm";
      expect(count({ variables, clauses }, { engine })).toEqual(counted(models.length));
      expect(count({ variables, clauses }, { project, engine })).toEqual(counted(projections(models, project).length));
    });
  });

  it("is right when parts have no model, conflicts teach and the cache overflows", () => {
    let satisfiable = 0;
    forSeeds(30, (random) => {
      // Blocks near the threshold, each switched on by shared variables. Given those, each is counted by brute force.
      const shared = 4;
      const size = 7 + random.below(2);
      const blocks = range(3).map(() => [
        ...randomClauses(random, size, 2 * size).map((clause) => clause.map((l) => l + Math.sign(l) * shared)),
        ...randomClauses(random, size + shared, 2 * size),
      ]);
      const moved = (literal: number, block: number) =>
        Math.abs(literal) > shared ? literal + Math.sign(literal) * block * size : literal;
      const own = blocks.map(() =>
        (random.boolean() ? range(size) : randomSubset(random, size)).map((v) => v + shared),
      );
      const models = blocks.map((block) => allModels(shared + size, block));
      const expected = allModels(shared, []).reduce((total, switches) => {
        const fitting = models.map((all) => all.filter((model) => switches.every((l, i) => model[i] === l)));
        return total + fitting.reduce((product, some, i) => product * projections(some, own[i]).length, 1);
      }, 0);
      if (expected > 0) satisfiable++;

      const clauses = blocks.flatMap((block, i) => block.map((clause) => clause.map((l) => moved(l, i))));
      const cnf = flattenCnf({ variables: shared + 3 * size, clauses });
      const project = [...range(shared), ...own.flatMap((variables, i) => variables.map((v) => moved(v, i)))];
      for (const cacheBytes of [2000, 1e6]) {
        const budget = new Budget();
        const tally = new Tally(new Weighting(cnf.variables, new Map()));
        const recorder = new Recorder();
        runTask(race(toCounting(cnf, project), new Machine(budget), () => [tally, recorder], { cacheBytes }));
        const circuit = new Circuit(recorder.finish(), cnf.variables, new Map(), 0);
        expect([tally.total, runTask(circuit.evaluate(new Map(), budget)).total].map(Number)).toEqual([
          expected,
          expected,
        ]);
      }
      expect(count(cnf, { project })).toEqual(counted(expected));
    });
    expect(satisfiable).toBeGreaterThan(15);
  });

  // Search settles small formulas before diagrams get a turn. With next to no room, they are sifted again and again.
  it("gives the same weighted counts by decision diagrams, in both builds", () => {
    forSeeds(100, (random) => {
      const variables = 1 + random.below(12);
      const clauses = randomFormula(random, variables);
      const project = random.boolean() ? randomSubset(random, variables) : range(variables);
      const counting = toCounting(flattenCnf({ variables, clauses }), project);
      const kept = randomSubset(random, variables).filter((v) => counting.roles[v] === COUNTED);
      for (const v of kept) counting.roles[v] = KEPT;
      const images = new Map(kept.map((v) => [v, 2 * v]));
      const tally = new Tally(new Weighting(variables, images, new Map(kept.map((v) => [v, [BigInt(v + 1), 1n]]))));
      const budget = new QueryBudget({}, { engine: random.boolean() ? "js" : "wasm" });
      const runner = runTask(startDiagrams(counting, budget, [tally], {}, 1 + random.below(20)));
      while (runner.status === PAUSED) runner.step();
      const weigh = (text: string) =>
        text.split(",").reduce((product, l) => product * (images.has(+l) ? +l + 1 : 1), 1);
      const expected = projections(allModels(variables, clauses), project).reduce((sum, text) => sum + weigh(text), 0);
      expect([runner.status, tally.total]).toEqual([FINISHED, BigInt(expected)]);
    });
  });

  it("samples a projection that only diagrams finish", () => {
    // x + d + e = y without overflow, where d and e are hidden, says that x is at most y.
    const bits = 24;
    const [x, y, d, e, partial, first, second] = range(7).map((word) => range(bits + 1).map((i) => 25 * word - 25 + i));
    const add = (a: number[], b: number[], carries: number[], sum: number[]) => [
      ...[carries[0], carries[bits], a[bits], b[bits], sum[bits]].map((variable) => [-variable]),
      ...range(bits).flatMap((i) =>
        allModels(3, []).flatMap((row) => {
          const unless = [a, b, carries].map((word, k) => -Math.sign(row[k]) * word[i - 1]);
          const ones = row.filter((l) => l > 0).length;
          return [ones % 2 ? sum[i - 1] : -sum[i - 1], ones > 1 ? carries[i] : -carries[i]].map((l) => [...unless, l]);
        }),
      ),
    ];
    const cnf = [...add(x, d, first, partial), ...add(partial, e, second, y)];
    const project = [...x, ...y];
    const read = (model: number[], word: number[]) =>
      word.reduce((n, v, i) => n + Number(model[v - 1] > 0) * 2 ** i, 0);
    const drawn = [...sample(cnf, { project, limit: 200 })].map((model) => [read(model, x), read(model, y)]);
    expect(drawn.filter(([low, high]) => low <= high)).toHaveLength(200);
    const parities = drawn.map((pair) => String(pair.map((n) => n % 2)));
    expect(chiSquareScore(parities, ["0,0", "0,1", "1,0", "1,1"])).toBeLessThan(4);
  });

  it("counts and samples circuits of many gates", () => {
    forSeeds(3, (random) => {
      // Each gate is fixed by the inputs, so trying all their values gives the count.
      const inputs = 12;
      const gates = range(100).map((i) => [inputs + i, ...randomClause(random, inputs + i - 1, 2), random.below(2)]);
      const demands = range(12).map(() => randomClause(random, inputs + gates.length, 4));
      const clauses = gates.flatMap(([g, a, b, xor]) =>
        xor
          ? [
              [-g, a, b],
              [-g, -a, -b],
              [g, -a, b],
              [g, a, -b],
            ]
          : [
              [-g, a],
              [-g, b],
              [g, -a, -b],
            ],
      );
      const values = new Uint8Array(inputs + gates.length + 1);
      const bit = (literal: number) => values[Math.abs(literal)] ^ Number(literal < 0);
      let expected = 0;
      for (let bits = 0; bits < 2 ** inputs; bits++) {
        for (let v = 1; v <= inputs; v++) values[v] = (bits >> (v - 1)) & 1;
        for (const [g, a, b, xor] of gates) values[g] = xor ? bit(a) ^ bit(b) : bit(a) & bit(b);
        expected += Number(demands.every((demand) => demand.some(bit)));
      }
      expect(count([...clauses, ...demands])).toEqual(counted(expected));
      expect([...sample([...clauses, ...demands], { limit: 3 })]).toHaveLength(expected > 0 ? 3 : 0);
    });
  });

  it("gives exact weights and shares", () => {
    forSeeds(100, (random) => {
      const variables = 1 + random.below(10);
      const cnf = { variables, clauses: randomFormula(random, variables) };
      const project = random.boolean() ? randomSubset(random, variables) : range(variables);
      const shares = random.boolean();
      const quarters = new Map(
        randomClause(random, variables, variables).map((l) => [l, random.below(7) - (shares ? 0 : 2)]),
      );
      const weights = new Map([...quarters].map(([literal, weight]) => [literal, weight / 4]));
      const models = projections(allModels(variables, cnf.clauses), project).map((text) =>
        text ? text.split(",").map(Number) : [],
      );
      const weigh = (some: number[][]) =>
        some.reduce((total, model) => total + model.reduce((product, l) => product * (quarters.get(l) ?? 4), 1), 0);
      const result = count(cnf, { project, weights, shares });
      assert(result.status !== "unknown" && result.weight);
      expect(result.count).toBe(BigInt(models.length));
      expect(result.weight.numerator * 4n ** BigInt(project.length)).toBe(
        BigInt(weigh(models)) * result.weight.denominator,
      );
      if (!shares) return;
      const shareOf = (v: number) => weigh(models.filter((model) => model.includes(v))) / weigh(models);
      expect(result.shares).toEqual(Object.fromEntries(weigh(models) > 0 ? project.map((v) => [v, shareOf(v)]) : []));
    });
  });

  it("takes the projection, the weights and the multiplier from the input", () => {
    const input = { variables: 3, clauses: [[1, 2, 3]], project: [1], multiplier: 8n };
    expect(count(input)).toEqual(counted(16));
    expect(count({ ...input, weights: new Map([[1, "1/3"]]) })).toMatchObject({
      weight: { numerator: 32n, denominator: 3n },
    });
    expect(() => count(input, { weights: new Map([[1, Number.NaN]]) })).toThrow("a weight must be a finite number");
    expect(() => count(input, { weights: new Map([[1, -1]]), shares: true })).toThrow("when a weight is negative");
  });

  it("handles the edges", () => {
    expect(count([])).toEqual(counted(1));
    expect(count([[]])).toEqual(counted(0));
    expect(count({ variables: 200, clauses: [[1, -1]] })).toEqual(counted(2n ** 200n));
    expect(count([[1, 2]], { project: [] })).toEqual(counted(1));
    expect(count([[1, 2]], { project: [1, 1, 5] })).toEqual(counted(4));
    expect(count([[1, 2]], { assumptions: [-1] })).toEqual(counted(1));
    expect(count([range(3000)])).toEqual(counted(2n ** 3000n - 1n));
    expect(() => count([[1]], { project: [-1] })).toThrow("lists variables, not literals");
  });

  it("counts the placements of eight queens", () => {
    expect(count(queens(8))).toEqual(counted(92));
  });

  it("counts the independent sets of a long path", () => {
    const length = 5000;
    let [fibonacci, next] = [1n, 2n];
    for (let i = 0; i < length; i++) [fibonacci, next] = [next, fibonacci + next];
    expect(count(range(length - 1).map((v) => [-v, -v - 1]))).toEqual(counted(fibonacci));
  });
});

describe("sample", () => {
  it("passes a chi-square test, with and without projection", () => {
    const scores: number[] = [];
    forSeeds(40, (random) => {
      const variables = 4 + random.below(4);
      const cnf = { variables, clauses: [...randomFormula(random, variables).slice(0, 14), range(variables)] };
      const project = random.boolean() ? randomSubset(random, variables) : undefined;
      const assumptions = randomClause(random, variables, random.below(2));
      const outcomes = projections(allModels(variables, [...cnf.clauses, ...assumptions.map((l) => [l])]), project);
      const drawn = [...sample(cnf, { project, assumptions, limit: 20 * outcomes.length || 1, seed: random.uint32() })];
      if (outcomes.length > 1) scores.push(chiSquareScore(drawn.map(String), outcomes));
      else expect([...new Set(drawn.map(String))]).toEqual(outcomes);
    });
    expect(scores.length).toBeGreaterThan(25);
    expect(Math.max(...scores)).toBeLessThan(4);
    expect(Math.abs(scores.reduce((a, b) => a + b) / Math.sqrt(scores.length))).toBeLessThan(4);
  });

  it("repeats for one seed in both builds, and differs between seeds", () => {
    const draw = (seed: number, engine?: "js") => String([...sample([range(100)], { seed, engine, limit: 2 })]);
    expect(draw(1, "js")).toBe(draw(1));
    expect(new Set(range(30).map((seed) => draw(seed))).size).toBe(30);
  });
});
