// Compiles the reader of plain DIMACS lines.
import { embed } from "./assemblyscript.mjs";

await embed({
  entry: "src/node/files/lines/api.ts",
  sources: ["src/node/files/lines", "src/engine/platform"],
  name: "LINES_WASM",
  output: "src/node/files/generated/wasm.ts",
});
