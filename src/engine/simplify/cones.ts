// Merges the gates of a circuit that compute the same function in different ways (Kuehlmann, ICCAD 2004; Mishchenko
// et al., ICCAD 2006). Simulation suggests pairs. They are proved from the inputs onwards, so that each proof needs only
// the few gates between the pair and what is already merged: its cone, cut off where the two sides meet.

import { Float, Floats, floats, Int, Ints, ints, toFloat } from "platform";
import { GARBAGE, REDUNDANT } from "../arena.ts";
import { variableOf } from "../literal.ts";
import { propagateRoot } from "../search/propagate.ts";
import { State } from "../state.ts";
import { Heap } from "../util/heap.ts";
import { Lists } from "../util/lists.ts";
import { NONE } from "../util/math.ts";
import { Equivalences } from "./equivalences.ts";
import { HAS_MODEL, REFUTED } from "./local-solver.ts";
import { Simulation } from "./simulation.ts";
import { Window } from "./window.ts";

/** A proof is tried with this many variables, then with four times as many, and so on. */
const FIRST_SIZE: Int = 12;
const SIZES: Int = 4;
const TICKS_PER_PROOF: Float = 100_000;
/** How many earlier literals with the same values one literal is compared with. */
const MAX_TWINS: Int = 4;
/** In ticks: one variable less. */
const WORTH: Float = 400;
// The kinds of conjecture, from the likeliest down.
const LIVELY_PAIR: Int = 0;
const CONSTANT: Int = 1;
const QUIET_PAIR: Int = 2;
const KINDS: Int = 3;

export class ConeSweep {
  private found: Int = 0;
  private simulation: Simulation;
  private window: Window;
  /** By variable: its place in the simulation's order plus one, or 0. */
  private ranks: Ints;
  /** By variable: the clauses in which it has the highest rank. */
  private definitions: Lists = new Lists();
  /** The window's variables whose definitions are not in it, the latest on top. */
  private frontier: Heap = new Heap();
  /** How many of the window's variables have been on the frontier. */
  private listed: Int = 0;
  /** By kind and size: the ticks spent on such proofs, less what those that succeeded were worth. */
  private debts: Floats = floats(KINDS * SIZES);
  private allowance: Float;
  private spent: Float = 0;
  /** The literals so far that had a twin and were not constant. */
  private tried: Int = 0;
  private next: Int = 0;

  constructor(s: State, simulation: Simulation, classes: Equivalences, budget: Float) {
    const capacity = 2 * (FIRST_SIZE << (2 * (SIZES - 1)));
    this.simulation = simulation;
    this.window = new Window(s, capacity, classes);
    this.ranks = ints(s.variables);
    this.allowance = budget / toFloat(KINDS * SIZES);
    this.frontier.resize(capacity);
    for (let place = 0; place < simulation.order.size; place++)
      this.ranks[variableOf(simulation.order.at(place))] = place + 1;
    this.listDefinitions(s);
  }

  step(s: State): boolean {
    const simulation = this.simulation;
    if (this.next === simulation.order.size) return false;
    const place = this.next++;
    const literal = simulation.order.at(place);
    const quiet = simulation.seemsFalse(place);
    s.ticks++;
    if (s.values[literal] !== 0 || this.window.classes.find(literal) !== literal) return true;
    let settled = quiet && this.prove(s, CONSTANT, literal, NONE);
    let twin = simulation.twins[place];
    if (twin !== NONE && !quiet) this.tried++;
    for (let tried = 0; !settled && twin !== NONE && tried < MAX_TWINS; tried++) {
      const other = this.window.classes.find(simulation.order.at(twin));
      const kind = quiet || tried > 0 ? QUIET_PAIR : LIVELY_PAIR;
      if (s.values[other] === 0 && variableOf(other) !== variableOf(literal))
        settled = this.prove(s, kind, literal, other);
      twin = simulation.twins[twin];
    }
    return s.propagated === s.assigned || propagateRoot(s);
  }

