// All clauses lie in one integer array, oldest first. A clause is known by the index of its header:
//
//   [flags, size, search position, literal, literal, ...]
//
// The flags word holds the bits below, a use counter and the glue. The first two literals are the watched ones. The
// search position is where the last look for a new watch ended (Gent, JAIR 2013). A clause that shrinks leaves
// PADDING behind. Binary clauses lie here too, but search reads them from the watches alone.

import { extendInts, Int, Ints, ints } from "platform";
import { LARGEST_INTS, maxInt, minInt, roomFor } from "./util/math.ts";
import { Stack } from "./util/stack.ts";

export const SIZE: Int = 1;
export const SEARCH_POSITION: Int = 2;
export const HEADER: Int = 3;
const PADDING: Int = -1;

/** Learned, and implied by the other clauses: may be dropped at any time. Never set on a binary clause. */
export const REDUNDANT: Int = 1;
/** Waits for the next collection. Until then it stays true and stays in the proof. */
export const GARBAGE: Int = 2;
/** Garbage that may be restored later, so the proof must keep it. */
export const RETAINED: Int = 4;
/** Is the reason of an assignment; set only while reducing. */
export const LOCKED: Int = 8;
/** Has had its turn in the current sweep of vivification. */
export const VIVIFIED: Int = 16;
/** Has been tried as a subsuming clause since it last changed. */
export const SUBSUMPTION_TRIED: Int = 32;
/** A mark for the running pass to use. */
export const VISITED: Int = 64;

const USED_SHIFT: Int = 8;
export const MAX_USED: Int = 31;
const GLUE_SHIFT: Int = 13;
const MAX_GLUE: Int = 0xffff;

export class Arena {
  data: Ints = ints(0);
  end: Int = 0;

  /** Copying is much of the cost of loading, and room that is never written costs nothing. */
  reserve(cells: Int): void {
    const needed = this.end + minInt(cells, LARGEST_INTS - this.end);
    if (needed > this.data.length) this.grow(needed);
  }

  private grow(needed: Int): void {
    this.data = extendInts(this.data, maxInt(roomFor(needed), 8 * minInt(needed, 1 << 21)));
  }

  allocate(literals: Stack, flags: Int): Int {
    const clause = this.end;
    const size = literals.size;
    this.end += HEADER + size;
    if (this.end > this.data.length) this.grow(this.end);
    const data = this.data;
    data[clause] = flags;
    data[clause + SIZE] = size;
    data[clause + SEARCH_POSITION] = 2;
    for (let i = 0; i < size; i++) data[clause + HEADER + i] = literals.at(i);
    return clause;
  }

  /** The clause after this one, or `end`. @inline */
  next(clause: Int): Int {
    let next = clause + HEADER + this.size(clause);
    while (next < this.end && this.data[next] === PADDING) next++;
    return next;
  }

  /** @inline */
  size(clause: Int): Int {
    return this.data[clause + SIZE];
  }

  /** @inline */
  literal(clause: Int, index: Int): Int {
    return this.data[clause + HEADER + index];
  }

  /** @inline */
  setLiteral(clause: Int, index: Int, literal: Int): void {
    this.data[clause + HEADER + index] = literal;
  }

  /** Whether any of `flags` is set. @inline */
  has(clause: Int, flags: Int): boolean {
    return (this.data[clause] & flags) !== 0;
  }

  /** @inline */
  flag(clause: Int, flags: Int): void {
    this.data[clause] |= flags;
  }

  /** @inline */
  unflag(clause: Int, flags: Int): void {
    this.data[clause] &= ~flags;
  }

  /** @inline */
  used(clause: Int): Int {
    return (this.data[clause] >> USED_SHIFT) & MAX_USED;
  }

  /** @inline */
  setUsed(clause: Int, used: Int): void {
    this.data[clause] = (this.data[clause] & ~(MAX_USED << USED_SHIFT)) | (used << USED_SHIFT);
  }

  /** @inline */
  glue(clause: Int): Int {
    return this.data[clause] >> GLUE_SHIFT;
  }

  /** @inline */
  setGlue(clause: Int, glue: Int): void {
    this.data[clause] = (this.data[clause] & ((1 << GLUE_SHIFT) - 1)) | (minInt(glue, MAX_GLUE) << GLUE_SHIFT);
  }

  /** Replaces the literals with as many or fewer. */
  overwrite(clause: Int, literals: Stack): void {
    const oldSize = this.size(clause);
    for (let i = 0; i < oldSize; i++) this.setLiteral(clause, i, i < literals.size ? literals.at(i) : PADDING);
    this.data[clause + SIZE] = literals.size;
    this.data[clause + SEARCH_POSITION] = 2;
  }
}
