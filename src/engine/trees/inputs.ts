// Looks for a circuit's inputs: few variables whose random values settle all the others, or meet a conflict.

import { Float, Int, ints, toFloat } from "platform";
import { GARBAGE, REDUNDANT } from "../arena.ts";
import { variableOf } from "../literal.ts";
import { assignDecision } from "../search/assign.ts";
import { undoTrial } from "../search/backtrack.ts";
import { propagate } from "../search/propagate.ts";
import { State } from "../state.ts";
import { maxInt, minInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { isOpen, numberOf } from "../variables.ts";
import { Lanes } from "./lanes.ts";

/** More than a search could try, as some may turn out to be superfluous. */
const MAX_GUESSES: Int = 48;
const TRIAL_LANES: Int = 6;
const PRUNING_TICKS: Float = 8e5;
const LAST: Int = 0x7fffffff;

/** The positive literals of the variables that are in some clause: those numbered first, or in the most short clauses. */
function sortVariables(s: State, byNumber: boolean): Stack {
  const arena = s.arena;
  const weights = ints(s.variables);
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.has(clause, GARBAGE | REDUNDANT)) continue;
    const size = arena.size(clause);
    for (let i = 0; i < size; i++) weights[variableOf(arena.literal(clause, i))] += 256 >> minInt(size, 8);
  }
  s.sorter.clear();
  for (let variable = 0; variable < s.variables; variable++) {
    if (weights[variable] === 0 || !isOpen(s, variable)) continue;
    const number = numberOf(s, variable);
    s.sorter.add(number < 0 ? LAST : byNumber ? number : LAST - weights[variable], 2 * variable);
  }
  const order = new Stack();
  s.sorter.sortInto(order);
  s.ticks += toFloat(arena.end >> 4);
  return order;
}

/** Gives the lanes random values in this order, and returns the literals that some lane needed, or `most` of them. */
function guessInOrder(s: State, lanes: Lanes, order: Stack, most: Int): Stack {
  const guesses = new Stack();
  lanes.undo(0, -1);
  for (let i = 0; i < order.size && guesses.size < most && lanes.alive !== 0; i++) {
    const literal = order.at(i);
    const open = lanes.alive & ~(lanes.truth[literal] | lanes.truth[literal ^ 1]);
    if (open === 0) continue;
    const pattern = s.random.bits();
    guesses.push(literal);
    lanes.assume(s, literal, open & pattern);
    lanes.assume(s, literal ^ 1, open & ~pattern);
  }
  return guesses;
}

function append(target: Stack, source: Stack, begin: Int, end: Int): Stack {
  for (let i = begin; i < end; i++) target.push(source.at(i));
  return target;
}

/** Drops each guess without which the others still refute all lanes. */
function prune(s: State, lanes: Lanes, all: Stack): Stack {
  const limit = s.ticks + PRUNING_TICKS;
  let guesses = all;
  for (let i = all.size - 1; i >= 0 && s.ticks < limit; i--) {
    const fewer = append(append(new Stack(), guesses, 0, i), guesses, i + 1, guesses.size);
    guessInOrder(s, lanes, fewer, LAST);
    if (lanes.alive === 0) guesses = fewer;
  }
  return guesses;
}

/**
 * The same guesses in a few lanes, one at a time, need no index. They rule out most formulas at little cost.
 * So does a conflict that always comes while nearly all variables are open: such guesses are no inputs.
 */
function needsTooMany(s: State, order: Stack): boolean {
  const base = s.level;
  const guessed = new Stack();
  const fixed = s.assigned;
  let settled = 0;
  for (let lane = 0; lane < TRIAL_LANES && guessed.size < MAX_GUESSES; lane++) {
    for (let i = 0; i < order.size && guessed.size < MAX_GUESSES; i++) {
      if (s.values[order.at(i)] !== 0) continue;
      if (guessed.indexOf(i) === NONE) guessed.push(i);
      assignDecision(s, order.at(i) ^ s.random.below(2));
      if (propagate(s) !== NONE) break;
    }
    settled = maxInt(settled, s.assigned - fixed);
    undoTrial(s, base);
  }
  return guessed.size === MAX_GUESSES || settled < order.size >> 3;
}

export class Backdoor {
  /** Their clauses are ordered to suit. */
  lanes: Lanes;
  /** Positive literals: the likely inputs, then the other variables. */
  order: Stack = new Stack();
  inputs: Int = 0;

  constructor(lanes: Lanes) {
    this.lanes = lanes;
  }
}

/** Null if there seem to be too many inputs. */
export function findBackdoor(s: State): Backdoor | null {
  const numbered = sortVariables(s, true);
  const frequent = sortVariables(s, false);
  if (needsTooMany(s, numbered) && needsTooMany(s, frequent)) return null;
  const lanes = new Lanes(s);
  const firstGuesses = guessInOrder(s, lanes, numbered, MAX_GUESSES);
  const otherGuesses = guessInOrder(s, lanes, frequent, firstGuesses.size);
  const byNumber = otherGuesses.size === firstGuesses.size;
  if (otherGuesses.size === MAX_GUESSES) return null;
  if (byNumber) guessInOrder(s, lanes, firstGuesses, LAST);
  lanes.orderByTrail(s);
  const inputs = prune(s, lanes, byNumber ? firstGuesses : otherGuesses);
  lanes.undo(0, -1);
  const backdoor = new Backdoor(lanes);
  backdoor.inputs = inputs.size;
  startWith(s, inputs, byNumber ? numbered : frequent, backdoor.order);
  return backdoor;
}

function startWith(s: State, first: Stack, all: Stack, order: Stack): void {
  append(order, first, 0, first.size);
  for (let i = 0; i < first.size; i++) s.marks[first.at(i)] = 1;
  for (let i = 0; i < all.size; i++) if (s.marks[all.at(i)] === 0) order.push(all.at(i));
  for (let i = 0; i < first.size; i++) s.marks[first.at(i)] = 0;
}