  private listDefinitions(s: State): void {
    const arena = s.arena;
    const lists = this.definitions;
    lists.resize(s.variables);
    for (let filling = 0; filling < 2; filling++) {
      if (filling === 1) lists.layOut(s.variables);
      for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
        const owner = arena.has(clause, GARBAGE | REDUNDANT) ? NONE : this.latestVariable(s, clause);
        if (owner === NONE) continue;
        if (filling === 0) lists.expect(owner, 1);
        else lists.push(owner, clause);
      }
    }
    s.ticks += toFloat(arena.end >> 2);
  }

  /** NONE if some open variable is no part of the circuit. */
  private latestVariable(s: State, clause: Int): Int {
    let latest = NONE;
    for (let i = s.arena.size(clause) - 1; i >= 0; i--) {
      const literal = this.window.classes.find(s.arena.literal(clause, i));
      if (s.values[literal] < 0) continue;
      const variable = variableOf(literal);
      if (s.values[literal] > 0 || this.ranks[variable] === 0) return NONE;
      if (latest === NONE || this.ranks[variable] > this.ranks[latest]) latest = variable;
    }
    return latest;
  }

  /** Where nearly every conjecture holds, as in a miter, one that is missed stops all after it. That is worth more. */
  private affords(s: State, account: Int): boolean {
    const rate = Math.min(1, toFloat(this.found) / toFloat(this.tried + 1));
    return (
      this.debts[account] <= this.allowance ||
      this.spent < toFloat(s.tuning.matchReward) * toFloat(this.found) * rate * rate
    );
  }

  /** Tries to show that `literal` equals the earlier `other`, or with NONE that it is false. True if it is settled. */
  private prove(s: State, kind: Int, literal: Int, other: Int): boolean {
    const window = this.window;
    if (!this.affords(s, kind * SIZES)) return false;
    const first = window.localLiteral(literal);
    const second = other === NONE ? NONE : window.localLiteral(other);
    let outcome = HAS_MODEL;
    for (let size = 0; size < SIZES && outcome === HAS_MODEL; size++) {
      const account = kind * SIZES + size;
      const before = s.ticks;
      if (!this.affords(s, account) || !this.widen(s, FIRST_SIZE << (2 * size))) break;
      const limit = s.ticks + TICKS_PER_PROOF;
      outcome = window.solver.solve(s, first, other === NONE ? NONE : second ^ 1, limit);
      if (outcome === REFUTED && other !== NONE) outcome = window.solver.solve(s, first ^ 1, second, limit);
      this.spent += s.ticks - before;
      this.debts[account] += s.ticks - before - (outcome === REFUTED ? WORTH : 0);
    }
    if (outcome === REFUTED) {
      this.found++;
      s.statistics.matchedVariables++;
      if (other === NONE) window.fix(s, first ^ 1);
      else window.equate(s, first, second);
    }
    window.close(s);
    this.frontier.clear();
    this.listed = 0;
    return outcome === REFUTED || s.inconsistent;
  }

  /** Adds definitions, latest first, until the window has `size` variables. False if there was none to add. */
  private widen(s: State, size: Int): boolean {
    const window = this.window;
    const frontier = this.frontier;
    const lists = this.definitions;
    let added = 0;
    while (window.variables.size < size) {
      for (; this.listed < window.variables.size; this.listed++) {
        frontier.update(this.listed, toFloat(this.ranks[window.variables.at(this.listed)]));
        frontier.push(this.listed);
      }
      if (frontier.size === 0) break;
      const variable = window.variables.at(frontier.pop());
      for (let i = lists.begin(variable); i < lists.end(variable) && added < 16 * size; i++, added++)
        window.addClause(s, lists.pool[i]);
    }
    s.ticks += toFloat(4 + 4 * added);
    return added > 0 || window.variables.size >= size;
  }
}
