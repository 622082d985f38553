// Compiles the TypeScript subset that AssemblyScript accepts, and embeds the result in a module.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function writeGenerated(path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

/** TypeScript allows no decorator on a function, so the source asks for inlining at the end of a doc comment. */
function withInlineDecorators(source) {
  return source.replace(/@inline(\s*)\*\//g, "$1*/ @inline");
}

/**
 * Inlined, these would make giants of their callers: the garbage collector's visitor, and the loop that steps through
 * passes. V8 takes 20 ms and more to optimise such a function, and a process that exits has to wait for that.
 */
const KEPT_APART = ["~lib/rt/tcms/__visit", "*#step*", "*#finish*"];

function keepApart(binaryen, module) {
  for (const pattern of KEPT_APART) {
    binaryen.setPassArgument("no-inline", pattern);
    module.runPasses(["no-inline"]);
  }
}

/** Returns the module's bytes. A checked build keeps bounds checks, assertions and function names. */
export async function compile(entry, { checked = false } = {}) {
  const { default: asc } = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const flags = checked
    ? ["-O1", "--debug", "--uncheckedBehavior", "never"]
    : [
        "-O3",
        "--noAssert",
        "--uncheckedBehavior",
        "always",
        "--lowMemoryUnused",
        ...(process.env.CLAUSAL_PROFILE ? ["--debug"] : []),
      ];
  let binary;
  const { error, stderr } = await asc.main(
    [entry, "--baseDir", root, "--lib", join(root, "src/engine/platform/wasm/platform.ts"), "--outFile", "module.wasm"]
      .concat(["--runtime", "minimal", "--exportRuntime", "--enable", "simd"])
      .concat(flags),
    {
      transforms: [{ afterCompile: (module) => keepApart(binaryen, module) }],
      readFile(name, directory) {
        const path = resolve(directory, name);
        return existsSync(path) ? withInlineDecorators(readFileSync(path, "utf8")) : null;
      },
      writeFile(name, content) {
        if (name.endsWith(".wasm")) binary = content;
      },
    },
  );
  if (error) throw new Error(`${entry} does not compile:\n${stderr}`);
  return binary;
}

/** A digest of the build scripts and of all TypeScript under `folders`. */
function digest(folders) {
  const hash = createHash("sha256").update(process.env.CLAUSAL_PROFILE ?? "");
  hash.update(readFileSync(fileURLToPath(import.meta.url)));
  for (const folder of folders) {
    for (const name of readdirSync(join(root, folder), { recursive: true }).sort()) {
      if (name.endsWith(".ts")) hash.update(readFileSync(join(root, folder, name)));
    }
  }
  return hash.digest("hex");
}

/**
 * Writes `output`, unless `sources` are unchanged. It exports the two arguments of a `Kernel`: the compiled `entry` in
 * base 64 as `name`, and `javascript`, which returns `entry` itself. build/kernels.mjs reads this form.
 */
export async function embed({ entry, sources, output, name, checked }) {
  const header = `// Generated from ${entry}, ${digest(sources)}\n`;
  if (existsSync(join(root, output)) && readFileSync(join(root, output), "utf8").startsWith(header)) return;
  const binary = Buffer.from(await compile(entry, { checked }));
  const lines = [
    `import * as api from "${posix.relative(posix.dirname(output), entry)}";`,
    `export const ${name}: string = "${binary.toString("base64")}";`,
    "export const javascript = (): typeof api => api;",
  ];
  writeGenerated(output, `${header}${lines.join("\n")}\n`);
}
