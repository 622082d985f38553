// What the host may call, in either build. Numbers go in through the array that `input` returns, and come out in arrays
// that stay valid until the next call.

import { Float, Floats, floats, Int, toFloat, toInt } from "platform";
import { CONFLICTS, METHODS } from "./codes.ts";
import { Method } from "./methods/method.ts";
import { Portfolio } from "./methods/portfolio.ts";
import { Team } from "./methods/team.ts";
import { Session } from "./session.ts";

export function create(): Session {
  return new Session();
}

/** Makes room for the `size` numbers that the next call reads. */
export function input(session: Session, size: Int): Floats {
  session.input.clear();
  session.input.reserve(size);
  session.input.size = size;
  return session.input.data;
}

export function output(session: Session): Floats {
  return session.output.data;
}

/** Reads the emphasis of each method. */
export function configure(session: Session, seed: Int, audit: boolean): void {
  session.run.random.seed(seed);
  session.run.audit = audit;
  for (let kind = 0; kind < METHODS; kind++) session.emphasis[kind] = session.input.at(kind);
}

/** Reads a least value, a greatest value and a role for each new variable. */
export function addVariables(session: Session): void {
  const input = session.input;
  for (let i = 0; i < input.size; i += 3)
    session.model.addVariable(input.at(i), input.at(i + 1), toInt(input.at(i + 2)));
}

export function setRole(session: Session, variable: Int, role: Int): void {
  session.model.roles.data[variable] = role;
}

/** Reads rules, each as [kind, guard's view, guard's bound, constant, number of pairs, view, number, ...]. */
export function addRules(session: Session): void {
  const input = session.input;
  for (let rule = 0; rule < input.size; ) {
    const end = rule + 5 + 2 * toInt(input.at(rule + 4));
    for (let i = rule + 5; i < end; i += 2) session.model.addPair(toInt(input.at(i)), input.at(i + 1));
    session.model.addRule(toInt(input.at(rule)), toInt(input.at(rule + 1)), input.at(rule + 2), input.at(rule + 3));
    rule = end;
  }
}

/** Reads pairs of a variable and the value that `decide` should try first. The other variables have no such wish. */
export function suggest(session: Session): void {
  const search = session.search();
  const s = search.state;
  search.undoDecisions();
  s.hinted.fill(0);
  for (let i = 0; i < session.input.size; i += 2) {
    s.saved[toInt(session.input.at(i))] = session.input.at(i + 1);
    s.hinted[toInt(session.input.at(i))] = 1;
  }
}

/** Reads atoms to assume in the slices of `decide` that follow. */
export function assume(session: Session): void {
  const input = session.input;
  session.assumptions.truncate(0);
  for (let i = 0; i < input.size; i += 2) session.assumptions.push(toInt(input.at(i)), input.at(i + 1));
  session.ask();
}

export function startSlice(session: Session, ticks: Float, conflicts: Float): void {
  const run = session.run;
  run.pauseAt = run.ticks + ticks;
  run.conflictLimit = run.counts[CONFLICTS] + conflicts;
}

export function decide(session: Session): Int {
  return session.decide();
}

/** After SATISFIABLE: by variable. */
export function solution(session: Session): Floats {
  return session.solution;
}

/** After UNSATISFIABLE: leaves the places of the assumptions that were needed in `output`, and returns how many. */
export function core(session: Session): Int {
  session.output.clear();
  for (let i = 0; i < session.core.size; i++) session.output.push(toFloat(session.core.at(i)));
  return session.output.size;
}

/** Propagates the assumptions for at most a slice, and returns lower bounds that follow from them, by view. */
export function implied(session: Session): Floats {
  return session.search().implied();
}

function readValues(session: Session): Floats {
  const input = session.input;
  const values = floats(input.size === 0 ? 0 : session.model.variables());
  values.fill(Number.NaN);
  for (let i = 0; i < input.size; i += 2) values[toInt(input.at(i))] = input.at(i + 1);
  return values;
}

/** Begins to minimise by the rule `objective`. Reads hints, as pairs of a variable and a value. */
export function minimize(session: Session, objective: Int): void {
  session.minimize(objective, readValues(session));
}

/** Minimises for a slice, and leaves the best solution in `solution`. Returns whether there is no better one. */
export function improve(session: Session): boolean {
  const portfolio = session.portfolio as Portfolio;
  portfolio.advance();
  session.solution = portfolio.best.values;
  return portfolio.best.proven;
}

export function join(session: Session, member: Int, size: Int, slice: Float): void {
  session.join(member, size, slice);
}

function teamOf(session: Session): Team {
  return (session.portfolio as Portfolio).team as Team;
}

/** In a team: leaves a bulletin for the others in `output`, and returns its size. */
export function writeBulletin(session: Session): Int {
  teamOf(session).write(session.output);
  return session.output.size;
}

/** In a team: reads another member's bulletin. */
export function readBulletin(session: Session): void {
  teamOf(session).read(session.input);
}

/** While minimising: reads a solution from elsewhere, as `minimize` reads hints. */
export function adopt(session: Session): void {
  (session.portfolio as Portfolio).complete(readValues(session));
}

/** While minimising: no solution costs less than this, unless the best does. */
export function raiseLowerBound(session: Session, bound: Float): void {
  const best = (session.portfolio as Portfolio).best;
  best.tighten(best.costView, bound);
}

/** Infinity while there is no solution. */
export function bestCost(session: Session): Float {
  return (session.portfolio as Portfolio).best.cost;
}

export function lowerBound(session: Session): Float {
  return (session.portfolio as Portfolio).best.lowerBound();
}

export function hasStalled(session: Session): boolean {
  return session.run.stalled;
}

export function ticks(session: Session): Float {
  return session.run.ticks;
}

export function counts(session: Session): Floats {
  return session.run.counts;
}

/** For each method: its ticks, the better solutions that it found, and its lower bound. */
export function methodReport(session: Session): Floats {
  const report = floats(3 * METHODS);
  const portfolio = session.portfolio;
  for (let kind = 0; kind < METHODS; kind++) {
    const method: Method | null = portfolio === null ? null : portfolio.methods[kind];
    if (method === null) continue;
    report[3 * kind] = method.work;
    report[3 * kind + 1] = method.successes;
    report[3 * kind + 2] = method.bound;
  }
  return report;
}
