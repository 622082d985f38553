// Refutes a formula by counting, where resolution needs exponential time (Haken 1985).
//
// A pigeon is a clause, and no two pigeons share a literal. A hole is a set of literals of which at most one is true;
// propagation finds these whatever their encoding (Biere et al., SAT 2014). Each pigeon needs a hole of its own, so the
// formula has no model if they cannot be matched (Hall 1935). Pigeons and holes are gathered outwards from one clause
// at a time.

import { Float, Int, Ints, ints, toFloat } from "platform";
import { VISITED } from "../arena.ts";
import { assignDecision } from "../search/assign.ts";
import { undoTrial } from "../search/backtrack.ts";
import { propagate } from "../search/propagate.ts";
import { State } from "../state.ts";
import { UNFINISHED, UNSATISFIABLE } from "../status.ts";
import { Lists } from "../util/lists.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { Specialist, UNSUITED } from "./specialist.ts";

const MAX_SEEDS: Int = 20;

export class Counting extends Specialist {
  private occurrences: Lists = new Lists();
  /** By literal: 1 if it is in a clause of three or more. The others are helpers of some encoding. */
  private eligible: Ints;
  /** The next clause to start from. Those that have been pigeons are flagged VISITED, and passed over. */
  private seed: Int = 0;
  private seeds: Int = 0;
  /** Those before `placed` have holes for all their literals, and are matched. */
  private pigeons: Stack = new Stack();
  private placed: Int = 0;
  /** By literal: the index of its pigeon, and of its hole; or NONE. */
  private pigeonOf: Ints;
  private holeOf: Ints;
  /** By hole: the pigeon that is matched to it, or NONE. */
  private tenants: Stack = new Stack();
  private members: Stack = new Stack();

  constructor(copy: State) {
    super(copy);
    const arena = copy.arena;
    this.eligible = ints(2 * copy.variables);
    this.pigeonOf = ints(2 * copy.variables);
    this.holeOf = ints(2 * copy.variables);
    this.occurrences.resize(2 * copy.variables);
    for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
      for (let i = 0; i < arena.size(clause); i++) {
        this.occurrences.push(arena.literal(clause, i), clause);
        if (arena.size(clause) > 2) this.eligible[arena.literal(clause, i)] = 1;
      }
    }
    copy.ticks += toFloat(arena.end >> 1);
  }

  override share(s: State): Float {
    return toFloat(s.tuning.countingEffort) / 1000;
  }

  protected override work(s: State): Int {
    if (this.placed === this.pigeons.size) return this.startOver() ? UNFINISHED : UNSUITED;
    const arena = this.copy.arena;
    const clause = this.pigeons.at(this.placed);
    for (let i = 0; i < arena.size(clause); i++) {
      // Propagation moves the literals of a clause about.
      if (this.holeOf[arena.literal(clause, i)] !== NONE) continue;
      this.digHole(arena.literal(clause, i));
      return UNFINISHED;
    }
    if (this.match(this.placed++)) return UNFINISHED;
    s.statistics.countingAnswers++;
    return UNSATISFIABLE;
  }

  /** Takes the next clause whose literals are all in binary clauses negated, as those of holes are. */
  private startOver(): boolean {
    const copy = this.copy;
    const arena = copy.arena;
    this.pigeonOf.fill(NONE);
    this.holeOf.fill(NONE);
    this.pigeons.clear();
    this.tenants.clear();
    this.placed = 0;
    copy.ticks += toFloat(copy.variables >> 2);
    for (; this.seed < arena.end && this.seeds < MAX_SEEDS; this.seed = arena.next(this.seed)) {
      if (arena.size(this.seed) < 3 || arena.has(this.seed, VISITED) || !this.addPigeon(this.seed, NONE)) continue;
      this.seeds++;
      return true;
    }
    return false;
  }

  /** The clause must be new, and have no second literal in `hole`. */
  private addPigeon(clause: Int, hole: Int): boolean {
    const arena = this.copy.arena;
    let inHole = 0;
    this.copy.ticks += 2;
    for (let i = 0; i < arena.size(clause); i++) {
      const literal = arena.literal(clause, i);
      if (this.pigeonOf[literal] !== NONE || this.eligible[literal] === 0 || this.occurrences.size(literal ^ 1) === 0)
        return false;
      if (hole !== NONE && this.holeOf[literal] === hole && ++inHole > 1) return false;
    }
    for (let i = 0; i < arena.size(clause); i++) this.pigeonOf[arena.literal(clause, i)] = this.pigeons.size;
    this.pigeons.push(clause);
    arena.flag(clause, VISITED);
    return true;
  }

  /** Greedily gathers literals that exclude `first` and each other, and then a pigeon for each. */
  private digHole(first: Int): void {
    const copy = this.copy;
    const members = this.members;
    const hole = this.tenants.size;
    this.tenants.push(NONE);
    members.clear();
    members.push(first);
    for (let next = 0; next < members.size; next++) {
      const start = copy.assigned;
      this.holeOf[members.at(next)] = hole;
      assignDecision(copy, members.at(next));
      propagate(copy);
      if (next === 0) for (let i = start + 1; i < copy.assigned; i++) members.push(copy.trail[i] ^ 1);
      const pigeon = this.pigeonOf[members.at(next)];
      let kept = next + 1;
      for (let i = kept; i < members.size; i++) {
        const literal = members.at(i);
        const free = this.holeOf[literal] === NONE && (pigeon === NONE || this.pigeonOf[literal] !== pigeon);
        if (free && copy.values[literal] < 0 && this.eligible[literal] !== 0) members.data[kept++] = literal;
      }
      members.size = kept;
      undoTrial(copy, 0);
    }
    for (let i = 0; i < members.size; i++) {
      const literal = members.at(i);
      const end = this.occurrences.end(literal);
      for (let j = this.occurrences.begin(literal); j < end && this.pigeonOf[literal] === NONE; j++) {
        this.addPigeon(this.occurrences.pool[j], hole);
      }
    }
  }

  /** Finds a hole for one more pigeon, moving others along a shortest path if need be. */
  private match(pigeon: Int): boolean {
    const arena = this.copy.arena;
    const tenants = this.tenants;
    // By hole: 2 more than the hole whose tenant would move to it, where NONE stands for the new pigeon; 0 if unseen.
    const sources = ints(tenants.size);
    const queue = this.members;
    queue.clear();
    queue.push(NONE);
    this.copy.ticks += toFloat(tenants.size >> 3);
    for (let next = 0; next < queue.size; next++) {
      let hole = queue.at(next);
      if (hole !== NONE && tenants.at(hole) === NONE) {
        for (; hole !== NONE; hole = sources[hole] - 2)
          tenants.data[hole] = sources[hole] === 1 ? pigeon : tenants.at(sources[hole] - 2);
        return true;
      }
      const clause = this.pigeons.at(hole === NONE ? pigeon : tenants.at(hole));
      for (let i = 0; i < arena.size(clause); i++) {
        const other = this.holeOf[arena.literal(clause, i)];
        if (sources[other] !== 0) continue;
        sources[other] = hole + 2;
        queue.push(other);
      }
      this.copy.ticks += toFloat(arena.size(clause));
    }
    return false;
  }
}
