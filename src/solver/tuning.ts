import { describeValue, InvalidArgumentError } from "../core/errors.ts";

export interface SwitchOption {
  readonly default: boolean;
  readonly description: string;
}

export interface NumberOption {
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly description: string;
}

const on = (description: string): SwitchOption => ({ default: true, description });

const range = (value: number, min: number, max: number, description: string): NumberOption => ({
  default: value,
  min,
  max,
  description,
});

const interval = (value: number, description: string): NumberOption => range(value, 1, 1e9, description);

const effort = (value: number, task: string): NumberOption =>
  range(value, 0, 1e5, `ticks for ${task}, per mille of search`);

const RETIRED = "has no effect; accepted for older programs";

/** The engine's options. This table gives the engine's own record, the types, the help text and the random tests. */
export const TUNING = {
  mode: range(0, 0, 2, "0 alternates between focused and stable search, 1 is focused only, 2 stable only"),
  modeInterval: interval(1000, "conflicts in the first focused phase"),
  stableShare: range(100, 1, 1000, "ticks of a stable phase, in percent of the focused phase before it"),
  initialPhase: on("try true first"),
  fixedPhases: on("let some focused phases ignore the saved values"),
  scoreDecay: range(50, 1, 500, "decay of variable scores at each conflict, per mille"),
  bumpReasons: range(2, 0, 2, "also bump the reasons of a learned clause: 0 never, 1 when stable, 2 always"),
  restartInterval: interval(1, "least conflicts between focused restarts"),
  restartMargin: range(10, 0, 100, "percent by which recent glue must exceed the average for a restart"),
  stableRestartInterval: interval(1024, "conflicts in one unit of the Luby sequence"),
  chronological: on("backtrack one level in place of a long jump"),
  longestJump: range(100, 0, 1e9, "the most levels that a backjump skips"),
  shrink: on("replace a learned clause's literals of one level by one"),
  reduceInterval: interval(1000, "conflicts before the first reduction of the learned clauses"),
  reduceLow: range(50, 0, 100, "percent of the unprotected clauses that the first reduction drops"),
  reduceHigh: range(90, 0, 100, "percent that later reductions approach"),
  firstTierShare: range(50, 0, 100, "percent of clause uses that the first tier's glues cover"),
  secondTierShare: range(90, 0, 100, "percent that the first two tiers cover"),
  firstTierLife: range(31, 0, 31, "reductions that an unused clause of the first tier survives"),
  secondTierLife: range(2, 0, 31, "the same for the second tier"),
  rephase: on("reset the saved values now and then"),
  rephaseInterval: interval(1000, "conflicts before the first reset"),
  lucky: on("try a few fixed assignments before searching"),
  walk: on("look for models, and for good values, by local search"),
  walkEffort: effort(50, "local search"),
  walkPatience: range(100, 0, 1000, "percent of its ticks so far that a walk gets again when it sets a record"),
  warmUp: on("start local search from propagated values"),
  lookahead: on("search a small formula by lookahead, if its tree seems small"),
  lookaheadEffort: effort(10_000, "the size that its tree may seem to have"),
  backdoor: on("try all values of a few variables that settle the rest, if there seem to be such"),
  backdoorEffort: effort(3000, "the size that its tree may seem to have"),
  simulate: on("there, compile the clauses into a straight program if they are gates"),
  weighting: on("look for models by local search with clause weights"),
  weightingEffort: effort(700, "that, at most; above 1000, always"),
  counting: on("refute by matching clauses to at-most-one constraints, unless a proof is written"),
  countingEffort: effort(50, "that"),
  symmetry: on("break symmetries in a second solver, unless a proof is written"),
  symmetryEffort: effort(8000, "that solver"),
  searchPerClause: range(60, 0, 1e6, "least ticks of search for each clause between rounds of simplification"),
  minimumEffort: range(2e6, 0, 1e9, "search ticks that efforts are reckoned from, at least"),
  probeStart: range(300, 0, 1e9, "conflicts before the first round of probing"),
  probeInterval: interval(2500, "conflicts between the first two rounds"),
  congruence: on("merge gates that compute the same function"),
  match: on("simulate a circuit, and merge the gates that prove to agree"),
  matchEffort: effort(300, "conjectures that fail"),
  matchReward: range(3000, 0, 1e9, "further ticks for each find, where nearly all conjectures hold"),
  gauss: on("solve parity constraints by Gaussian elimination"),
  substitute: on("replace equivalent literals"),
  vivify: on("shorten clauses by propagation"),
  vivifyImplied: on("drop learned clauses that vivification finds implied"),
  vivifyFirstEffort: effort(30, "vivifying the first tier"),
  vivifySecondEffort: effort(30, "the second tier"),
  vivifyThirdEffort: effort(10, "the other learned clauses"),
  vivifyIrredundantEffort: effort(30, "the irredundant clauses"),
  sweep: on("prove units and equivalences in small windows of the formula"),
  sweepEffort: effort(50, "that"),
  sweepReward: range(2000, 0, 1e9, "further ticks for each of its finds"),
  sweepVariables: range(256, 1, 1e4, "variables in a window of the first sweep"),
  sweepDepth: range(2, 1, 100, "steps from the centre of such a window to its edge"),
  factor: on("add variables that make the formula smaller"),
  factorEffort: effort(50, "that"),
  factorPerClause: range(10, 0, 1e6, "further ticks for that, for each clause"),
  factorMargin: range(0, 0, 1e6, "clauses that an added variable must save, beyond the elimination bound"),
  subsume: on("remove subsumed clauses, and strengthen clauses"),
  eliminate: on("eliminate variables by resolution"),
  eliminateStart: range(2000, 0, 1e9, "conflicts before the first round of elimination"),
  eliminateInterval: interval(2000, "conflicts between the first two rounds"),
  eliminatePasses: range(2, 1, 100, "passes of subsumption and elimination in a round"),
  eliminateEffort: effort(100, "each such pass"),
  eliminateDone: range(30, 0, 30, "the bound rises after a pass that removes at most one variable in 2 to this power"),
  eliminateBound: range(16, 0, 1e6, "the most clauses that eliminating a variable may come to add"),
  eliminateOccurrences: range(2000, 0, 1e9, "the most clauses of a variable to eliminate"),
  eliminateSize: range(100, 2, 1e9, "the longest resolvent"),
  compact: on("renumber the variables once many are gone"),
  compactMinimum: interval(100, "variables that must be gone for that"),
  shareGlue: range(0, 0, 100, "the highest glue offered to other threads; 0 shares nothing"),
  eagerSubsume: on(RETIRED),
  gates: on(RETIRED),
  reuseTrail: on(RETIRED),
  backbone: on(RETIRED),
  backboneEffort: range(20, 0, 1e5, RETIRED),
} as const satisfies Record<string, SwitchOption | NumberOption>;

export type Tuning = { [Name in keyof typeof TUNING]: (typeof TUNING)[Name]["default"] };

const OPTIONS: [string, SwitchOption | NumberOption][] = Object.entries(TUNING);

function checkOption(name: string, value: unknown): void {
  if (!Object.hasOwn(TUNING, name)) throw new InvalidArgumentError(`there is no tuning option ${describeValue(name)}`);
  const option: SwitchOption | NumberOption = TUNING[name as keyof Tuning];
  const valid =
    "min" in option
      ? typeof value === "number" && Number.isInteger(value) && value >= option.min && value <= option.max
      : typeof value === "boolean";
  if (valid || value === undefined) return;
  const expected = "min" in option ? `a whole number from ${option.min} to ${option.max}` : "true or false";
  throw new InvalidArgumentError(`the tuning option ${name} must be ${expected}, but got ${describeValue(value)}`);
}

/** Checks the options and lists all their values in the table's order. */
export function encodeTuning(tuning: Partial<Tuning>): number[] {
  for (const [name, value] of Object.entries(tuning)) checkOption(name, value);
  return OPTIONS.map(([name, option]) => Number(tuning[name as keyof Tuning] ?? option.default));
}
