// When to leave plain search for the techniques of techniques.ts, and for how long.
//
// A round is due after a number of conflicts, and only once search has spent some ticks on each cell of the formula.
// So an easy formula is solved before any pass reads it, however large it is. A pass may then spend a share of the
// ticks that search took since its last run.

import { Float, Floats, floats, Int, toFloat } from "platform";
import { backtrack } from "../search/backtrack.ts";
import { searchTicks } from "../search/mode.ts";
import { propagateRoot } from "../search/propagate.ts";
import { Turns } from "../specialists/specialist.ts";
import { State } from "../state.ts";
import { Forecast } from "../trees/forecast.ts";
import { MAX_ASSUMPTIONS } from "../trees/tree-search.ts";
import { BackOff } from "../util/back-off.ts";
import { NEVER, slowGrowth } from "../util/math.ts";

import { activeVariables } from "../variables.ts";
import { watchNewClauses } from "../watches.ts";
import { isCompactionDue } from "./compact.ts";
import { Pass } from "./pass.ts";
import { listTechniques, Technique, UNWATCHED_TECHNIQUES } from "./techniques.ts";

// The occasions of a round, as bits.
export const FIRST_CONFLICT: Int = 1;
export const PROBING: Int = 2;
export const ELIMINATION: Int = 4;
export const REPHASING: Int = 8;
/** Some technique that keeps its own time is due. */
const APPOINTMENT: Int = 16;

/** Once, early: only the passes that shrink a generated formula the most for their cost. */
export const STRUCTURE: Int = 32;

const MAX_TECHNIQUES: Int = 32;
/** In ticks of search for each clause. */
const USUAL_WAIT: Float = 100;

export class Schedule {
  techniques: Technique[] = listTechniques();
  /** Those of the current round; 0 between rounds. */
  occasions: Int = 0;
  /** The technique whose turn is next. */
  next: Int = 0;
  running: Pass | null = null;
  /** How often the round is still to go through elimination, this time included. */
  eliminationPasses: Int = 0;
  /** By technique: the search ticks at its last run. */
  lastRuns: Floats = floats(MAX_TECHNIQUES);
  /** The conflict counts at which rounds are next due. */
  nextProbing: Float = 0;
  nextElimination: Float = 0;
  /** The search ticks at which a tree search or a specialist is next due. */
  appointment: Float = NEVER;
  /** The search ticks at the last rounds. */
  lastProbing: Float = 0;
  lastElimination: Float = 0;

  // What passes carry over from one run to the next.
  luckyTried: boolean = false;
  structureTried: boolean = false;
  /** Most variables were found to be the outputs of gates. */
  isCircuit: boolean = false;
  /** How many clauses more than it removes an elimination may add. */
  eliminationBound: Int = 0;
  /** The fewest false clauses that any walk has seen. */
  walkRecord: Int = 0x7fffffff;
  completedSweeps: Int = 0;

  lookahead: Forecast = new Forecast();
  backdoor: Forecast = new Forecast();
  weighting: Turns = new Turns();
  counting: Turns = new Turns();
  symmetry: Turns = new Turns();
  sweep: BackOff = new BackOff();
  congruence: BackOff = new BackOff();
  gauss: BackOff = new BackOff();
  irredundantVivification: BackOff = new BackOff();

  /** @inline */
  isBusy(): boolean {
    return this.occasions !== 0;
  }
}

export function startSchedule(s: State): void {
  s.schedule.nextProbing = toFloat(s.tuning.probeStart);
  s.schedule.nextElimination = toFloat(s.tuning.eliminateStart);
}

/** For a call that does not resume the last: what was foreseen for that one no longer holds. */
export function startCall(s: State): void {
  const schedule = s.schedule;
  const mayRefute = !s.proof.enabled && s.assumptions.size <= MAX_ASSUMPTIONS;
  schedule.lookahead.restart(s);
  schedule.backdoor.restart(s);
  schedule.counting.restart(s, s.tuning.counting && mayRefute, 1);
  schedule.symmetry.restart(s, s.tuning.symmetry && mayRefute, 2);
  schedule.weighting.restart(s, s.tuning.weighting, s.tuning.weightingEffort > 1000 ? 0.05 : 2);
  makeAppointment(schedule);
}

function makeAppointment(schedule: Schedule): void {
  const trees = Math.min(schedule.lookahead.due, schedule.backdoor.due);
  const specialists = Math.min(schedule.counting.due, Math.min(schedule.symmetry.due, schedule.weighting.due));
  schedule.appointment = Math.min(trees, specialists);
}

export function during(s: State, occasion: Int): boolean {
  return (s.schedule.occasions & occasion) !== 0;
}

/** The passes that could weaken propagation, take a circuit's inputs away or lengthen clauses wait for a tree search. */
export function mayWeaken(s: State): boolean {
  return !s.schedule.backdoor.waiting && !s.schedule.lookahead.ternary;
}

/** The search that the budget of the technique whose turn it is would be reckoned from. */
export function searchSinceLastRun(s: State): Float {
  return Math.max(searchTicks(s) - s.schedule.lastRuns[s.schedule.next - 1], toFloat(s.tuning.minimumEffort));
}

