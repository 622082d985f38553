import type { FlatCnf } from "../../core/cnf.ts";
import { readAllChunks } from "../../formats/dimacs/parse.ts";
import { type DimacsOptions, DimacsReader } from "../../formats/dimacs/reader.ts";
import { PlainLineReader } from "./plain-lines.ts";
import { readTextChunks } from "./read.ts";

/** Reads a DIMACS CNF file, plain or compressed. The path "-" is standard input. */
export function readDimacsFile(path: string, options?: DimacsOptions): Promise<FlatCnf> {
  return readAllChunks(readTextChunks(path), new DimacsReader(options, "cnf", { lineReader: new PlainLineReader() }));
}
