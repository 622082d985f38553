import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { plantedKSat, randomKSat, Solver, verifyProof, writeDimacs } from "clausal";
import { describe, expect, test, vi } from "vitest";
import { host as nodeHost } from "../../src/node/parallel/thread-host.ts";
import { solvePortfolio } from "../../src/parallel/portfolio/solve.ts";
import { expectNoContradiction } from "../methods/research/support.ts";
import { CLI, clausal, ROOT, scratchFolder, startClausal } from "../support/command.ts";

const scratch = scratchFolder();
// Workers are started from files that only the build has.
const built = (name: string) => join(ROOT, "dist/node", `${name}.js`);
const [{ solveParallel }, { runExperiment }, { runExperimentParallel }] = ["index", "methods", "node"].map((name) =>
  createRequire(import.meta.url)(built(name)),
);

const UNSAT = randomKSat({ variables: 220, clauses: 990, seed: 1 });
const ENDLESS = randomKSat({ variables: 900, clauses: 4300, seed: 3 });

/** Real threads, which the test can count and kill. */
function watchedHost(onReport = (_worker: Worker) => {}) {
  const workers: Worker[] = [];
  const start = (name, { onMessage, onFailure }) => {
    const worker = new Worker(built(`${name}.worker`), { execArgv: [] });
    workers.push(worker);
    worker.on("message", onMessage).on("message", () => onReport(worker));
    worker.on("error", onFailure).on("exit", () => onFailure(new Error("killed")));
    return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  };
  return { host: { ...nodeHost, start }, workers, alive: () => workers.filter(({ threadId }) => threadId >= 0) };
}

/** Holds the calling thread's solver back until a worker has answered, so that the answer is the worker's. */
async function solveByWorker(cnf, options) {
  const { host } = watchedHost();
  const start = (name, listener) => {
    const reports = [];
    let finish = () => {};
    finished = new Promise((resolve) => (finish = resolve));
    const onMessage = (report) => {
      reports.push(report);
      if (!report.answer) return;
      winner = report;
      reports.forEach(listener.onMessage);
      finish();
    };
    return host.start(name, { ...listener, onMessage });
  };
  let finished: Promise<void> | undefined;
  let winner: { statistics: unknown } | undefined;
  // By this clock every slice is long, so the calling thread pauses after its first on any machine.
  let now = performance.now();
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 100));
  const { setImmediate } = globalThis;
  globalThis.setImmediate = (resume) => (finished ? void finished.then(resume) : setImmediate(resume));
  try {
    const result = await solvePortfolio(cnf, { threads: 2, ...options }, { host: { ...host, start }, headStartMs: 0 });
    expect(result.statistics[0]).toEqual(winner?.statistics);
    return result;
  } finally {
    globalThis.setImmediate = setImmediate;
    clock.mockRestore();
  }
}

describe("the portfolio", () => {
  test.each(["wasm", "js"])("all threads take clauses, with the %s engine", async (engine) => {
    const stop = new AbortController();
    const onProgress = (all) => all.filter((each) => each.importedClauses > 0).length === 3 && stop.abort();
    const options = { threads: 3, engine, tuning: { shareGlue: 20 }, signal: stop.signal, onProgress };
    expect(await solveParallel(ENDLESS, { ...options, timeLimitMs: 60_000 })).toMatchObject({ reason: "aborted" });
  });

  test("a tree search is divided", async () => {
    const cnf = randomKSat({ variables: 340, clauses: 1500, seed: 1 });
    const { status, statistics } = await solveParallel(cnf, { threads: 2 });
    expect([status, ...statistics.map(({ lookaheadNodes }) => lookaheadNodes > 0)]).toEqual(["unsat", true, true]);
  });

  test("a worker's model, core and proof are the answer", async () => {
    const planted = plantedKSat({ variables: 250, clauses: 1065, seed: 5 });
    const sat = await solveByWorker(planted, { tuning: { walk: false }, assumptions: [planted.model[0]] });
    expect(sat.model[0]).toBe(planted.model[0]);
    expectNoContradiction(planted, sat);

    const hard = randomKSat({ variables: 180, clauses: 820, seed: 1 });
    const guarded = hard.clauses.map((clause) => [...clause, -200]);
    // A tree search would blame every assumption.
    const options = { assumptions: [201, 200], tuning: { lookahead: false } };
    expect(await solveByWorker(guarded, options)).toMatchObject({ status: "unsat", core: [200] });

    const proof: Uint8Array[] = [];
    await solveByWorker(hard, { proof: { write: (chunk) => proof.push(chunk) } });
    expect(verifyProof(hard, proof).status).toBe("verified");
  });

  test("a proof too large to hold back still verifies", async () => {
    const proof: Uint8Array[] = [];
    const options = { threads: 2, proof: { format: "binary", write: (chunk) => proof.push(chunk) } };
    const { status } = await solvePortfolio(UNSAT, options, { host: watchedHost().host, proofRoom: 100_000 });
    expect([status, verifyProof(UNSAT, proof).status]).toEqual(["unsat", "verified"]);
  });

  test("an easy formula starts no worker", async () => {
    const { host, workers } = watchedHost();
    expect(await solvePortfolio([[1, 2], [-1]], { threads: 8 }, { host })).toMatchObject({ model: [-1, 2] });
    expect(workers).toEqual([]);
  });

  test("one thread is the plain solver", async () => {
    const cnf = randomKSat({ variables: 150, clauses: 620, seed: 2 });
    const solver = new Solver({ seed: 3 });
    solver.addClauses(cnf);
    const expected = { ...solver.solve(), statistics: [solver.statistics()] };
    expect(await solveParallel(cnf, { threads: 1, seed: 3 })).toEqual(expected);
  });

  test("workers that die, or never start, do not take the solve with them", async () => {
    const stop = new AbortController();
    const errors: string[] = [];
    const onWorkerError = ({ message }) => errors.push(message);
    const { host } = watchedHost((worker) => void worker.terminate());
    const onProgress = () => errors.length === 2 && stop.abort();
    const options = { threads: 3, onWorkerError, onProgress, signal: stop.signal };
    expect(await solvePortfolio(ENDLESS, options, { host })).toMatchObject({ reason: "aborted" });
    const start = () => {
      throw new Error("no thread");
    };
    const result = await solvePortfolio(UNSAT, { threads: 2, onWorkerError }, { host: { ...host, start } });
    expect([result.status, errors]).toEqual(["unsat", ["killed", "killed", "no thread"]]);
  });

  test.each([
    ["time-limit", { timeLimitMs: 400 }],
    ["conflict-limit", { conflictLimit: 10_000 }],
  ])("no worker outlives the %s", async (reason, limits) => {
    const { host, workers, alive } = watchedHost();
    expect(await solvePortfolio(ENDLESS, { threads: 2, ...limits }, { host, headStartMs: 0 })).toMatchObject({
      reason,
    });
    expect([workers.length, alive()]).toEqual([1, []]);
  });

  test("no worker outlives a callback that throws", async () => {
    const { host, workers, alive } = watchedHost();
    const onProgress = () => expect(workers).toEqual([]);
    await expect(solvePortfolio(ENDLESS, { threads: 2, onProgress }, { host })).rejects.toThrow("deeply equal");
    expect(alive()).toEqual([]);
  });

  test("a program ends by itself after a cancel", () => {
    const script = `import { randomKSat, solveParallel } from "clausal";
      const stop = new AbortController();
      const onProgress = (threads) => threads.length === 2 && stop.abort();
      const cnf = randomKSat({ variables: 900, clauses: 4300 });
      console.log((await solveParallel(cnf, { threads: 2, signal: stop.signal, onProgress })).reason);`;
    const options = { cwd: ROOT, encoding: "utf8", timeout: 60_000 } as const;
    const outcome = spawnSync(process.execPath, ["--input-type=module", "-e", script], options);
    expect(outcome).toMatchObject({ status: 0, stdout: "aborted\n", stderr: "" });
  });

  test.each([0, 1.5, 257, "all"])("%j is no number of threads", async (threads) => {
    await expect(solveParallel([], { threads })).rejects.toThrow('threads must be "auto" or a whole number');
  });
});

