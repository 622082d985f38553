// Congruence closure (Biere, Fazekas, Fleury, Froleyks, SAT 2024): two gates that compute the same function of
// equivalent inputs have equivalent outputs. This undoes the duplication in miters and unrolled circuits at once,
// where search would take very long. The equivalences become binary clauses, for substitution to act on.
//
// Gates that are equal in other ways are then left to cones.ts.
//
// Small gates are kept as truth tables, so one routine simplifies them all, and one proves what follows: by cases on
// the inputs, each of which the original clauses settle by propagation.

import { Float, Int, toFloat } from "platform";
import { addLearnedClause } from "../clauses.ts";
import { cleanClauses } from "../collect.ts";
import { variableOf } from "../literal.ts";
import { assignUnit } from "../search/assign.ts";
import { propagateRoot } from "../search/propagate.ts";
import { State } from "../state.ts";
import { Lists } from "../util/lists.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { activeVariables } from "../variables.ts";
import { dropCases, logCases } from "./cases.ts";
import { ConeSweep } from "./cones.ts";
import { Equivalences } from "./equivalences.ts";
import { extractGates } from "./extract-gates.ts";
import { GateIndex, Gates } from "./gates.ts";
import { Pass } from "./pass.ts";
import { during, PROBING } from "./schedule.ts";
import { Simulation } from "./simulation.ts";

export class Congruence extends Pass {
  private limit: Float;
  private coneBudget: Float;
  private gates: Gates;
  private index: GateIndex;
  private classes: Equivalences;
  /** By variable: the gates that have it as an input. */
  private readers: Lists = new Lists();
  /** Gates to bring up to date, from `next` on. */
  private pending: Stack = new Stack();
  private next: Int = 0;
  /** The trail below this has woken its readers. */
  private woken: Int;
  /** The variables to split on in a proof. */
  private cases: Stack = new Stack();
  private merged: Int = 0;
  private cones: ConeSweep | null = null;

  constructor(s: State, budget: Float, coneBudget: Float) {
    super();
    this.coneBudget = coneBudget;
    cleanClauses(s);
    const gates = extractGates(s);
    this.limit = s.ticks + budget;
    this.gates = gates;
    this.index = new GateIndex(gates);
    this.classes = new Equivalences(s.variables);
    this.woken = s.assigned;
    this.readers.resize(s.variables);
    for (let gate = 0; gate < gates.end(); gate = gates.next(gate)) {
      this.pending.push(gate);
      for (let i = 0; i < gates.arity(gate); i++) this.readers.push(variableOf(gates.input(gate, i)), gate);
    }
    this.uniteBinaryEquivalences(s);
  }

  override step(s: State): boolean {
    const cones = this.cones;
    if (cones !== null) return cones.step(s);
    if (this.next === this.pending.size) return this.startCones(s);
    if (s.ticks >= this.limit) return false;
    const gate = this.pending.at(this.next++);
    if (this.gates.isRemoved(gate)) return true;
    s.ticks += toFloat(4 + this.gates.arity(gate));
    this.gates.normalize(s, gate, this.classes);
    this.settle(s, gate);
    if (s.propagated < s.assigned && !propagateRoot(s)) return false;
    for (; this.woken < s.assigned; this.woken++) this.wake(variableOf(s.trail[this.woken]));
    return true;
  }

  override finish(s: State): void {
    s.statistics.congruentVariables += toFloat(this.merged);

    // After the early run, the first round of probing would find little.
    s.schedule.congruence.report(during(s, PROBING) && this.merged > activeVariables(s) >> 10);
  }

  /** The gates are now at hand and up to date. Simulation only makes sense if they are most of the formula. */
  private startCones(s: State): boolean {
    if (2 * this.gates.count < activeVariables(s)) return false;
    s.schedule.isCircuit = true;
    if (!s.tuning.match) return false;
    this.cones = new ConeSweep(s, new Simulation(s, this.gates, this.classes), this.classes, this.coneBudget);
    return true;
  }

