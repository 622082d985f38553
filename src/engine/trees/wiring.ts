// Reads clauses as a circuit. Inputs are given one by one, and each settles the variables whose clauses then seem to
// force a value. A clause belongs to the last of its variables to be settled, and is a rule for that one's literal:
// the literal is true if all the clause's others are false.

import { Bytes, bytes, Int, Ints, ints, toByte } from "platform";
import { gatherOpenLiterals } from "../clauses.ts";
import { variableOf } from "../literal.ts";
import { State } from "../state.ts";
import { maxInt, NONE } from "../util/math.ts";
import { scramble } from "../util/random.ts";
import { Stack } from "../util/stack.ts";
import { inputColumn, WORD_INPUTS } from "../util/truth-table.ts";
import { Lanes } from "./lanes.ts";

// What is known of a variable, in ascending order.
const UNSEEN: Int = 0;
const QUEUED: Int = 1;
/** Its rules may force neither value, or both. */
const SETTLED: Int = 2;
/** Whatever the inputs, they force at least one. */
export const TOTAL: Int = 3;
/** They force exactly one. */
export const EXACT: Int = 4;

const MAX_TABLE_INPUTS: Int = 8;
const MAX_WORDS: Int = 1 << (MAX_TABLE_INPUTS - WORD_INPUTS);

function randomLanes(literal: Int): Int {
  return scramble(variableOf(literal) + 1) ^ -(literal & 1);
}

export class Wiring {
  /** Positive literals, in the order in which they are settled. */
  order: Stack = new Stack();
  /** By variable. */
  stages: Bytes;
  /** Each rule is a count and that many literals. Those of one variable lie together, the positive literal's first. */
  rules: Stack = new Stack();
  /** By literal: where its rules lie. */
  begins: Ints;
  ends: Ints;
  private lanes: Lanes;
  /** By literal: the lanes in which its rules so far would force it, if the settled variables had random values. */
  private forced: Ints;
  /** By literal: how many such rules there are. */
  private counts: Ints;
  private tableInputs: Stack = new Stack();
  /** The truth tables of a variable's two literals. */
  private tables: Ints = ints(2 * MAX_WORDS);

  constructor(s: State, lanes: Lanes) {
    this.lanes = lanes;
    this.stages = bytes(s.variables);
    this.begins = ints(2 * s.variables);
    this.ends = ints(2 * s.variables);
    this.counts = ints(2 * s.variables);
    this.forced = ints(2 * s.variables);
  }

  isSettled(literal: Int): boolean {
    return this.stages[variableOf(literal)] >= SETTLED;
  }

  /** @inline */
  nextRule(rule: Int): Int {
    return rule + 1 + this.rules.at(rule);
  }

  /** Appends the input, and then all that it settles, to `order`. */
  addInput(s: State, input: Int): void {
    const order = this.order;
    let next = order.size;
    order.push(input);
    for (; next < order.size; next++) {
      const literal = order.at(next);
      this.settle(s, literal);
      this.stages[variableOf(literal)] = toByte(literal === input ? TOTAL : this.classify(s, literal));
    }
  }

  private settle(s: State, positive: Int): void {
    const lists = this.lanes.occurrences;
    this.stages[variableOf(positive)] = toByte(SETTLED);
    for (let literal = positive; literal <= positive + 1; literal++) {
      this.begins[literal] = this.rules.size;
      for (let i = lists.begin(literal); i < lists.end(literal); i++) {
        s.ticks++;
        if (!gatherOpenLiterals(s, this.lanes.clauses.at(lists.pool[i]), literal)) continue;
        if (!this.isComplete(s, literal)) continue;
        this.rules.push(s.clause.size);
        for (let j = 0; j < s.clause.size; j++) this.rules.push(s.clause.at(j));
      }
      this.ends[literal] = this.rules.size;
    }
  }

