import { Float, Int, Ints, ints, toFloat } from "platform";
import { Lists } from "../../../engine/util/lists.ts";
import { log10 } from "../../../engine/util/math.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { Desk } from "../job.ts";

/** In choosing a bucket, ten times the nodes count as much as this many more variables. */
const VARIABLES_PER_DECADE: Float = 6;

/** The parts of a conjunction, by the variables that they hold. A factor is a number from 0. */
export class Factors {
  /** By factor: its diagram, or NONE for a clause that has none yet. */
  edges: Stack = new Stack();
  /** By factor: its number of nodes, or 0 once it is removed. */
  sizes: Stack = new Stack();
  /** Factor f has the codes from `starts[f]` to `starts[f + 1]`. Their signs matter only in a clause. */
  starts: Stack = new Stack();
  codes: Stack = new Stack();
  /** By variable: how many factors hold it. */
  counts: Ints;
  /** Set by `gather`. */
  holding: Stack = new Stack();
  neighbours: Stack = new Stack();

  private desk: Desk;
  private occurrences: Lists = new Lists();
  private seen: Ints;

  constructor(desk: Desk) {
    this.desk = desk;
    this.counts = ints(desk.variables + 1);
    this.seen = ints(desk.variables + 1);
    this.occurrences.resize(desk.variables + 1);
    this.starts.push(0);
  }

  /** Makes a factor of the codes that have been pushed since the last one. */
  add(edge: Int, size: Int): void {
    const factor = this.edges.size;
    this.edges.push(edge);
    this.sizes.push(size);
    this.starts.push(this.codes.size);
    for (let i = this.starts.at(factor); i < this.codes.size; i++) {
      this.occurrences.push(this.codes.at(i) >> 1, factor);
      this.counts[this.codes.at(i) >> 1]++;
    }
  }

  remove(factor: Int): void {
    this.sizes.data[factor] = 0;
    for (let i = this.starts.at(factor); i < this.starts.at(factor + 1); i++) this.counts[this.codes.at(i) >> 1]--;
  }

  /** Finds the factors that hold a variable, and all their variables. Returns how dear it seems to conjoin them. */
  gather(variable: Int): Float {
    const lists = this.occurrences;
    const seen = this.seen;
    let write = lists.begin(variable);
    let nodes: Float = 1;
    this.holding.clear();
    while (this.neighbours.size > 0) seen[this.neighbours.pop()] = 0;
    for (let read = write, end = lists.end(variable); read < end; read++) {
      const factor = lists.pool[read];
      if (this.sizes.at(factor) === 0) continue;
      lists.pool[write++] = factor;
      this.holding.push(factor);
      nodes += toFloat(this.sizes.at(factor));
      this.desk.ticks += 5 + this.starts.at(factor + 1) - this.starts.at(factor);
      for (let i = this.starts.at(factor); i < this.starts.at(factor + 1); i++) {
        const other = this.codes.at(i) >> 1;
        if (seen[other] === 0) this.neighbours.push(other);
        seen[other] = 1;
      }
    }
    lists.truncate(variable, write);
    return toFloat(this.neighbours.size) + VARIABLES_PER_DECADE * log10(nodes);
  }
}
