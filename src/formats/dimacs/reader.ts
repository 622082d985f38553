import { type FlatCnf, MAX_VARIABLE } from "../../core/cnf.ts";
import { LimitExceededError, ParseError } from "../../core/errors.ts";
import { counted, explainForeignHeader, variableLimitError } from "./diagnose.ts";
import { type Dialect, Scanner } from "./scanner.ts";

/** A flaw that leaves no doubt about what the file means. */
export interface DimacsWarning {
  readonly line: number;
  /** Starts with the line, like the message of a `ParseError`. */
  readonly message: string;
}

export interface DimacsOptions {
  /** Makes every warning a `ParseError`. */
  readonly strict?: boolean;
  readonly onWarning?: (warning: DimacsWarning) => void;
  /** Gets the text after the `c` of each comment, trimmed. */
  readonly onComment?: (text: string, line: number) => void;
}

/** The most clauses that a header may declare. */
export const MAX_CLAUSES = 250_000_000;

/** A line that is no clause, such as an XOR constraint or a weight. */
export interface MarkedLine {
  readonly text: string;
  readonly line: number;
  /** How many clauses came before it. */
  readonly clauses: number;
}

/** What a reader takes beyond plain clauses. */
export type Extensions = Pick<Dialect, "marks" | "weight" | "lineReader">;

/** The starts of XOR lines, weights and lists of projected variables. */
export const CNF_MARKS = /^(x(-?\d+)?|w|vp)$/;

/** Reports a flaw that leaves no doubt about what the file means. */
export function warn({ strict, onWarning }: DimacsOptions, message: string, line: number): void {
  if (strict) throw new ParseError(message, line);
  onWarning?.({ line, message: `line ${line}: ${message}` });
}

interface Header {
  readonly variables: number;
  readonly clauses: number;
  readonly line: number;
}

/** Reads `p cnf` and its kin from clean chunks (see `Decoder`), and holds no more than one chunk's clauses. */
export class DimacsReader {
  readonly marked: MarkedLine[] = [];
  /** The header's third number: group CNF's last group, or how many variables a projection has. */
  third: { readonly value: number; readonly line: number } | undefined;

  readonly #options: DimacsOptions;
  readonly #kind: string;
  readonly #scanner: Scanner;
  #header: Header | undefined;
  #sawHeader = false;
  #lastClauseIsEmpty = false;
  #projected = false;

