// What the engine needs from JavaScript. ../wasm/platform.ts gives the same names to AssemblyScript.

/** A 32-bit integer. Nothing wraps in this build, so counters that can pass 2^31 are floats. */
export type Int = number;
export type Float = number;
export type Ints = Int32Array;
export type Bytes = Int8Array;
export type Floats = Float64Array;

/** WebAssembly cannot hold a larger array, and both builds must fail alike. */
const MAX_ARRAY_BYTES = 2 ** 30 - 64;

function allowed(length: Int, width: Int): Int {
  if (length < 0 || length * width > MAX_ARRAY_BYTES) throw new RangeError("Allocation too large");
  return length;
}

export function ints(length: Int): Ints {
  return new Int32Array(allowed(length, 4));
}

export function bytes(length: Int): Bytes {
  return new Int8Array(allowed(length, 1));
}

export function floats(length: Int): Floats {
  return new Float64Array(allowed(length, 8));
}

function copied<Cells extends Ints | Bytes | Floats>(from: Cells, to: Cells): Cells {
  to.set(from.subarray(0, to.length));
  return to;
}

// Resizing keeps the common prefix and fills the rest with zeros. The old array must not be used again.

export function resizeInts(array: Ints, length: Int): Ints {
  return copied(array, ints(length));
}

export function resizeBytes(array: Bytes, length: Int): Bytes {
  return copied(array, bytes(length));
}

export function resizeFloats(array: Floats, length: Int): Floats {
  return copied(array, floats(length));
}

/** Like `resizeInts`, but the new cells may hold anything, so they cost no memory until they are written. */
export function extendInts(array: Ints, length: Int): Ints {
  return resizeInts(array, length);
}

export function toFloat(value: Int): Float {
  return value;
}

/** Rounds towards zero. The value must fit. */
export function toInt(value: Float): Int {
  return value | 0;
}

/** For storing in `Bytes`, which keeps the low eight bits. */
export function toByte(value: Int): Int {
  return value;
}

/** Wrapping multiplication. */
export function multiply(a: Int, b: Int): Int {
  return Math.imul(a, b);
}

/** States an invariant. Only the checked WebAssembly build and this one test it. */
export function invariant(holds: boolean): void {
  if (!holds) throw new Error("an invariant of the engine does not hold");
}

/** The index of the lowest bit that is set. There must be one. */
export function lowestBit(word: Int): Int {
  return 31 - Math.clz32(word & -word);
}

// The hottest loops walk through an array by places. Here a place is an index. In WebAssembly it is an address, which
// saves a shift and an addition on each access, and may be negative: compare places only for equality.

/** The places of neighbouring cells differ by 1 shifted by this. */
export const CELL_SHIFT: Int = 0;

export function placeOf(_array: Ints, index: Int): Int {
  return index;
}

/** The cell that lies `offset` cells after `place`. */
export function cellAt(array: Ints, place: Int, offset: Int): Int {
  return array[place + offset];
}

export function setCell(array: Ints, place: Int, offset: Int, value: Int): void {
  array[place + offset] = value;
}

/** The cells of a block. An operand is the index of a block's first cell, plus one for its complement. */
export const BLOCK: Int = 16;

/** Sets the block at `target` to `(first & second) | third`. WebAssembly does four cells at a time. */
export function combineBlocks(array: Ints, target: Int, first: Int, second: Int, third: Int): void {
  for (let i = 0; i < BLOCK; i++) {
    const product = (array[(first & ~1) + i] ^ -(first & 1)) & (array[(second & ~1) + i] ^ -(second & 1));
    array[target + i] = product | (array[(third & ~1) + i] ^ -(third & 1));
  }
}
