// The tree searches on formulas that are large enough for deep trees, against CDCL alone.
import { randomKSat, Solver, verifyProof } from "clausal";
import { expect, test } from "vitest";
import { findFalsifiedClause, flattenCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { searchTreeTask, simplifiedClauses, splitTreeTask, treeForecast } from "../../src/solver/cubes.ts";
import { solveTask } from "../../src/solver/solver.ts";
import { type Clauses, constrainedCircuit, factoring } from "./formulas.ts";

const AT_ONCE = {
  probeStart: 20,
  searchPerClause: 0,
  backdoorEffort: 1e5,
  lookaheadEffort: 1e5,
  walk: false,
  sweep: false,
};
const NEVER = { lookahead: false, backdoor: false };

function solve(clauses: Clauses, engine: "wasm" | "js", tuning: object, assumptions: number[] = []) {
  const cnf = flattenCnf(clauses);
  const proof: Uint8Array[] = [];
  const solver = new Solver({ engine, tuning, proof: { variables: cnf.variables, write: (x) => proof.push(x) } });
  solver.addClauses(cnf);
  const result = solver.solve({ assumptions });
  const held = result.status === "unsat" ? result.core : assumptions;
  const whole = flattenCnf([...clauses, ...held.map((literal) => [literal])]);
  if (result.status === "sat") expect(findFalsifiedClause(whole, result.model)).toBe(-1);
  else expect(verifyProof(whole, [...proof, Buffer.from("0\n")]).status).toBe("verified");
  return { result, statistics: solver.statistics() };
}

const random = (k: number, variables: number, clauses: number): Clauses[] =>
  Array.from({ length: 8 }, (_, seed) => randomKSat({ k, variables, clauses, seed }).clauses);

test.each([
  { search: "lookahead", name: "random 3-SAT", formulas: random(3, 130, 556) },
  { search: "lookahead", name: "random 5-SAT", formulas: random(5, 28, 600) },
  {
    search: "backdoor",
    name: "factoring",
    formulas: [1000003, 1009 * 1013, 999983, 997 * 1021].map((n) => factoring(n, 11)),
  },
])("$search settles $name both ways, alike in both builds", ({ search, formulas }) => {
  const answers = new Set<string>();
  for (const clauses of formulas) {
    const tuning = { ...AT_ONCE, ...NEVER, [search]: true };
    const outcome = solve(clauses, "wasm", tuning);
    expect(solve(clauses, "js", tuning)).toEqual(outcome);
    if (outcome.statistics.treeAnswers > 0) answers.add(outcome.result.status);
    const assumptions = outcome.result.status === "sat" ? [outcome.result.model[9]] : [1, 10];
    const assumed = solve(clauses, "wasm", tuning, assumptions);
    if (assumed.statistics.treeAnswers > 0) answers.add(`${assumed.result.status} assumed`);
  }
  expect([...answers].sort()).toEqual(["sat", "sat assumed", "unsat", "unsat assumed"]);
});

// Without a proof the circuit has more lanes, so CDCL's checked answer is the oracle.
test.each([0, 3])("a compiled circuit is right without a proof, with %i percent of its clauses lost", (lost) => {
  const runs = Number(process.env.SCENARIO_RUNS ?? 120);
  const answers = { sat: 0, unsat: 0 };
  for (let seed = 0; seed < runs; seed++) {
    const random = new Random(seed);
    const clauses = constrainedCircuit(random, 8 + random.below(10), 20 + random.below(60), lost);
    const [wasm, js] = (["wasm", "js"] as const).map((engine) => {
      const solver = new Solver({ engine });
      solver.addClauses(clauses);
      return { ...runTask(searchTreeTask(solver, "backdoor", [], new Budget())), ...solver.statistics() };
    });
    expect(js).toEqual(wasm);
    expect(wasm.status).toBe(solve(clauses, "wasm", NEVER).result.status);
    if (wasm.treeAnswers > 0 && wasm.simulatedNodes === wasm.backdoorNodes) answers[wasm.status]++;
  }
  expect(Math.min(answers.sat, answers.unsat)).toBeGreaterThan(runs / 12);
});

const HARD = randomKSat({ variables: 220, clauses: 980, seed: 1 });

function loaded(): Solver {
  const solver = new Solver();
  solver.addClauses(HARD);
  return solver;
}

test.each([[[]], [[1, -2]]])(
  "a conflict limit stops a tree search under %j, and resuming loses nothing",
  (assumptions) => {
    const [whole, pieces] = [loaded(), loaded()];
    expect(whole.solve({ assumptions }).status).toBe("unsat");
    expect(whole.statistics().treeAnswers).toBe(1);
    let calls = 1;
    for (; pieces.solve({ assumptions, conflictLimit: 20 }).status === "unknown"; calls++)
      expect(pieces.statistics().conflicts).toBe(20 * calls);
    expect(pieces.statistics()).toEqual({ ...whole.statistics(), solves: calls });
  },
);

test("each cube of a series gets a tree search, under preferred phases too", () => {
  const solver = loaded();
  for (let variable = 1; variable <= 220; variable += 2) solver.setPhase(variable);
  for (const first of [1, -1])
    for (const second of [2, -2]) expect(solver.solve({ assumptions: [first, second] }).status).toBe("unsat");
  expect(solver.statistics().treeAnswers).toBe(4);
});

test("a search that a limit cuts short leaves the solver sound", () => {
  const { clauses } = randomKSat({ variables: 220, clauses: 980, seed: 1 });
  const proof: Uint8Array[] = [];
  const stop = new AbortController();
  const solver = new Solver({ tuning: AT_ONCE, proof: { variables: 220, write: (chunk) => proof.push(chunk) } });
  solver.addClauses(clauses);
  for (const _ of solveTask(solver, [], new Budget({ signal: stop.signal }))) {
    if (solver.statistics().lookaheadNodes > 300) stop.abort();
  }
  expect(stop.signal.aborted).toBe(true);
  expect(solver.solve({ assumptions: [1] }).status).toBe("unsat");
  expect(solver.solve().status).toBe("unsat");
  expect(verifyProof(clauses, proof).status).toBe("verified");
});

test.each([
  { kind: "lookahead" as const, clauses: HARD.clauses },
  { kind: "backdoor" as const, clauses: factoring(67108859, 14) },
])("a $kind tree can be split into cubes, and each searched on demand", ({ kind, clauses }) => {
  const solver = new Solver();
  solver.addClauses(clauses);
  const tree = runTask(splitTreeTask(solver, kind, [], 2));
  expect(tree.map((literal) => literal !== 0)).toEqual([true, true, false, false, true, false, false]);
  const [top, left, , , right] = tree;
  for (const cube of [
    [top, left],
    [top, -left],
    [-top, right],
    [-top, -right],
  ])
    expect(runTask(searchTreeTask(solver, kind, cube, new Budget())).status).toBe("unsat");
  expect(solver.statistics().treeAnswers).toBeGreaterThanOrEqual(3);
  expect(solver.statistics().decisions).toBe(0);
});

test("the forecast tells of a tree while it is searched, and the simplified clauses can be read", () => {
  const solver = loaded();
  expect(simplifiedClauses(solver)).toEqual(flattenCnf(HARD).literals);
  const seen = new Set<string>();
  for (const _ of solveTask(solver, [], new Budget()))
    if (treeForecast(solver)?.running) seen.add(`${treeForecast(solver)?.kind}`);
  expect([...seen]).toEqual(["lookahead"]);
  expect(treeForecast(solver)).toBeUndefined();
});
