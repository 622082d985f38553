// Runs the gates on random inputs, to order the variables from the inputs onwards and to find those that always agree.
// Nothing here is trusted, so a gate that is read the wrong way round costs only time.

import { Bytes, bytes, Int, Ints, ints, multiply, toByte, toFloat } from "platform";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { Lists } from "../util/lists.ts";
import { NONE, powerOfTwoAbove } from "../util/math.ts";
import { scramble } from "../util/random.ts";
import { Stack } from "../util/stack.ts";
import { Equivalences } from "./equivalences.ts";
import { Gates, WORDS } from "./gates.ts";

/** How sure it is that a variable is a gate's output. A parity constraint does not tell which of its variables is. */
const MAYBE_OUTPUT: Int = 1;
const OUTPUT: Int = 2;
const DONE: Int = 3;

export class Simulation {
  /** The variables in the order in which they got their values, each as the literal that was false at first. */
  order: Stack = new Stack();
  /** By place in that order: the place of the last literal before it that had the same values, or NONE. */
  twins: Ints = ints(0);
  /** By variable: WORDS words of values. */
  private words: Ints;
  private gates: Gates;
  private classes: Equivalences;
  private stages: Bytes;
  private readers: Lists = new Lists();

  constructor(s: State, gates: Gates, classes: Equivalences) {
    this.gates = gates;
    this.classes = classes;
    this.words = ints(WORDS * s.variables);
    this.stages = bytes(s.variables);
    this.listReaders(s);
    this.run(s);
    this.findTwins();
  }

  /** Whether the literal at `place` was never true. */
  seemsFalse(place: Int): boolean {
    const literal = this.order.at(place);
    let any = 0;
    for (let word = 0; word < WORDS; word++) any |= this.word(literal, word);
    return any === 0;
  }

  /** @inline */
  private word(literal: Int, word: Int): Int {
    return this.words[WORDS * variableOf(literal) + word] ^ -(literal & 1);
  }

  private listReaders(s: State): void {
    const gates = this.gates;
    this.readers.resize(s.variables);
    for (let filling = 0; filling < 2; filling++) {
      if (filling === 1) this.readers.layOut(s.variables);
      for (let gate = 0; gate < gates.end(); gate = gates.next(gate)) {
        if (gates.isRemoved(gate)) continue;
        const output = variableOf(this.classes.find(gates.output(gate)));
        if (!gates.isParity(gate)) this.stages[output] = toByte(OUTPUT);
        else if (this.stages[output] === 0) this.stages[output] = toByte(MAYBE_OUTPUT);
        for (let i = 0; i < gates.arity(gate); i++) {
          if (filling === 0) this.readers.expect(variableOf(gates.input(gate, i)), 1);
          else this.readers.push(variableOf(gates.input(gate, i)), gate);
        }
      }
    }
  }

  /** The certain inputs all come first, so that the order goes level by level. Others are taken when nothing moves. */
  private run(s: State): void {
    const readers = this.readers;
    for (let stage = 0, next = 0; stage < DONE; stage++) {
      for (let variable = 0; variable <= s.variables; variable++) {
        for (; next < this.order.size && (stage > 0 || variable === s.variables); next++) {
          const input = variableOf(this.order.at(next));
          for (let i = readers.begin(input); i < readers.end(input); i++) this.fire(readers.pool[i]);
          s.ticks += toFloat(6 + 2 * readers.size(input));
        }
        if (variable < s.variables && this.stages[variable] === stage && readers.size(variable) > 0)
          this.draw(s, variable);
      }
    }
  }

  /** Half of the words lean one way or the other, which long carries and wide gates need to ever change. */
  private draw(s: State, variable: Int): void {
    for (let word = 0; word < WORDS; word++) {
      let bits = s.random.bits();
      for (let i = 0; i < word - WORDS / 2 + 1; i++) bits &= s.random.bits();
      this.words[WORDS * variable + word] = bits ^ 0x55555555;
    }
    this.append(variable);
  }

  private fire(gate: Int): void {
    const gates = this.gates;
    const output = this.classes.find(gates.output(gate));
    const stage = this.stages[variableOf(output)];
    if (stage === DONE || (stage === OUTPUT && gates.isParity(gate))) return;
    for (let i = gates.arity(gate) - 1; i >= 0; i--) if (this.stages[variableOf(gates.input(gate, i))] !== DONE) return;
    gates.evaluate(gate, output, this.words);
    this.append(variableOf(output));
  }

  private append(variable: Int): void {
    this.stages[variable] = toByte(DONE);
    this.order.push(2 * variable + (this.words[WORDS * variable] & 1));
  }

  private findTwins(): void {
    const order = this.order;
    const slots = ints(powerOfTwoAbove(order.size + (order.size >> 1)));
    const mask = slots.length - 1;
    this.twins = ints(order.size);
    for (let place = 0; place < order.size; place++) {
      const literal = order.at(place);
      let hash = 0;
      for (let word = 0; word < WORDS; word++) hash = multiply(hash ^ this.word(literal, word), 0x2545f491);
      let slot = scramble(hash) & mask;
      while (slots[slot] !== 0 && !this.agree(literal, order.at(slots[slot] - 1))) slot = (slot + 1) & mask;
      this.twins[place] = slots[slot] === 0 ? NONE : slots[slot] - 1;
      slots[slot] = place + 1;
    }
  }

  private agree(first: Int, second: Int): boolean {
    for (let word = 0; word < WORDS; word++) if (this.word(first, word) !== this.word(second, word)) return false;
    return true;
  }
}
