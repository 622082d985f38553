import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import type { Assignment } from "../oracle.ts";
import { Annealing } from "./annealing.ts";
import { type WeightedFormula, WeightedIndex } from "./formula.ts";
import type { Incumbent } from "./incumbent.ts";
import { NeighbourhoodSearch } from "./neighbourhood.ts";
import { maySuitTree, type TreeSearch, treeSearchFor } from "./tree-search.ts";

/** A way to improve the incumbent. Its task ends only when the incumbent is optimal, which a heuristic never knows. */
export interface Method {
  /** The work so far, in the units of a `Pacer`. */
  readonly work: number;
  run(): Task<void>;
}

/** The work that core-guided search does alone, which settles most small problems. */
const HEAD_START = 10_000_000;
/** Where branch and bound does not apply, the heuristics wait for this much more: cores are the only proof there. */
const LONG_WAIT = 200_000_000;
/** A heuristic's work since it last found a better model counts this many times over. */
const IDLE_PENALTY = 20;
/** Except for this much, so that a heuristic has time to get going. */
const LEAST_GRACE = 2_000_000;
const GRACE_PER_LITERAL = 500;
const MOST_GRACE = 20_000_000;
/** A tree search at this pace gets as many turns as the cores. At any other, one side gets up to so many times more. */
const FAIR_PACE = 0.001;
const MOST_FAVOUR = 6;
/** A core that takes less work than this is not held against core-guided search, which then is well on its way. */
const CHEAP_CORE = 200_000;

interface Runner {
  readonly method: Method;
  readonly task: Task<void>;
  readonly penalty: number;
  /** Work that is not held against it. */
  credit: number;
  /** The work as of its last step, and as of its last success. */
  work: number;
  useful: number;
}

function start(method: Method, penalty: number): Runner {
  return { method, task: method.run(), penalty, credit: 0, work: 0, useful: 0 };
}

/** What a unit of a tree search's work counts: little if its end is in sight, and much if there is no hope of one. */
function rateOf({ work, pace }: TreeSearch): number {
  return work < HEAD_START ? 1 : Math.min(MOST_FAVOUR, Math.max(1 / MOST_FAVOUR, FAIR_PACE / pace));
}

/**
 * Takes turns between the methods by their work and never by the clock, so that each run gives the same answer.
 * In a team, `member` 0 runs only the method that is likeliest to prove the optimum, and the others run the rest.
 */
export function* runPortfolio(
  cores: Method & { readonly lowerBound: bigint },
  formula: WeightedFormula,
  incumbent: Incumbent,
  budget: Budget,
  member?: number,
): Task<undefined> {
  const runners = [start(cores, 1)];
  const wait = member || maySuitTree(formula) ? 0 : LONG_WAIT;
  while (!incumbent.assignment || cores.work < HEAD_START + wait + 50 * formula.hard.literals.length) {
    if (runners[0].task.next().done) return;
    yield;
  }
  const index = yield* WeightedIndex.build(formula, budget);
  if (index.exactWeights.length === 0) return;
  runners[0] = { ...runners[0], work: cores.work, useful: cores.work, credit: cores.work };
  runners.push(start(new Annealing(index, incumbent, budget), IDLE_PENALTY));
  runners.push(start(new NeighbourhoodSearch(index, incumbent, budget), IDLE_PENALTY));
  const tree = treeSearchFor(index, incumbent, budget);
  if (tree) runners.push(start(tree, 1));
  const grace = Math.min(MOST_GRACE, LEAST_GRACE + GRACE_PER_LITERAL * index.clauses.literals.length);
  const charge = ({ work, useful, penalty, credit }: Runner): number =>
    work - credit + (penalty - 1) * Math.max(0, work - useful - grace);
  const prover = runners.findLast(({ penalty }) => penalty === 1);
  const own = member === undefined ? runners : runners.filter((runner) => (runner === prover) === (member === 0));
  for (;;) {
    const runner = own.reduce((least, other) => (charge(other) < charge(least) ? other : least));
    const assignment: Assignment | undefined = incumbent.assignment;
    const bound = cores.lowerBound;
    if (runner.task.next().done) return;
    if (tree && runner.method === tree) runner.credit += (1 - rateOf(tree)) * (tree.work - runner.work);
    runner.work = runner.method.work;
    const raised = cores.lowerBound !== bound;
    if (raised && runner.work - runner.useful < CHEAP_CORE) runner.credit += runner.work - runner.useful;
    if (raised || incumbent.assignment !== assignment) runner.useful = runner.work;
    yield;
  }
}
