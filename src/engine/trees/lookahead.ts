// A lookahead search, for small formulas with little structure, such as random ones.

import { Int, toByte } from "platform";
import { GARBAGE, REDUNDANT } from "../arena.ts";
import { gatherOpenLiterals } from "../clauses.ts";
import { phaseOf, variableOf } from "../literal.ts";
import { undoTrial } from "../search/backtrack.ts";
import { State } from "../state.ts";
import { NONE } from "../util/math.ts";
import { Stack } from "../util/stack.ts";
import { Forecast } from "./forecast.ts";
import { Probes } from "./probes.ts";
import { Residual } from "./residual.ts";
import { enterTree, SOLVED, TreeSearch } from "./tree-search.ts";

const MAX_VARIABLES: Int = 1000;
const MAX_LITERALS: Int = 100_000;

/** Gates and counting constraints leave many binary clauses. They suit CDCL, and give trees whose size dives miss. */
function isFlat(s: State): boolean {
  const arena = s.arena;
  let literals = 0;
  let binary = 0;
  let binaryNow = 0;
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.has(clause, GARBAGE | REDUNDANT)) continue;
    literals += arena.size(clause);
    if (arena.size(clause) === 2) binary++;
    else if (s.level > 0 && gatherOpenLiterals(s, clause, NONE) && s.clause.size === 2) binaryNow++;
  }
  // Assumptions make some binary clauses in any formula, but may also uncover gates.
  return literals <= MAX_LITERALS && binary <= s.irredundant >> 5 && binaryNow <= s.irredundant >> 2;
}

function isTernary(s: State): boolean {
  const arena = s.arena;
  for (let clause = 0; clause < arena.end; clause = arena.next(clause)) {
    if (arena.size(clause) > 3 && !arena.has(clause, GARBAGE | REDUNDANT)) return false;
  }
  return true;
}

export function startLookahead(s: State): Lookahead | null {
  const suits = s.variables <= MAX_VARIABLES && enterTree(s) && isFlat(s);
  const search: Lookahead | null = suits ? new Lookahead(s, s.schedule.lookahead) : null;
  s.schedule.lookahead.ternary = suits && !s.schedule.isCircuit && isTernary(s);
  undoTrial(s, 0);
  return search;
}

export class Lookahead extends TreeSearch {
  private residual: Residual;
  private probes: Probes;
  private rootCells: Int;
  /**
   * For each child that is kept for later: the literals that it assigns, then their number, and its parent's count of
   * assigned literals and range of cells.
   */
  private branches: Stack = new Stack();

  constructor(s: State, forecast: Forecast) {
    super(s, forecast, s.tuning.lookaheadEffort);
    const residual = new Residual(s);
    this.residual = residual;
    this.rootCells = residual.cells.size;
    this.probes = new Probes(s, residual);
  }

  protected override examine(s: State): Int {
    s.statistics.lookaheadNodes++;
    this.residual.descend(s);
    return this.residual.begin === this.residual.cells.size ? SOLVED : this.probes.examine(s, this.path);
  }

  /** Both sides have been probed, so neither meets a conflict. The index will be gone when the second has its turn. */
  protected override split(s: State, literal: Int): void {
    const residual = this.residual;
    const branches = this.branches;
    const assigned = residual.assigned;
    residual.assume(s, literal ^ 1);
    for (let i = assigned; i < residual.assigned; i++) branches.push(residual.trail[i]);
    branches.push(residual.assigned - assigned);
    branches.push(assigned);
    branches.push(residual.begin);
    branches.push(residual.cells.size);
    residual.undo(assigned);
    residual.assume(s, literal);
    this.path.decide(literal);
  }

  protected override backtrack(s: State): void {
    const branches = this.branches;
    if (branches.size === 0) {
      this.path.close(s);
      return;
    }
    this.path.refuteLastDecision(s);
    const end = branches.pop();
    const begin = branches.pop();
    this.returnTo(branches.pop(), begin, end);
    for (let count = branches.pop(); count > 0; count--) this.residual.assign(branches.pop());
  }

  protected override returnToRoot(_s: State): void {
    this.branches.clear();
    this.returnTo(0, 0, this.rootCells);
  }

  protected override saveModel(s: State): void {
    const trail = this.residual.trail;
    for (let i = 0; i < this.residual.assigned; i++) s.savedPhases[variableOf(trail[i])] = toByte(phaseOf(trail[i]));
  }

  private returnTo(assigned: Int, begin: Int, end: Int): void {
    this.residual.undo(assigned);
    this.residual.begin = begin;
    this.residual.cells.size = end;
  }
}