/** The ticks for the technique that is starting: `perMille` of the search, and `perClause` for each clause. */
export function budget(s: State, perMille: Int, perClause: Int): Float {
  const searched = searchSinceLastRun(s);
  s.schedule.lastRuns[s.schedule.next - 1] = searchTicks(s);
  return (searched * toFloat(perMille)) / 1000 + toFloat(perClause) * toFloat(s.irredundant);
}

/** Where conflicts are slow to come, `perClause` ticks for each clause stand in for them. @inline */
function isRoundDue(s: State, conflicts: Float, lastTicks: Float, rounds: Float, perClause: Float): boolean {
  const ticks = searchTicks(s) - lastTicks;
  const clauses = toFloat(s.irredundant);
  if (ticks < Math.min(perClause, toFloat(s.tuning.searchPerClause)) * clauses) return false;
  return s.statistics.conflicts >= conflicts || ticks >= (rounds + 1) * (rounds + 1) * (perClause * clauses + 1e6);
}

/** With three clauses to a variable, as in a circuit of AND gates, most variables can go, so that pays much sooner. */
function eliminationWait(s: State): Float {
  if (s.statistics.eliminationRounds > 0) return USUAL_WAIT;
  const density = toFloat(s.irredundant) / toFloat(3 * activeVariables(s) + 1);
  return Math.min(USUAL_WAIT, 12 * density * density * density);
}

/** The occasions that there are for a round now, if any. */
export function dueOccasions(s: State): Int {
  const schedule = s.schedule;
  const statistics = s.statistics;
  if (!schedule.luckyTried && statistics.conflicts > 0) return FIRST_CONFLICT;
  let due = searchTicks(s) >= schedule.appointment ? APPOINTMENT : 0;
  if (6 * searchTicks(s) < toFloat(s.tuning.searchPerClause) * toFloat(s.irredundant)) return due;
  if (isCompactionDue(s)) due = APPOINTMENT;
  if (!schedule.structureTried && 16 * searchTicks(s) >= toFloat(s.tuning.minimumEffort)) due |= STRUCTURE;
  if (isRoundDue(s, schedule.nextProbing, schedule.lastProbing, statistics.probingRounds, USUAL_WAIT)) due |= PROBING;
  const rounds = statistics.eliminationRounds;
  if (mayWeaken(s) && isRoundDue(s, schedule.nextElimination, schedule.lastElimination, rounds, eliminationWait(s)))
    due |= ELIMINATION;
  return due;
}

function nextRound(s: State, interval: Int, rounds: Float): Float {
  return s.statistics.conflicts + toFloat(interval) * rounds * slowGrowth(rounds);
}

export function startRound(s: State, occasions: Int): void {
  const schedule = s.schedule;
  schedule.occasions = occasions;
  schedule.next = 0;
  schedule.eliminationPasses = during(s, ELIMINATION) ? s.tuning.eliminatePasses : 0;
  if (during(s, FIRST_CONFLICT)) schedule.luckyTried = true;
  if (during(s, STRUCTURE | PROBING)) schedule.structureTried = true;
  if (during(s, PROBING)) {
    schedule.nextProbing = nextRound(s, s.tuning.probeInterval, ++s.statistics.probingRounds);
    schedule.lastProbing = searchTicks(s);
  }
  if (during(s, ELIMINATION)) {
    schedule.nextElimination = nextRound(s, s.tuning.eliminateInterval, ++s.statistics.eliminationRounds);
    schedule.lastElimination = searchTicks(s);
  }
}

function startNextPass(s: State): void {
  const schedule = s.schedule;
  const count = schedule.techniques.length;
  if (schedule.next === count) {
    if (--schedule.eliminationPasses <= 0) {
      schedule.occasions = 0;
      watchNewClauses(s);
      makeAppointment(schedule);
      return;
    }
    schedule.occasions = ELIMINATION;
    schedule.next = count - UNWATCHED_TECHNIQUES;
  }
  backtrack(s, 0);
  if (s.propagated < s.assigned) watchNewClauses(s);
  const technique = schedule.techniques[schedule.next++];
  if (propagateRoot(s)) schedule.running = technique(s);
}

/** Ends the running pass, if there is one, whether or not it has taken all its steps. */
export function finishPass(s: State): void {
  const pass = s.schedule.running;
  s.schedule.running = null;
  if (pass !== null && !s.inconsistent) pass.finish(s);
}

/** Starts the next pass, or takes steps of the running one. */
export function simplify(s: State, tickLimit: Float, conflictLimit: Float): void {
  const before = s.ticks;
  const pass = s.schedule.running;
  if (pass === null) startNextPass(s);
  else {
    let unfinished = true;
    do unfinished = pass.step(s) && !s.inconsistent;
    while (unfinished && s.ticks < tickLimit && s.statistics.conflicts < conflictLimit);
    if (!unfinished) finishPass(s);
    // A pass that has come upon a model leaves it on the trail.
    if (!unfinished && (s.level > 0 || s.hasModel)) s.schedule.occasions = 0;
  }
  s.statistics.simplificationTicks += s.ticks - before;
}
