import type { Literal } from "../core/cnf.ts";
import type { Budget } from "../core/limits.ts";
import type { Task } from "../core/task.ts";
import { isChoice } from "../logic/formula.ts";
import { checkpoint, Pacer } from "../queries/oracle.ts";
import { Jumps } from "./jumps.ts";
import type { Box } from "./knowledge.ts";
import type { Moment } from "./moment.ts";
import type { Repair } from "./repair.ts";
import type { Session } from "./session.ts";
import type { Workspace } from "./workspace.ts";

const REPAIRS_PER_VARIABLE = 6;
/** Jumps are tried on at least so many ends. They stop once so many more have failed than successes make up for. */
const JUMP_PATIENCE = 16;
const FAILURES_PER_SUCCESS = 8;

/**
 * Finds the least and the greatest value of each variable, which for a boolean says whether it is forced.
 *
 * The values that models have shown make an inner box, and what is proved makes an outer one. An end of a range is
 * open while the two differ there. Repairs close most ends of booleans, and jumps some of integers. Then each call asks
 * for a model beyond the inner box at one of a few open ends, while suggestions push all the others outwards too. The
 * few become more while there is no such model (Biere, Froleyks and Wang, "CadiBack: extracting backbones with
 * CaDiCaL", 2023).
 *
 * End 2i is the low end of variable i, and end 2i + 1 its high end.
 */
export class RangeSearch {
  readonly #inner: Box;
  readonly #outer: Box;
  readonly #models: Float64Array[];
  /** By variable: how often a repair has failed to flip it. */
  readonly #failures: Uint8Array;
  #open: number[] = [];
  #calls = 0;

