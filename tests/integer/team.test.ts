import { compare, integer, Problem, weightedSum } from "clausal";
import { expect, test } from "vitest";
import { Budget } from "../../src/core/limits.ts";
import { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { BORROWED_NODES, TAKEN_CLAUSES } from "../../src/integer/codes.ts";
import { Seat } from "../../src/parallel/remote/team.ts";
import { IntegerEngine } from "../../src/problem/numeric/engine.ts";
import { optimizeNumbers } from "../../src/problem/numeric/optimize.ts";
import { specificationOf } from "../../src/problem/scope.ts";
import { BestSolution } from "../../src/problem/solutions.ts";
import { mediumProblem } from "./problems.ts";
import { audited, toProblem } from "./support.ts";

const FIRST = Number(process.env.INTEGER_SEED ?? 0);
const RUNS = Math.ceil(Number(process.env.INTEGER_RUNS ?? 120) / 30);

/** Weights that are close to the values make for a tree of some hundred nodes. A second objective follows. */
function knapsack(seed: number) {
  const random = new Random(seed);
  const items = Array.from({ length: 20 }, (_, i) => integer(`item${i}`, 0, 1 + (i % 2)));
  const rows = [0, 1, 2].map(() => items.map(() => 10 + random.below(90)));
  const sum = (weights) => weightedSum(items.map((item, i) => [weights[i], item]));
  const problem = new Problem();
  for (const row of rows) problem.require(compare(sum(row), "<=", 700));
  problem.maximize(sum(items.map((_, i) => (rows[0][i] + rows[1][i] + rows[2][i] + random.below(30)) >> 3)), {
    priority: 1,
  });
  return problem.minimize(sum(rows[0]));
}

/** Three members on one thread, at uneven paces. The last starts late, and in every other run it dies. */
function runTeam(problem, emphasis, seed: number) {
  const random = new Random(seed);
  const members = [0, 1, 2].map((member) => {
    const seat = new Seat(member, 3, (...news) => {
      for (const other of member === 0 ? members.slice(1) : [members[0]]) if (other.alive) other.seat.hear(...news);
    });
    const best = new BestSolution(specificationOf(problem).snapshot(), (solution) => seat.improve(solution));
    runTask(best.prepare(new Budget()));
    const engine = new IntegerEngine({
      seed: seed + member,
      emphasis,
      audited: seed % 8 === 7 ? audited : undefined,
      sliceTicks: 10_000,
    });
    return { seat, best, engine, task: optimizeNumbers(engine, best, new Budget(), seat), alive: member < 2 };
  });
  for (let turn = 0; ; turn++) {
    members[2].alive = turn > 20 && (seed % 2 === 0 || turn < 200);
    const { seat, best, task, alive } = members[random.below(3)];
    if (alive && task.next().done) return { costs: best.solution?.costs, engines: members.map(({ engine }) => engine) };
    if (alive && random.below(2) === 0) seat.flush(0);
  }
}

test.each([
  ["divides the tree", [0, 1, 0, 0, 0], BORROWED_NODES],
  ["trades clauses", [1, 0, 0, 0, 0], TAKEN_CLAUSES],
  ["runs all methods", [1, 1, 1, 1, 1], undefined],
])("a team that %s finds the optimum of one optimiser", (_, emphasis, counter) => {
  let fired = 0;
  for (let seed = FIRST; seed < FIRST + RUNS; seed++) {
    const problem = counter !== TAKEN_CLAUSES && seed % 3 > 0 ? knapsack(seed) : toProblem(mediumProblem(seed));
    const { costs, engines } = runTeam(problem, emphasis, seed);
    expect(costs, `seed ${seed}`).toEqual(problem.optimize().costs);
    fired += counter === undefined ? 1 : engines[1].counts()[counter];
  }
  expect(fired).toBeGreaterThan(0);
});
