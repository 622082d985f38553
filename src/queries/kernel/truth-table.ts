import { Int, Ints, ints } from "platform";
import { Stack } from "../../engine/util/stack.ts";
import { inputColumn } from "../../engine/util/truth-table.ts";

export const MOST_INPUTS: Int = 10;

/** The conjunction of some clauses over a few variables, as a bit for each assignment. */
export class TruthTable {
  inputs: Stack = new Stack();
  /** By variable: its place among the inputs, from 1. */
  private places: Ints;
  private words: Ints = ints(1 << (MOST_INPUTS - 5));
  private size: Int = 0;

  constructor(variables: Int) {
    this.places = ints(variables + 1);
  }

  clearInputs(): void {
    while (this.inputs.size > 0) this.places[this.inputs.pop()] = 0;
  }

  addInput(variable: Int): void {
    if (this.places[variable] !== 0) return;
    this.inputs.push(variable);
    this.places[variable] = this.inputs.size;
  }

  /** Starts with every assignment. There must be no more than MOST_INPUTS. */
  fill(): void {
    this.size = this.inputs.size > 5 ? 1 << (this.inputs.size - 5) : 1;
    for (let i = 0; i < this.size; i++) this.words[i] = -1;
  }

  /** Requires the clause `codes[start, end)`, less its variables that are no inputs. Returns whether that is news. */
  require(codes: Ints, start: Int, end: Int): boolean {
    let falsifying = -1;
    let mask = 0;
    let pattern = 0;
    for (let i = start; i < end; i++) {
      const input = this.places[codes[i] >> 1] - 1;
      const negative = codes[i] & 1;
      if (input >= 5) {
        mask |= 1 << (input - 5);
        pattern |= negative << (input - 5);
      } else if (input >= 0) falsifying &= inputColumn(input, 0) ^ (negative - 1);
    }
    let removed = 0;
    for (let i = 0; i < this.size; i++) {
      if ((i & mask) !== pattern) continue;
      removed |= this.words[i] & falsifying;
      this.words[i] &= ~falsifying;
    }
    return removed !== 0;
  }

  isEmpty(): boolean {
    for (let i = 0; i < this.size; i++) if (this.words[i] !== 0) return false;
    return true;
  }
}