  /** `first` is a model of the moment, whose assumptions are `literals` in the session. */
  constructor(
    private readonly session: Session,
    private readonly literals: readonly Literal[],
    private readonly workspace: Workspace,
    private readonly moment: Moment,
    first: Float64Array,
    private readonly budget: Budget,
  ) {
    const { knowledge } = workspace;
    this.#failures = new Uint8Array(first.length);
    this.#models = knowledge.modelsOf(moment);
    this.#outer = knowledge.box(moment);
    this.#inner = { least: first.slice(), greatest: first.slice() };
    for (let end = 0; end < 2 * first.length; end++) if (this.#isOpen(end)) this.#open.push(end);
    for (const model of this.#models) this.#widen(model);
    knowledge.add(first);
    this.#models.push(first);
  }

  /** Also gives, by the index of each open choice, the positions of the values that it can take. */
  *run(): Task<{ box: Box; choices: Map<number, number[]> }> {
    try {
      if (this.#open.length > 0) yield* this.#closeEnds();
      this.workspace.knowledge.record(this.moment, this.#outer);
      return { box: this.#outer, choices: yield* this.#findChoices() };
    } finally {
      this.session.backend.forgetSuggestions();
    }
  }

  *#closeEnds(): Task<void> {
    const { backend, handles, scopes } = this.session;
    // A backend reports only literals that it has given out.
    for (const end of this.#open) if (this.moment.variables[end >> 1].kind === "variable") this.#reaching(end, end & 1);
    this.#applyImplied(new Set(backend.implied(scopes.concat(this.literals))));
    const first = this.#models[this.#models.length - 1];
    for (let round = 0; round < REPAIRS_PER_VARIABLE / 2; round++)
      yield* this.#repairFrom(this.#models[round] ?? first);
    yield* this.#jumpFrom(first);
    for (const end of this.#open) this.#push(end);

    for (let size = 1; this.#open.length > 0; ) {
      const ends = this.#open.slice(-size);
      const targets = ends.map((end) => this.#target(end));
      const probes = ends.map((end, i) => this.#reaching(end, targets[i]));
      const any = probes.length === 1 ? probes[0] : backend.newSelector();
      if (probes.length > 1) backend.addClause([-any, ...probes]);
      else this.#push(ends[0]);
      const model = yield* this.#find([any]);
      if (probes.length > 1) backend.addClause([-any]);
      if (model) {
        for (const end of this.#widen(model)) {
          // A value that has been seen must not stand in the way of those that have not.
          if (this.#isOpen(end ^ 1)) this.#push(end ^ 1);
          else backend.suggest(handles[end >> 1], first[end >> 1]);
        }
        yield* this.#repairFrom(model);
        size = 1;
      } else {
        for (const [i, end] of ends.entries()) this.#exclude(end, targets[i]);
        this.#open = this.#open.filter((end) => this.#isOpen(end));
        size *= 4;
      }
    }
  }

  #applyImplied(implied: ReadonlySet<Literal>): void {
    for (const end of this.#open) {
      const boolean = this.moment.variables[end >> 1].kind === "variable";
      if (boolean && implied.has(-this.#reaching(end, end & 1))) this.#exclude(end, end & 1);
    }
    this.#open = this.#open.filter((end) => this.#isOpen(end));
  }

  /** Closes the ends of the booleans that can be flipped without the solver. */
  *#repairFrom(model: Float64Array): Task<void> {
    const failures = this.#failures;
    if (this.#open.every((end) => failures[end >> 1] >= REPAIRS_PER_VARIABLE)) return;
    const repair = yield* this.workspace.repair(this.moment, this.budget);
    const locked = repair.rows.rigid.slice();
    for (const assumption of this.moment.assumptions) repair.rows.freeze(assumption, locked);
    const { least, greatest } = this.#outer;
    for (let i = 0; i < locked.length; i++) if (least[i] === greatest[i]) locked[i] = 1;
    repair.start(model, locked);
    for (let next = 0; next < this.#open.length; ) {
      next = this.#repairSome(repair, locked, next);
      yield* checkpoint(this.budget);
    }
    this.#open = this.#open.filter((end) => this.#isOpen(end));
  }

  /** A few milliseconds of that. Returns the place of the next open end. */
  #repairSome(repair: Repair, locked: Uint8Array, from: number): number {
    const { least, greatest } = this.#inner;
    const failures = this.#failures;
    let next = from;
    for (repair.work = 0; next < this.#open.length && repair.work < Pacer.SLICE; next++) {
      // A boolean's high end is the literal that makes it true.
      const end = this.#open[next];
      if (locked[end >> 1]) failures[end >> 1] = REPAIRS_PER_VARIABLE;
      if (failures[end >> 1] >= REPAIRS_PER_VARIABLE || !this.#isOpen(end)) continue;
      const flips = repair.move(end);
      if (flips === 0) failures[end >> 1]++;
      for (let i = 0; i < flips; i++) {
        least[repair.flips[i] >> 1] = 0;
        greatest[repair.flips[i] >> 1] = 1;
      }
    }
    return next;
  }

  /** Closes the ends of the integers that can go straight to the outer box. */
  *#jumpFrom(model: Float64Array): Task<void> {
    const ends = this.#open.filter((end) => this.moment.variables[end >> 1].kind === "integer");
    if (ends.length < JUMP_PATIENCE) return;
    const jumps = new Jumps(this.moment);
    const pacer = new Pacer();
    let patience = JUMP_PATIENCE;
    for (const end of ends) {
      const side = end & 1 ? "greatest" : "least";
      const value = this.#outer[side][end >> 1];
      if (jumps.reaches(model, end >> 1, value)) {
        this.#inner[side][end >> 1] = value;
        patience += FAILURES_PER_SUCCESS;
      } else if (--patience === 0) break;
      if (pacer.due(jumps.work)) yield* checkpoint(this.budget);
    }
    this.#open = this.#open.filter((end) => this.#isOpen(end));
  }

  /** A choice's values have no order, so each one within its range is asked for, unless a model has shown it. */
  *#findChoices(): Task<Map<number, number[]>> {
    const { backend, handles } = this.session;
    const { least, greatest } = this.#outer;
    const choices = new Map<number, number[]>();
    for (const [index, variable] of this.moment.variables.entries()) {
      if (!isChoice(variable) || least[index] === greatest[index]) continue;
      const seen = new Set(this.#models.map((model) => model[index]));
      const values = [least[index]];
      for (let value = least[index] + 1; value < greatest[index]; value++) {
        const exactly = [backend.atMost(handles[index], value), -backend.atMost(handles[index], value - 1)];
        if (seen.has(value) || (yield* this.#find(exactly))) values.push(value);
      }
      choices.set(index, [...values, greatest[index]]);
    }
    return choices;
  }

  *#find(extra: readonly Literal[]): Task<Float64Array | undefined> {
    yield* checkpoint(this.budget);
    this.#calls++;
    if ((yield* this.session.decide(this.literals.concat(extra), this.budget)).status === "unsat") return undefined;
    const model = this.session.values();
    this.workspace.knowledge.add(model);
    this.#models.unshift(model);
    return model;
  }

  #isOpen(end: number): boolean {
    const index = end >> 1;
    if (end & 1) return this.#inner.greatest[index] !== this.#outer.greatest[index];
    return this.#inner.least[index] !== this.#outer.least[index];
  }

  /** Takes a model into the inner box, and returns the ends that this closes. */
  #widen(model: Float64Array): number[] {
    const { least, greatest } = this.#inner;
    const open = this.#open;
    const closed: number[] = [];
    let size = 0;
    for (const end of open) {
      const index = end >> 1;
      if (end & 1) greatest[index] = Math.max(greatest[index], model[index]);
      else least[index] = Math.min(least[index], model[index]);
      if (this.#isOpen(end)) open[size++] = end;
      else closed.push(end);
    }
    open.length = size;
    return closed;
  }

  /** The value to ask for next. One step past the inner box ends a range that is complete, and half way bisects. */
  #target(end: number): number {
    const side = end & 1 ? "greatest" : "least";
    const seen = this.#inner[side][end >> 1];
    const gap = this.#outer[side][end >> 1] - seen;
    return seen + Math.sign(gap) * (this.#calls % 3 === 0 ? 1 : Math.ceil(Math.abs(gap) / 2));
  }

  /** The literal that says that the variable reaches `value` or goes beyond it. */
  #reaching(end: number, value: number): Literal {
    const { backend, handles } = this.session;
    return end & 1 ? -backend.atMost(handles[end >> 1], value - 1) : backend.atMost(handles[end >> 1], value);
  }

  #exclude(end: number, value: number): void {
    if (end & 1) this.#outer.greatest[end >> 1] = value - 1;
    else this.#outer.least[end >> 1] = value + 1;
  }

  #push(end: number): void {
    const { backend, handles } = this.session;
    backend.suggest(handles[end >> 1], this.#outer[end & 1 ? "greatest" : "least"][end >> 1]);
  }
}
