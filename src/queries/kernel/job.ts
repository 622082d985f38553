import { Bytes, bytes, Float, Int, toFloat } from "platform";
import { Stack } from "../../engine/util/stack.ts";
import { FINISHED, WEIGHT_BASE } from "./constants.ts";

/** What the host hands over, and what a job hands back. */
export class Desk {
  variables: Int = 0;
  /** Zero-terminated clauses of codes. A simplification replaces them. */
  clauses: Stack = new Stack();
  roles: Bytes = bytes(0);
  input: Stack = new Stack();
  output: Stack = new Stack();
  /** Since the host last took them. A tick is a few nanoseconds. */
  ticks: Int = 0;
  conflicts: Int = 0;
  /** For a job that optimises: the least cost that is known, and the share of its tree that it has closed. */
  upperBound: Float = 0;
  progress: Float = 0;

  /** The input's weight with this index. Each is two digits, the higher first. */
  weight(index: Int): Float {
    return toFloat(this.input.at(2 * index)) * toFloat(WEIGHT_BASE) + toFloat(this.input.at(2 * index + 1));
  }

  /** Makes the output a better model: 0, and then codes that are true. Any other variable may be false. */
  report(codes: Stack, cost: Float): void {
    this.upperBound = cost;
    this.output.clear();
    this.output.push(0);
    for (let i = 0; i < codes.size; i++) this.output.push(codes.at(i));
  }
}

/** Work that is done in short steps, so that the host can pause between any two. */
export class Job {
  /** Returns PAUSED if there is more to do. */
  step(): Int {
    return FINISHED;
  }
}
