// The command: start.ts becomes clausal.js, which runs main.js. That one file holds all that solving a plain file needs.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { bundle, replaceFile } from "./bundle.mjs";
import { writeOutput } from "./files.mjs";
import { nodeWorkers } from "./workers.mjs";

/** The kernels as files of their own, which are read faster than base 64 is parsed and decoded. */
function wasmFiles(dir, kernels) {
  return kernels.map(({ id, name, constant, text }) => {
    writeOutput(`${dir}/${name}.wasm`, Buffer.from(text, "base64"));
    return replaceFile(
      id,
      `import { readFileSync } from "node:fs";
export const ${constant} = () => readFileSync(__dirname + "/${name}.wasm");
export const javascript = () => require("./${name}-js.js");`,
    );
  });
}

function storeBytecode(dir) {
  const sample = `${dir}/sample.cnf`;
  writeOutput(sample, "c a sample\np cnf 2 2\n1 -2 0\n2 0\n");
  try {
    execFileSync(process.execPath, ["scripts/build/bytecode.cjs", resolve(dir, "main.js"), sample]);
  } catch (error) {
    // The exit code of "satisfiable".
    if (error.status !== 10) throw error;
  }
  rmSync(sample);
}

export async function buildCommand(dir, kernels, plugins) {
  const options = { plugins: [...wasmFiles(dir, kernels), ...plugins], minify: { mangle: false, compress: false } };
  // Apart from the command, or what they share with it would be split off its one file.
  await bundle(dir, nodeWorkers(), options);
  await bundle(dir, { main: "src/cli/main.ts" }, options);
  await bundle(dir, { clausal: "src/cli/start.ts" });
  storeBytecode(dir);
}
