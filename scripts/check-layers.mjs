// The lint rule for imports: they point down the list of layers only. An optional argument is the folder to check.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";

/** The folders of src/, highest first. */
const LAYERS = [
  "entries",
  "cli",
  "node",
  "compat",
  "experiments",
  "methods",
  "input",
  "problem",
  "queries",
  "parallel",
  "solver",
  "proof",
  "generate",
  "formats",
  "logic",
  "integer",
  "engine",
  "core",
];
const MAY_USE_NODE = ["cli", "node"];
const MAY_USE_PACKAGES = ["cli", "node", "experiments", "methods"];
/** The checker vouches for the engine, so it must not share its code. */
const FORBIDDEN = { proof: ["engine"], engine: ["core"] };
/** Folders that AssemblyScript compiles on their own. They share only the engine's utilities. */
const KERNELS = ["src/integer/", "src/queries/kernel/", "src/node/files/lines/"];
const KERNEL_UTILITIES = "src/engine/util/";
/** It gathers the workers of all layers, and nothing imports it. */
const ALL_WORKERS = "src/parallel/clausal.worker.ts";

const IMPORT = /(?:^(?:import|export)\b[^;"'`=]*?\bfrom\s*|^import\s*|\bimport\(\s*)"([^"]+)"/gm;

function layerOf(path) {
  return path.startsWith("src/") ? path.split("/")[1] : undefined;
}

/** What is wrong with `file` importing `specifier`, if anything. */
function fault(file, specifier) {
  const target = specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier) : undefined;
  const [from, to] = [layerOf(file), target && layerOf(target)];
  if (from === undefined)
    return to && to !== "entries" ? "the playground uses the public entry points only" : undefined;
  if (!LAYERS.includes(from)) return `src/${from} is not in the list of layers`;
  const kernel = KERNELS.find((folder) => file.startsWith(folder));
  if (kernel && specifier !== "platform" && ![kernel, KERNEL_UTILITIES].some((folder) => target?.startsWith(folder)))
    return `${kernel} imports only itself, ${KERNEL_UTILITIES} and platform`;
  if (isBuiltin(specifier)) return MAY_USE_NODE.includes(from) ? undefined : "only cli and node use Node's modules";
  if (target === undefined) {
    if (/^clausal(\/|$)/.test(specifier)) return "import the file itself, not an entry point";
    return specifier === "platform" || MAY_USE_PACKAGES.includes(from) ? undefined : `${from} imports no package`;
  }
  if (to === undefined || file === ALL_WORKERS) return undefined;
  if (FORBIDDEN[from]?.includes(to)) return `${from} shares no code with ${to}`;
  return LAYERS.indexOf(to) < LAYERS.indexOf(from) ? `${from} lies below ${to}` : undefined;
}

process.chdir(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const files = ["src", "web"]
  .filter((folder) => existsSync(folder))
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path.replaceAll("\\", "/")}`),
  )
  .filter((path) => /\.tsx?$/.test(path) && !/\/(generated|node_modules)\//.test(path));
for (const file of files) {
  for (const [, specifier] of readFileSync(file, "utf8").matchAll(IMPORT)) {
    const reason = fault(file, specifier);
    if (reason === undefined) continue;
    console.error(`${file} imports "${specifier}": ${reason}`);
    process.exitCode = 1;
  }
}
