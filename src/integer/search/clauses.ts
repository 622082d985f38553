// Clauses of three or more literals lie in `s.arena` as [size, glue, uses left, literal, literal, ...], where the
// first two literals are the watched ones and a glue of 0 marks a clause that is kept for good. A watch is a blocker
// and a clause; a binary clause has NONE for the clause, and exists only in the watches.

import { bytes, Int, toFloat } from "platform";
import { minInt, NONE } from "../../engine/util/math.ts";
import { Sorter } from "../../engine/util/sorter.ts";
import { Stack } from "../../engine/util/stack.ts";
import { AtomList, State } from "../state.ts";
import { FALSE, literalOf, releaseAtoms, TRUE } from "./atoms.ts";
import { assertAtom, assign, BY_CLAUSE, BY_LITERAL } from "./trail.ts";

export const GLUE: Int = 1;
export const LIFE: Int = 2;
export const HEADER: Int = 3;

const DROPPED: Int = -1;
const LASTING_GLUE: Int = 2;
const USEFUL_GLUE: Int = 6;

/** Stores and watches `s.clause`, which has two literals or more. Returns NONE for a binary one. */
export function storeClause(s: State, glue: Int): Int {
  const literals = s.clause;
  const clause = literals.size === 2 ? NONE : s.arena.size;
  if (clause !== NONE) {
    s.arena.push(literals.size);
    s.arena.push(glue);
    s.arena.push(glue <= USEFUL_GLUE ? 1 : 0);
    for (let i = 0; i < literals.size; i++) s.arena.push(literals.at(i));
  }
  s.watches.pushPair(literals.at(0), literals.at(1), clause);
  s.watches.pushPair(literals.at(1), literals.at(0), clause);
  return clause;
}

/** Protects a clause that took part in a conflict from the next reductions. @inline */
export function noteUse(s: State, clause: Int): void {
  const glue = s.arena.at(clause + GLUE);
  s.arena.data[clause + LIFE] = glue <= LASTING_GLUE ? 8 : glue <= USEFUL_GLUE ? 2 : 1;
}

/** Adds `s.clause`, whose literals are open, at the root. */
function addOpenClause(s: State, glue: Int): void {
  if (s.clause.size === 0) s.inconsistent = true;
  else if (s.clause.size > 1) storeClause(s, glue);
  else assertAtom(s, s.atoms.views[s.clause.at(0)], s.atoms.bounds[s.clause.at(0)]);
}

/** Adds a clause at the root: for good, unless it has a glue. No two of its atoms may have one view. */
export function addClause(s: State, atoms: AtomList, glue: Int = 0): void {
  for (let i = 0; i < atoms.size(); i++) if (s.lower[atoms.views.at(i)] >= atoms.bounds.at(i)) return;
  s.clause.clear();
  for (let i = 0; i < atoms.size(); i++) {
    const literal = literalOf(s, atoms.views.at(i), atoms.bounds.at(i));
    if (literal !== FALSE) s.clause.push(literal);
  }
  addOpenClause(s, glue);
}