  /** Whether all of `s.clause` is settled. If just one variable is not, that one may now be forced. */
  private isComplete(s: State, settled: Int): boolean {
    let last = NONE;
    let falsified = randomLanes(settled);
    for (let i = 0; i < s.clause.size; i++) {
      const literal = s.clause.at(i);
      if (this.isSettled(literal)) falsified &= randomLanes(literal);
      else if (last === NONE) last = literal;
      else return false;
    }
    if (last === NONE) return true;
    const forced = this.forced;
    forced[last] |= falsified;
    // A few binary clauses of a wide gate seem to force its output in every lane. Two can only do so for a constant.
    const trusted = ++this.counts[last] <= 2 || this.counts[last ^ 1] > 0;
    if (trusted && (forced[last] | forced[last ^ 1]) === -1 && this.stages[variableOf(last)] === UNSEEN) {
      this.stages[variableOf(last)] = toByte(QUEUED);
      this.order.push(last & ~1);
    }
    return false;
  }

  private classify(s: State, positive: Int): Int {
    const stage = maxInt(this.classifyAsAnd(s, positive), this.classifyAsAnd(s, positive + 1));
    return stage === EXACT ? EXACT : maxInt(stage, this.classifyByTable(s, positive));
  }

  private readsTotals(rule: Int): boolean {
    let i = this.nextRule(rule) - 1;
    while (i > rule && this.stages[variableOf(this.rules.at(i))] >= TOTAL) i--;
    return i === rule;
  }

  /** Looks for a rule for `output` that fails only where a rule of one literal forces the opposite. */
  private classifyAsAnd(s: State, output: Int): Int {
    const rules = this.rules;
    const begin = this.begins[output ^ 1];
    const end = this.ends[output ^ 1];
    let stage = SETTLED;
    for (let rule = begin; rule < end; rule = this.nextRule(rule)) {
      if (rules.at(rule) === 1) s.marks[rules.at(rule + 1) ^ 1] = 1;
    }
    for (let rule = this.begins[output]; rule < this.ends[output] && stage === SETTLED; rule = this.nextRule(rule)) {
      let i = this.nextRule(rule) - 1;
      while (i > rule && s.marks[rules.at(i)] !== 0) i--;
      if (i > rule || !this.readsTotals(rule)) continue;
      const size = rules.at(rule);
      stage = this.ends[output] - this.begins[output] === 1 + size && end - begin === 2 * size ? EXACT : TOTAL;
    }
    for (let rule = begin; rule < end; rule = this.nextRule(rule)) s.marks[rules.at(rule + 1) ^ 1] = 0;
    return stage;
  }

  /** Rules that do not fit in the table are left out: the others may still be total, but not exact. */
  private classifyByTable(s: State, positive: Int): Int {
    const tables = this.tables;
    let clashes = 0;
    tables.fill(0);
    this.tableInputs.clear();
    for (let rule = this.begins[positive]; rule < this.ends[positive + 1]; rule = this.nextRule(rule)) {
      s.ticks++;
      if (!this.readsTotals(rule) || !this.tabulate(rule, rule < this.ends[positive] ? 0 : MAX_WORDS)) clashes = 1;
    }
    for (let word = 0; word < MAX_WORDS; word++) {
      if ((tables[word] | tables[MAX_WORDS + word]) !== -1) return SETTLED;
      clashes |= tables[word] & tables[MAX_WORDS + word];
    }
    return clashes === 0 ? EXACT : TOTAL;
  }

  /** Adds the rows in which the rule applies to the table at `start`. False if it has too many new inputs. */
  private tabulate(rule: Int, start: Int): boolean {
    const inputs = this.tableInputs;
    const known = inputs.size;
    const end = this.nextRule(rule);
    for (let i = rule + 1; i < end && inputs.size <= MAX_TABLE_INPUTS; i++) {
      if (inputs.indexOf(variableOf(this.rules.at(i))) === NONE) inputs.push(variableOf(this.rules.at(i)));
    }
    if (inputs.size > MAX_TABLE_INPUTS) {
      inputs.size = known;
      return false;
    }
    for (let word = 0; word < MAX_WORDS; word++) {
      let rows = -1;
      for (let i = rule + 1; i < end; i++) {
        const literal = this.rules.at(i);
        rows &= ~inputColumn(inputs.indexOf(variableOf(literal)), word) ^ -(literal & 1);
      }
      this.tables[start + word] |= rows;
    }
    return true;
  }
}
