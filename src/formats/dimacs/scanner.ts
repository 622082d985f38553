import { MAX_VARIABLE } from "../../core/cnf.ts";
import { LimitExceededError, ParseError } from "../../core/errors.ts";
import { concatBytes, NO_BYTES } from "../bytes.ts";
import { bytesToText } from "../decode.ts";
import { quoteBriefly } from "../escape.ts";
import { explainStrayWord, variableLimitError } from "./diagnose.ts";
import { isBlank, mayStartWith, respell, SHORT_BYTES, shortText, withoutComment, wordEnd } from "./words.ts";

/** What differs between the dialects of DIMACS. */
export interface Dialect {
  /** Gets the words after `p`. The scanner has made sure that this is the only header and that no clause came first. */
  header(words: string[], line: number): void;
  /** Gets the text after `c`, trimmed. Without this, comments cost no memory. */
  comment?(text: string, line: number): void;
  /** With this, `comment` gets only the first few bytes, and may be spared those that start with no letter of these. */
  readonly commentInitials?: string;
  /** A line between clauses whose first word matches is no clause. It goes whole to `markedLine`. */
  readonly marks?: RegExp;
  markedLine?(text: string, line: number): void;
  /** With this, the first word of each clause is not a literal: it comes here as text, however large a number it is. */
  weight?(word: string, line: number): void;
  /** Not together with `weight`. */
  readonly lineReader?: LineReader;
}

/** A run of lines that each hold one whole clause of plain literals, or a comment that starts with a digit. */
export interface PlainLines {
  /** Where the line after them starts. */
  readonly end: number;
  readonly numbers: Int32Array;
  readonly clauses: number;
  readonly lines: number;
  readonly linesBeforeLastClause: number;
  readonly highestVariable: number;
}

/** A faster way through such lines. */
export interface LineReader {
  load(text: Uint8Array): void;
  read(start: number, skipsComments: boolean): PlainLines;
}

/** The most literals and closing zeros in one file: 4 GB once read. */
export const MAX_NUMBERS = 1_000_000_000;

const MAX_WORD_BYTES = 1024;
/** Of a longer comment, only the start is reported. */
const MAX_KEPT_LINE_BYTES = 400_000_000;
/** After this many lines of a chunk that are not plain, the line reader is no longer asked. */
const MAX_ODD_LINES = 200;
const LF = 0x0a;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const LETTER_C = 0x63;
const END_MARKS = new Set(["%", "\x1a"]);

/**
 * The tokenizer of the DIMACS family. It takes clean chunks (see `Decoder`), cut anywhere, and gives zero-terminated
 * clauses. Plain literals go through one tight loop over bytes; all else is rare, and is handled as a string.
 */
export class Scanner {
  line = 1;
  /** The line of the latest literal or closing zero. */
  numberLine = 0;
  /** The line of the latest clause's first number. */
  openLine = 0;
  /** How often a clause went on with a literal on a later line, and the first line that it did so from. */
  wraps = 0;
  firstWrapLine = 0;
  clauses = 0;
  highestVariable = 0;

