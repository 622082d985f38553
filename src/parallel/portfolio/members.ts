// Who does what in a race, among threads or on a cluster.

import type { SolverOptions } from "../../solver/solver.ts";
import { TUNING, type Tuning } from "../../solver/tuning.ts";

/** The member that runs every method, as a lone solver does. */
export const LEADER = 0;

/** Where there are enough threads, this one does what a lone solver would. It gives clauses and takes none. */
export const PLAIN_MEMBER = 3;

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

/** The followers search too, so a leader has cause to simplify after fewer conflicts of its own. */
const LEADING: Partial<Tuning> = {
  probeInterval: Math.round(0.6 * TUNING.probeInterval.default),
  eliminateInterval: Math.round(0.6 * TUNING.eliminateInterval.default),
  eliminateEffort: Math.round(1.5 * TUNING.eliminateEffort.default),
};

/** Until it has the leader's formula, a follower reduces its own early, and leaves the slower passes to the leader. */
const FOLLOWING: Partial<Tuning> = { ...NO_TREES, ...PLAIN, sweep: false, eliminateStart: 500, searchPerClause: 15 };

/** The followers, in turn. The first, which may be the only one, uses both modes of search. */
const FOLLOWERS: readonly Partial<Tuning>[] = [
  { ...SCOUT, walk: true, initialPhase: false },
  { mode: 1 },
  { mode: 2, walk: true },
  { mode: 2, walk: true, walkEffort: 2000, weighting: true, weightingEffort: 5000 },
  { mode: 1, initialPhase: false },
];

/** A leader and its followers work on one simplified formula. See engine/follow.ts. */
export type Role = "leader" | "follower";

type Options = Omit<SolverOptions, "proof">;

/** The caller's own tuning binds every member. */
function tuned(options: Options, seed: number, own: Partial<Tuning>): Options {
  const given = Object.entries(options.tuning ?? {}).filter(([, value]) => value !== undefined);
  return { ...options, seed, tuning: { ...own, ...Object.fromEntries(given) } };
}

/** For members that each simplify the formula for themselves. */
export function memberOptions(member: number, options: Options, sharing: boolean): SolverOptions {
  const own = member === LEADER ? {} : { ...NO_TREES, ...HELPERS[(member - 1) % HELPERS.length] };
  const result = tuned(options, memberSeed(member, options.seed), { shareGlue: SHARED_GLUE, ...own });
  return sharing ? result : { ...result, tuning: { ...result.tuning, shareGlue: 0 } };
}

/** For threads that trade clauses. */
export function linkedMember(member: number, members: number, options: Options): { role?: Role; options: Options } {
  // Each takes in what all the others learn.
  const shareGlue = Math.max(2, SHARED_GLUE - Math.floor(Math.log2(Math.max(1, members / 4))));
  const seed = options.seed ?? 0;
  if (member === PLAIN_MEMBER) return { options: tuned(options, seed, { shareGlue }) };
  if (member === LEADER) return { role: "leader", options: tuned(options, seed, { shareGlue, ...LEADING }) };
  const own = FOLLOWERS[(member < PLAIN_MEMBER ? member - 1 : member - 2) % FOLLOWERS.length];
  const result = tuned(options, memberSeed(member, seed), { shareGlue, ...FOLLOWING, ...own });
  return { role: "follower", options: { ...result, tuning: { ...result.tuning, factor: false } } };
}
