import { Int, Ints, ints, lowestBit, multiply } from "platform";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { minInt, NONE, powerOfTwoAbove } from "../util/math.ts";
import { scramble } from "../util/random.ts";
import { Stack } from "../util/stack.ts";
import { Equivalences } from "./equivalences.ts";

export const MAX_TABLE_INPUTS: Int = 4;
/** The table of a parity constraint. */
export const ODD_ROWS: Int = 0x6996;
/** The words of values that a variable has in a simulation. */
export const WORDS: Int = 8;
const WIDE_AND: Int = -1;

// The cells of a gate.
const OUTPUT: Int = 0;
const TABLE: Int = 1;
const ARITY: Int = 2;
const CASES: Int = 3;
const NEXT: Int = 4;
const INPUTS: Int = 5;

/** The table of the constant true. */
export function allRows(arity: Int): Int {
  return (1 << (1 << arity)) - 1;
}

function andTable(arity: Int): Int {
  return arity > 2 ? WIDE_AND : 1 << ((1 << arity) - 1);
}

function dependsOn(table: Int, arity: Int, input: Int): boolean {
  for (let row = 0; row < 1 << arity; row++)
    if ((((table >> row) ^ (table >> (row ^ (1 << input)))) & 1) !== 0) return true;
  return false;
}

/**
 * Gates in one array, each `[output, table, arity, number of cases, next gate, input, ..., case, ...]`.
 *
 * Bit r of the table is the output's value when the inputs' values are the bits of r. An AND of more than two inputs
 * has WIDE_AND in place of a table. The cases are the inputs that the gate had at first, which a proof splits on.
 */
export class Gates {
  /** The inputs of the gate to add next. */
  inputs: Stack = new Stack();
  count: Int = 0;
  private cells: Stack = new Stack();

  addAnd(output: Int): void {
    this.add(output, andTable(this.inputs.size), 0);
  }

  addTable(output: Int, table: Int): void {
    this.add(output, table, this.inputs.size);
  }

  end(): Int {
    return this.cells.size;
  }

  next(gate: Int): Int {
    return this.cells.at(gate + NEXT);
  }

  output(gate: Int): Int {
    return this.cells.at(gate + OUTPUT);
  }

  table(gate: Int): Int {
    return this.cells.at(gate + TABLE);
  }

  arity(gate: Int): Int {
    return this.cells.at(gate + ARITY);
  }

  input(gate: Int, index: Int): Int {
    return this.cells.at(gate + INPUTS + index);
  }

  caseCount(gate: Int): Int {
    return this.cells.at(gate + CASES);
  }

  caseLiteral(gate: Int, index: Int): Int {
    return this.cells.at(this.next(gate) - 1 - index);
  }

  isParity(gate: Int): boolean {
    return this.table(gate) === (ODD_ROWS & allRows(minInt(this.arity(gate), MAX_TABLE_INPUTS)));
  }

  /** Sets `output`, whose words must be 0, under many assignments at once. Each variable has WORDS of `words`. */
  evaluate(gate: Int, output: Int, words: Ints): void {
    const arity = this.arity(gate);
    const wide = this.table(gate) === WIDE_AND;
    // An OR has fewer rows as the negation of an AND.
    const flip = !wide && this.table(gate) === allRows(arity) - 1 ? 1 : 0;
    const target = WORDS * variableOf(output);
    for (let rows = wide || flip === 1 ? 1 : this.table(gate); rows !== 0; rows &= rows - 1) {
      const row = lowestBit(rows);
      for (let word = 0; word < WORDS; word++) {
        let product = -1;
        for (let i = 0; i < arity; i++) {
          const input = this.input(gate, i);
          product &= words[WORDS * variableOf(input) + word] ^ (((input & 1) ^ (wide ? 1 : (row >> i) & 1)) - 1);
        }
        words[target + word] |= product;
      }
    }
    for (let word = 0; word < WORDS; word++) words[target + word] ^= -((output & 1) ^ flip);
  }

  remove(gate: Int): void {
    this.cells.data[gate + OUTPUT] = NONE;
  }

  isRemoved(gate: Int): boolean {
    return this.output(gate) === NONE;
  }

  /**
   * Rewrites the gate over the open roots that it depends on, ascending, so that equal gates look equal. A table gets
   * positive inputs and is false in row 0: a constant is false, and a gate of one input is that input.
   */
  normalize(s: State, gate: Int, classes: Equivalences): void {
    for (let i = 0; i < this.arity(gate); i++) this.cells.data[gate + INPUTS + i] = classes.find(this.input(gate, i));
    if (this.table(gate) === WIDE_AND) this.normalizeWideAnd(s, gate);
    if (this.table(gate) !== WIDE_AND) this.normalizeTable(s, gate);
  }

  private add(output: Int, table: Int, cases: Int): void {
    const cells = this.cells;
    const arity = this.inputs.size;
    const next = cells.size + INPUTS + arity + cases;
    cells.push(output);
    cells.push(table);
    cells.push(arity);
    cells.push(cases);
    cells.push(next);
    for (let i = 0; i < arity + cases; i++) cells.push(this.inputs.at(i % arity));
    this.inputs.clear();
    this.count++;
  }