  constructor(options: DimacsOptions = {}, kind: "cnf" | "dnf" | "gcnf" | "inccnf" = "cnf", extensions?: Extensions) {
    this.#options = options;
    this.#kind = kind;
    this.#scanner = new Scanner({
      ...extensions,
      header: (words, line) => this.#readHeader(words, line),
      comment: (text, line) => {
        this.#projected ||= /^(p\s+show|ind)\b/i.test(text);
        options.onComment?.(text, line);
      },
      commentInitials: options.onComment ? undefined : "pPi",
      markedLine: (text, line) => {
        this.#projected ||= text.startsWith("vp");
        this.marked.push({ text, line, clauses: this.clauses });
      },
    });
  }

  /** The variables so far: those declared, or more if the clauses use more. */
  get variables(): number {
    return Math.max(this.#header?.variables ?? 0, this.#scanner.highestVariable);
  }

  get clauses(): number {
    return this.#scanner.clauses;
  }

  /** Returns the clauses that `chunk` completes, in an array that the next call overwrites. */
  push(chunk: Uint8Array): FlatCnf {
    return this.#batch(this.#scanner.push(chunk));
  }

  /** Returns the last clauses, and checks the file against its header. */
  end(): FlatCnf {
    const last = this.#batch(this.#scanner.end().slice());
    const unclosed = this.#scanner.open ? this.#batch(this.#closeLastClause()) : undefined;
    this.#checkHeader();
    return unclosed ? joinBatches([last, unclosed]) : last;
  }

  #batch(literals: Int32Array): FlatCnf {
    if (literals.length > 0) this.#lastClauseIsEmpty = (literals[literals.length - 2] ?? 0) === 0;
    return { variables: this.variables, literals };
  }

  #readHeader([kind, ...counts]: string[], line: number): void {
    this.#sawHeader = true;
    if (kind !== "" && kind.toLowerCase().replace(/^pcnf$/, "cnf") !== this.#kind) {
      throw new ParseError(explainForeignHeader(kind.toLowerCase(), this.#kind), line);
    }
    if (this.#kind === "inccnf") return;
    const [variables, clauses, third] = counts.map((word) => (/^\d+$/.test(word) ? Number(word) : undefined));
    if (counts.length > (third === undefined ? 2 : 3)) throw this.#overlongHeader(line);
    if (third !== undefined) this.third = { value: third, line };
    if (variables !== undefined && variables > MAX_VARIABLE)
      throw variableLimitError(`the header's ${counts[0]}`, line);
    if (clauses !== undefined && clauses > MAX_CLAUSES) {
      throw new LimitExceededError(
        `line ${line}: the header's ${clauses} is above the limit of ${MAX_CLAUSES} clauses; correct the header, or split the formula`,
      );
    }
    if (variables === undefined || clauses === undefined)
      this.#warn(`the header is malformed; write ${this.#form}`, line);
    if (variables !== undefined) this.#header = { variables, clauses: clauses ?? Number.NaN, line };
  }

  get #form(): string {
    return `"p ${this.#kind} VARIABLES CLAUSES${this.#kind === "gcnf" ? " GROUPS" : ""}"`;
  }

  #overlongHeader(line: number): ParseError {
    const most = this.#kind === "gcnf" ? "three" : "two";
    return new ParseError(`the header has more than ${most} numbers; put ${this.#form} on a line of its own`, line);
  }

  /** Without its 0, the end of the file is one clause only if the header or the layout says so. */
  #closeLastClause(): Int32Array {
    const { clauses, numberLine, openLine } = this.#scanner;
    const declared = this.#header?.clauses ?? Number.NaN;
    if (declared !== clauses + 1 && (openLine !== numberLine || (clauses === 0 && declared > 1))) {
      throw new ParseError("no 0 from here on, so it is unclear where the clauses end; end each one with 0", openLine);
    }
    this.#warn("the last clause has no closing 0; add it, or check that the file is complete", numberLine);
    return this.#scanner.close();
  }

  #checkHeader(): void {
    const { highestVariable, numberLine, wraps, firstWrapLine } = this.#scanner;
    const header = this.#header;
    // Most writers count XOR lines as clauses, and some do not.
    const xors = header?.clauses === this.clauses ? 0 : this.marked.filter(({ text }) => text[0] === "x").length;
    const clauses = this.clauses + xors;
    if (!this.#sawHeader) this.#warn(`there is no header; add "p ${this.#kind} ${highestVariable} ${clauses}"`, 1);
    // With no projection to count, the number is more likely the first literal.
    if (this.third && this.#kind !== "gcnf" && !this.#projected) throw this.#overlongHeader(this.third.line);
    if (!header) return;
    if (clauses === header.clauses + 1 && this.#lastClauseIsEmpty) {
      // Read as a clause, one stray 0 would turn the answer round.
      throw new ParseError(
        "this 0 is either a stray end mark or an empty clause that the header does not count; remove it, or correct the header",
        numberLine,
      );
    }
    if (wraps > 0 && clauses + wraps === header.clauses) {
      throw new ParseError(
        "the header counts this line as a clause, but it has no 0; end each one with 0, or correct the header",
        firstWrapLine,
      );
    }
    if (highestVariable > header.variables) {
      this.#warn(
        `the header declares ${counted(header.variables, "variable")}, but variable ${highestVariable} occurs; correct the header`,
        header.line,
      );
    }
    if (clauses !== header.clauses && !Number.isNaN(header.clauses)) {
      const remedy = clauses < header.clauses ? "check that the file is complete" : "correct the header";
      this.#warn(
        `the header declares ${counted(header.clauses, "clause")}, but the file has ${clauses}; ${remedy}`,
        header.line,
      );
    }
  }

  #warn(message: string, line: number): void {
    warn(this.#options, message, line);
  }
}

/** The clauses of all `batches` in one new array. */
export function joinBatches(batches: readonly FlatCnf[]): FlatCnf {
  const literals = new Int32Array(batches.reduce((size, batch) => size + batch.literals.length, 0));
  let offset = 0;
  for (const batch of batches) {
    literals.set(batch.literals, offset);
    offset += batch.literals.length;
  }
  return { variables: batches.reduce((most, batch) => Math.max(most, batch.variables), 0), literals };
}
