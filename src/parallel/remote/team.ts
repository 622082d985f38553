// An optimiser on several threads. Each member does its own part of the work, and all share solutions and bounds.

import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { between, until } from "../interrupt.ts";
import { host } from "../thread-host.ts";
import { Crew, charging, type Job, type Place, type ThreadOptions } from "./crew.ts";

/** The objectives before `level` are at their optimum, and that one costs at least `lowerBound`. */
export interface Standing {
  readonly level: number;
  readonly lowerBound?: bigint;
}

/** What an engine has for others of its own kind. It means nothing to anyone else. */
export type Bulletin = Float64Array;

/** What a member tells the others, besides its solutions. */
type Dispatch = Standing & { readonly bulletins?: readonly Bulletin[] };

export type News<Model> = Partial<Dispatch> & { readonly model?: Model };

type Send<Found> = (solution: Found | undefined, dispatch: Dispatch) => void;

/** An optimiser's view of its team. */
export interface Team<Model> {
  readonly member: number;
  readonly size: number;
  /** To be called between slices of work. Gives the others' best model and bound, if there is news of either. */
  exchange(mine: Standing): News<Model> | undefined;
  /** The others get each member's bulletins in order. */
  post(bulletin: Bulletin): void;
}

interface Solution<Model> {
  readonly model: Model;
  readonly costs: readonly bigint[];
}

type Outcome = { readonly status: string; readonly reason?: string; readonly lowerBound?: bigint };

export function isCheaper(costs: readonly bigint[], than: readonly bigint[]): boolean {
  const level = costs.findIndex((cost, index) => cost !== than[index]);
  return level >= 0 && costs[level] < than[level];
}

function isAhead({ level, lowerBound }: Standing, of: Standing): boolean {
  if (level !== of.level) return level > of.level;
  return lowerBound !== undefined && (of.lowerBound === undefined || lowerBound > of.lowerBound);
}

/** Improvements can come by the thousand, so only the latest go out, this often. */
const NEWS_INTERVAL_MS = 10;
/** A member that has gone over to another engine takes none. */
const MAX_UNREAD_BULLETINS = 10_000;

/** One member's end of the team. It keeps the latest news from either side until the other side is ready for it. */
export class Seat<Model, Found extends Solution<Model>> implements Team<Model> {
  best: Found | undefined;
  standing: Standing = { level: 0 };
  readonly #send: Send<Found>;
  readonly #outgoing: Bulletin[] = [];
  readonly #incoming: Bulletin[] = [];
  #news: News<Model> | undefined;
  #sent: { best?: Found; standing: Standing; at: number } = { standing: this.standing, at: 0 };

  /** `send` gets a solution only if it is new. A standing never goes out before the solution that it rests on. */
  constructor(
    readonly member: number,
    readonly size: number,
    send: Send<Found>,
  ) {
    this.#send = send;
  }

  /** Says whether the solution is the best so far. */
  improve(solution: Found): boolean {
    if (this.best && !isCheaper(solution.costs, this.best.costs)) return false;
    this.best = solution;
    return true;
  }

  /** Takes another member's news. Says whether its solution is the best so far. */
  hear(solution: Found | undefined, { bulletins = [], ...standing }: Dispatch): boolean {
    if (this.#incoming.length < MAX_UNREAD_BULLETINS) this.#incoming.push(...bulletins);
    if (this.member === 0 && this.size > 2) this.#outgoing.push(...bulletins);
    const better = solution !== undefined && this.improve(solution);
    if (better) this.#news = { ...this.#news, model: solution.model };
    if (isAhead(standing, this.standing)) {
      this.standing = standing;
      this.#news = { ...this.#news, ...standing };
    }
    // The calling thread passes news on. A helper has nobody to tell.
    if (this.member > 0) this.#sent = { ...this.#sent, ...(better && { best: solution }) };
    return better;
  }

  exchange({ level, lowerBound }: Standing): News<Model> | undefined {
    if (isAhead({ level, lowerBound }, this.standing)) this.standing = { level, lowerBound };
    const news = this.#news;
    this.#news = undefined;
    return this.#incoming.length > 0 ? { ...news, bulletins: this.#incoming.splice(0) } : news;
  }

  post(bulletin: Bulletin): void {
    this.#outgoing.push(bulletin);
  }

  flush(intervalMs = NEWS_INTERVAL_MS): void {
    const { best, standing } = this;
    const sent = this.#sent;
    const quiet = best === sent.best && standing === sent.standing && this.#outgoing.length === 0;
    if (quiet || performance.now() - sent.at < intervalMs) return;
    this.#sent = { best, standing, at: performance.now() };
    const bulletins = this.#outgoing.splice(0);
    this.#send(best === sent.best ? undefined : best, bulletins.length > 0 ? { ...standing, bulletins } : standing);
  }
}

export type Optimizer<Model, Found, Result> = (
  onImprove: (solution: Found) => void,
  team?: Team<Model>,
) => Task<Result>;

/**
 * Runs the calling thread's member, and starts the others: `load` gives each the same question, and it then runs the
 * procedure "optimizeAsHelper". `options.onImprove` hears of each solution that is better than all before it.
 */
export async function optimizeInTeam<Model, Found extends Solution<Model>, Result extends Outcome>(
  optimize: Optimizer<Model, Found, Result>,
  load: Job["load"],
  budget: Budget,
  options: ThreadOptions & { readonly onImprove?: (solution: Found) => void },
): Promise<Result> {
  const crew = new Crew<Result>(host, options, budget);
  const seat = new Seat<Model, Found>(0, crew.size, (...news) => crew.tell("hear", ...news));
  const onImprove = (solution: Found): void => void (seat.improve(solution) && options.onImprove?.(solution));
  const hear = crew.listener<Parameters<Send<Found>>>((solution, dispatch) => {
    if (seat.hear(solution, dispatch)) options.onImprove?.(solution as Found);
  });
  const hooks = { onStart: () => crew.tell("hear", seat.best, seat.standing), onStep: () => seat.flush() };
  function* own(): Task<Result> {
    const result = yield* until(optimize(onImprove, crew.size > 1 ? seat : undefined), () => crew.deserted);
    if (result) return result;
    // Left alone, it must run all the methods and not only its part. It goes on from the best so far.
    const alone = new Seat<Model, Found>(0, 1, () => {});
    alone.hear(seat.best, seat.standing);
    return yield* optimize(onImprove, alone);
  }
  const result = await crew.run(own(), { load, work: ["optimizeAsHelper", hear] }, hooks);
  const { best, standing } = seat;
  if (!best || (result.status !== "sat" && result.status !== "unknown")) return result;
  // The calling thread's member may have been stopped before it took in the latest news.
  const shared = { level: 0, lowerBound: standing.level > 0 ? best.costs[0] : standing.lowerBound };
  const { lowerBound } = isAhead(shared, { level: 0, lowerBound: result.lowerBound }) ? shared : result;
  return lowerBound === undefined ? result : { ...result, ...best, status: "sat", lowerBound };
}

/** A helper's side: its seat, and its optimiser, which has no limits of its own. */
export function* helpOptimize<Model, Found extends Solution<Model>, Result>(
  optimize: Optimizer<Model, Found, Result>,
  seat: Seat<Model, Found>,
  place: Place,
  budget: Budget,
): Task<Result> {
  const task = between(
    optimize((solution) => seat.improve(solution), seat),
    () => seat.flush(),
  );
  const result = yield* charging(task, budget, place);
  seat.flush(0);
  return result;
}
