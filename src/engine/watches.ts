// A watch is two cells in the list of the watched literal: a blocker, which is some other literal of the clause, and
// the clause. For a binary clause the blocker is the whole rest, and the clause is stored complemented (so, negative).
// While the blocker is true, the clause need not be read (Chu, Harwood, Stuckey, JSAT 2009).

import { Int, toFloat } from "platform";
import { GARBAGE } from "./arena.ts";
import { State } from "./state.ts";
import { NONE } from "./util/math.ts";

export function watchClause(s: State, clause: Int): void {
  const first = s.arena.literal(clause, 0);
  const second = s.arena.literal(clause, 1);
  const tagged = s.arena.size(clause) === 2 ? ~clause : clause;
  s.watches.pushPair(first, second, tagged);
  s.watches.pushPair(second, first, tagged);
}

function removeWatch(s: State, literal: Int, tagged: Int): void {
  const pool = s.watches.pool;
  const end = s.watches.end(literal) - 2;
  let i = s.watches.begin(literal);
  s.ticks += toFloat(1 + ((end - i) >> 5));
  while (pool[i + 1] !== tagged) i += 2;
  pool.copyWithin(i, i + 2, end + 2);
  s.watches.truncate(literal, end);
}

export function unwatchClause(s: State, clause: Int): void {
  const tagged = s.arena.size(clause) === 2 ? ~clause : clause;
  removeWatch(s, s.arena.literal(clause, 0), tagged);
  removeWatch(s, s.arena.literal(clause, 1), tagged);
}

/** Builds all watch lists afresh, without holes, binary clauses first. Clauses with any of `skipped` are left out. */
export function rebuildWatches(s: State, skipped: Int = GARBAGE): void {
  const arena = s.arena;
  const watches = s.watches;
  watches.reset();
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.has(clause, skipped)) continue;
    watches.expect(arena.literal(clause, 0), 2);
    watches.expect(arena.literal(clause, 1), 2);
  }
  watches.layOut(2 * s.variables);
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.size(clause) === 2 && !arena.has(clause, skipped)) watchClause(s, clause);
  }
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.size(clause) > 2 && !arena.has(clause, skipped)) watchClause(s, clause);
  }
  s.watchedEnd = arena.end;
}

/** For a pass that has used the lists for something else. The next `watchNewClauses` rebuilds them. */
export function dropWatches(s: State): void {
  s.watchedEnd = NONE;
}

/** Watches the clauses added since the last search: one by one if they are few, else in one exact layout. */
export function watchNewClauses(s: State): void {
  const arena = s.arena;
  if (s.watchedEnd === arena.end) return;
  if (s.watchedEnd < arena.end >> 1) rebuildWatches(s);
  for (let clause = s.watchedEnd; clause < arena.end; clause = arena.next(clause)) watchClause(s, clause);
  s.watchedEnd = arena.end;
}
