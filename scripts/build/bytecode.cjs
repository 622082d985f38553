// node bytecode.cjs MAIN ARGUMENTS: runs the command in MAIN with the other arguments, and stores the bytecode of every
// function that ran, for src/cli/start.ts.
const { readFileSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

const [filename] = process.argv.splice(2, 1);
const script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename });
const target = `${filename}.${process.versions.v8}.${process.platform}-${process.arch}`;
process.on("exit", () => writeFileSync(target, script.createCachedData()));
const main = new Module(filename);
script.runInThisContext()(main.exports, Module.createRequire(filename), main, filename, dirname(filename));
