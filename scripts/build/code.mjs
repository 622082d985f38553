// Five builds of the same source. "exports" in package.json says who gets which.
// - dist/cli, the command; see command.mjs.
// - dist/node, in CommonJS. Its .mjs files only re-export it, so `import` and `require` share one copy of every class
//   and `instanceof` holds between them.
// - dist/esm for browsers, dist/server for bundles that run in Node, and dist/workerd. These keep one file a source
//   file, so that a bundler can leave out whole files.
import { join, relative, resolve } from "node:path";
import { bundle, keepImports, replaceFile } from "./bundle.mjs";
import { buildCommand } from "./command.mjs";
import { entryNames, markCommonJs, writeOutput } from "./files.mjs";
import { copyHighs, withoutHighs } from "./highs.mjs";
import { findKernels, lazyJavaScript, replaceWasm } from "./kernels.mjs";
import { shrink } from "./shrink.mjs";
import { nodeScript, nodeThreads, nodeWorkers, WEB_WORKER, WORKER_FILE, webScript } from "./workers.mjs";

const WEB_GLOBALS = ["TextEncoder", "TextDecoder", "structuredClone"];
const withWebGlobals = {
  inject: Object.fromEntries(WEB_GLOBALS.map((name) => [name, [resolve("src/core/web-globals.ts"), name]])),
};

function entries({ forNode }) {
  const names = entryNames().filter((name) => forNode || name !== "node");
  return Object.fromEntries(names.map((name) => [name, `src/entries/${name}.ts`]));
}

/** A default import of CommonJS is the whole module in Node, but its `default` in Bun. Either has every name. */
function esmWrapper({ name, exports }) {
  const named = exports.filter((identifier) => identifier !== "default");
  const fallback = exports.includes("default") ? "export default entry;\n" : "";
  return `import entry from "./${name}.js";\nexport const { ${named.join(", ")} } = entry;\n${fallback}`;
}

/** Writes the kernels' JavaScript builds to `dir`, and returns the plugins for the other bundles there. */
async function prepareCommonJs(dir, kernels) {
  await Promise.all(kernels.map(({ name, entry }) => bundle(dir, { [`${name}-js`]: entry })));
  markCommonJs(dir);
  return [...lazyJavaScript(kernels), nodeThreads];
}

async function buildForNode(kernels, script) {
  const plugins = await prepareCommonJs("dist/node", kernels);
  if (script) {
    writeOutput("dist/node/workers.js", `module.exports = (${script.constants}) => ${script.expression};\n`);
    plugins.push(keepImports(/^\.\/workers\.js$/), script.plugin(`require("./workers.js")(${script.constants})`));
  }
  const input = { ...entries({ forNode: true }), ...nodeWorkers() };
  const chunks = await bundle("dist/node", input, { plugins, transform: withWebGlobals, comments: false });
  for (const chunk of chunks.filter(({ isEntry, name }) => isEntry && entryNames().includes(name))) {
    writeOutput(`dist/node/${chunk.name}.mjs`, esmWrapper(chunk));
  }
}

function buildModules(dir, { forNode = false, ...options }) {
  return bundle(dir, entries({ forNode }), {
    format: "esm",
    preserveModules: true,
    preserveModulesRoot: "src",
    comments: { jsdoc: false },
    ...options,
  });
}

async function buildForBrowsers(kernels) {
  const small = await shrink(kernels);
  const script = await webScript(small);
  writeOutput(WEB_WORKER.replace(/^src(.*)\.ts$/, "dist/esm$1.js"), script.text);
  const plugins = [...replaceWasm(small, ({ text }) => `"${text}"`), script.plugin(), copyHighs("dist/esm")];
  await buildModules("dist/esm", { plugins, transform: withWebGlobals });
}

/** A user's bundle may be an ES module, which has no `require`, or CommonJS, which has no `import.meta`. */
function buildForServerBundles(script) {
  const eitherFormat = {
    name: "either-format",
    // All that xz-decompress requires, and a global anyway.
    resolveId: (id) => (id === "stream/web" ? "\0web-streams" : null),
    load: (id) => (id === "\0web-streams" ? "export const { ReadableStream } = globalThis;" : null),
    renderChunk: (code) =>
      code.replaceAll(
        "createRequire(import.meta.url)",
        "(process.getBuiltinModule?.('node:module').createRequire ?? createRequire)(import.meta.url ?? __filename)",
      ),
  };
  return buildModules("dist/server", {
    forNode: true,
    plugins: [nodeThreads, script.plugin(), eitherFormat],
    inlined: ["xz-decompress", "stream/web"],
    // npm packs no folder of that name.
    entryFileNames: ({ name }) => `${name.replace(/^.*node_modules\//, "vendor/")}.js`,
  });
}

/** workerd compiles no WebAssembly while it runs, but imports it from files. It has no threads. */
function buildForWorkerd(kernels) {
  for (const { id, name, text } of kernels) {
    writeOutput(join("dist/workerd", relative("src", id), "..", `${name}.wasm`), Buffer.from(text, "base64"));
  }
  return buildModules("dist/workerd", {
    transform: { inject: { performance: [resolve("src/core/clock.ts"), "estimatedPerformance"] } },
    plugins: [
      withoutHighs,
      keepImports(/\.wasm$/),
      ...replaceWasm(
        kernels,
        () => "compiled",
        ({ name }) => `import compiled from "./${name}.wasm";`,
      ),
      replaceFile(WORKER_FILE, "export const openFile = undefined, openCopy = undefined;"),
    ],
  });
}

/** A quick build has what the tests that run from the source need: nothing that only a bundle for a server uses. */
export async function buildCode({ quick }) {
  const kernels = findKernels();
  const script = quick ? undefined : await nodeScript(kernels);
  const command = buildCommand("dist/cli", kernels, await prepareCommonJs("dist/cli", kernels));
  await Promise.all([command, buildForNode(kernels, script), buildForBrowsers(kernels)]);
  if (!quick) await Promise.all([buildForServerBundles(script), buildForWorkerd(kernels)]);
}
