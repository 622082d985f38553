// A cluster of two workers against the plain solver, or a simulation of many. docs/parallel.md has the method.
import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { type FlatCnf, flattenCnf } from "../src/core/cnf.ts";
import { randomKSat } from "../src/generate/index.ts";
import { readDimacsFile } from "../src/node/files/dimacs.ts";
import { refute, refuteOnCluster } from "./cluster/measure.ts";
import { type Overheads, simulate } from "./cluster/simulate.ts";
import { realSolvers } from "./cluster/solvers.ts";
import { listInstances, writePlain } from "./run/corpus.ts";
import { scratchPath } from "./support/process.ts";
import { markdownTable } from "./support/table.ts";

const USAGE = `Usage: npx tsx bench/cluster.ts FOLDER|FILE... [OPTIONS]

  --filter PATTERN      only the files of a folder whose path matches; they must be unsatisfiable
  --time-limit SECONDS  for each run (default: 600)
  --overheads           measure what the queue costs, as three numbers for --simulate; this needs no file
  --simulate FIXED,HANDOVER,REDIS
                        simulate 2, 100 and 1,000 workers in CPU time, with these overheads in milliseconds
  --racers N            there, how many of the workers really race; each costs the whole time (default: 8)`;

const SIMULATED_WORKERS = [2, 100, 1000];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    filter: { type: "string", default: "" },
    "time-limit": { type: "string", default: "600" },
    overheads: { type: "boolean" },
    simulate: { type: "string" },
    racers: { type: "string", default: "8" },
  },
});

const inSeconds = (ms: number): string => (ms / 1000).toFixed(1);

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return listInstances(path, new RegExp(values.filter)).map(({ file }) => join(path, file));
}

function plainCopy(cnf: FlatCnf): string {
  const path = scratchPath(".cnf");
  writePlain(cnf, path);
  return path;
}

/** One worker goes through some hundred small cubes. What a formula of one clause takes is all fixed cost. */
async function measureOverheads(): Promise<Overheads> {
  const cnf = flattenCnf(randomKSat({ variables: 240, clauses: 1080, seed: 1 }));
  const flags = ["--cubes", "512", "--set", "lookahead=false"];
  const { overheads } = await refuteOnCluster(plainCopy(cnf), cnf, 1, flags);
  const trivial = flattenCnf([[]]);
  return { ...overheads, fixedMs: 1000 * (await refuteOnCluster(plainCopy(trivial), trivial, 1, [])).seconds };
}

async function measure(name: string, cnf: FlatCnf): Promise<string[][]> {
  const [path, flags] = [plainCopy(cnf), [`--time-limit=${values["time-limit"]}`]];
  const plain = await refute(path, flags);
  const two = await refuteOnCluster(path, cnf, 2, flags);
  return [[name, plain.seconds.toFixed(1), two.seconds.toFixed(1), (two.seconds / plain.seconds).toFixed(2)]];
}

function simulateAll(name: string, cnf: FlatCnf, overheads: string): (string | number)[][] {
  const [fixedMs, handoverMs, redisMs] = overheads.split(",").map(Number);
  if (!(fixedMs + handoverMs + redisMs >= 0)) throw new Error("--simulate takes three numbers, with commas between");
  const racers = Number(values.racers);
  if (!Number.isInteger(racers) || racers < 2) throw new Error("--racers takes a whole number of at least 2");
  // The simulation is of machines that do nothing else, whatever this one is doing.
  performance.now = () => process.cpuUsage().user / 1000;
  return SIMULATED_WORKERS.map((workers) => {
    const { milliseconds, raceMs, cubes } = simulate(realSolvers(cnf, workers, racers), workers, {
      fixedMs,
      handoverMs,
      redisMs,
    });
    return [name, workers, inSeconds(milliseconds), inSeconds(raceMs), cubes, inSeconds(cubes * redisMs)];
  });
}

const files = positionals.flatMap(filesIn);
if (values.overheads) {
  const { fixedMs, handoverMs, redisMs } = await measureOverheads();
  console.log(`--simulate ${fixedMs.toFixed(0)},${handoverMs.toFixed(2)},${redisMs.toFixed(2)}`);
} else if (files.length === 0) {
  console.error(USAGE);
  process.exit(1);
}
const rows: (string | number)[][] = [];
for (const file of files) {
  const [name, cnf] = [basename(file).replace(/\.(cnf|dimacs).*/i, ""), await readDimacsFile(file)];
  const more = values.simulate ? simulateAll(name, cnf, values.simulate) : await measure(name, cnf);
  for (const row of more) console.error(row.join("  "));
  rows.push(...more);
}
const head = values.simulate
  ? ["Simulated", "Workers", "Time, s", "Before the first cube, s", "Cubes", "Redis, s"]
  : ["Measured", "No cluster, s", "2 workers, s", "Ratio"];
if (rows.length > 0) console.log(markdownTable(head, rows));
