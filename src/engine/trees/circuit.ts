// Where the inputs settle every other variable through gates, propagation can be compiled into a straight program over
// blocks of 512 lanes. That runs many times faster than waking clauses. It derives only what unit propagation would, so
// a variable that was taken for a gate by mistake costs only pruning.
//
// A step has four operands, [target, a, b, c], and means target = (a & b) | c. The steps of an input compute the
// variables that it settles. They overwrite what was there, so nothing has to be undone.

import { BLOCK, combineBlocks, Int, Ints, ints, resizeInts, toFloat } from "platform";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { minInt, NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { Lanes } from "./lanes.ts";
import { EXACT, TOTAL, Wiring } from "./wiring.ts";

// An operand is the index of a block's first word, plus one for its complement.
const FALSE: Int = 0;
const TRUE: Int = 1;
const PRODUCT: Int = BLOCK;
const SCRATCH: Int = 2 * BLOCK;
const CELLS_PER_CHECK: Int = 256;

export class Circuit {
  /** Positive literals, in the order in which they must be given. */
  inputs: Stack = new Stack();
  private wiring: Wiring;
  private blocks: Ints = ints(0);
  private blocksEnd: Int = 3 * BLOCK;
  /** By literal: the operand that has the lanes in which it is true; 0 until its steps are written. */
  private operands: Ints;
  private steps: Stack = new Stack();
  /** By number of inputs: where their steps end, and the operand with the lanes in which they meet a conflict. */
  private stepEnds: Stack = new Stack();
  private conflicts: Stack = new Stack();
  /** Pairs of a positive literal, and how far its rules have been searched for variables to write first. */
  private pending: Stack = new Stack();

  constructor(s: State, lanes: Lanes) {
    this.wiring = new Wiring(s, lanes);
    this.operands = ints(2 * s.variables);
    this.stepEnds.push(0);
    this.conflicts.push(FALSE);
  }

  /** Takes inputs from `order` as they are needed. False if random values of the first `most` leave some lane open. */
  compile(s: State, order: Stack, most: Int): boolean {
    for (let i = 0; i < order.size; i++) {
      if (this.wiring.isSettled(order.at(i))) continue;
      if (this.inputs.size === most && !this.refutesRandomLanes(s)) return false;
      this.addInput(s, order.at(i));
    }
    this.blocks = resizeInts(this.blocks, this.blocksEnd);
    return true;
  }

  /** Gives the input at `depth` its value in the 32 lanes of one word. */
  setInput(depth: Int, word: Int, lanes: Int): void {
    this.blocks[this.operands[this.inputs.at(depth)] + word] = lanes;
  }

  /** The lanes of one word in which the literal is true. That is only known for lanes that are alive. */
  truth(literal: Int, word: Int): Int {
    return this.read(this.operands[literal], word);
  }

  /** The lanes of one word that meet no conflict with the first `depth` inputs. */
  alive(depth: Int, word: Int): Int {
    return ~this.read(this.conflicts.at(depth), word);
  }

  isAlive(depth: Int): boolean {
    for (let word = 0; word < BLOCK; word++) if (this.alive(depth, word) !== 0) return true;
    return false;
  }

  /** Runs the steps of the input at `depth`, for as long as some lane is alive. */
  run(s: State, depth: Int): void {
    const steps = this.steps.data;
    const blocks = this.blocks;
    const begin = this.stepEnds.at(depth);
    const end = this.stepEnds.at(depth + 1);
    let i = begin;
    do {
      for (const stop = minInt(end, i + CELLS_PER_CHECK); i < stop; i += 4) {
        combineBlocks(blocks, steps[i], steps[i + 1], steps[i + 2], steps[i + 3]);
      }
    } while (i < end && this.isAlive(depth + 1));
    s.ticks += toFloat(3 + ((i - begin) >> 4));
  }

  /** @inline */
  private read(operand: Int, word: Int): Int {
    return this.blocks[(operand & ~1) + word] ^ -(operand & 1);
  }

  private refutesRandomLanes(s: State): boolean {
    this.blocks = resizeInts(this.blocks, this.blocksEnd);
    for (let depth = 0; depth < this.inputs.size; depth++) {
      const lanes = s.random.bits();
      for (let word = 0; word < BLOCK; word++) this.setInput(depth, word, lanes);
      this.run(s, depth);
    }
    return !this.isAlive(this.inputs.size);
  }

  private allocate(): Int {
    this.blocksEnd += BLOCK;
    return this.blocksEnd - BLOCK;
  }

  /** Each variable that can conflict comes as early as it can, since the steps after the last lane's death are saved. */
  private addInput(s: State, input: Int): void {
    const wiring = this.wiring;
    const first = wiring.order.size;
    const conflicts = this.allocate();
    wiring.addInput(s, input);
    this.writeStep(conflicts, FALSE, FALSE, this.conflicts.at(this.inputs.size));
    this.inputs.push(input);
    this.conflicts.push(conflicts);
    this.setOperands(input, this.allocate());
    for (let literal = input; literal <= input + 1; literal++) {
      if (wiring.begins[literal] === wiring.ends[literal]) continue;
      this.writeStep(conflicts, this.writeRules(literal, SCRATCH), this.operands[literal ^ 1], conflicts);
    }
    for (let i = first; i < wiring.order.size; i++) {
      if (wiring.stages[variableOf(wiring.order.at(i))] !== EXACT) this.writeCone(wiring.order.at(i), conflicts);
    }
    for (let i = first; i < wiring.order.size; i++) this.writeCone(wiring.order.at(i), conflicts);
    this.stepEnds.push(this.steps.size);
  }

  /** Writes a variable, after all that it reads. */
  private writeCone(root: Int, conflicts: Int): void {
    const pending = this.pending;
    const wiring = this.wiring;
    if (this.operands[root] !== 0) return;
    pending.push(root);
    pending.push(wiring.begins[root]);
    while (pending.size > 0) {
      let rule = pending.pop();
      const positive = pending.pop();
      let unwritten = NONE;
      while (rule < wiring.ends[positive + 1] && unwritten === NONE) {
        unwritten = this.findUnwritten(rule);
        if (unwritten === NONE) rule = wiring.nextRule(rule);
      }
      if (unwritten === NONE) this.writeVariable(positive, conflicts);
      else {
        pending.push(positive);
        pending.push(rule);
        pending.push(unwritten);
        pending.push(wiring.begins[unwritten]);
      }
    }
  }

  private findUnwritten(rule: Int): Int {
    const rules = this.wiring.rules;
    for (let i = this.wiring.nextRule(rule) - 1; i > rule; i--) {
      if (this.operands[rules.at(i)] === 0) return rules.at(i) & ~1;
    }
    return NONE;
  }

  private writeVariable(positive: Int, conflicts: Int): void {
    const wiring = this.wiring;
    const stage = wiring.stages[variableOf(positive)];
    const positiveCells = wiring.ends[positive] - wiring.begins[positive];
    const cheaper = positive + (positiveCells <= wiring.ends[positive + 1] - wiring.begins[positive + 1] ? 0 : 1);
    const block = this.writeRules(cheaper, this.allocate());
    this.setOperands(cheaper, block);
    if (stage === EXACT) return;
    const opposite = this.writeRules(cheaper ^ 1, stage === TOTAL ? SCRATCH : this.allocate());
    if (stage !== TOTAL) this.operands[cheaper ^ 1] = opposite;
    this.writeStep(conflicts, block, opposite, conflicts);
  }

  private setOperands(literal: Int, block: Int): void {
    this.operands[literal] = block;
    this.operands[literal ^ 1] = block + 1;
  }

  /** `target`, which is returned, becomes true in the lanes in which some rule of the literal applies. */
  private writeRules(literal: Int, target: Int): Int {
    const wiring = this.wiring;
    const rules = wiring.rules;
    let earlier = FALSE;
    for (let rule = wiring.begins[literal]; rule < wiring.ends[literal]; rule = wiring.nextRule(rule)) {
      const last = wiring.nextRule(rule) - 1;
      let product = last === rule + 1 ? TRUE : this.operands[rules.at(rule + 1) ^ 1];
      for (let i = rule + 2; i < last; i++) {
        this.writeStep(PRODUCT, product, this.operands[rules.at(i) ^ 1], FALSE);
        product = PRODUCT;
      }
      this.writeStep(target, product, this.operands[rules.at(last) ^ 1], earlier);
      earlier = target;
    }
    if (earlier === FALSE) this.writeStep(target, FALSE, FALSE, FALSE);
    return target;
  }

  private writeStep(target: Int, first: Int, second: Int, alternative: Int): void {
    this.steps.push(target);
    this.steps.push(first);
    this.steps.push(second);
    this.steps.push(alternative);
  }
}
