// Renumbers the active variables densely, so that the fixed and the eliminated ones stop diluting the caches.

import { Ints, ints, toFloat } from "platform";
import { compactArena, removeFixedLiterals } from "../collect.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { isOpen } from "../variables.ts";
import { dropWatches } from "../watches.ts";

export function isCompactionDue(s: State): boolean {
  const inactive = s.fixed + s.eliminated;
  return s.tuning.compact && inactive > s.variables >> 3 && inactive >= s.tuning.compactMinimum;
}

/** Moves what is known of each active variable to its new number, and returns those numbers. */
function moveVariables(s: State): Ints {
  const renumbered = ints(s.variables);
  let count = 0;
  for (let from = 0; from < s.variables; from++) {
    const name = s.nameOf[from];
    renumbered[from] = NONE;
    if (isOpen(s, from)) {
      const to = count++;
      renumbered[from] = to;
      s.names.variables[name] = to;
      s.nameOf[to] = name;
      s.proofNumbers[to] = s.proofNumbers[from];
      s.touched[to] = s.touched[from];
      s.savedPhases[to] = s.savedPhases[from];
      s.targetPhases[to] = s.targetPhases[from];
      s.bestPhases[to] = s.bestPhases[from];
      s.heap.scores[to] = s.heap.scores[from];
    } else if (name !== NONE) {
      s.names.variables[name] = NONE;
      s.names.fixed[name] = s.values[2 * from];
    }
  }
  s.variables = count;
  return renumbered;
}

function rebuildOrders(s: State, renumbered: Ints): void {
  const order = new Stack();
  for (let variable = s.queue.first; variable !== NONE; variable = s.queue.next[variable]) {
    if (renumbered[variable] !== NONE) order.push(renumbered[variable]);
  }
  s.queue.clear();
  for (let i = 0; i < order.size; i++) s.queue.append(order.at(i));
  if (s.modes.stable) for (let variable = 0; variable < s.variables; variable++) s.heap.push(variable);
}

export function compactVariables(s: State): void {
  s.statistics.compactions++;
  removeFixedLiterals(s);
  compactArena(s);
  s.heap.clear();
  const renumbered = moveVariables(s);
  rebuildOrders(s, renumbered);
  const arena = s.arena;
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    for (let i = 0; i < arena.size(clause); i++) {
      const literal = arena.literal(clause, i);
      arena.setLiteral(clause, i, 2 * renumbered[variableOf(literal)] + (literal & 1));
    }
  }
  s.values.fill(0);
  s.targetAssigned = 0;
  s.bestAssigned = 0;
  s.assigned = 0;
  s.propagated = 0;
  s.fixed = 0;
  s.fixedAtCleaning = 0;
  s.eliminated = 0;
  s.ticks += toFloat(arena.end >> 2);
  dropWatches(s);
}
