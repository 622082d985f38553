// The integer engine is made to lie, which the check of its models must catch.
import { afterEach, expect, test, vi } from "vitest";
import { compare, Problem, sum } from "../../src/entries/index.ts";
import { NumericBackend } from "../../src/problem/numeric/backend.ts";

afterEach(() => vi.restoreAllMocks());

const lie = (value: number) => vi.spyOn(NumericBackend.prototype, "valueOf").mockReturnValue(value);

test("solve gives no model that breaks a range, a constraint or an assumption", () => {
  const problem = new Problem();
  const [x, y] = ["x", "y"].map((name) => problem.integer(name, 0, 1e9));
  problem.require(compare(sum(x, y), ">=", 10));
  expect(problem.solve().status).toBe("sat");
  for (const value of [4, 2e9]) {
    lie(value);
    expect(() => problem.solve()).toThrow("a solution breaks a constraint");
  }
  lie(5);
  expect(problem.solve()).toEqual({ status: "sat", model: { x: 5, y: 5 } });
  expect(() => problem.solve({ assumptions: [compare(x, ">", y)] })).toThrow("a solution breaks a constraint");

  const scope = problem.scope("later");
  scope.require(compare(x, ">", 5));
  expect(() => problem.solve()).toThrow("a solution breaks a constraint");
  scope.retract();
  expect(problem.solve().status).toBe("sat");
});