/** Unit propagation with two watched literals (Moskewicz et al., DAC 2001). False on a conflict. */
export function propagateClauses(s: State): boolean {
  const values = s.atoms.values;
  const arena = s.arena.data;
  const watches = s.watches;
  let pool = watches.pool;
  let consistent = true;
  let ticks = 0;
  while (consistent && s.visited < s.fresh.size) {
    const falsified = s.fresh.at(s.visited++) ^ 1;
    const end = watches.end(falsified);
    let read = watches.begin(falsified);
    let write = read;
    ticks += 2 + ((end - read) >> 1);
    while (consistent && read < end) {
      const blocker = pool[read];
      const clause = pool[read + 1];
      read += 2;
      pool[write] = blocker;
      pool[write + 1] = clause;
      write += 2;
      if (values[blocker] > 0) continue;
      if (clause === NONE) {
        consistent = assign(s, blocker, BY_LITERAL, falsified ^ 1);
        continue;
      }
      const literals = clause + HEADER;
      const other = arena[literals] ^ arena[literals + 1] ^ falsified;
      pool[write - 2] = other;
      ticks += 4;
      if (values[other] > 0) continue;
      const last = literals + arena[clause];
      let found = literals + 2;
      while (found < last && values[arena[found]] < 0) found++;
      ticks += (found - literals) >> 1;
      if (found === last) {
        consistent = assign(s, other, BY_CLAUSE, clause);
        continue;
      }
      const replacement = arena[found];
      if (values[replacement] > 0) {
        pool[write - 2] = replacement;
        continue;
      }
      arena[literals] = other;
      arena[literals + 1] = replacement;
      arena[found] = falsified;
      write -= 2;
      watches.pushPair(replacement, other, clause);
      pool = watches.pool;
      ticks += 2;
    }
    while (read < end) pool[write++] = pool[read++];
    watches.truncate(falsified, write);
  }
  if (consistent) {
    s.fresh.clear();
    s.visited = 0;
  }
  s.run.ticks += toFloat(ticks);
  return consistent;
}

/** Marks the worse two thirds of the learned clauses that have not been of use lately. */
function dropIdleClauses(s: State): void {
  const arena = s.arena.data;
  const sorter = new Sorter();
  for (let clause = 0; clause < s.arena.size; clause += HEADER + arena[clause]) {
    const glue = arena[clause + GLUE];
    if (glue === 0) continue;
    if (arena[clause + LIFE] > 0) arena[clause + LIFE]--;
    else sorter.add((minInt(glue, 0x7fff) << 15) | minInt(arena[clause], 0x7fff), clause);
  }
  sorter.sort();
  for (let i = (sorter.size() / 3) | 0; i < sorter.size(); i++) arena[sorter.item(i) + GLUE] = DROPPED;
}

function openBinaryClauses(s: State): Stack {
  const pairs = new Stack();
  const values = s.atoms.values;
  const pool = s.watches.pool;
  for (let literal = 2; literal < s.atoms.count; literal++) {
    if (values[literal] !== 0) continue;
    for (let i = s.watches.begin(literal); i < s.watches.end(literal); i += 2) {
      if (pool[i + 1] !== NONE || pool[i] < literal || values[pool[i]] !== 0) continue;
      pairs.push(literal);
      pairs.push(pool[i]);
    }
  }
  return pairs;
}

/** At the root, fully propagated: forgets idle and satisfied clauses, false literals, and literals that nothing has. */
export function reduceClauses(s: State): void {
  dropIdleClauses(s);
  const pairs = openBinaryClauses(s);
  const used = bytes(s.atoms.count >> 1);
  const values = s.atoms.values;
  const literals = s.clause;
  s.watches.reset();
  for (let i = 0; i < pairs.size; i++) {
    s.watches.pushPair(pairs.at(i), pairs.at(i ^ 1), NONE);
    used[pairs.at(i) >> 1] = 1;
  }
  // The arena is rewritten in place, and never overtakes the reading.
  const arena = s.arena.data;
  const end = s.arena.size;
  s.arena.clear();
  for (let clause = 0, next = 0; clause < end; clause = next) {
    const glue = arena[clause + GLUE];
    const life = arena[clause + LIFE];
    next = clause + HEADER + arena[clause];
    let kept = glue !== DROPPED;
    literals.clear();
    for (let i = clause + HEADER; i < next && kept; i++) {
      if (values[arena[i]] > 0) kept = false;
      else if (values[arena[i]] === 0) literals.push(arena[i]);
    }
    if (!kept) continue;
    for (let i = 0; i < literals.size; i++) used[literals.at(i) >> 1] = 1;
    const moved = storeClause(s, glue);
    if (moved !== NONE) arena[moved + LIFE] = life;
  }
  for (let i = 0; i < s.wiring.size; i += 2) used[s.wiring.at(i) >> 1] = 1;
  used[TRUE] = 1;
  releaseAtoms(s, used);
  s.run.ticks += toFloat(2 * (end + pairs.size + s.atoms.count));
}