  private rewrite(gate: Int, table: Int): void {
    const cells = this.cells.data;
    cells[gate + TABLE] = table;
    cells[gate + ARITY] = this.inputs.size;
    for (let i = 0; i < this.inputs.size; i++) cells[gate + INPUTS + i] = this.inputs.at(i);
    this.inputs.clear();
  }

  private normalizeWideAnd(s: State, gate: Int): void {
    const inputs = this.inputs;
    s.sorter.clear();
    for (let i = 0; i < this.arity(gate); i++) s.sorter.add(this.input(gate, i), 0);
    s.sorter.sort();
    let possible = true;
    for (let i = 0; i < s.sorter.size() && possible; i++) {
      const input = s.sorter.key(i);
      const previous = i > 0 ? s.sorter.key(i - 1) : NONE;
      possible = s.values[input] >= 0 && previous !== (input ^ 1);
      if (s.values[input] === 0 && input !== previous) inputs.push(input);
    }
    if (!possible) inputs.clear();
    this.rewrite(gate, possible ? andTable(inputs.size) : 0);
  }

  private normalizeTable(s: State, gate: Int): void {
    const inputs = this.inputs;
    for (let i = 0; i < this.arity(gate); i++) {
      const input = this.input(gate, i) & ~1;
      if (s.values[input] !== 0 || inputs.indexOf(input) !== NONE) continue;
      inputs.push(input);
      for (let j = inputs.size - 1; j > 0 && inputs.at(j - 1) > input; j--) inputs.swap(j - 1, j);
    }
    let table = this.tabulate(s, gate);
    const arity = inputs.size;
    inputs.clear();
    for (let i = 0; i < arity; i++) if (dependsOn(table, arity, i)) inputs.push(inputs.at(i));
    if (inputs.size < arity) table = this.tabulate(s, gate);
    this.cells.data[gate + OUTPUT] ^= table & 1;
    this.rewrite(gate, (table & 1) === 0 ? table : table ^ allRows(inputs.size));
  }

  /** The gate's table over `inputs`. Any other open variable is taken as false. */
  private tabulate(s: State, gate: Int): Int {
    let table = 0;
    for (let row = 0; row < 1 << this.inputs.size; row++) {
      let oldRow = 0;
      for (let i = 0; i < this.arity(gate); i++) {
        const input = this.input(gate, i);
        const index = this.inputs.indexOf(input & ~1);
        if (s.values[input] === 0) oldRow |= ((index === NONE ? 0 : (row >> index) & 1) ^ (input & 1)) << i;
        else if (s.values[input] > 0) oldRow |= 1 << i;
      }
      table |= ((this.table(gate) >> oldRow) & 1) << row;
    }
    return table;
  }
}

/** Finds gates by function and inputs. A gate that has changed since it was inserted is still a true definition. */
export class GateIndex {
  private gates: Gates;
  /** Open addressing: a gate plus one, or 0. */
  private slots: Ints;
  private filled: Int = 0;

  constructor(gates: Gates) {
    this.gates = gates;
    this.slots = ints(powerOfTwoAbove(2 * gates.count + 8));
  }

  /** Returns another gate with the same function and inputs, or else `gate`, which is then in the index. */
  findOrInsert(gate: Int): Int {
    const mask = this.slots.length - 1;
    let slot = this.hash(gate) & mask;
    let present = false;
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = this.slots[slot] - 1;
      if (other === gate) present = true;
      else if (this.areTwins(gate, other)) return other;
    }
    if (present) return gate;
    this.slots[slot] = gate + 1;
    if (++this.filled > mask - (mask >> 2)) this.rehash();
    return gate;
  }

  private hash(gate: Int): Int {
    let hash = this.gates.table(gate);
    for (let i = 0; i < this.gates.arity(gate); i++) hash = multiply(hash, 0x2545f491) ^ this.gates.input(gate, i);
    return scramble(hash);
  }

  private areTwins(gate: Int, other: Int): boolean {
    const gates = this.gates;
    if (gates.isRemoved(other) || gates.table(other) !== gates.table(gate)) return false;
    if (gates.arity(other) !== gates.arity(gate)) return false;
    for (let i = 0; i < gates.arity(gate); i++) if (gates.input(other, i) !== gates.input(gate, i)) return false;
    return true;
  }

  /** Sheds the slots of gates that have changed or gone. */
  private rehash(): void {
    const gates = this.gates;
    const mask = this.slots.length - 1;
    this.slots.fill(0);
    this.filled = 0;
    for (let gate = 0; gate < gates.end(); gate = gates.next(gate)) {
      if (gates.isRemoved(gate)) continue;
      let slot = this.hash(gate) & mask;
      while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
      this.slots[slot] = gate + 1;
      this.filled++;
    }
  }
}
