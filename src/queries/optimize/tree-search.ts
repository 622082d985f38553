/* Branch and bound settles small, dense formulas, whose cores are too many and too entangled for core-guided search. */
import type { FlatCnf, Literal } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { FINISHED, WEIGHT_BASE } from "../kernel/constants.ts";
import { Machine } from "../machine.ts";
import { type Assignment, checkpoint } from "../oracle.ts";
import type { WeightedFormula, WeightedIndex } from "./formula.ts";
import type { Incumbent } from "./incumbent.ts";
import { MOST_ITEMS, toPacking } from "./packing.ts";

const MOST_VARIABLES = 1000;
const HARD_LITERALS_PER_SOFT = 30;
/** Each level of the tree has a copy of the formula, so this bounds the variables times the literals. */
const MOST_CELLS = 30_000_000;

/** A test that needs no index. Many hard clauses need clause learning, which these searches lack, unless all are pairs. */
export function maySuitTree({ hard, objectives }: WeightedFormula): boolean {
  const soft = objectives.reduce((count, { length }) => count + length, 0);
  if (hard.variables <= MOST_VARIABLES && hard.literals.length <= HARD_LITERALS_PER_SOFT * soft) return true;
  return hard.variables <= MOST_ITEMS && hard.literals.every((literal, place) => (literal === 0) === (place % 3 === 2));
}

/** The search that suits the formula, if one does. The incumbent must have a model. */
export function treeSearchFor(index: WeightedIndex, incumbent: Incumbent, budget: Budget): TreeSearch | undefined {
  const { variables, clauses, weights, isExact } = index;
  if (!isExact) return undefined;
  const packing = toPacking(index);
  if (packing) return new TreeSearch({ ...packing, start: "startPacking" }, index, incumbent, budget);
  if (variables > MOST_VARIABLES || variables * clauses.literals.length > MOST_CELLS) return undefined;
  const cnf = { variables, literals: clauses.literals };
  const literals = Array.from({ length: variables }, (_, i) => i + 1);
  return new TreeSearch({ cnf, weights, literals, offset: 0, start: "startBranchAndBound" }, index, incumbent, budget);
}

/** A formula as a job of the kernel takes it. */
export interface Tree {
  readonly cnf: FlatCnf;
  readonly weights: ArrayLike<number>;
  /** What each of its variables stands for, in their order. */
  readonly literals: readonly Literal[];
  /** What every model costs beyond the job's count. */
  readonly offset: number;
}

export class TreeSearch {
  work = 0;
  /** The share of what was left of the tree that about the latter half of the work has done, if branches are even. */
  pace = 0;
  /** The progress as of the last two times that the work had doubled. */
  #earlier = [0, 0];
  #nextDoubling = 0;

  constructor(
    private readonly tree: Tree & { readonly start: "startPacking" | "startBranchAndBound" },
    private readonly index: WeightedIndex,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {}

  *run(): Task<void> {
    const { tree, index, incumbent } = this;
    const machine = new Machine(this.budget);
    const shareBound = (): number => machine.call("setUpperBound", [index.merge(incumbent.costs) - tree.offset]);
    const digits = Array.from(tree.weights, (weight) => Math.min(weight, 2 ** 53)).flatMap((weight) => [
      Math.floor(weight / WEIGHT_BASE),
      weight % WEIGHT_BASE,
    ]);
    machine.load(tree.cnf, new Uint8Array());
    shareBound();
    machine.call(tree.start, [index.meanWeight], digits);
    for (;;) {
      const status = machine.slice();
      this.work += machine.call("ticks", []);
      this.#measure(machine.call("progress", []));
      if (machine.output.length > 0) incumbent.offer(this.#toAssignment(machine.output.subarray(1)));
      if (status === FINISHED) return;
      yield* checkpoint(this.budget);
      shareBound();
    }
  }

  #measure(progress: number): void {
    if (this.work >= this.#nextDoubling) {
      this.#earlier = [this.#earlier[1], progress];
      this.#nextDoubling = 2 * this.work;
    }
    this.pace = (progress - this.#earlier[0]) / Math.max(1 - this.#earlier[0], Number.EPSILON);
  }

  #toAssignment(codes: Int32Array): Assignment {
    const assignment = new Uint8Array(this.index.variables + 1);
    const isTrue = new Set(codes);
    for (const [place, literal] of this.tree.literals.entries()) {
      assignment[Math.abs(literal)] = Number(isTrue.has(2 * place + 2) === literal > 0);
    }
    return assignment;
  }
}
