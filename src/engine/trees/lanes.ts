// Unit propagation under 32 assignments at once, one in each bit of a word (Heule and van Maaren, JSAT 2008).
//
// A literal gains its lanes a few at a time, and each gain wakes its clauses. So clauses are visited in sweeps, in a
// fixed order. If that leads from a circuit's inputs to its outputs, one sweep is nearly enough.

import { Int, Ints, ints, lowestBit, toFloat } from "platform";
import { GARBAGE, HEADER, REDUNDANT, SIZE } from "../arena.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { Lists } from "../util/lists.ts";
import { maxInt } from "../util/math.ts";
import { Stack } from "../util/stack.ts";

export class Lanes {
  /** By literal: the lanes in which it is true. */
  truth: Ints;
  /** The lanes that have met no conflict. */
  alive: Int = -1;
  /** Pairs of a literal and the lanes in which it became true. */
  trail: Stack = new Stack();
  /** By literal: the places of its clauses in the order. */
  occurrences: Lists = new Lists();
  /** The irredundant clauses, in the order of a sweep. */
  clauses: Stack = new Stack();
  /** One bit for each of those: it waits for a visit. */
  private woken: Ints;

  constructor(s: State) {
    this.truth = ints(2 * s.variables);
    this.woken = ints((s.irredundant >> 5) + 1);
    for (let literal = 0; literal < 2 * s.variables; literal++) this.truth[literal] = s.values[literal] > 0 ? -1 : 0;
    for (let clause = 0; clause < s.arena.end; clause = s.arena.next(clause)) {
      if (!s.arena.has(clause, GARBAGE | REDUNDANT)) this.clauses.push(clause);
    }
    this.occurrences.resize(2 * s.variables);
    this.index(s);
  }

  /** Makes `literal` true in `lanes`, and propagates. */
  assume(s: State, literal: Int, lanes: Int): void {
    const arena = s.arena.data;
    const clauses = this.clauses.data;
    const truth = this.truth;
    const woken = this.woken;
    let alive = this.alive & ~(lanes & truth[literal ^ 1]);
    let cells = 0;
    this.assign(literal, lanes & alive & ~truth[literal]);
    for (let swept = 0; swept !== this.trail.size; cells += woken.length >> 1) {
      swept = this.trail.size;
      for (let word = 0; word < woken.length; word++) {
        while (woken[word] !== 0) {
          const bit = lowestBit(woken[word]);
          const clause = clauses[32 * word + bit];
          const end = clause + HEADER + arena[clause + SIZE];
          // The lanes in which all literals so far are false, and those in which one is open and the others are false.
          let none = alive;
          let one = 0;
          for (let i = clause + HEADER; i < end; i++) {
            const falsity = truth[arena[i] ^ 1];
            one = (one & falsity) | (none & ~(falsity | truth[arena[i]]));
            none &= falsity;
          }
          alive &= ~none;
          woken[word] ^= 1 << bit;
          for (let i = clause + HEADER; one !== 0; i++) {
            const implied = one & ~truth[arena[i] ^ 1];
            if (implied !== 0) cells += this.assign(arena[i], implied);
            one ^= implied;
          }
          cells += end - clause;
        }
      }
    }
    this.alive = alive;
    s.ticks += toFloat(1 + (cells >> 3));
  }

  undo(trailSize: Int, alive: Int): void {
    const trail = this.trail;
    for (let i = trailSize; i < trail.size; i += 2) this.truth[trail.at(i)] ^= trail.at(i + 1);
    trail.size = trailSize;
    this.alive = alive;
  }

  /** Orders the clauses by when the trail last added to any of their variables. */
  orderByTrail(s: State): void {
    const trail = this.trail;
    const ranks = ints(s.variables);
    for (let i = 0; i < trail.size; i += 2) ranks[variableOf(trail.at(i))] = i;
    s.sorter.clear();
    for (let place = 0; place < this.clauses.size; place++) {
      const clause = this.clauses.at(place);
      let rank = 0;
      for (let i = 0; i < s.arena.size(clause); i++) rank = maxInt(rank, ranks[variableOf(s.arena.literal(clause, i))]);
      s.sorter.add(rank, clause);
    }
    s.sorter.sortInto(this.clauses);
    this.index(s);
  }

  private index(s: State): void {
    const lists = this.occurrences;
    lists.reset();
    for (let filling = 0; filling < 2; filling++) {
      if (filling === 1) lists.layOut(2 * s.variables);
      for (let place = 0; place < this.clauses.size; place++) {
        const clause = this.clauses.at(place);
        for (let i = 0; i < s.arena.size(clause); i++) {
          if (filling === 0) lists.expect(s.arena.literal(clause, i), 1);
          else lists.push(s.arena.literal(clause, i), place);
        }
      }
    }
    s.ticks += toFloat(2 * this.clauses.size);
  }

  /** Returns a measure of its work. @inline */
  private assign(literal: Int, lanes: Int): Int {
    const pool = this.occurrences.pool;
    const woken = this.woken;
    const begin = this.occurrences.begin(literal ^ 1);
    const end = this.occurrences.end(literal ^ 1);
    this.truth[literal] |= lanes;
    this.trail.push(literal);
    this.trail.push(lanes);
    for (let i = begin; i < end; i++) woken[pool[i] >> 5] |= 1 << (pool[i] & 31);
    return 8 + end - begin;
  }
}
