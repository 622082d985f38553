// Fills a window with the clauses around one variable.

import { Int, toFloat } from "platform";
import { GARBAGE, REDUNDANT, VISITED } from "../arena.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { Lists } from "../util/lists.ts";
import { Stack } from "../util/stack.ts";
import { Window } from "./window.ts";

const CLAUSES_PER_VARIABLE: Int = 4;

export class Neighbourhoods {
  /** By variable: the irredundant clauses of all its class. */
  occurrences: Lists = new Lists();
  /** Flagged VISITED while the window is being filled. */
  private visited: Stack = new Stack();

  constructor(s: State) {
    const arena = s.arena;
    const lists = this.occurrences;
    lists.resize(s.variables);
    for (let filling = 0; filling < 2; filling++) {
      if (filling === 1) lists.layOut(s.variables);
      for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
        if (arena.has(clause, GARBAGE | REDUNDANT)) continue;
        for (let i = 0; i < arena.size(clause); i++) {
          if (filling === 0) lists.expect(variableOf(arena.literal(clause, i)), 1);
          else lists.push(variableOf(arena.literal(clause, i)), clause);
        }
      }
    }
    s.ticks += toFloat(arena.end >> 2);
  }

  /** Takes the clauses up to `depth` steps from `centre`, nearest first, as far as there is room. */
  fill(s: State, window: Window, centre: Int, depth: Int): void {
    const lists = this.occurrences;
    const room = CLAUSES_PER_VARIABLE * window.maxVariables;
    window.localLiteral(2 * centre);
    for (let distance = 0, next = 0; distance < depth; distance++) {
      for (const frontier = window.variables.size; next < frontier; next++) {
        const variable = window.variables.at(next);
        for (let i = lists.begin(variable); i < lists.end(variable) && this.visited.size < room; i++) {
          const clause = lists.pool[i];
          if (s.arena.has(clause, VISITED)) continue;
          s.arena.flag(clause, VISITED);
          this.visited.push(clause);
          window.addClause(s, clause);
        }
      }
    }
    s.ticks += toFloat(3 * this.visited.size);
    while (this.visited.size > 0) s.arena.unflag(this.visited.pop(), VISITED);
  }

  /** To be called when two variables have become one class. */
  unite(s: State, loser: Int, winner: Int): void {
    const lists = this.occurrences;
    for (let i = lists.begin(loser); i < lists.end(loser); i++) lists.push(winner, lists.pool[i]);
    s.ticks += toFloat(lists.size(loser));
  }
}
