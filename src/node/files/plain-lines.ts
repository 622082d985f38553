import { MAX_VARIABLE } from "../../core/cnf.ts";
import type { LineReader, PlainLines } from "../../formats/dimacs/scanner.ts";
import { type Instance, Kernel } from "../../solver/kernel.ts";
import type { EngineKind } from "../../solver/options.ts";
import { javascript, LINES_WASM } from "./generated/wasm.ts";
import { CLAUSES, HIGHEST, LAST_CLAUSE, LINES, NUMBERS, TALLY_CELLS } from "./lines/codes.ts";

const kernel = /* @__PURE__ */ new Kernel(LINES_WASM, javascript);

/** The scanner's short cut through plain lines. */
export class PlainLineReader implements LineReader {
  readonly #instance: Instance<ReturnType<typeof javascript>>;

  constructor(kind?: EngineKind) {
    this.#instance = kernel.start(kind);
  }

  load(text: Uint8Array): void {
    const { api, state, bytes } = this.#instance;
    bytes(api.input(state, text.length), text.length).set(text);
  }

  read(start: number, skipsComments: boolean): PlainLines {
    const { api, state, ints } = this.#instance;
    const end = api.read(state, start, MAX_VARIABLE, skipsComments);
    const tally = ints(api.tally(state), TALLY_CELLS);
    return {
      end,
      numbers: ints(api.numbers(state), tally[NUMBERS]),
      clauses: tally[CLAUSES],
      lines: tally[LINES],
      linesBeforeLastClause: tally[LAST_CLAUSE],
      highestVariable: tally[HIGHEST],
    };
  }
}
