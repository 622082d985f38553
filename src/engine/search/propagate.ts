// Unit propagation with two watched literals (Moskewicz et al., DAC 2001). The solver spends most of its time here.

import { CELL_SHIFT, cellAt, Int, placeOf, setCell, toFloat } from "platform";
import { HEADER, SEARCH_POSITION, SIZE } from "../arena.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { maxInt, NONE } from "../util/math.ts";
import { assign, binaryReason, levelOf, refute } from "./assign.ts";

/** The level at which `clause` became unit: that of its highest false literal. */
export function implicationLevel(s: State, clause: Int, implied: Int): Int {
  let level = 0;
  for (let i = s.arena.size(clause) - 1; i >= 0; i--) {
    const literal = s.arena.literal(clause, i);
    if (literal !== implied) level = maxInt(level, levelOf(s, variableOf(literal)));
  }
  return level;
}

const CELL: Int = 1 << CELL_SHIFT;
const WATCH: Int = 2 * CELL;

/** Assigns all that the trail implies. Returns a clause that is false, or NONE. */
export function propagate(s: State): Int {
  const values = s.values;
  const arena = s.arena.data;
  const watches = s.watches;
  const start = s.propagated;
  let conflict = NONE;
  let ticks = 0;
  while (s.propagated < s.assigned) {
    const falsified = s.trail[s.propagated++] ^ 1;
    const level = levelOf(s, variableOf(falsified));
    let pool = watches.pool;
    let end = placeOf(pool, watches.end(falsified));
    let read = placeOf(pool, watches.begin(falsified));
    let write = read;
    ticks += 1 + ((end - read + 31 * CELL) >> (5 + CELL_SHIFT));
    while (read !== end) {
      const blocker = cellAt(pool, read, 0);
      const clause = cellAt(pool, read, 1);
      const value = values[blocker];
      setCell(pool, write, 0, blocker);
      setCell(pool, write, 1, clause);
      read += WATCH;
      write += WATCH;
      if (value > 0) continue;
      ticks++;
      if (clause < 0) {
        if (value < 0) {
          conflict = ~clause;
          break;
        }
        assign(s, blocker, level, binaryReason(falsified));
        continue;
      }
      const header = placeOf(arena, clause);
      const other = cellAt(arena, header, HEADER) ^ cellAt(arena, header, HEADER + 1) ^ falsified;
      if (values[other] > 0) {
        setCell(pool, write - WATCH, 0, other);
        continue;
      }
      // One loop goes round the unwatched literals, from where the last look ended.
      const last = header + CELL * cellAt(arena, header, SIZE);
      const resume = header + CELL * cellAt(arena, header, SEARCH_POSITION);
      let found = resume;
      let replacement = NONE;
      do {
        replacement = cellAt(arena, found, HEADER);
        if (values[replacement] >= 0) break;
        replacement = NONE;
        found += CELL;
        if (found === last) found = header + 2 * CELL;
      } while (found !== resume);
      if (replacement === NONE) {
        if (clause === s.ignored) continue;
        if (values[other] < 0) {
          conflict = clause;
          break;
        }
        assign(s, other, level === s.level ? level : implicationLevel(s, clause, other), clause);
        ticks++;
        continue;
      }
      setCell(arena, header, SEARCH_POSITION, (found - header) >> CELL_SHIFT);
      setCell(arena, header, HEADER, other);
      setCell(arena, header, HEADER + 1, replacement);
      setCell(arena, found, HEADER, falsified);
      write -= WATCH;
      ticks++;
      if (watches.tryPair(replacement, other, clause)) continue;
      watches.pushPair(replacement, other, clause);
      const shift = placeOf(watches.pool, 0) - placeOf(pool, 0);
      pool = watches.pool;
      read += shift;
      write += shift;
      end += shift;
    }
    for (; read !== end; read += CELL, write += CELL) setCell(pool, write, 0, cellAt(pool, read, 0));
    watches.truncate(falsified, (write - placeOf(pool, 0)) >> CELL_SHIFT);
    if (conflict !== NONE) break;
  }
  s.ticks += toFloat(ticks);
  s.statistics.propagations += toFloat(s.propagated - start);
  return conflict;
}

/** Propagates at the root. False if the formula is refuted. */
export function propagateRoot(s: State): boolean {
  if (!s.inconsistent && propagate(s) !== NONE) refute(s);
  return !s.inconsistent;
}
