import { Int } from "platform";
import { NONE } from "../../../engine/util/math.ts";
import { Sorter } from "../../../engine/util/sorter.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { Diagrams } from "./diagrams.ts";

/** A variable turns back once the diagrams are larger than at their best by one part in this many. */
const TOLERANCE: Int = 30;

/**
 * Moves one variable after another to the level at which the diagrams are smallest (Rudell, "Dynamic variable ordering
 * for ordered binary decision diagrams", 1993).
 */
export class Sifting {
  private diagrams: Diagrams;
  private sorter: Sorter = new Sorter();
  /** With the widest on top, which is the one that moves. */
  private waiting: Stack = new Stack();
  /** How often it has turned back, or NONE before it has begun. After twice, it goes to its best level. */
  private turns: Int = NONE;
  private direction: Int = 1;
  private bestLevel: Int = 0;
  private bestSize: Int = 0;
  private startLevel: Int = 0;

  constructor(diagrams: Diagrams) {
    this.diagrams = diagrams;
  }

  /** Must follow `Diagrams.collect`. */
  start(): void {
    const order = this.diagrams.order;
    this.sorter.clear();
    for (let i = 0; i < order.size; i++) this.sorter.add(this.diagrams.widths[order.at(i)], order.at(i));
    this.sorter.sortInto(this.waiting);
  }

  isActive(): boolean {
    return this.waiting.size > 0;
  }

  /** Makes at most one swap, and returns the number of nodes that it looked at. */
  step(): Int {
    const diagrams = this.diagrams;
    const level = diagrams.levels[this.waiting.at(this.waiting.size - 1)];
    if (this.turns === NONE) {
      this.turns = 0;
      this.startLevel = level;
      this.direction = 2 * level < diagrams.order.size ? -1 : 1;
      this.bestSize = diagrams.size + 1;
    }
    if (diagrams.size < this.bestSize) {
      this.bestSize = diagrams.size;
      this.bestLevel = level;
    }
    if (this.turns === 2) {
      if (level !== this.bestLevel) return this.move(level, level < this.bestLevel ? 1 : -1);
      this.waiting.pop();
      this.turns = NONE;
      return 0;
    }
    const next = level + this.direction;
    const exploring = (level - this.startLevel) * this.direction > 0;
    const grown = exploring && TOLERANCE * (diagrams.size - this.bestSize) > this.bestSize;
    if (next >= 0 && next < diagrams.order.size && !grown) return this.move(level, this.direction);
    this.turns++;
    this.direction = -this.direction;
    return 0;
  }

  private move(level: Int, direction: Int): Int {
    const diagrams = this.diagrams;
    const upper = direction > 0 ? level : level - 1;
    const nodes = diagrams.widths[diagrams.order.at(upper)] + diagrams.widths[diagrams.order.at(upper + 1)];
    diagrams.swap(upper);
    return nodes;
  }
}
