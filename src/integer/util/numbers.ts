import { Float, Floats, floats, Int, resizeFloats, toInt } from "platform";
import { roomFor } from "../../engine/util/math.ts";
import { scramble } from "../../engine/util/random.ts";

/**
 * Whole numbers are held in doubles, and no sum in the engine passes this. Below it, adding and multiplying are exact,
 * and so is `Math.floor(a / b)`.
 */
export const MAX_EXACT: Float = 4e15;

/** A growable array of floats. Growing replaces `data`. */
export class FloatStack {
  data: Floats = floats(8);
  size: Int = 0;
  private capacity: Int = 8;

  /** @inline */
  push(item: Float): void {
    if (this.size === this.capacity) this.reserve(1);
    this.data[this.size++] = item;
  }

  /** @inline */
  at(index: Int): Float {
    return this.data[index];
  }

  /** @inline */
  clear(): void {
    this.size = 0;
  }

  /** Pushes `items[begin, end)`. */
  append(items: Floats, begin: Int, end: Int): void {
    for (let i = begin; i < end; i++) this.push(items[i]);
  }

  reserve(extra: Int): void {
    if (this.size + extra <= this.capacity) return;
    this.capacity = roomFor(this.size + extra);
    this.data = resizeFloats(this.data, this.capacity);
  }
}

export function hashNumber(value: Float): Int {
  const high = Math.floor(value / 67108864);
  return scramble(toInt(value - high * 67108864)) ^ scramble(toInt(high) + 1);
}

export function copyFloats(from: Floats, to: Floats, count: Int): void {
  for (let i = 0; i < count; i++) to[i] = from[i];
}

export function cloneFloats(from: Floats, count: Int): Floats {
  const to = floats(count);
  copyFloats(from, to, count);
  return to;
}

/** @inline */
export function nearestWhole(value: Float): Float {
  return Math.floor(value + 0.5);
}

/** @inline */
export function clamp(value: Float, least: Float, greatest: Float): Float {
  return value < least ? least : value > greatest ? greatest : value;
}

export function distanceToWhole(value: Float): Float {
  return Math.abs(value - nearestWhole(value));
}

export function greatestCommonDivisor(first: Float, second: Float): Float {
  let a = Math.abs(first);
  let b = Math.abs(second);
  while (b > 0) {
    const rest = a - b * Math.floor(a / b);
    a = b;
    b = rest;
  }
  return a;
}

/** The largest power of two that is at most the positive `value`. Scaling by it loses nothing. */
export function powerOfTwoBelow(value: Float): Float {
  let power: Float = 1;
  while (power > value) power /= 2;
  while (2 * power <= value) power *= 2;
  return power;
}
