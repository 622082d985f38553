// Backdoor search through a compiled circuit. The first nine inputs tell its lanes apart, and it splits on the others.

import { BLOCK, Int, Ints, ints, lowestBit, toByte } from "platform";
import { literalOf } from "../literal.ts";
import { preferredPhase } from "../search/decide.ts";
import { State } from "../state.ts";
import { minInt } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { inputColumn, WORD_INPUTS } from "../util/truth-table.ts";
import { Circuit } from "./circuit.ts";
import { LISTED_SPLITS, REFUTED, SOLVED, TreeSearch } from "./tree-search.ts";

const BLOCK_INPUTS: Int = WORD_INPUTS + 4;
const FEW_INPUTS: Int = 28;

export class CircuitSearch extends TreeSearch {
  private circuit: Circuit;
  /** The positive literals of all the circuit's variables. */
  private variables: Stack;
  /** How many inputs have their values, at the root and now. */
  private rootDepth: Int;
  private depth: Int = 0;
  /** For each child that is kept for later: its literal, and its parent's depth. */
  private branches: Stack = new Stack();

  constructor(s: State, circuit: Circuit, variables: Stack) {
    super(s, s.schedule.backdoor, s.tuning.backdoorEffort);
    // A circuit with few inputs in all can hide no large subtree.
    this.needsEvenTree = circuit.inputs.size > FEW_INPUTS;
    this.circuit = circuit;
    this.variables = variables;
    // A proof needs a lemma for each lane, so more lanes would only lengthen it. All words are then alike.
    this.rootDepth = minInt(circuit.inputs.size, s.proof.enabled ? WORD_INPUTS : BLOCK_INPUTS);
    for (let depth = 0; depth < this.rootDepth; depth++) {
      this.path.laneLiterals.push(circuit.inputs.at(depth));
      for (let word = 0; word < BLOCK; word++) circuit.setInput(depth, word, inputColumn(depth, word));
      circuit.run(s, this.depth++);
    }
  }

  override listSplits(s: State): void {
    const inputs = this.circuit.inputs;
    for (let i = this.rootDepth; i < inputs.size && s.clause.size < LISTED_SPLITS; i++) s.clause.push(inputs.at(i));
  }

  protected override examine(s: State): Int {
    s.statistics.backdoorNodes++;
    s.statistics.simulatedNodes++;
    s.ticks++;
    if (!this.circuit.isAlive(this.depth)) return REFUTED;
    if (this.depth === this.circuit.inputs.size) return SOLVED;
    return this.circuit.inputs.at(this.depth) ^ (s.tuning.initialPhase ? 0 : 1);
  }

  protected override split(s: State, literal: Int): void {
    this.branches.push(literal ^ 1);
    this.branches.push(this.depth);
    this.path.decide(literal);
    this.descend(s, literal);
  }

  protected override backtrack(s: State): void {
    if (this.branches.size === 0) {
      this.path.close(s);
      return;
    }
    this.depth = this.branches.pop();
    this.path.refuteLastDecision(s, this.circuit.alive(this.depth, 0));
    this.descend(s, this.branches.pop());
  }

  protected override returnToRoot(_s: State): void {
    this.branches.clear();
    this.depth = this.rootDepth;
  }

  protected override saveModel(s: State): void {
    const circuit = this.circuit;
    const lanes = ints(BLOCK);
    for (let word = 0; word < BLOCK; word++) lanes[word] = circuit.alive(this.depth, word);
    for (let i = 0; i < this.variables.size; i++) {
      const variable = this.variables.at(i) >> 1;
      if (preferredPhase(s, variable) !== 0) this.prefer(lanes, literalOf(variable, preferredPhase(s, variable)));
    }
    let word = 0;
    while (lanes[word] === 0) word++;
    const lane = lowestBit(lanes[word]);
    for (let i = 0; i < this.variables.size; i++) {
      const literal = this.variables.at(i);
      s.savedPhases[literal >> 1] = toByte(((circuit.truth(literal, word) >> lane) & 1) !== 0 ? 1 : -1);
    }
  }

  /** Keeps the lanes in which the literal is true, if there are any. */
  private prefer(lanes: Ints, literal: Int): void {
    let found = 0;
    for (let word = 0; word < BLOCK; word++) found |= lanes[word] & this.circuit.truth(literal, word);
    for (let word = 0; word < BLOCK && found !== 0; word++) lanes[word] &= this.circuit.truth(literal, word);
  }

  private descend(s: State, literal: Int): void {
    for (let word = 0; word < BLOCK; word++) this.circuit.setInput(this.depth, word, (literal & 1) - 1);
    this.circuit.run(s, this.depth++);
  }
}
