// Clause trading for many workers, after Mallob (Schreiber and Sanders, "Scalable SAT Solving in the Cloud", 2021).
// Offers are merged in one place and only the shortest go out, so that the traffic does not grow with the square of the
// number of workers.

import type { Literal } from "../core/cnf.ts";
import { LEADER } from "./portfolio/members.ts";

/** Integers in one round's broadcast, and in all its copies together. */
const MAX_VOLUME = 30_000;
const MAX_TRAFFIC = 2_000_000;
const MIN_VOLUME = 100;
/** The offers together may be this many times what can go out. */
const CHOICE = 4;
/** Clauses are remembered in two generations of this many. */
const MEMORY = 1 << 17;

/** From this many workers on, one can be spared to search as a lone solver would, with all the luck that it would have. */
const PLAIN_LEADER_WORKERS = 4;

export function takesClauses(seat: number, workers: number): boolean {
  return seat !== LEADER || workers < PLAIN_LEADER_WORKERS;
}

export function broadcastVolume(workers: number): number {
  return Math.max(MIN_VOLUME, Math.min(MAX_VOLUME, Math.floor(MAX_TRAFFIC / workers)));
}

export function offerVolume(workers: number): number {
  return Math.max(MIN_VOLUME, Math.floor(broadcastVolume(workers) * Math.min(1, CHOICE / workers)));
}

/** Whether each of `clauses` is a glue, one literal or more over these variables, and a 0. */
export function areClauses(clauses: Int32Array, variables: number): boolean {
  const isGlue = (index: number): boolean => index === 0 || clauses[index - 1] === 0;
  const valid = (cell: Literal, index: number): boolean =>
    isGlue(index) ? cell > 0 : cell === 0 ? !isGlue(index - 1) : Math.abs(cell) <= variables;
  return (clauses.at(-1) ?? 0) === 0 && clauses.every(valid);
}

/** The same for any order of the literals. A collision only costs a clause. */
function fingerprint(clause: Int32Array): number {
  let sum = 0;
  for (const literal of clause) {
    const mixed = Math.imul(literal, 0x9e3779b1);
    sum = (sum + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) + (mixed >>> 13)) | 0;
  }
  return sum;
}

/** Collects clauses, and hands out the shortest. A clause that has passed through it lately does not pass again. */
export class ClausePool {
  #clauses: Int32Array[] = [];
  #recent = new Set<number>();
  #earlier = new Set<number>();

  add(batch: Int32Array): void {
    for (let begin = 0, end = batch.indexOf(0); end >= 0; begin = end + 1, end = batch.indexOf(0, begin)) {
      const clause = batch.subarray(begin, end + 1);
      const key = fingerprint(clause.subarray(1));
      if (this.#recent.has(key) || this.#earlier.has(key)) continue;
      if (this.#recent.add(key).size === MEMORY) [this.#earlier, this.#recent] = [this.#recent, new Set()];
      this.#clauses.push(clause);
    }
  }

  /** At most `volume` integers. The other clauses are dropped. */
  take(volume: number): Int32Array {
    const clauses = this.#clauses.sort((a, b) => a.length - b.length);
    const taken = new Int32Array(
      Math.min(
        volume,
        clauses.reduce((sum, { length }) => sum + length, 0),
      ),
    );
    let size = 0;
    for (const clause of clauses) {
      if (size + clause.length > taken.length) break;
      taken.set(clause, size);
      size += clause.length;
    }
    this.#clauses = [];
    return taken.subarray(0, size);
  }

  /** Those of `batch` that are new to the pool, which from then on knows them too. They are not handed out again. */
  sift(batch: Int32Array): Int32Array {
    const held = this.#clauses;
    this.#clauses = [];
    this.add(batch);
    const fresh = this.take(batch.length);
    this.#clauses = held;
    return fresh;
  }
}
