// Garbage collection: the arena is compacted in place, after which all watches are built anew.

import { Int, invariant } from "platform";
import { GARBAGE, HEADER, LOCKED, RETAINED } from "./arena.ts";
import { gatherOpenLiterals, removeClause, replaceClause } from "./clauses.ts";
import { variableOf } from "./literal.ts";
import { logClauseDeletion } from "./proof.ts";
import { reasonOf, setReason } from "./search/assign.ts";
import { State } from "./state.ts";
import { NONE } from "./util/math.ts";
import { dropWatches, rebuildWatches } from "./watches.ts";

/** The literal that a locked clause implies is one of the watched two. */
function moveReason(s: State, from: Int, to: Int): void {
  const first = s.arena.literal(from, 0);
  const implied = s.values[first] > 0 ? first : s.arena.literal(from, 1);
  invariant(reasonOf(s, variableOf(implied)) === from);
  setReason(s, variableOf(implied), to);
  s.arena.unflag(from, LOCKED);
}

/** Drops the garbage. Above the root, reasons must be locked. Leaves the watches invalid. */
export function compactArena(s: State): void {
  const arena = s.arena;
  const data = arena.data;
  let end = 0;
  let clause = 0;
  while (clause < arena.end) {
    const next = arena.next(clause);
    if (arena.has(clause, LOCKED) || !arena.has(clause, GARBAGE)) {
      if (arena.has(clause, LOCKED)) moveReason(s, clause, end);
      const cells = HEADER + arena.size(clause);
      if (end !== clause) for (let i = 0; i < cells; i++) data[end + i] = data[clause + i];
      end += cells;
    } else if (!arena.has(clause, RETAINED)) logClauseDeletion(s, clause);
    clause = next;
  }
  arena.end = end;
}

export function collectGarbage(s: State): void {
  compactArena(s);
  rebuildWatches(s);
}

function hasAssignedLiteral(s: State, clause: Int): boolean {
  for (let i = s.arena.size(clause) - 1; i >= 0; i--) if (s.values[s.arena.literal(clause, i)] !== 0) return true;
  return false;
}

/**
 * At the root: removes satisfied clauses and false literals, and leaves the watches invalid. Units that turn up are
 * assigned and not yet propagated; there are none if propagation was complete.
 */
export function removeFixedLiterals(s: State): void {
  if (s.fixedAtCleaning === s.fixed) return;
  s.fixedAtCleaning = s.fixed;
  s.propagated = s.assigned;
  const arena = s.arena;
  for (let clause = 0; clause < arena.end && !s.inconsistent; clause = arena.next(clause)) {
    if (arena.has(clause, GARBAGE) || !hasAssignedLiteral(s, clause)) continue;
    if (gatherOpenLiterals(s, clause, NONE)) replaceClause(s, clause);
    else removeClause(s, clause);
  }
}

/** At the root: tidies up after a pass that changed clauses behind the back of the watches. */
export function cleanClauses(s: State): void {
  removeFixedLiterals(s);
  collectGarbage(s);
}

/** Like `cleanClauses`, for the passes at the end of a round, which share one rebuilding of the watches. */
export function cleanWithoutWatches(s: State): void {
  removeFixedLiterals(s);
  compactArena(s);
  dropWatches(s);
}
