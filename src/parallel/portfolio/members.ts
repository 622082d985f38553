// Who does what in a race, among threads or on a cluster.

import type { SolverOptions } from "../../solver/solver.ts";
import type { Tuning } from "../../solver/tuning.ts";

/** The member with the settings of a lone solver. */
export const LEADER = 0;

/**
 * The leader leaves a divided tree search once it has spent this many times the estimate for the whole tree. With one
 * helper, the tree has then had as much work as a lone solver would give it.
 */
export const LEADER_PATIENCE = 2;

/** A worker takes about this long to start, so it could not have helped with a formula that is solved by then. */
export const HEAD_START_MS = 30;

const SHARED_GLUE = 6;

/** The leader finds out whether a tree search pays, and the tree is then divided among all. */
const NO_TREES: Partial<Tuning> = { lookahead: false, backdoor: false };
/** Looks out for a lookahead tree with ten times the leader's patience, so that the helpers can begin on it sooner. */
const SCOUT: Partial<Tuning> = { lookahead: true, lookaheadEffort: 100_000 };
/** What only some helpers should spend time on, as the leader does it too. */
const PLAIN: Partial<Tuning> = { walk: false, weighting: false, symmetry: false, counting: false };

/** The helpers, in turn. The leader shares its time among all methods, so each of these does more of one thing. */
const HELPERS: readonly Partial<Tuning>[] = [
  // For refutations: focused search on a formula that is reduced early, without the passes whose results are shared.
  { ...PLAIN, ...SCOUT, mode: 1, sweep: false, factor: false, eliminateStart: 500, searchPerClause: 15 },
  // For models: stable search, and local search.
  { ...PLAIN, mode: 2, initialPhase: false, walk: true },
  { ...PLAIN, mode: 2, walk: true, walkEffort: 2000, weighting: true, weightingEffort: 5000 },
  { ...PLAIN, mode: 1, initialPhase: false },
  { initialPhase: false },
];

export function memberSeed(member: number, seed = 0): number {
  return member === LEADER ? seed : (seed % 2 ** 52) + member;
}

/** The caller's own tuning binds every member. */
export function memberOptions(member: number, options: Omit<SolverOptions, "proof">, sharing: boolean): SolverOptions {
  const { seed, tuning = {} } = options;
  const given = Object.fromEntries(Object.entries(tuning).filter(([, value]) => value !== undefined));
  const own = member === LEADER ? {} : { ...NO_TREES, ...HELPERS[(member - 1) % HELPERS.length] };
  return {
    ...options,
    seed: memberSeed(member, seed),
    tuning: { shareGlue: SHARED_GLUE, ...own, ...given, ...(!sharing && { shareGlue: 0 }) },
  };
}