  private wake(variable: Int): void {
    for (let i = this.readers.begin(variable); i < this.readers.end(variable); i++)
      this.pending.push(this.readers.pool[i]);
  }

  /** Joins two roots. The one with fewer readers gives way, so that each gate is woken few times. */
  private unite(first: Int, second: Int): void {
    const readers = this.readers;
    const loser = readers.size(variableOf(first)) <= readers.size(variableOf(second)) ? first : second;
    const winner = first ^ second ^ loser;
    this.classes.replace(loser, winner);
    const from = variableOf(loser);
    this.wake(from);
    for (let i = readers.begin(from); i < readers.end(from); i++) readers.push(variableOf(winner), readers.pool[i]);
    readers.truncate(from, readers.begin(from));
  }

  private uniteBinaryEquivalences(s: State): void {
    const watches = s.watches;
    const pool = watches.pool;
    for (let literal = 0; literal < 2 * s.variables; literal += 2) {
      for (let i = watches.begin(literal); i < watches.end(literal) && pool[i + 1] < 0; i += 2) s.marks[pool[i]] = 1;
      for (let i = watches.begin(literal ^ 1); i < watches.end(literal ^ 1) && pool[i + 1] < 0; i += 2) {
        if (s.marks[pool[i] ^ 1] === 0) continue;
        const first = this.classes.find(literal);
        const second = this.classes.find(pool[i]);
        if (variableOf(first) !== variableOf(second)) this.unite(first, second);
      }
      for (let i = watches.begin(literal); i < watches.end(literal) && pool[i + 1] < 0; i += 2) s.marks[pool[i]] = 0;
    }
  }

  /** Draws the conclusion from a normalised gate: its output is constant, is its input, or is another gate's. */
  private settle(s: State, gate: Int): void {
    const gates = this.gates;
    const arity = gates.arity(gate);
    const twin = arity < 2 ? NONE : this.index.findOrInsert(gate);
    if (twin === gate) return;
    this.cases.clear();
    this.collectCases(s, gate);
    if (twin !== NONE) this.collectCases(s, twin);
    const output = this.classes.find(gates.output(gate));
    if (arity === 0) this.deriveUnit(s, output ^ 1);
    else this.merge(s, output, this.classes.find(twin === NONE ? gates.input(gate, 0) : gates.output(twin)));
    gates.remove(gate);
  }

  /** An AND needs no cases: its clauses propagate both ways. */
  private collectCases(s: State, gate: Int): void {
    for (let i = 0; i < this.gates.caseCount(gate); i++) {
      const input = this.classes.find(this.gates.caseLiteral(gate, i)) & ~1;
      if (s.values[input] === 0 && this.cases.indexOf(input) === NONE) this.cases.push(input);
    }
  }

  private deriveUnit(s: State, literal: Int): void {
    if (s.values[literal] > 0) return;
    this.derive(s, literal, NONE);
    this.merged++;
  }

  /** Adds a unit, if `second` is NONE, or a binary clause. */
  private derive(s: State, first: Int, second: Int): void {
    s.clause.clear();
    s.clause.push(first);
    if (second !== NONE) s.clause.push(second);
    logCases(s, this.cases);
    if (second === NONE) assignUnit(s, first);
    else addLearnedClause(s, 1);
    dropCases(s, this.cases);
  }

  private merge(s: State, first: Int, second: Int): void {
    if (first === second) return;
    if (first === (second ^ 1)) {
      this.deriveUnit(s, first);
      this.deriveUnit(s, second);
    } else if (s.values[first] !== 0) this.deriveUnit(s, s.values[first] > 0 ? second : second ^ 1);
    else if (s.values[second] !== 0) this.deriveUnit(s, s.values[second] > 0 ? first : first ^ 1);
    else {
      this.derive(s, first ^ 1, second);
      this.derive(s, first, second ^ 1);
      this.unite(first, second);
      this.merged++;
    }
  }
}
