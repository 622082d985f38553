import { Bytes, bytes, Int, Ints, ints, resizeBytes, resizeInts } from "platform";
import { grown, maxInt, NONE, roomFor } from "./util/math.ts";
import { Stack } from "./util/stack.ts";

const ANNOUNCED: Int = -1;

/**
 * Three numberings meet here. Users' variables may be sparse. Each gets a dense *name* on first use, and keeps it for
 * good; variables that the engine adds get names too. Search works on *variables*, which are renumbered as they
 * become fixed or eliminated. Whatever must outlive that, such as the extension stack, is written in names.
 */
export class Names {
  count: Int = 0;
  /** By name: the user's variable, or -k for the k-th variable that the engine added. */
  numbers: Ints = ints(0);
  /** By name: its variable, or NONE while it is eliminated and once compaction has dropped it as fixed. */
  variables: Ints = ints(0);
  /** By name: where its clauses start on the extension stack, or NONE unless it is eliminated. */
  segments: Ints = ints(0);
  /** By name: the value of a variable dropped as fixed. */
  fixed: Bytes = bytes(0);
  /** By name: the phase that the user asked for. */
  preferred: Bytes = bytes(0);
  /** By name: not to be eliminated, because it was assumed or had to be restored, and may well be again. */
  pinned: Bytes = bytes(0);
  added: Int = 0;
  /** By the user's variable: its name plus one; 0 without one, or ANNOUNCED if it is about to get one. */
  private byNumber: Ints = ints(0);
  private announced: Int = 0;

  /** The name of a user's variable, or NONE. @inline */
  find(number: Int): Int {
    return number < this.byNumber.length ? maxInt(this.byNumber[number], 0) - 1 : NONE;
  }

  /** Counts the variables of `literals` that have no name yet. */
  announce(literals: Stack): void {
    const data = literals.data;
    for (let i = literals.size - 1; i >= 0; i--) {
      const sign = data[i] >> 31;
      const number = (data[i] ^ sign) - sign;
      if (number >= this.byNumber.length) this.cover(number);
      if (this.byNumber[number] !== 0) continue;
      this.byNumber[number] = ANNOUNCED;
      this.announced++;
    }
  }

  /** Returns for how many names. */
  makeRoomForAnnounced(): Int {
    const extra = this.announced;
    this.announced = 0;
    this.reserve(extra);
    return extra;
  }

  create(number: Int): Int {
    this.reserve(1);
    const name = this.count++;
    this.numbers[name] = number;
    this.variables[name] = NONE;
    this.segments[name] = NONE;
    if (number > 0) {
      if (number >= this.byNumber.length) this.cover(number);
      this.byNumber[number] = name + 1;
    }
    return name;
  }

  private cover(number: Int): void {
    this.byNumber = resizeInts(this.byNumber, roomFor(number));
  }

  private reserve(extra: Int): void {
    if (this.count + extra <= this.numbers.length) return;
    const capacity = maxInt(this.count + extra, grown(this.count));
    this.numbers = resizeInts(this.numbers, capacity);
    this.variables = resizeInts(this.variables, capacity);
    this.segments = resizeInts(this.segments, capacity);
    this.fixed = resizeBytes(this.fixed, capacity);
    this.preferred = resizeBytes(this.preferred, capacity);
    this.pinned = resizeBytes(this.pinned, capacity);
  }
}