  readonly #dialect: Dialect;
  #numbers = new Int32Array(256);
  #size = 0;
  /** `#numbers` holds whole clauses up to here, and an open one from here to `#size`. */
  #closed = 0;
  /** The whole clauses up to here were given out, and may be overwritten. */
  #taken = 0;
  #total = 0;
  /** The start of a word that the chunk's end cut. */
  #cut = NO_BYTES;
  /** Set while the rest of the line is not clauses. */
  #within: "comment" | "header" | "markedLine" | undefined;
  #kept: Uint8Array[] = [];
  #keptBytes = 0;
  #headerLine = 0;
  #endMarkLine = 0;
  #weightDue: boolean;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
    this.#weightDue = dialect.weight !== undefined;
  }

  /** Whether a clause has begun and has not met its 0. */
  get open(): boolean {
    return this.#size > this.#closed || (this.#dialect.weight !== undefined && !this.#weightDue);
  }

  /** Returns the clauses that `chunk` completes, in an array that the next call overwrites. */
  push(chunk: Uint8Array): Int32Array {
    this.#dropTaken();
    let start = 0;
    if (this.#cut.length > 0) {
      start = Math.min(wordEnd(chunk, 0) + 1, chunk.length);
      const joined = concatBytes([this.#cut, chunk.subarray(0, start)]);
      this.#cut = NO_BYTES;
      this.#scan(joined);
    }
    if (this.#dialect.lineReader) start = this.#scanByLines(this.#dialect.lineReader, chunk, start);
    if (start < chunk.length) this.#scan(chunk.subarray(start));
    return this.#take();
  }

  /** Like `push`, for the end of the file. Afterwards, `open` tells whether the last 0 is missing. */
  end(): Int32Array {
    const clauses = this.push(Uint8Array.of(LF));
    this.line--;
    return clauses;
  }

  /** Supplies the missing last 0, and returns that clause. */
  close(): Int32Array {
    this.#dropTaken();
    this.#reserve(1);
    this.#numbers[this.#size++] = 0;
    this.#closed = this.#size;
    this.clauses++;
    return this.#take();
  }

  #take(): Int32Array {
    this.#taken = this.#closed;
    this.#total += this.#closed;
    if (this.#total + this.#size - this.#closed > MAX_NUMBERS) {
      throw new LimitExceededError(`line ${this.line}: the file has more than the limit of ${MAX_NUMBERS} numbers`);
    }
    return this.#numbers.subarray(0, this.#closed);
  }

  #dropTaken(): void {
    if (this.#taken === 0) return;
    this.#numbers.copyWithin(0, this.#taken, this.#size);
    this.#size -= this.#taken;
    this.#closed = this.#taken = 0;
  }

  #reserve(count: number): void {
    if (this.#size + count <= this.#numbers.length) return;
    const larger = new Int32Array(Math.ceil(1.5 * (this.#size + count)) + MAX_WORD_BYTES);
    larger.set(this.#numbers.subarray(0, this.#size));
    this.#numbers = larger;
  }

  /** Takes turns with `reader`: one line here, then as many as it can read. Returns where they stopped. */
  #scanByLines(reader: LineReader, bytes: Uint8Array, start: number): number {
    const skipsComments = this.#dialect.comment === undefined || this.#dialect.commentInitials !== undefined;
    let at = start;
    reader.load(bytes);
    for (let odd = 0; odd < MAX_ODD_LINES; odd++) {
      const next = bytes.indexOf(LF, at) + 1;
      if (next === 0) break;
      this.#scan(bytes.subarray(at, next));
      at = next;
      if (this.open || this.#endMarkLine > 0) continue;
      const plain = reader.read(at, skipsComments);
      this.#reserve(plain.numbers.length);
      this.#numbers.set(plain.numbers, this.#size);
      this.#closed = this.#size += plain.numbers.length;
      if (plain.clauses > 0) this.numberLine = this.openLine = this.line + plain.linesBeforeLastClause;
      this.clauses += plain.clauses;
      this.line += plain.lines;
      this.highestVariable = Math.max(this.highestVariable, plain.highestVariable);
      at = plain.end;
    }
    return at;
  }

  #scan(bytes: Uint8Array): void {
    // Every word that starts before `limit` also ends before it.
    let limit = bytes.length;
    while (limit > 0 && !isBlank(bytes[limit - 1])) limit--;
    this.#reserve((limit >>> 1) + 1);
    let at = 0;
    while (at < bytes.length) {
      if (this.#within) at = this.#scanRestOfLine(bytes, at);
      else if (isBlank(bytes[at])) this.line += bytes[at++] === LF ? 1 : 0;
      else if (bytes[at] === LETTER_C && this.numberLine !== this.line) {
        this.#within = "comment";
        at++;
      } else if (at >= limit) {
        if (bytes.length - at > MAX_WORD_BYTES) throw this.#strayWord(bytesToText(bytes.subarray(at, at + 64)));
        this.#cut = Uint8Array.from(bytes.subarray(at));
        return;
      } else {
        const next = this.#weightDue || this.#endMarkLine > 0 ? at : this.#scanLiterals(bytes, at, limit);
        at = next > at ? next : this.#scanWord(bytes, at);
      }
    }
  }

  /** The hot loop. Stops at `limit`, or at the start of the first word that is not a plain literal. */
  #scanLiterals(bytes: Uint8Array, start: number, limit: number): number {
    const numbers = this.#numbers;
    const weighted = this.#dialect.weight !== undefined;
    const maxVariable = MAX_VARIABLE;
    let { line, numberLine, openLine, clauses, highestVariable } = this;
    let size = this.#size;
    let closed = this.#closed;
    let at = start;
    while (at < limit) {
      let end = at;
      let byte = bytes[end];
      if (byte === SPACE || byte === LF) {
        if (byte === LF) line++;
        at++;
        continue;
      }
      // 0 or -1, so that the sign costs no branch: half of them would be mispredicted.
      const sign = ((byte ^ MINUS) - 1) >> 31;
      end -= sign;
      const digits = end;
      let variable = 0;
      for (byte = bytes[end]; (byte - ZERO) >>> 0 < 10; byte = bytes[++end]) {
        variable = (Math.imul(variable, 10) + byte - ZERO) | 0;
      }
      if (end === digits || end - digits > 9 || (byte !== SPACE && !isBlank(byte))) break;
      if (variable > highestVariable) {
        if (variable > maxVariable) break;
        highestVariable = variable;
      } else if (variable === 0) {
        if (sign !== 0) break;
        closed = size + 1;
        clauses++;
      }
      if (size === closed) openLine = line;
      else if (line !== numberLine && variable !== 0 && this.wraps++ === 0) this.firstWrapLine = numberLine;
      numbers[size++] = (variable ^ sign) - sign;
      numberLine = line;
      if (byte === LF) line++;
      at = end + 1;
      if (weighted && variable === 0) {
        this.#weightDue = true;
        break;
      }
    }
    this.line = line;
    this.numberLine = numberLine;
    this.openLine = openLine;
    this.clauses = clauses;
    this.highestVariable = highestVariable;
    this.#size = size;
    this.#closed = closed;
    return at;
  }

  #scanWord(bytes: Uint8Array, start: number): number {
    const end = wordEnd(bytes, start);
    const word = shortText(bytes, start, Math.min(end, start + MAX_WORD_BYTES));
    if (end - start > MAX_WORD_BYTES) throw this.#strayWord(word);
    const plain = respell(word);
    if (plain !== word) this.#scan(new TextEncoder().encode(`${plain} `));
    else if (word === "c") this.#within = "comment";
    else if (END_MARKS.has(word)) this.#endMarkLine ||= this.line;
    else if (this.#endMarkLine > 0) this.#checkAfterEndMark(word);
    else if (word === "p" || word === "P") this.#beginHeader();
    else if (this.numberLine !== this.line && !this.open && this.#dialect.marks?.test(word)) {
      this.#within = "markedLine";
      return start;
    } else if (this.#weightDue) {
      this.#dialect.weight?.(word, this.line);
      this.#weightDue = false;
      this.numberLine = this.line;
    } else if (/^-?[1-9]\d*$/.test(word)) throw variableLimitError(`variable ${word.replace("-", "")}`, this.line);
    else throw this.#strayWord(word);
    return end;
  }

  /** SATLIB's files end with "%" and a 0 that is no clause. */
  #checkAfterEndMark(word: string): void {
    if (word === "0") return;
    throw new ParseError(
      `${quoteBriefly(word)} follows the end mark on line ${this.#endMarkLine}; remove one of them (comments start with "c")`,
      this.line,
    );
  }

  #beginHeader(): void {
    if (this.#headerLine > 0) {
      throw new ParseError(`a second header, after line ${this.#headerLine}; give one formula a file`, this.line);
    }
    if (this.numberLine > 0) throw new ParseError("the header comes after a clause; move it to the top", this.line);
    this.#headerLine = this.line;
    this.#within = "header";
  }

  #scanRestOfLine(bytes: Uint8Array, start: number): number {
    const lineEnd = bytes.indexOf(LF, start);
    const end = lineEnd < 0 ? bytes.length : lineEnd;
    const isComment = this.#within === "comment";
    const initials = isComment ? this.#dialect.commentInitials : undefined;
    const spared =
      initials !== undefined && lineEnd >= 0 && this.#keptBytes === 0 && !mayStartWith(initials, bytes, start);
    const wanted = !isComment || (this.#dialect.comment !== undefined && !spared);
    const room = (initials ? SHORT_BYTES : MAX_KEPT_LINE_BYTES) - this.#keptBytes;
    if (wanted && room > 0) {
      const piece = bytes.subarray(start, Math.min(end, start + room));
      this.#kept.push(lineEnd < 0 ? new Uint8Array(piece) : piece);
      this.#keptBytes += end - start;
    }
    if (lineEnd < 0) return end;
    if (wanted) {
      const kept = concatBytes(this.#kept);
      const text = (kept.length > SHORT_BYTES ? bytesToText(kept) : shortText(kept, 0, kept.length)).trim();
      if (isComment) this.#dialect.comment?.(text, this.line);
      else if (this.#within === "header") this.#dialect.header(withoutComment(text).split(/\s+/), this.line);
      else this.#dialect.markedLine?.(withoutComment(text), this.line);
      this.#kept = [];
      this.#keptBytes = 0;
    }
    this.#within = undefined;
    return end;
  }

  #strayWord(word: string): ParseError {
    return new ParseError(explainStrayWord(word, this.numberLine !== this.line), this.line);
  }
}
