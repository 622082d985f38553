// Reads AND, XOR and if-then-else gates off the clauses.

import { Int, toByte, toFloat } from "platform";
import { GARBAGE, REDUNDANT } from "../arena.ts";
import { State } from "../state.ts";
import { Lists } from "../util/lists.ts";
import { NONE } from "../util/math.ts";
import { allRows, Gates, MAX_TABLE_INPUTS, ODD_ROWS } from "./gates.ts";
import { SmallClauses } from "./small-clauses.ts";

/** The inputs are the condition, then the value if it holds, then the value if not. */
const IF_THEN_ELSE: Int = 0xd8;

function markImplied(s: State, literal: Int, mark: Int): void {
  const pool = s.watches.pool;
  const end = s.watches.end(literal ^ 1);
  // Freshly built lists have their binary clauses first.
  for (let i = s.watches.begin(literal ^ 1); i < end && pool[i + 1] < 0; i += 2) s.marks[pool[i]] = toByte(mark);
}

/** Whether `literal` has at least `count` binary implications. */
function impliesAtLeast(s: State, literal: Int, count: Int): boolean {
  const last = s.watches.begin(literal ^ 1) + 2 * count - 1;
  return last < s.watches.end(literal ^ 1) && s.watches.pool[last] < 0;
}

/** A clause (o, ¬a, ¬b, ...) whose literal o implies each of a, b, ... */
function extractAnds(s: State, gates: Gates): void {
  const arena = s.arena;
  const bases = new Lists();
  bases.resize(2 * s.variables);
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    const size = arena.size(clause);
    if (size === 2 || arena.has(clause, GARBAGE | REDUNDANT)) continue;
    for (let i = 0; i < size; i++) {
      if (impliesAtLeast(s, arena.literal(clause, i), size - 1)) bases.push(arena.literal(clause, i), clause);
    }
  }
  for (let output = 0; output < 2 * s.variables; output++) {
    if (bases.size(output) === 0) continue;
    markImplied(s, output, 1);
    s.marks[output ^ 1] = 1;
    for (let i = bases.begin(output); i < bases.end(output); i++) {
      const clause = bases.pool[i];
      const size = arena.size(clause);
      let implied = 0;
      while (implied < size && s.marks[arena.literal(clause, implied) ^ 1] !== 0) implied++;
      if (implied < size) continue;
      for (let j = 0; j < size; j++)
        if (arena.literal(clause, j) !== output) gates.inputs.push(arena.literal(clause, j) ^ 1);
      gates.addAnd(output);
    }
    s.marks[output ^ 1] = 0;
    markImplied(s, output, 0);
    s.ticks += toFloat(2 + bases.size(output));
  }
}

/** Each variable of a parity constraint is a function of the others. */
function extractXors(small: SmallClauses, group: Int, parity: Int, gates: Gates): void {
  const size = small.size(group);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) if (j !== i) gates.inputs.push(2 * small.variable(group, j));
    gates.addTable(2 * small.variable(group, i) + parity, ODD_ROWS & allRows(size - 1));
  }
}

/** Two ternary clauses (¬c, ¬x, y) and (¬c, x, ¬y) make x equal y under c. Lists (c, y) under x, and (c, x) under y. */
function listConditionalEquivalences(small: SmallClauses, group: Int, equivalences: Lists): void {
  const patterns = small.patterns(group);
  for (let position = 0; position < 3; position++) {
    const second = (position + 1) % 3;
    const third = (position + 2) % 3;
    for (let signs = 0; signs < 4; signs++) {
      const pattern = ((signs & 1) << position) | ((signs >> 1) << third);
      const mirrored = pattern ^ (1 << second) ^ (1 << third);
      if (((patterns >> pattern) & (patterns >> mirrored) & 1) === 0) continue;
      const condition = 2 * small.variable(group, position) + ((signs & 1) ^ 1);
      const opposite = (signs >> 1) ^ 1;
      equivalences.pushPair(small.variable(group, second), condition, 2 * small.variable(group, third) + opposite);
      equivalences.pushPair(small.variable(group, third), condition, 2 * small.variable(group, second) + opposite);
    }
  }
}

/** A variable that equals one literal under a condition and another under its negation. */
function extractIfThenElses(s: State, equivalences: Lists, gates: Gates): void {
  const sorter = s.sorter;
  for (let variable = 0; variable < s.variables; variable++) {
    if (equivalences.size(variable) < 4) continue;
    sorter.clear();
    for (let i = equivalences.begin(variable); i < equivalences.end(variable); i += 2) {
      sorter.add(equivalences.pool[i], equivalences.pool[i + 1]);
    }
    sorter.sort();
    s.ticks += toFloat(sorter.size());
    for (let i = 1; i < sorter.size(); i++) {
      if (sorter.key(i) !== (sorter.key(i - 1) ^ 1)) continue;
      gates.inputs.push(sorter.key(i - 1));
      gates.inputs.push(sorter.item(i - 1));
      gates.inputs.push(sorter.item(i));
      gates.addTable(2 * variable, IF_THEN_ELSE);
    }
  }
}

/** The watches must be freshly built, and no clause may have a fixed literal. */
export function extractGates(s: State): Gates {
  const gates = new Gates();
  extractAnds(s, gates);
  const small = new SmallClauses(s, MAX_TABLE_INPUTS + 1);
  const equivalences = new Lists();
  equivalences.resize(s.variables);
  for (let group = 0; group < small.end(); group = small.next(group)) {
    const patterns = small.patterns(group);
    if ((patterns & (patterns - 1)) === 0) continue;
    const parity = small.parity(group);
    if (parity !== NONE) extractXors(small, group, parity, gates);
    else if (small.size(group) === 3) listConditionalEquivalences(small, group, equivalences);
  }
  extractIfThenElses(s, equivalences, gates);
  return gates;
}
