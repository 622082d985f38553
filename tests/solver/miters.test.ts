// Circuits that are equal gate by gate in function, but not in structure.
import { Solver, verifyProof } from "clausal";
import { expect, test } from "vitest";
import { findFalsifiedClause, flattenCnf } from "../../src/core/cnf.ts";
import { Random } from "../../src/core/random.ts";
import { multiplierMiter } from "./formulas.ts";

const CONFLICTS = 2000;

function solve(seed: number, faulty: boolean, options: object = {}) {
  const cnf = flattenCnf(multiplierMiter(new Random(seed), 14, faulty));
  const proof: Uint8Array[] = [];
  const solver = new Solver({ ...options, proof: { variables: cnf.variables, write: (chunk) => proof.push(chunk) } });
  solver.addClauses(cnf);
  const result = solver.solve({ conflictLimit: CONFLICTS });
  if (result.status === "sat") expect(findFalsifiedClause(cnf, result.model)).toBe(-1);
  if (result.status === "unsat") expect(verifyProof(cnf, proof).status).toBe("verified");
  return { status: result.status, statistics: solver.statistics() };
}

test.each([1, 2, 3])(
  "two multipliers are proved equal by merging their gates, alike in both builds (seed %i)",
  (seed) => {
    const outcome = solve(seed, false);
    expect(outcome.status).toBe("unsat");
    expect(outcome.statistics.matchedVariables).toBeGreaterThan(100);
    expect(solve(seed, false, { engine: "js" })).toEqual(outcome);
  },
);

test("search alone does not prove that", () => {
  expect(solve(1, false, { tuning: { match: false } }).status).toBe("unknown");
});

test.each([1, 2, 3])("one wrong gate is found, even if merging starts at once (seed %i)", (seed) => {
  expect(solve(seed, true, { tuning: { searchPerClause: 0, minimumEffort: 0 } }).status).toBe("sat");
});
