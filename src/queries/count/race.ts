/* Two methods can write the trace of a count. Either may be far faster than the other, so they take turns. */
import { LimitExceededError } from "../../core/errors.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { allVariables } from "../clauses.ts";
import { COUNTED, FINISHED, HIDDEN, KEPT, PAUSED, STUCK } from "../kernel/constants.ts";
import { Machine } from "../machine.ts";
import { checkpoint } from "../oracle.ts";
import { planBranching } from "./bonus.ts";
import { defineCounted } from "./define.ts";
import { type Counting, EASY_WIDTH } from "./reduce.ts";
import { follow, type TraceReader } from "./trace.ts";

const CACHE_BYTES = 512 * 2 ** 20;
const BYTES_PER_NODE = 128;
const LEAST_ROOM = 4000;
/** Diagrams start once they are due so many ticks, and so many for each pair of variables, which their setup takes. */
const HEAD_START = 25_000_000;
const SETUP_PER_PAIR = 10;
/** See `allowance`. */
const TRIAL = 100_000_000;
const LONG_SEARCH = 1_500_000_000;
/** Short turns would drive each method's data out of the processor's caches. */
const TURN = 10_000_000;

export interface RaceOptions {
  /** The memory that each method may fill with what it remembers. */
  readonly cacheBytes?: number;
  /** Whether the trace names the values of counted variables too, or of enough of them to fix the rest. */
  readonly keepAll?: boolean;
}

/** A method at work, with the readers of its trace. */
export class Runner<Reader extends TraceReader<unknown>> {
  ticks = 0;
  status = PAUSED;
  /** Why it is STUCK, if it or a reader has run out of memory. */
  error: LimitExceededError | undefined;
  readonly #followers: ((trace: Int32Array) => void)[];

  constructor(
    readonly machine: Machine,
    readonly roles: Uint8Array,
    readonly readers: Reader[],
  ) {
    this.#followers = readers.map(follow);
  }

  step(): void {
    try {
      this.status = this.machine.slice();
      this.ticks += this.machine.call("ticks", []);
      for (const follower of this.#followers) follower(this.machine.output);
    } catch (error) {
      if (!(error instanceof LimitExceededError)) throw error;
      this.status = STUCK;
      this.error = error;
    }
  }
}

function load(machine: Machine, { cnf, roles }: Counting, keepAll = false): Uint8Array {
  const traced = keepAll ? roles.map((role) => (role === COUNTED ? KEPT : role)) : roles;
  machine.load(cnf, traced);
  return traced;
}

export function* startSearch<Reader extends TraceReader<unknown>>(
  counting: Counting,
  machine: Machine,
  readers: Reader[],
  { cacheBytes = CACHE_BYTES, keepAll }: RaceOptions,
): Task<Runner<Reader>> {
  const { bonus } = counting.branching ?? (yield* planBranching(counting.cnf, machine.budget));
  const roles = load(machine, counting, keepAll);
  const hundredths = bonus.map((value) => 100 * value);
  machine.call("startCounter", [cacheBytes >> 2], hundredths);
  return new Runner(machine, roles, readers);
}

/** The fewer variables count, the smaller the diagrams, so each that the others define is projected away. */
export function* startDiagrams<Reader extends TraceReader<unknown>>(
  { cnf, roles: given }: Counting,
  budget: Budget,
  readers: Reader[],
  { cacheBytes = CACHE_BYTES, keepAll }: RaceOptions,
  leastRoom = LEAST_ROOM,
): Task<Runner<Reader>> {
  const counting = { cnf, roles: given.slice() };
  const candidates = allVariables(cnf.variables).filter((variable) => given[variable] === COUNTED);
  if (candidates.length > 0) yield* defineCounted(counting, candidates, budget);
  const machine = new Machine(budget);
  const roles = load(machine, counting, keepAll);
  machine.call("startBuckets", [leastRoom, Math.floor(cacheBytes / BYTES_PER_NODE)]);
  return new Runner(machine, roles, readers);
}

/**
 * The ticks that diagrams may have had when search has had so many. Where they succeed, they mostly do so soon. Later
 * they get less, until search too has taken long. Search is at its best on a narrow formula with nothing hidden.
 */
function allowance({ roles, branching }: Counting): (ticks: number) => number {
  const narrow = (branching?.width ?? Infinity) <= EASY_WIDTH && !roles.includes(HIDDEN, 1);
  return (ticks) => Math.max(narrow ? ticks / 10 : Math.max(Math.min(ticks, TRIAL), ticks / 4), ticks - LONG_SEARCH);
}

/** Returns the method that ends first. Turns go by work, so it is the same on each run. */
export function* race<Reader extends TraceReader<unknown>>(
  counting: Counting,
  machine: Machine,
  newReaders: () => Reader[],
  options: RaceOptions = {},
): Task<Runner<Reader>> {
  const { budget } = machine;
  const search = yield* startSearch(counting, machine, newReaders(), options);
  const runUntil = function* (runner: Runner<Reader>, ticks: number): Task<boolean> {
    while (runner.status === PAUSED && runner.ticks <= ticks) {
      yield* checkpoint(budget);
      runner.step();
    }
    return runner.status === FINISHED;
  };
  const allowed = allowance(counting);
  // Once search has run out of memory, diagrams get a last long turn.
  const due = (): number => (search.status === PAUSED ? allowed(search.ticks) : allowed(search.ticks) + LONG_SEARCH);
  while (due() < HEAD_START + SETUP_PER_PAIR * counting.cnf.variables ** 2) {
    if (search.error) throw search.error;
    if (yield* runUntil(search, search.ticks + TURN)) return search;
  }
  const diagrams = yield* startDiagrams(counting, budget, newReaders(), options);
  while (diagrams.status === PAUSED) {
    if (yield* runUntil(diagrams, due())) return diagrams;
    if (search.error) throw search.error;
    if (yield* runUntil(search, search.ticks + TURN)) return search;
  }
  if (yield* runUntil(search, Infinity)) return search;
  throw search.error;
}
