import { cellAt, extendInts, Int, Ints, ints, placeOf, resizeInts, setCell } from "platform";
import { roomFor } from "./math.ts";

/**
 * Many growable integer lists in one pool: the watches of each literal, or its occurrences.
 *
 * List i is `pool[begin, end)` and may grow up to `limit`, where the three are `spans[3i]`, `spans[3i + 1]` and
 * `spans[3i + 2]`. A full list moves to the end of the pool with twice the room. That may replace `pool`, but never
 * changes another list's span. The holes are reclaimed by laying all lists out anew: `reset`, `expect`, `layOut`.
 */
export class Lists {
  pool: Ints = ints(0);
  spans: Ints = ints(0);
  private used: Int = 0;

  resize(count: Int): void {
    this.spans = resizeInts(this.spans, 3 * count);
  }

  /** @inline */
  begin(list: Int): Int {
    return this.spans[3 * list];
  }

  /** @inline */
  end(list: Int): Int {
    return this.spans[3 * list + 1];
  }

  /** @inline */
  size(list: Int): Int {
    return this.end(list) - this.begin(list);
  }

  /** @inline */
  truncate(list: Int, end: Int): void {
    this.spans[3 * list + 1] = end;
  }

  /** @inline */
  push(list: Int, item: Int): void {
    if (this.end(list) >= this.spans[3 * list + 2]) this.relocate(list);
    const end = this.end(list);
    this.pool[end] = item;
    this.truncate(list, end + 1);
  }

  /** False if the list is full. @inline */
  tryPair(list: Int, first: Int, second: Int): boolean {
    const spans = this.spans;
    const span = placeOf(spans, 3 * list);
    const end = cellAt(spans, span, 1);
    if (end + 1 >= cellAt(spans, span, 2)) return false;
    const pool = this.pool;
    const place = placeOf(pool, end);
    setCell(pool, place, 0, first);
    setCell(pool, place, 1, second);
    setCell(spans, span, 1, end + 2);
    return true;
  }

  /** @inline */
  pushPair(list: Int, first: Int, second: Int): void {
    while (!this.tryPair(list, first, second)) this.relocate(list);
  }

  relocate(list: Int): void {
    const from = this.begin(list);
    const size = this.size(list);
    const to = this.claim(2 * size + 4);
    const pool = this.pool;
    for (let i = 0; i < size; i++) pool[to + i] = pool[from + i];
    this.spans[3 * list] = to;
    this.spans[3 * list + 1] = to + size;
    this.spans[3 * list + 2] = this.used;
  }

  /** Empties all lists. */
  reset(): void {
    this.spans.fill(0);
    this.used = 0;
  }

  /** Between `reset` and `layOut`: announces items that will be pushed. @inline */
  expect(list: Int, items: Int): void {
    this.spans[3 * list + 2] += items;
  }

  /** Gives each of the first `count` lists its announced room and a little more. */
  layOut(count: Int): void {
    const spans = this.spans;
    let next = 0;
    for (let i = 0; i < 3 * count; i += 3) {
      const expected = spans[i + 2];
      spans[i] = next;
      spans[i + 1] = next;
      next += expected + ((expected >> 3) << 1);
      spans[i + 2] = next;
    }
    this.claim(next);
  }

  private claim(cells: Int): Int {
    const begin = this.used;
    this.used += cells;
    if (this.used > this.pool.length) this.pool = extendInts(this.pool, roomFor(this.used));
    return begin;
  }
}