describe("the command", () => {
  const unsat = scratch.file("unsat.cnf", writeDimacs(UNSAT));

  test("gives one proof that verifies", () => {
    const proof = scratch.file("proof.drat");
    expect(clausal([unsat, "--threads", "2", "--proof", proof, "--check"])).toMatchObject({ code: 20, stderr: "" });
    expect(clausal(["verify", unsat, proof]).stdout).toMatch(/^s VERIFIED$/m);
  });

  test("answers a formula in its names", () => {
    expect(clausal(["-e", "a & !b", "--threads", "auto"]).stdout).toBe("satisfiable\na = true\nb = false\n");
  });

  test("stops all threads at the time limit", async () => {
    const file = scratch.file("endless.cnf", writeDimacs(ENDLESS));
    const { code, stdout } = await startClausal([file, "--threads", "2", "--time-limit", "2"]).outcome;
    expect([code, stdout]).toEqual([0, expect.stringMatching(/time limit was reached\ns UNKNOWN\n$/)]);
  });

  test.each([1_200_000, 2_000_000])("goes on with fewer threads under ulimit -v %i", (kib) => {
    const file = scratch.file("endless.cnf", writeDimacs(ENDLESS));
    const command = [process.execPath, CLI, file, "--threads", "8", "--conflict-limit", "2500"];
    const limited = ["-c", `ulimit -v ${kib} && exec "$@"`, "bash", ...command];
    expect(spawnSync("bash", limited, { encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^s UNKNOWN$/m),
      stderr: expect.stringContaining("ulimit -v"),
    });
  });

  test.each([
    [["--threads", "0"], '"auto" or a whole number'],
    [["--threads", "2", "--cubes", "4"], "--cubes needs --redis"],
    [["--redis", "none", "--threads", "2"], "--threads does not work with --redis"],
    [["--redis", "none", "--proof", "p"], "--proof does not work with --redis"],
  ])("refuses %j", (flags, message) => {
    expect(clausal([unsat, ...flags])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  });
});

describe("experiments", () => {
  test.each([
    ["phase-transition", { variables: [40], from: 3, to: 6, step: 0.5, samples: 100 }],
    ["chop", { variables: 8, ratios: [2, 4], samples: 4 }],
  ])("%s has the same results on three threads", async (name, settings) => {
    const errors: Error[] = [];
    const options = { seed: 7, threads: 3, onWorkerError: (error) => errors.push(error) };
    expect(await runExperimentParallel(name, settings, options)).toEqual(
      await runExperiment(name, settings, { seed: 7 }),
    );
    expect(errors).toEqual([]);
  });

  test("a time limit keeps the samples taken", async () => {
    const result = await runExperimentParallel("phase-transition", { samples: 1000 }, { threads: 2, timeLimitMs: 800 });
    expect(result).toMatchObject({ status: "unknown", reason: "time-limit" });
    expect(result.tables[0].rows.reduce((sum, row) => sum + row.samples, 0)).toBe(result.done);
  });
});
