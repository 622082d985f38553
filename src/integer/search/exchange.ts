// Learned clauses on their way between searches of one model, as [glue, size, (view, bound)...].

import { Int, toFloat, toInt } from "platform";
import { maxInt } from "../../engine/util/math.ts";
import { TAKEN_CLAUSES } from "../codes.ts";
import { AtomList, State } from "../state.ts";
import { FloatStack } from "../util/numbers.ts";
import { addClause } from "./clauses.ts";
import { backtrack } from "./trail.ts";

const MAX_GLUE: Int = 8;
const MAX_SIZE: Int = 40;

export class ClauseExchange {
  outgoing: FloatStack = new FloatStack();
  incoming: FloatStack = new FloatStack();
  private atoms: AtomList = new AtomList();

  /** After a conflict. One that has led back to the root has left a bound and no clause. */
  offer(s: State, glue: Int): void {
    const clause = s.clause;
    if (s.level === 0 || s.run.stalled || glue > MAX_GLUE || clause.size > MAX_SIZE) return;
    this.outgoing.push(toFloat(maxInt(1, glue)));
    this.outgoing.push(toFloat(clause.size));
    for (let i = 0; i < clause.size; i++) {
      this.outgoing.push(toFloat(s.atoms.views[clause.at(i)]));
      this.outgoing.push(s.atoms.bounds[clause.at(i)]);
    }
  }

  /** Adds the clauses that have come, for which it goes back to the root. */
  take(s: State): void {
    const incoming = this.incoming;
    if (incoming.size > 0) backtrack(s, 0);
    for (let i = 0; i < incoming.size && !s.inconsistent; ) {
      const glue = toInt(incoming.at(i));
      const end = i + 2 + 2 * toInt(incoming.at(i + 1));
      this.atoms.truncate(0);
      for (i += 2; i < end; i += 2) this.atoms.push(toInt(incoming.at(i)), incoming.at(i + 1));
      addClause(s, this.atoms, glue);
      s.run.counts[TAKEN_CLAUSES]++;
    }
    s.run.ticks += toFloat(2 * incoming.size);
    incoming.clear();
  }
}
