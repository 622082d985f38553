import { Float, Int, toFloat } from "platform";

/** No variable, literal, clause or position. */
export const NONE: Int = -1;
/** A count of ticks that is never reached. */
export const NEVER: Float = 1e300;

/** @inline */
export function minInt(a: Int, b: Int): Int {
  return a < b ? a : b;
}

/** @inline */
export function maxInt(a: Int, b: Int): Int {
  return a > b ? a : b;
}

export const LARGEST_INTS: Int = (1 << 28) - 16;

/** A capacity of at least `needed` that leaves room to grow, without passing the largest array early. */
export function roomFor(needed: Int): Int {
  return needed >= LARGEST_INTS >> 1 ? maxInt(needed, LARGEST_INTS) : 2 * needed + 4;
}

/** The next capacity of arrays that are filled with zeros, where spare room does cost memory. */
export function grown(capacity: Int): Int {
  return capacity + (capacity >> 1) + 8;
}

/** Uses only operations that IEEE 754 fixes, since `Math.log10` may round differently in the two builds. */
export function log10(value: Float): Float {
  let halvings: Int = 0;
  let rest = value;
  while (rest >= 2) {
    rest /= 2;
    halvings++;
  }
  const z: Float = (rest - 1) / (rest + 1);
  const square = z * z;
  const natural: Float = 2 * z * (1 + square * (0.3333333 + square * (0.2 + square * 0.1428571)));
  return (toFloat(halvings) * Math.LN2 + natural) * Math.LOG10E;
}

/** Starts at 1 and grows very slowly: what intervals are stretched by after `count` runs. */
export function slowGrowth(count: Float): Float {
  return log10(Math.max(count, 1) + 9);
}

export function powerOfTwoAbove(value: Int): Int {
  let power = 1;
  while (power <= value) power *= 2;
  return power;
}
