// Every technique beside plain search, in the order in which they run. Each has one entry, which says on which
// occasions it runs, with what effort, and starts it. schedule.ts decides when there is an occasion.

import { Float, Int, toFloat } from "platform";
import { Lucky } from "../search/lucky.ts";
import { Walk } from "../search/walk.ts";
import { Counting } from "../specialists/counting.ts";
import { Specialist } from "../specialists/specialist.ts";
import { Symmetry } from "../specialists/symmetry.ts";
import { Weighting } from "../specialists/weighting.ts";
import { State } from "../state.ts";
import { startBackdoorSearch } from "../trees/backdoor.ts";
import { startLookahead } from "../trees/lookahead.ts";
import { mayAddVariables } from "../variables.ts";
import { compactVariables, isCompactionDue } from "./compact.ts";
import { Congruence } from "./congruence.ts";
import { Elimination } from "./eliminate.ts";
import { Factoring } from "./factor.ts";
import { Gauss } from "./gauss.ts";
import { Pass } from "./pass.ts";
import {
  budget,
  during,
  ELIMINATION,
  FIRST_CONFLICT,
  mayWeaken,
  PROBING,
  REPHASING,
  STRUCTURE,
  searchSinceLastRun,
} from "./schedule.ts";
import { substituteEquivalences } from "./substitute.ts";
import { Subsumption } from "./subsume.ts";
import { Sweep } from "./sweep.ts";
import { IRREDUNDANT_TIER, Vivification } from "./vivify.ts";

/** Returns the pass to step through. Null if it is not this technique's turn, or it needs no steps and is done. */
export type Technique = (s: State) => Pass | null;

function probes(s: State, enabled: boolean): boolean {
  return enabled && during(s, PROBING);
}

/** For passes that can settle a small formula outright, but only before elimination blurs its structure. */
function ampleBudget(s: State, perMille: Int, perClause: Int): Float {
  return budget(s, perMille, perClause) + (toFloat(s.tuning.minimumEffort) * toFloat(perMille)) / 250;
}

/** Whether a pass's budget is worth the `perClause` ticks that it takes to set up. If not, it is saved for next time. */
function paysSetUp(s: State, perMille: Int, perClause: Float): boolean {
  return (searchSinceLastRun(s) * toFloat(perMille)) / 1000 >= perClause * toFloat(s.irredundant);
}

function congruence(s: State): Pass | null {
  if (!s.tuning.congruence || !during(s, PROBING | STRUCTURE) || s.schedule.congruence.skips()) return null;
  const coneBudget =
    (Math.min(searchSinceLastRun(s), toFloat(s.tuning.minimumEffort)) * toFloat(s.tuning.matchEffort)) / 1000;
  return new Congruence(s, budget(s, 50, 100), coneBudget);
}

function substitute(s: State, occasions: Int): Pass | null {
  if (s.tuning.substitute && during(s, occasions)) substituteEquivalences(s);
  return null;
}

/** Merged gates leave their clauses behind twice. */
function subsume(s: State): Pass | null {
  const due = during(s, ELIMINATION) || (during(s, STRUCTURE) && s.eliminated > s.variables >> 4);
  return due && s.tuning.subsume ? new Subsumption(s, budget(s, s.tuning.eliminateEffort, 50)) : null;
}

function vivify(s: State, tier: Int, effort: Int): Pass | null {
  if (!probes(s, s.tuning.vivify) || !paysSetUp(s, effort, 0.3)) return null;
  if (tier === IRREDUNDANT_TIER && (s.schedule.irredundantVivification.skips() || !mayWeaken(s))) return null;
  return new Vivification(s, tier, budget(s, effort, 0));
}

/** This many at the end of the list need no watches, and leave none. They are the ones that a round may repeat. */
export const UNWATCHED_TECHNIQUES: Int = 3;

export function listTechniques(): Technique[] {
  return [
    (s) => (during(s, FIRST_CONFLICT) && s.tuning.lucky && !s.hasPreferences ? new Lucky(s) : null),
    (s) => congruence(s),
    (s) => substitute(s, PROBING | STRUCTURE),
    (s) => s.schedule.counting.take(s, (copy: State): Specialist => new Counting(copy)),
    (s) => s.schedule.weighting.take(s, (copy: State): Specialist => new Weighting(copy)),
    (s) => s.schedule.symmetry.take(s, (copy: State): Specialist => new Symmetry(copy)),
    (s) =>
      s.schedule.backdoor.takesTurn(s, s.tuning.backdoor, s.tuning.backdoorEffort) ? startBackdoorSearch(s) : null,
    (s) =>
      probes(s, s.tuning.gauss) && mayAddVariables(s) && !s.schedule.gauss.skips()
        ? new Gauss(s, ampleBudget(s, 50, 10))
        : null,
    (s) => vivify(s, 0, s.tuning.vivifyFirstEffort),
    (s) => vivify(s, 1, s.tuning.vivifySecondEffort),
    (s) => vivify(s, 2, s.tuning.vivifyThirdEffort),
    (s) => vivify(s, IRREDUNDANT_TIER, s.tuning.vivifyIrredundantEffort),
    (s) =>
      probes(s, s.tuning.sweep) && !s.schedule.sweep.skips() ? new Sweep(s, budget(s, s.tuning.sweepEffort, 0)) : null,
    (s) => substitute(s, PROBING),
    (s) =>
      probes(s, s.tuning.factor) && mayAddVariables(s)
        ? new Factoring(s, ampleBudget(s, s.tuning.factorEffort, s.tuning.factorPerClause))
        : null,
    (s) =>
      s.tuning.walk &&
      paysSetUp(s, s.tuning.walkEffort, 2) &&
      (during(s, REPHASING) || probes(s, s.statistics.probingRounds === 1))
        ? new Walk(s, budget(s, s.tuning.walkEffort, 0))
        : null,
    (s) => (s.schedule.lookahead.takesTurn(s, s.tuning.lookahead, s.tuning.lookaheadEffort) ? startLookahead(s) : null),
    (s) => subsume(s),
    (s) =>
      during(s, ELIMINATION) && s.tuning.eliminate && mayWeaken(s)
        ? new Elimination(s, budget(s, s.tuning.eliminateEffort, 100))
        : null,
    (s) => {
      if (s.schedule.eliminationPasses <= 1 && isCompactionDue(s)) compactVariables(s);
      return null;
    },
  ];
}
