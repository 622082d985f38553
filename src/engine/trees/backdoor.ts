// In many circuits, a few inputs settle everything else by propagation: they are a backdoor (Williams, Gomes, Selman,
// IJCAI 2003). Where the circuit multiplies or encrypts, CDCL needs about one conflict for each of their assignments.
// Backdoor search tries many at a time instead: through a compiled circuit if it can, and else by waking clauses.

import { Int } from "platform";
import { undoTrial } from "../search/backtrack.ts";
import { State } from "../state.ts";
import { Circuit } from "./circuit.ts";
import { CircuitSearch } from "./circuit-search.ts";
import { Backdoor, findBackdoor } from "./inputs.ts";
import { LaneSearch } from "./lane-search.ts";
import { enterTree, TreeSearch } from "./tree-search.ts";

const MAX_CLAUSES: Int = 500_000;
/** A compiled circuit is so much faster that it may have this many inputs more. */
const SPARE_INPUTS: Int = 6;

function searchThrough(s: State, backdoor: Backdoor): TreeSearch {
  if (s.tuning.simulate && !s.schedule.backdoor.inexact) {
    const circuit = new Circuit(s, backdoor.lanes);
    if (circuit.compile(s, backdoor.order, backdoor.inputs + SPARE_INPUTS))
      return new CircuitSearch(s, circuit, backdoor.order);
  }
  return new LaneSearch(s, backdoor.lanes, backdoor.order);
}

export function startBackdoorSearch(s: State): TreeSearch | null {
  const forecast = s.schedule.backdoor;
  let search: TreeSearch | null = null;
  if (s.irredundant <= MAX_CLAUSES && enterTree(s)) {
    const backdoor = findBackdoor(s);
    if (backdoor !== null) search = searchThrough(s, backdoor);
  }
  if (search === null) forecast.estimate = 4 * forecast.hope(s, s.tuning.backdoorEffort);
  undoTrial(s, 0);
  return search;
}
