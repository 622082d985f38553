export const RETIRED = "always 0; kept for older programs";

/** What the engine counts. This table gives the engine's own record, the type and the command's report. */
export const STATISTICS = {
  solves: "calls to solve",
  conflicts: "conflicts",
  decisions: "decisions",
  propagations: "literals propagated",
  ticks: "work done, roughly in cache lines touched",
  simplificationTicks: "ticks spent outside the search",
  restarts: "restarts",
  chronologicalBacktracks: "long backjumps avoided",
  reductions: "reductions of the learned clauses",
  rephases: "resets of the saved values",
  modeSwitches: "switches between focused and stable search",
  shrunkLevels: "levels of learned clauses shrunk to one literal",
  reasonSideBumps: "variables bumped as reasons",
  activeVariables: "variables now in the search",
  clauses: "irredundant clauses now",
  learnedClauses: "learned clauses now",
  fixedVariables: "variables fixed for good",
  addedVariables: "variables added by the engine",
  restoredVariables: "eliminated variables brought back",
  probingRounds: "rounds of probing",
  eliminationRounds: "rounds of elimination",
  eliminatedVariables: "variables eliminated",
  substitutedVariables: "variables replaced by equivalent ones",
  congruentVariables: "gate outputs merged or fixed by congruence",
  matchedVariables: "gate outputs merged or fixed after simulation",
  sweptVariables: "variables merged or fixed by sweeping",
  parityFacts: "units, equivalences and refutations from Gaussian elimination",
  vivifiedClauses: "clauses shortened or removed by vivification",
  strengthenedClauses: "clauses shortened by resolution",
  compactions: "renumberings of the variables",
  walks: "runs of local search",
  flips: "flips of local search",
  walkModels: "models found by local search",
  luckyModels: "models found by a fixed assignment",
  lookaheadNodes: "nodes of lookahead search",
  backdoorNodes: "nodes of backdoor search, each with up to 512 assignments",
  simulatedNodes: "of those, nodes evaluated by a compiled circuit",
  treeAnswers: "models and refutations found by lookahead or backdoor search",
  weightingModels: "models found by local search with clause weights",
  countingAnswers: "refutations by counting",
  symmetries: "symmetries found",
  symmetryUnits: "literals made true by symmetry",
  symmetryAnswers: "models and refutations found with symmetries broken",
  subsumedClauses: "clauses subsumed",
  exportedClauses: "clauses offered to other threads",
  importedClauses: "clauses taken from other threads",
  eliminatedGates: RETIRED,
  reusedTrails: RETIRED,
  backboneUnits: RETIRED,
} as const;

export type Statistics = { readonly [Name in keyof typeof STATISTICS]: number };

export const STATISTIC_NAMES = Object.keys(STATISTICS) as (keyof Statistics)[];

export function decodeStatistics(values: ArrayLike<number>): Statistics {
  return Object.fromEntries(STATISTIC_NAMES.map((name, i) => [name, values[i]])) as Statistics;
}
