import type { FlatCnf, Literal } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { decode, encode } from "../clauses.ts";
import { FINISHED } from "../kernel/constants.ts";
import { Machine } from "../machine.ts";
import { checkpoint, type Oracle, Pacer } from "../oracle.ts";
import { descending } from "./objective.ts";

const WORK_LIMIT = 20_000_000;
/** Loading a literal costs the kernel about this much. */
const WORK_PER_LITERAL = 6;
/** Starting the kernel pays only if the engine would have to look at more variables than this, over all goals. */
const FEW_LOOKS = 50_000;
/** A formula with so many literals is first checked for whether loading it can pay. */
const LARGE = 100_000;
const MOST_RANKED = 300;

/** For each goal that has any, the goals that propagation shows to be false when it is true. One that fails lists itself. */
export type Exclusions = Map<Literal, Set<Literal>>;

/**
 * The engine's `propagate` costs a pass over all variables, so the kernel does this where the clauses are at hand. The
 * goals must keep to the variables of those.
 */
export function* findExclusions(oracle: Oracle, goals: readonly Literal[], most = WORK_LIMIT): Task<Exclusions> {
  const exclusions: Exclusions = new Map();
  const note = (goal: Literal, other: Literal): void => {
    if (!exclusions.get(goal)?.add(other)) exclusions.set(goal, new Set([other]));
    if (!exclusions.get(other)?.add(goal)) exclusions.set(other, new Set([goal]));
  };
  const { solver, budget, cnf } = oracle;
  if (cnf && goals.length * solver.variables > FEW_LOOKS) {
    if (cnf.literals.length < LARGE || anyPropagates(cnf, goals))
      yield* excludeInKernel(cnf, goals, note, most, budget);
    return exclusions;
  }
  const listed = new Set(goals);
  const pacer = new Pacer();
  for (const goal of goals) {
    const { conflict, literals } = solver.propagate([goal]);
    if (conflict) note(goal, goal);
    for (const literal of conflict ? [] : literals) if (listed.has(-literal)) note(goal, -literal);
    if (pacer.due(100 + solver.variables / 4 + 10 * literals.length)) yield* checkpoint(budget);
    if (pacer.total > most) break;
  }
  return exclusions;
}

/** Whether a binary clause holds the negation of a goal. Soft clauses alone make none. */
function anyPropagates({ variables, literals }: FlatCnf, goals: readonly Literal[]): boolean {
  const denies = new Uint8Array(2 * variables + 2);
  for (const goal of goals) denies[encode(-goal)] = 1;
  for (let start = 0, end = 0; end < literals.length; end++) {
    if (literals[end] !== 0) continue;
    if (end - start === 2 && denies[encode(literals[start])] + denies[encode(literals[start + 1])] > 0) return true;
    start = end + 1;
  }
  return false;
}

function* excludeInKernel(
  cnf: FlatCnf,
  goals: readonly Literal[],
  note: (goal: Literal, other: Literal) => void,
  most: number,
  budget: Budget,
): Task<void> {
  const machine = new Machine(budget);
  machine.load(cnf, new Uint8Array());
  machine.call("startExclusions", [], goals.map(encode));
  for (let work = -WORK_PER_LITERAL * cnf.literals.length; work < most; work += Pacer.SLICE) {
    const status = machine.slice();
    const pairs = machine.output;
    for (let i = 0; i < pairs.length; i += 2) note(decode(pairs[i]), decode(pairs[i + 1]));
    if (status === FINISHED) return;
    yield* checkpoint(budget);
  }
}

/**
 * A set of goals around `seed` of which at most one can hold. It is grown greedily in a few orders: as given, by
 * nearness to the seed, since encoders number the members of a group together, and by exclusions among the candidates.
 */
export function findClique(
  seed: Literal,
  candidates: readonly Literal[],
  exclusions: Exclusions,
  weightOf: (goal: Literal) => bigint,
): Literal[] {
  const grow = (order: readonly Literal[]): Literal[] => {
    const clique = [seed];
    for (const candidate of order) {
      const excluded = exclusions.get(candidate);
      if (clique.every((member) => excluded?.has(member))) clique.push(candidate);
    }
    return clique;
  };
  let best = grow(candidates);
  if (best.length > candidates.length || candidates.length > MOST_RANKED) return best;
  const links = new Map(
    candidates.map((goal) => [goal, candidates.filter((other) => exclusions.get(goal)?.has(other)).length]),
  );
  const distance = (goal: Literal): number => Math.abs(Math.abs(goal) - Math.abs(seed));
  // All but the heaviest goal go to the lower bound.
  const gain = (clique: Literal[]): bigint =>
    clique
      .map(weightOf)
      .sort(descending)
      .slice(1)
      .reduce((a, b) => a + b, 0n);
  for (const key of [distance, (goal: Literal) => -(links.get(goal) as number)]) {
    const clique = grow(candidates.toSorted((a, b) => key(a) - key(b)));
    if (gain(clique) > gain(best)) best = clique;
  }
  return best;
}
