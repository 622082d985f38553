import { Int, Ints, ints } from "platform";
import { NONE } from "../../../engine/util/math.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { ADD, CLOSE, COUNTED, FINISHED, KEPT, KNOWN, OPEN, PAUSED, SIDE } from "../constants.ts";
import { Desk } from "../job.ts";
import { Diagrams, FALSE, TRUE } from "./diagrams.ts";

/** Writes the count of a diagram over the counted variables as a trace: see constants.ts. */
export class Tracer {
  private desk: Desk;
  private diagrams: Diagrams;
  /** Pairs of an open edge and the number of its sides that have been begun. */
  private path: Stack = new Stack();
  /** By edge: one more than its entry, once it has one. */
  private entries: Ints;
  private closed: Int = 0;
  /** The kept variables from the top down. By level: how many kept ones lie above it, and how many other counted ones. */
  private kept: Stack = new Stack();
  private keptAbove: Ints;
  private countedAbove: Ints;

  constructor(desk: Desk, diagrams: Diagrams, root: Int) {
    const order = diagrams.order;
    this.desk = desk;
    this.diagrams = diagrams;
    this.entries = ints(2 * diagrams.capacity());
    this.keptAbove = ints(desk.variables + 1);
    this.countedAbove = ints(desk.variables + 1);
    for (let variable = 1; variable <= desk.variables; variable++) {
      if (diagrams.levels[variable] === NONE) diagrams.insert(variable, order.size);
    }
    for (let level = 0; level < order.size; level++) {
      const role: Int = desk.roles[order.at(level)];
      if (role === KEPT) this.kept.push(order.at(level));
      this.keptAbove[level + 1] = this.kept.size;
      this.countedAbove[level + 1] = this.countedAbove[level] + (role === COUNTED ? 1 : 0);
    }
    this.writeSide(0, 0, root);
  }

  step(): Int {
    const path = this.path;
    const diagrams = this.diagrams;
    if (path.size === 0) return FINISHED;
    const edge = path.at(path.size - 2);
    const side = path.data[path.size - 1]++;
    const variable = diagrams.variableOf(edge);
    if (side < 2) {
      this.writeSide(
        2 * variable + side,
        diagrams.levels[variable] + 1,
        side === 0 ? diagrams.high(edge) : diagrams.low(edge),
      );
    } else {
      path.size -= 2;
      this.desk.output.push(CLOSE);
      this.desk.output.push(this.closed);
      this.desk.output.push(ADD);
      this.entries[edge] = ++this.closed;
    }
    return PAUSED;
  }

  /** The side on which a code, or nothing if it is 0, holds, and the variables from `level` down to `edge` are free. */
  private writeSide(code: Int, level: Int, edge: Int): void {
    if (edge === FALSE) return;
    const output = this.desk.output;
    const below = this.diagrams.levels[this.diagrams.variableOf(edge)];
    const named = code !== 0 && this.desk.roles[code >> 1] === KEPT;
    output.push(SIDE);
    output.push(this.countedAbove[below] - this.countedAbove[level]);
    output.push(named ? 1 : 0);
    if (named) output.push(code);
    output.push(this.keptAbove[below] - this.keptAbove[level]);
    for (let i = this.keptAbove[level]; i < this.keptAbove[below]; i++) output.push(this.kept.at(i));
    this.desk.ticks += 50 + 10 * (this.keptAbove[below] - this.keptAbove[level]);
    if (edge !== TRUE && this.entries[edge] === 0) {
      output.push(OPEN);
      this.path.push(edge);
      this.path.push(0);
      return;
    }
    if (edge !== TRUE) {
      output.push(KNOWN);
      output.push(this.entries[edge] - 1);
    }
    output.push(ADD);
  }
}
