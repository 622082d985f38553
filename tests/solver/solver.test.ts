import { spawnSync } from "node:child_process";
import { InvalidArgumentError, LimitExceededError, MAX_VARIABLE, randomKSat, Solver, verifyProof } from "clausal";
import { describe, expect, test, vi } from "vitest";
import { startJavaScript } from "../../src/solver/builds.ts";
import { Engine } from "../../src/solver/engine.ts";
import { encodeTuning } from "../../src/solver/tuning.ts";
import { ROOT } from "../support/command.ts";
import { randomClauses } from "../support/random-clauses.ts";

const UNSAT = randomClauses(700, 120);
const ENDLESS = randomClauses(5000, 1000);

describe.each(["wasm", "js"] as const)("the %s engine", (engine) => {
  function solverOf(clauses: number[][], options = {}) {
    const solver = new Solver({ engine, ...options });
    solver.addClauses(clauses);
    return solver;
  }

  test("no clauses have the empty model", () => {
    expect(solverOf([]).solve()).toEqual({ status: "sat", model: [] });
  });

  test("the empty clause is unsat for good, whatever is assumed", () => {
    const solver = solverOf([[1], []]);
    expect(solver.solve()).toEqual({ status: "unsat", core: [] });
    solver.addClause([2]);
    expect(solver.solve({ assumptions: [3] })).toEqual({ status: "unsat", core: [] });
    expect(solver.propagate().conflict).toBe(true);
  });

  test("a repeated literal counts once, and a tautology binds nothing", () => {
    const solver = solverOf([
      [-1, -1, -1],
      [2, -2, 1],
    ]);
    for (const literal of [2, -2]) {
      expect(solver.solve({ assumptions: [literal] })).toEqual({ status: "sat", model: [-1, literal] });
    }
  });

  test("assumptions may repeat, clash, or name a new variable", () => {
    const solver = solverOf([[1, 2]]);
    expect(solver.solve({ assumptions: [-1, -1] })).toEqual({ status: "sat", model: [-1, 2] });
    expect(solver.solve({ assumptions: [1, 2, -2] }).core.toSorted()).toEqual([-2, 2]);
    expect(solver.solve({ assumptions: [-5] }).model).toEqual([...Array(4).fill(expect.any(Number)), -5]);
  });

  test("a core leaves out what was not needed, and binds no later call", () => {
    const solver = solverOf([
      [-1, 2],
      [-2, -3],
    ]);
    expect(solver.solve({ assumptions: [4, 1, 5, 3] }).core.toSorted()).toEqual([1, 3]);
    expect(solver.solve().status).toBe("sat");
  });

  test("a result is a snapshot", () => {
    const solver = solverOf([[1, 2]]);
    const first = solver.solve({ assumptions: [1, -2] });
    solver.solve({ assumptions: [-1, 2] });
    expect(first.model).toEqual([1, -2]);
  });

  test.each([0, 1.5, Number.NaN, "3", null, Infinity])("the literal %s throws, and changes nothing", (bad) => {
    const solver = solverOf([[1]]);
    for (const call of [
      () => solver.addClause([-1, 9, bad]),
      () => solver.addClauses([[-1], [9, bad]]),
      () => solver.solve({ assumptions: [9, bad] }),
      () => solver.propagate([9, bad]),
      () => solver.setPhase(bad),
    ]) {
      expect(call).toThrow(InvalidArgumentError);
    }
    expect(solver.solve()).toEqual({ status: "sat", model: [1] });
  });

  test("a variable past the limit is refused", () => {
    expect(() => solverOf([[MAX_VARIABLE + 1]])).toThrow(LimitExceededError);
  });

  test("fresh and reserved variables are in the model, with their preferred phases", () => {
    const solver = solverOf([[1, 2, 3]]);
    expect(solver.newVariable()).toBe(4);
    solver.reserveVariables(5);
    for (const literal of [-1, 2, -3, 4, -5]) solver.setPhase(literal);
    expect(solver.solve().model).toEqual([-1, 2, -3, 4, -5]);
  });

  test("propagate follows units, and does not search", () => {
    const solver = solverOf([
      [-1, 2],
      [-2, 3, 4],
      [-2, -4, 5],
    ]);
    expect(solver.propagate([1, -3]).literals.toSorted()).toEqual([-3, 1, 2, 4, 5]);
    expect(solver.propagate([1, -3, -5]).conflict).toBe(true);
    expect(solverOf(UNSAT).propagate().conflict).toBe(false);
  });

  test("a limit gives unknown, and the next call goes on", () => {
    const solver = solverOf(UNSAT);
    expect(solver.solve({ conflictLimit: 10 })).toEqual({ status: "unknown", reason: "conflict-limit" });
    expect(solver.statistics().conflicts).toBe(10);
    expect(solver.solve({ timeLimitMs: 0 })).toEqual({ status: "unknown", reason: "time-limit" });
    expect(solver.solve({ signal: AbortSignal.abort() })).toEqual({ status: "unknown", reason: "aborted" });
    expect(solver.solve().status).toBe("unsat");
    expect(solverOf(ENDLESS).solve({ timeLimitMs: 20 }).reason).toBe("time-limit");
  });

  test("solveAsync reports progress, refuses changes meanwhile, and can be aborted", async () => {
    const solver = solverOf(ENDLESS);
    const stop = new AbortController();
    const onProgress = vi.fn(() => setTimeout(() => stop.abort()));
    const solving = solver.solveAsync({ signal: stop.signal, onProgress });
    expect(() => solver.addClause([1])).toThrow(/still solving/);
    expect(await solving).toEqual({ status: "unknown", reason: "aborted" });
    expect(onProgress.mock.calls[0][0].ticks).toBeGreaterThan(0);
    solver.addClauses([[1], [-1]]);
    expect((await solver.solveAsync()).status).toBe("unsat");
  });

  test("a seed repeats its search, and another seed differs", () => {
    const [first, again, other] = [1, 1, 2].map((seed) => {
      const solver = solverOf(ENDLESS, { seed });
      solver.solve({ conflictLimit: 1000 });
      return solver.statistics();
    });
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test.each(["text", "binary"])("a %s proof spans several calls", (format) => {
    const chunks: Uint8Array[] = [];
    const solver = solverOf(UNSAT.slice(0, 400), { proof: { format, write: (chunk) => chunks.push(chunk) } });
    expect(solver.solve().status).toBe("sat");
    solver.addClauses(UNSAT.slice(400));
    expect(solver.solve().status).toBe("unsat");
    expect(verifyProof(UNSAT, chunks)).toMatchObject({ status: "verified", binary: format === "binary" });
  });

  test("once a proof has lost a piece, the solver gives no answer", () => {
    const write = vi.fn();
    const solver = solverOf(UNSAT, { proof: { write } });
    write.mockImplementationOnce(() => {
      throw new Error("disk full");
    });
    for (let call = 0; call < 2; call++) expect(() => solver.solve()).toThrow("disk full");
  });
});

test.each([{ seed: 0.5 }, { engine: "native" }, { tuning: { nothing: 1 } }, { tuning: { mode: 3 } }, { proof: {} }])(
  "the options %j are refused",
  (options) => expect(() => new Solver(options)).toThrow(InvalidArgumentError),
);

test("running out of memory is a typed error that names the limit", () => {
  const build = startJavaScript();
  const addClauses = () => new Int32Array(2 ** 40);
  const engine = new Engine({ ...build, api: { ...build.api, addClauses } }, 0, encodeTuning({}), undefined);
  expect(() => [...engine.addClauses([Int32Array.of(1, 0)])]).toThrow(LimitExceededError);
  expect(() => engine.statistics()).toThrow(/1 GiB/);
});

test("without WebAssembly, the JavaScript engine takes over", () => {
  const script = `delete globalThis.WebAssembly;
    const solver = new (require("clausal").Solver)();
    solver.addClause([-1]);
    console.log(solver.engine, solver.solve().model[0]);`;
  const { stdout } = spawnSync(process.execPath, ["-e", script], { cwd: ROOT, encoding: "utf8" });
  expect(stdout).toMatch(/^js \S*-1/);
});

test("propagate still uses a clause that simplification dropped as implied", () => {
  const solver = new Solver({ tuning: { eliminate: false, probeStart: 1, searchPerClause: 0 } });
  solver.addClauses([
    [1, 2, 3],
    [1, 4, 3],
    [2, -4, 3],
  ]);
  const { clauses } = randomKSat({ variables: 300, clauses: 1500 });
  solver.addClauses(clauses.map((clause) => clause.map((literal) => literal + 4 * Math.sign(literal))));
  solver.solve({ conflictLimit: 50 });
  expect(solver.propagate([-1, -2]).literals).toContain(3);
});
