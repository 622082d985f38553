// The kernel that reads plain lines must never change what the scanner alone would say.
import { ClausalError } from "clausal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_VARIABLE } from "../../src/core/cnf.ts";
import { CNF_MARKS, DimacsReader } from "../../src/formats/dimacs/reader.ts";
import type { LineReader } from "../../src/formats/dimacs/scanner.ts";
import { PlainLineReader } from "../../src/node/files/plain-lines.ts";
import { cutAt } from "../support/encodings.ts";

function observe(chunks: Uint8Array[], withComments: boolean, lineReader?: LineReader) {
  const events: unknown[] = [];
  const onComment = withComments ? (...comment: unknown[]) => events.push(comment) : undefined;
  const options = { onWarning: (warning: unknown) => events.push(warning), onComment };
  const reader = new DimacsReader(options, "cnf", { marks: CNF_MARKS, lineReader });
  try {
    const literals = [...chunks.flatMap((chunk) => [...reader.push(chunk).literals]), ...reader.end().literals];
    return { events, literals, variables: reader.variables, clauses: reader.clauses, marked: reader.marked };
  } catch (error) {
    if (!(error instanceof ClausalError)) throw error;
    return { events, error: error.message };
  }
}

const literal = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: -120_000, max: -1 }));
const gap = fc.constantFrom(" ", " ", " ", "  ", "\t");
const plainLine = fc
  .tuple(fc.constantFrom("", "", " "), fc.array(literal, { minLength: 1, maxLength: 4 }), gap, fc.constantFrom("", " "))
  .map(([start, literals, between, end]) => `${start}${[...literals, 0].join(between)}${end}`);
const oddLine = fc.constantFrom(
  ...[
    "",
    "0",
    "1 2",
    "1 0 2 0",
    "1 0 2",
    "1 00",
    "01 0",
    "-01 0",
    "-0",
    "1 -0",
    "+1 0",
    "- 1 0",
    "1-2 0",
    "1 0c",
    "1\v2 0",
  ],
  ...[
    "c",
    "c 12 name",
    "c7",
    "c p show 1 0",
    "c ind 2 0",
    "c 1 \0 \u00e9",
    " c 3",
    "1 0 c 2",
    "\u22121 0",
    "1\u00a02 0",
    "1 \0",
  ],
  ...[
    "x1 2 0",
    "w 1 0.5",
    "%",
    "p cnf 12 3",
    "p cnf 12 3 1",
    `${MAX_VARIABLE} 0`,
    `${MAX_VARIABLE + 1} 0`,
    "4294967297 0",
  ],
);
const anyFile = fc
  .tuple(
    fc.constantFrom("", "p cnf 12 5\n", "p cnf 120000 7 1\nc ind 1 0\n"),
    fc.array(fc.oneof({ arbitrary: plainLine, weight: 5 }, oddLine), { maxLength: 14, size: "max" }),
    fc.constantFrom("", "\n"),
  )
  .map(([header, lines, end]) => new TextEncoder().encode(header + lines.join("\n") + end));

test.each(["wasm", "js"] as const)("the %s build gives the same clauses, warnings and errors", (kind) => {
  const kernel = new PlainLineReader(kind);
  let taken = 0;
  const counting: LineReader = {
    load: (text) => kernel.load(text),
    read(start, skipsComments) {
      const plain = kernel.read(start, skipsComments);
      taken += plain.clauses;
      return plain;
    },
  };
  fc.assert(
    fc.property(anyFile, fc.array(fc.nat(200), { maxLength: 3 }), fc.boolean(), (file, cuts, withComments) => {
      expect(observe(cutAt(file, cuts), withComments, counting)).toEqual(observe([file], withComments));
    }),
    { seed: 1, numRuns: Number(process.env.INPUT_RUNS ?? 1500) },
  );
  expect(taken).toBeGreaterThan(2000);
});
