// Reads the plain lines of a DIMACS file: one whole clause each, in the usual spelling. It stops before any other line,
// which is left to the scanner. A JavaScript loop is as fast in the end, but takes longer to warm up than most files last.

import { Bytes, bytes, extendInts, Int, Ints, ints, resizeBytes } from "platform";
import { CLAUSES, HIGHEST, LAST_CLAUSE, LINES, NUMBERS, TALLY_CELLS } from "./codes.ts";

const TAB: Int = 0x09;
const LF: Int = 0x0a;
const SPACE: Int = 0x20;
const MINUS: Int = 0x2d;
const ZERO: Int = 0x30;
const NINE: Int = 0x39;
const LETTER_C: Int = 0x63;
const MAX_DIGITS: Int = 9;
const NOT_PLAIN: Int = -1;

export class Lines {
  /** Ends with a 0, which is in no plain line. */
  text: Bytes = bytes(0);
  size: Int = 0;
  numbers: Ints = ints(0);
  tally: Ints = ints(TALLY_CELLS);
}

export function create(): Lines {
  return new Lines();
}

/** Makes room for a text of `size` bytes. */
export function input(lines: Lines, size: Int): Bytes {
  if (size >= lines.text.length) {
    lines.text = resizeBytes(lines.text, size + 1);
    lines.numbers = extendInts(lines.numbers, (size >> 1) + 1);
  }
  lines.text[size] = 0;
  lines.size = size;
  return lines.text;
}

export function numbers(lines: Lines): Ints {
  return lines.numbers;
}

export function tally(lines: Lines): Ints {
  return lines.tally;
}

/** @inline */
function skipSpaces(text: Bytes, start: Int): Int {
  let at = start;
  while (text[at] === SPACE || text[at] === TAB) at++;
  return at;
}

/** A comment that starts with a digit, as one that names a variable does. Returns where the next line starts. */
function skipComment(lines: Lines, start: Int): Int {
  const text = lines.text;
  let at = skipSpaces(text, start + 1);
  if (text[at] < ZERO || text[at] > NINE) return NOT_PLAIN;
  while (at < lines.size) if (text[at++] === LF) return at;
  return NOT_PLAIN;
}

/** Returns where the next line starts. With one call a line, WebAssembly soon switches to optimised code. */
function readClause(lines: Lines, start: Int, maxVariable: Int): Int {
  const text = lines.text;
  const numbers = lines.numbers;
  const tally = lines.tally;
  let size = tally[NUMBERS];
  let highest = tally[HIGHEST];
  let at = start;
  while (true) {
    at = skipSpaces(text, at);
    if (text[at] === ZERO) break;
    // 0 or -1, so that the sign costs no branch.
    const sign = (((text[at] & 0xff) ^ MINUS) - 1) >> 31;
    const digits = at - sign;
    let variable = 0;
    for (at = digits; at < digits + MAX_DIGITS; at++) {
      const digit = (text[at] - ZERO) & 0xff;
      if (digit > 9) break;
      variable = 10 * variable + digit;
    }
    if (variable === 0 || (text[at] !== SPACE && text[at] !== TAB)) return NOT_PLAIN;
    if (variable > highest) highest = variable;
    numbers[size++] = (variable ^ sign) - sign;
  }
  at = skipSpaces(text, at + 1);
  if (text[at] !== LF || size === tally[NUMBERS] || highest > maxVariable) return NOT_PLAIN;
  numbers[size] = 0;
  tally[NUMBERS] = size + 1;
  tally[HIGHEST] = highest;
  tally[CLAUSES]++;
  tally[LAST_CLAUSE] = tally[LINES];
  return at + 1;
}

/** Reads from the start of a line, and returns the start of the first line that is not plain. */
export function read(lines: Lines, start: Int, maxVariable: Int, skipsComments: boolean): Int {
  const tally = lines.tally;
  let at = start;
  tally.fill(0);
  while (true) {
    const isComment = skipsComments && lines.text[at] === LETTER_C;
    const next = isComment ? skipComment(lines, at) : readClause(lines, at, maxVariable);
    if (next === NOT_PLAIN) return at;
    tally[LINES]++;
    at = next;
  }
}
