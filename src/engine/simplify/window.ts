// A few clauses of the formula, loaded into a local solver, and the way back for what that proves. Equivalent literals
// count as one.

import { Int, Ints, ints } from "platform";
import { addLearnedClause, normalizeClause } from "../clauses.ts";
import { variableOf } from "../literal.ts";
import { logAddition, logDeletion } from "../proof.ts";
import { assignUnit, refute } from "../search/assign.ts";
import { State } from "../state.ts";
import { Stack } from "../util/stack.ts";
import { Equivalences } from "./equivalences.ts";
import { LocalSolver } from "./local-solver.ts";

export class Window {
  solver: LocalSolver;
  /** By local variable: the engine's. */
  variables: Stack = new Stack();
  classes: Equivalences;
  maxVariables: Int;
  /** By the engine's variable: the local one plus one, or 0. */
  private locals: Ints;
  /** How many of the solver's lemmas are in the proof. */
  private logged: Int = 0;

  constructor(s: State, maxVariables: Int, classes: Equivalences) {
    this.solver = new LocalSolver(maxVariables);
    this.classes = classes;
    this.maxVariables = maxVariables;
    this.locals = ints(s.variables);
  }

  /** @inline */
  engineLiteral(local: Int): Int {
    return 2 * this.variables.at(variableOf(local)) + (local & 1);
  }

  /** Takes the variable in if it is new. There must be room. */
  localLiteral(literal: Int): Int {
    const variable = variableOf(literal);
    if (this.locals[variable] === 0) {
      this.variables.push(variable);
      this.locals[variable] = this.variables.size;
      this.solver.addVariable();
    }
    return 2 * (this.locals[variable] - 1) + (literal & 1);
  }

  /** Leaves the clause out if there is no room for its variables. */
  addClause(s: State, clause: Int): void {
    const arena = s.arena;
    const literals = s.clause;
    if (arena.size(clause) > this.maxVariables) return;
    literals.clear();
    for (let i = 0; i < arena.size(clause); i++) literals.push(this.classes.find(arena.literal(clause, i)));
    if (!normalizeClause(s)) return;
    let variables = this.variables.size;
    for (let i = 0; i < literals.size; i++) if (this.locals[variableOf(literals.at(i))] === 0) variables++;
    if (variables > this.maxVariables) return;
    for (let i = 0; i < literals.size; i++) literals.data[i] = this.localLiteral(literals.at(i));
    // Where two literals have become one, the clause propagates sooner than its original does.
    this.solver.addClause(literals, literals.size < arena.size(clause));
  }

  /** The solver must have refuted the negation of the local literal. */
  fix(s: State, local: Int): void {
    this.logLemmas(s);
    assignUnit(s, this.engineLiteral(local));
    s.clause.clear();
    s.clause.push(local);
    this.solver.addClause(s.clause, false);
  }

  /** The solver must have refuted both ways in which the local literals can differ. Both stand for roots. */
  equate(s: State, loser: Int, winner: Int): void {
    this.logLemmas(s);
    for (let sign = 0; sign < 2; sign++) {
      s.clause.clear();
      s.clause.push(loser ^ sign);
      s.clause.push(winner ^ sign ^ 1);
      this.solver.addClause(s.clause, false);
      for (let i = 0; i < 2; i++) s.clause.data[i] = this.engineLiteral(s.clause.at(i));
      addLearnedClause(s, 1);
    }
    this.classes.replace(this.engineLiteral(loser), this.engineLiteral(winner));
  }

  /** Empties the window. If its clauses have no model, that refutes the formula. */
  close(s: State): void {
    if (this.solver.inconsistent) {
      this.logLemmas(s);
      refute(s);
    }
    for (let i = 0; i < this.logged && !s.inconsistent; i++) {
      this.copyLemma(s, i);
      if (s.clause.size > 1) logDeletion(s, s.clause);
    }
    this.logged = 0;
    while (this.variables.size > 0) this.locals[this.variables.pop()] = 0;
    this.solver.clear();
  }

  /** After this, what the solver has refuted is refuted in the proof by propagation. */
  private logLemmas(s: State): void {
    for (; s.proof.enabled && this.logged < this.solver.lemmas.size; this.logged++) {
      this.copyLemma(s, this.logged);
      logAddition(s, s.clause);
    }
  }

  private copyLemma(s: State, index: Int): void {
    const cells = this.solver.cells;
    const lemma = this.solver.lemmas.at(index);
    s.clause.clear();
    for (let i = 1; i <= cells.at(lemma); i++) s.clause.push(this.engineLiteral(cells.at(lemma + i)));
  }
}
