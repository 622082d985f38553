/* Makes a formula smaller and keeps its count. Much of a hard count is won or lost here. */
import type { FlatCnf } from "../../core/cnf.ts";
import type { Task } from "../../core/task.ts";
import { allVariables, assume, compact } from "../clauses.ts";
import { findBackbone } from "../explain/backbone.ts";
import { COUNTED, DEFINED, HIDDEN, KEPT } from "../kernel/constants.ts";
import type { Machine } from "../machine.ts";
import { Oracle } from "../oracle.ts";
import { type Branching, planBranching } from "./bonus.ts";
import { defineCounted, defineHidden } from "./define.ts";

const ELIMINATION_TICKS = 200_000_000;
const PROBING_TICKS = 30_000_000;
const BACKBONE_WORK = 100_000_000;
/** A stage is repeated while it takes off this share of the formula, but only so often. */
const WORTHWHILE = 0.03;
const MOST_ROUNDS = 6;
/** Up to this width of its tree decomposition, a formula is not worth reducing a second time. */
export const EASY_WIDTH = 30;
/** A cautious reduction eliminates only counted variables with so few neighbours. */
const FEW_NEIGHBOURS = 5;
/** It leaves more variables, and so must be narrower by this factor to be preferred. */
const CLEARLY_NARROWER = 1.15;

/** A formula whose count is the number of assignments to its counted variables that extend to a model. */
export interface Counting {
  readonly cnf: FlatCnf;
  /** By variable: see kernel/constants.ts. */
  readonly roles: Uint8Array;
  /** If it has been worked out already. */
  readonly branching?: Branching;
}

/** Eliminating a variable links its neighbours. That can widen a formula, so a wide one is also reduced cautiously. */
export function* reduceFormula(counting: Counting, machine: Machine): Task<Reduction> {
  const bold = new Reduction(counting, machine, counting.cnf.variables);
  const width = yield* bold.run();
  if (width <= EASY_WIDTH || !bold.roles.includes(COUNTED)) return bold;
  const cautious = new Reduction(counting, machine, FEW_NEIGHBOURS);
  return CLEARLY_NARROWER * (yield* cautious.run()) <= width ? cautious : bold;
}

/**
 * Every clause of a reduction follows from the original ones. Each projected model of the original gives its counted
 * and free variables different values, and each of their models arises so.
 */
export class Reduction implements Counting {
  cnf: FlatCnf;
  roles: Uint8Array;
  /** By variable: its number in the original. */
  names: Int32Array;
  branching: Branching | undefined;
  /** The original counted variables that no clause is left for. Kept ones stay in the formula instead. */
  readonly free: number[] = [];
  /** By original variable: the code of an original literal or of a constant that it was found to equal. */
  readonly #images = new Map<number, number>();
  /** Original variables that would be cheap to eliminate, if they were known to be defined. */
  #candidates = new Set<number>();

  constructor(
    { cnf, roles }: Counting,
    private readonly machine: Machine,
    private readonly mostNeighbours: number,
  ) {
    this.cnf = cnf;
    this.roles = roles;
    this.names = new Int32Array(roles.length).map((_, variable) => variable);
    this.#shrink();
  }

  /** Returns the width of what is left. */
  *run(): Task<number> {
    yield* this.#reduce();
    this.branching = yield* planBranching(this.cnf, this.machine.budget);
    return this.branching.width;
  }

  *#reduce(): Task<void> {
    const { budget } = this.machine;
    yield* this.#simplify();
    if (this.cnf.literals.length === 0) return;
    const oracle = yield* Oracle.load(this.cnf, budget);
    if ((yield* oracle.decide()).status === "unsat") {
      this.cnf = { variables: this.cnf.variables, literals: Int32Array.of(0) };
      return;
    }
    const forced = yield* findBackbone(oracle, allVariables(this.cnf.variables), oracle.assignment(), BACKBONE_WORK);
    if (forced.length > 0) {
      this.cnf = assume(this.cnf, forced);
      yield* this.#simplify();
    }
    if (this.roles.includes(HIDDEN, 1)) yield* defineHidden(this, budget);
    if (this.roles.includes(DEFINED)) {
      this.#countDefined();
      yield* this.#simplify();
    }

    const tested = new Set<number>();
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const candidates = allVariables(this.cnf.variables).filter((variable) => {
        const name = this.names[variable];
        return this.roles[variable] === COUNTED && this.#candidates.has(name) && !tested.has(name);
      });
      for (const variable of candidates) tested.add(this.names[variable]);
      if (candidates.length === 0 || !(yield* defineCounted(this, candidates, budget))) break;
      yield* this.#eliminate();
      this.#countDefined();
      yield* this.#simplify();
    }
  }

  /** For each original variable that was kept: the code of a literal of this formula, or of a constant, to equal it. */
  imagesOf(kept: readonly number[]): Map<number, number> {
    const current = new Map(Array.from(this.names, (name, variable) => [name, variable]));
    const images = this.#images;
    // A later replacement is recorded after an earlier one, so going backwards resolves each chain in one step.
    for (const [variable, image] of [...images].reverse()) {
      images.set(variable, (images.get(image >> 1) ?? image & ~1) ^ (image & 1));
    }
    return new Map(
      kept.map((variable) => {
        const image = images.get(variable) ?? 2 * variable;
        return [variable, 2 * (current.get(image >> 1) as number) + (image & 1)];
      }),
    );
  }

  /** Defined variables that could not be eliminated are counted from now on, so that they may define others. */
  #countDefined(): void {
    this.roles = this.roles.map((role) => (role === DEFINED ? COUNTED : role));
  }

  *#simplify(): Task<void> {
    yield* this.#eliminate();
    for (let round = 0; round < MOST_ROUNDS && this.cnf.literals.length > 0; round++) {
      const before = this.cnf.literals.length;
      this.machine.load(this.cnf, this.roles);
      this.machine.call("startProbing", [PROBING_TICKS]);
      yield* this.machine.finish();
      this.cnf = this.machine.unload();
      yield* this.#eliminate();
      if (this.cnf.literals.length > (1 - WORTHWHILE) * before) break;
    }
  }

  *#eliminate(): Task<void> {
    const { machine, names } = this;
    machine.load(this.cnf, this.roles);
    machine.call("startElimination", [ELIMINATION_TICKS, this.mostNeighbours]);
    yield* machine.finish((pairs) => {
      for (let i = 0; i < pairs.length; i += 2) {
        this.#images.set(names[pairs[i]], 2 * names[pairs[i + 1] >> 1] + (pairs[i + 1] & 1));
      }
    });
    this.#candidates = new Set(Array.from(machine.notes, (variable) => names[variable]));
    this.roles = machine.roles.slice();
    this.cnf = machine.unload();
    this.#shrink();
  }

  /** Renumbers without the variables that no clause holds, unless they are kept. */
  #shrink(): void {
    const { cnf, renamed } = compact(this.cnf, (variable) => this.roles[variable] === KEPT);
    const roles = new Uint8Array(cnf.variables + 1);
    const names = new Int32Array(cnf.variables + 1);
    for (let variable = 1; variable < renamed.length; variable++) {
      if (renamed[variable] !== 0) {
        roles[renamed[variable]] = this.roles[variable];
        names[renamed[variable]] = this.names[variable];
      } else if (this.roles[variable] === COUNTED) this.free.push(this.names[variable]);
    }
    Object.assign(this, { cnf, roles, names });
  }
}
