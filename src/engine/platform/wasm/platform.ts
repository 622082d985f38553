// What the engine needs from AssemblyScript. ../js/platform.ts documents each name.

export type Int = i32;
export type Float = f64;
export type Ints = StaticArray<i32>;
export type Bytes = StaticArray<i8>;
export type Floats = StaticArray<f64>;

export function ints(length: Int): Ints {
  return new StaticArray<i32>(length);
}

export function bytes(length: Int): Bytes {
  return new StaticArray<i8>(length);
}

export function floats(length: Int): Floats {
  return new StaticArray<f64>(length);
}

/** Grows in place where the allocator can, and frees the old block at once where it cannot. */
function renew<Cell>(array: StaticArray<Cell>, length: Int): StaticArray<Cell> {
  if (u32(length) > u32(1 << 30) >>> alignof<Cell>()) throw new RangeError("Allocation too large");
  return changetype<StaticArray<Cell>>(__renew(changetype<usize>(array), usize(length) << alignof<Cell>()));
}

function resize<Cell>(array: StaticArray<Cell>, length: Int): StaticArray<Cell> {
  const kept = array.length;
  const resized = renew<Cell>(array, length);
  if (length > kept) {
    memory.fill(
      changetype<usize>(resized) + (usize(kept) << alignof<Cell>()),
      0,
      usize(length - kept) << alignof<Cell>(),
    );
  }
  return resized;
}

export function resizeInts(array: Ints, length: Int): Ints {
  return resize<i32>(array, length);
}

export function resizeBytes(array: Bytes, length: Int): Bytes {
  return resize<i8>(array, length);
}

export function resizeFloats(array: Floats, length: Int): Floats {
  return resize<f64>(array, length);
}

export function extendInts(array: Ints, length: Int): Ints {
  return renew<i32>(array, length);
}

/** @inline */
export function toFloat(value: Int): Float {
  return f64(value);
}

/** @inline */
export function toInt(value: Float): Int {
  return i32(value);
}

/** @inline */
export function toByte(value: Int): i8 {
  return i8(value);
}

/** @inline */
export function multiply(a: Int, b: Int): Int {
  return a * b;
}

/** @inline */
export function lowestBit(word: Int): Int {
  return ctz<i32>(word);
}

/** @inline */
export function invariant(holds: boolean): void {
  assert(holds);
}

export const CELL_SHIFT: Int = 2;

/** @inline */
export function placeOf(array: Ints, index: Int): Int {
  return changetype<i32>(array) + (index << CELL_SHIFT);
}

/** @inline */
export function cellAt(array: Ints, place: Int, offset: Int): Int {
  assert(u32(place + (offset << CELL_SHIFT) - placeOf(array, 0)) >>> CELL_SHIFT < u32(array.length));
  return load<i32>(place + (offset << CELL_SHIFT));
}

/** @inline */
export function setCell(array: Ints, place: Int, offset: Int, value: Int): void {
  assert(u32(place + (offset << CELL_SHIFT) - placeOf(array, 0)) >>> CELL_SHIFT < u32(array.length));
  store<i32>(place + (offset << CELL_SHIFT), value);
}

export const BLOCK: Int = 16;

/** @inline */
function combineVectors(a: usize, b: usize, c: usize, notA: v128, notB: v128, notC: v128): v128 {
  return v128.or(v128.and(v128.xor(v128.load(a), notA), v128.xor(v128.load(b), notB)), v128.xor(v128.load(c), notC));
}

/** @inline */
export function combineBlocks(array: Ints, target: Int, first: Int, second: Int, third: Int): void {
  assert(max(max(u32(target), u32(first)), max(u32(second), u32(third))) < u32(array.length));
  const to = usize(placeOf(array, target));
  const a = usize(placeOf(array, first & ~1));
  const b = usize(placeOf(array, second & ~1));
  const c = usize(placeOf(array, third & ~1));
  const notA = i32x4.splat(-(first & 1));
  const notB = i32x4.splat(-(second & 1));
  const notC = i32x4.splat(-(third & 1));
  v128.store(to, combineVectors(a, b, c, notA, notB, notC));
  v128.store(to, combineVectors(a + 16, b + 16, c + 16, notA, notB, notC), 16);
  v128.store(to, combineVectors(a + 32, b + 32, c + 32, notA, notB, notC), 32);
  v128.store(to, combineVectors(a + 48, b + 48, c + 48, notA, notB, notC), 48);
}
