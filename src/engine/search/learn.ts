import { Int } from "platform";
import { addLearnedClause } from "../clauses.ts";
import { variableOf } from "../literal.ts";
import { exportClause } from "../share.ts";
import { State } from "../state.ts";
import { assign, assignUnit, binaryReason, levelOf } from "./assign.ts";
import { backtrack } from "./backtrack.ts";

/** Adds `s.clause`, whose first literal is the asserting one and whose second has the next highest level. */
export function learnClause(s: State, glue: Int): void {
  const asserting = s.clause.at(0);
  if (s.clause.size === 1) {
    backtrack(s, 0);
    assignUnit(s, asserting);
    return;
  }
  const second = s.clause.at(1);
  const jumpLevel = levelOf(s, variableOf(second));
  // A long jump throws away many assignments that would only be made again (Nadel and Ryvchin, SAT 2018).
  const chronological = s.tuning.chronological && s.level - 1 - jumpLevel > s.tuning.longestJump;
  if (chronological) s.statistics.chronologicalBacktracks++;
  backtrack(s, chronological ? s.level - 1 : jumpLevel);
  exportClause(s, glue);
  const clause = addLearnedClause(s, glue);
  assign(s, asserting, jumpLevel, s.clause.size === 2 ? binaryReason(second) : clause);
}
