#!/usr/bin/env node
// Starts the command, which is main.js. Compiling that file is a large part of a short run, so the build stores V8's
// bytecode for it. That only suits the version of V8 that made it; newer versions of Node can keep their own.
import { readFileSync } from "node:fs";

import { join } from "node:path";
import { Script } from "node:vm";

// Importing "node:module" would load much that is not needed.
const Module = module.constructor as typeof import("node:module") & { enableCompileCache?(): void };
const filename = join(__dirname, "main.js");

function readBytecode(): Buffer | undefined {
  try {
    // Other runtimes claim a version of V8 too.
    if (process.versions.bun || process.versions.deno) return undefined;
    return readFileSync(`${filename}.${process.versions.v8}.${process.platform}-${process.arch}`);
  } catch {
    return undefined;
  }
}

/** As `require` would, so that the command's other files get the same module. */
function runWithBytecode(cachedData: Buffer): void {
  const main = new Module(filename);
  main.filename = filename;
  require.cache[filename] = main;
  const run = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData }).runInThisContext();
  run(main.exports, require, main, filename, __dirname);
  main.loaded = true;
}

const bytecode = readBytecode();
if (bytecode) runWithBytecode(bytecode);
else {
  Module.enableCompileCache?.();
  require(filename);
}
