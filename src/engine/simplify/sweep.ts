// SAT sweeping (Biere, Fazekas, Fleury, Froleyks, FMCAD 2024): finds units and equivalences that follow from the few
// clauses around a variable. It merges circuits that compute the same function with different gates, which congruence
// closure cannot. Models of the window split the literals into ever smaller groups, and what never splits is proved.

import { Bytes, bytes, Float, Int, toFloat } from "platform";

import { variableOf } from "../literal.ts";

import { propagateRoot } from "../search/propagate.ts";
import { State } from "../state.ts";
import { minInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { activeVariables, isOpen, isTouched, MAY_SWEEP, touch, untouch } from "../variables.ts";
import { Equivalences } from "./equivalences.ts";
import { HAS_MODEL, REFUTED } from "./local-solver.ts";
import { Neighbourhoods } from "./neighbourhoods.ts";
import { Pass } from "./pass.ts";
import { Window } from "./window.ts";

const TICKS_PER_WINDOW: Float = 200_000;
const MAX_OVERRUN: Float = 8;
const MAX_DOUBLINGS: Int = 3;

export class Sweep extends Pass {
  private limit: Float = 0;
  private highestLimit: Float = 0;
  private windowLimit: Float = 0;
  private depth: Int;
  private window: Window;
  private neighbourhoods: Neighbourhoods;
  /** The next one is on top. */
  private centres: Stack = new Stack();
  /** Local literals that were true in every model. */
  private constants: Stack = new Stack();
  /** Groups of local literals that agreed in every model, each after a NONE. */
  private groups: Stack = new Stack();
  private scratch: Stack = new Stack();
  /** By local variable: it alone satisfies some clause in the last model. */
  private critical: Bytes;
  private found: Int = 0;

  constructor(s: State, budget: Float) {
    super();
    const completed = s.schedule.completedSweeps;
    const maxVariables = s.tuning.sweepVariables << minInt(completed, MAX_DOUBLINGS);
    this.depth = s.tuning.sweepDepth + minInt(completed, 1);
    this.window = new Window(s, maxVariables, new Equivalences(s.variables));
    this.neighbourhoods = new Neighbourhoods(s);
    this.critical = bytes(maxVariables);
    s.sorter.clear();
    for (let variable = 0; variable < s.variables; variable++) {
      if (isOpen(s, variable) && isTouched(s, variable, MAY_SWEEP))
        s.sorter.add(0x7fffffff - this.neighbourhoods.occurrences.size(variable), variable);
    }
    s.sorter.sortInto(this.centres);
    this.limit = s.ticks + budget;
    this.highestLimit = s.ticks + MAX_OVERRUN * budget;
  }

  override step(s: State): boolean {
    if (this.centres.size === 0 || s.ticks >= this.limit) return false;
    const centre = this.centres.pop();
    s.ticks++;
    if (!isTouched(s, centre, MAY_SWEEP)) return true;
    untouch(s, centre, MAY_SWEEP);
    if (!isOpen(s, centre) || this.window.classes.find(2 * centre) !== 2 * centre) return true;
    this.windowLimit = s.ticks + TICKS_PER_WINDOW;
    this.neighbourhoods.fill(s, this.window, centre, this.depth);
    this.examineWindow(s);

    this.window.close(s);
    return propagateRoot(s);
  }

  override finish(s: State): void {
    s.schedule.sweep.report(this.found > activeVariables(s) >> 9);
    if (this.centres.size > 0) return;
    s.schedule.completedSweeps++;
    for (let variable = 0; variable < s.variables; variable++) touch(s, variable, MAY_SWEEP);
  }

  private examineWindow(s: State): void {
    const solver = this.window.solver;
    const constants = this.constants;
    const groups = this.groups;
    if (solver.solve(s, NONE, NONE, this.windowLimit) !== HAS_MODEL) return;
    constants.clear();
    groups.clear();
    groups.push(NONE);
    for (let variable = 0; variable < this.window.variables.size; variable++) {
      const literal = 2 * variable + (solver.values[2 * variable] > 0 ? 0 : 1);
      constants.push(literal);
      groups.push(literal);
    }
    this.refine(s);
    while (constants.size > 0 && s.ticks < this.windowLimit && !s.inconsistent) {
      const literal = constants.pop();
      if (!this.refutes(s, literal ^ 1, NONE)) continue;
      this.window.fix(s, literal);
      this.noteFind(s);
    }
    while (groups.size > 0 && s.ticks < this.windowLimit && !s.inconsistent) {
      const last = groups.at(groups.size - 1);
      const other = groups.at(groups.size - 2);
      // A model takes the two apart.
      if (this.isFixed(s, other)) groups.swap(groups.size - 1, groups.size - 2);
      else if (!this.isFixed(s, last)) {
        if (!this.refutes(s, last, other ^ 1) || !this.refutes(s, last ^ 1, other)) continue;
        this.merge(s, last, other);
      }
      groups.pop();
      if (groups.at(groups.size - 2) === NONE) groups.size -= 2;
    }
  }

  private isFixed(s: State, local: Int): boolean {
    return s.values[this.window.engineLiteral(local)] !== 0;
  }

  private refutes(s: State, first: Int, second: Int): boolean {
    const outcome = this.window.solver.solve(s, first, second, this.windowLimit);
    if (outcome === HAS_MODEL) this.refine(s);
    return outcome === REFUTED;
  }

  /** Splits the candidates by the model. A variable that could as well have the other value is no candidate at all. */
  private refine(s: State): void {
    const values = this.window.solver.values;
    const critical = this.critical;
    this.markCritical(s);
    let kept = 0;
    for (let i = 0; i < this.constants.size; i++) {
      const literal = this.constants.at(i);
      if (values[literal] > 0 && critical[variableOf(literal)] !== 0) this.constants.data[kept++] = literal;
    }
    this.constants.size = kept;
    const groups = this.groups;
    const split = this.scratch;
    split.clear();
    for (let begin = 1, end = 1; begin < groups.size; begin = end + 1) {
      for (let value = -1; value <= 1; value += 2) {
        const start = split.size;
        split.push(NONE);
        for (end = begin; end < groups.size && groups.at(end) !== NONE; end++) {
          const literal = groups.at(end);
          if (values[literal] === value && critical[variableOf(literal)] !== 0) split.push(literal);
        }
        if (split.size - start < 3) split.size = start;
      }
    }
    groups.clear();
    for (let i = 0; i < split.size; i++) groups.push(split.at(i));
  }

  private markCritical(s: State): void {
    const solver = this.window.solver;
    const cells = solver.cells.data;
    const values = solver.values;
    this.critical.fill(0);
    for (let clause = 0; clause < solver.cells.size; clause += cells[clause] + 1) {
      let count = 0;
      let sum = 0;
      for (let i = clause + cells[clause]; i > clause; i--) {
        const isTrue = (values[cells[i]] + 1) >> 1;
        count += isTrue;
        sum += cells[i] & -isTrue;
      }
      if (count === 1) this.critical[variableOf(sum)] = 1;
    }
    s.ticks += toFloat(1 + (solver.cells.size >> 3));
  }

  private noteFind(s: State): void {
    s.statistics.sweptVariables++;
    this.found++;
    // One equivalence in a miter uncovers the next, so a find earns more time.
    this.limit = Math.min(this.limit + toFloat(s.tuning.sweepReward), this.highestLimit);
  }

  private merge(s: State, loser: Int, winner: Int): void {
    const window = this.window;
    window.equate(s, loser, winner);
    const centre = variableOf(window.engineLiteral(winner));
    this.neighbourhoods.unite(s, variableOf(window.engineLiteral(loser)), centre);
    touch(s, centre, MAY_SWEEP);
    this.centres.push(centre);
    this.noteFind(s);
  }
}
