// The methods take turns by work, never by the clock, so a run repeats exactly. Each gets a share by what it has shown:
// the tree by how much of the gap its relaxation closes, cores by whether they hold the best bound, and the searches
// for solutions by how recently they found one.

import { Float, Floats, floats, Int, toFloat } from "platform";
import { NONE } from "../../engine/util/math.ts";
import { CONFLICTS, CORE_SEARCH, LOCAL_SEARCH, METHODS, NEIGHBOURHOOD_SEARCH, SEARCH, TIME, TREE } from "../codes.ts";
import { cloneFloats } from "../util/numbers.ts";
import { Completion } from "./completion.ts";
import { Cores } from "./cores.ts";
import { Incumbent } from "./incumbent.ts";
import { LocalSearch, suitsLocalSearch } from "./local/local-search.ts";
import { findRoundTrip, Tours } from "./local/tours.ts";
import { Method } from "./method.ts";
import { Neighbourhoods } from "./neighbourhoods/neighbourhoods.ts";
import { Symmetry } from "./symmetry.ts";
import { Team } from "./team.ts";
import { Tree } from "./tree/tree.ts";

const TURN: Float = 2e5;
const SLOW_CONFLICT: Float = 2e5;
/** The ticks for which a method that has found solutions keeps its share, at least. */
const PATIENCE: Float = 1e7;

export class Portfolio {
  best: Incumbent;
  methods: (Method | null)[] = [];
  /** By method: what its share is multiplied by. 0 switches it off. */
  emphasis: Floats = floats(METHODS);
  /** The ticks that the search has to itself, in which most small problems end. */
  headStart: Float;
  /** The ticks after which it looks for symmetries. */
  symmetryDelay: Float;

  team: Team | null = null;

  /** The bounds that all solutions lie within, not only the better ones. */
  private box: Floats;
  private symmetry: Symmetry;
  private completion: Completion | null = null;
  /** By method: its work, with each turn divided by the share that it had then. */
  private charges: Floats = floats(METHODS);
  private work: Float = 0;
  private suitsLocalSearch: boolean;
  private roundTrip: Int;
  /** Tasks are to be put in order, which relaxations and single moves know little about. */
  private schedules: boolean;
  private current: Int = SEARCH;
  private turnLeft: Float = 0;

  constructor(best: Incumbent, search: Method) {
    this.best = best;
    const roundTrip = findRoundTrip(best);
    const box = cloneFloats(best.box, best.box.length);
    this.box = box;
    this.headStart = TURN + Math.min(60 * toFloat(best.model.views.size), 2e6 + 15 * toFloat(best.model.views.size));
    this.symmetryDelay = 1e7 + 500 * toFloat(best.model.views.size);
    this.symmetry = new Symmetry(best, box);
    this.suitsLocalSearch = roundTrip !== NONE || suitsLocalSearch(best.model);
    this.roundTrip = roundTrip;
    this.schedules = best.model.roles.indexOf(TIME) !== NONE;
    this.methods.push(search);
    for (let kind = 1; kind < METHODS; kind++) this.methods.push(null);
    this.emphasis.fill(1);
  }

  /** Tries to make a solution of the values, before anything else. */
  complete(values: Floats): void {
    this.completion = new Completion(this.best, this.box, values);
  }

  /** Works until the run pauses or the best is proven. */
  advance(): void {
    const best = this.best;
    const run = best.run;
    const pauseAt = run.pauseAt;
    const search = this.methods[SEARCH] as Method;
    while (!run.isPaused() && !best.proven && !search.retired) {
      const completion = this.completion;
      if (completion !== null) {
        this.give(completion);
        if (completion.retired) this.completion = null;
        continue;
      }
      if (this.isSymmetryDue()) {
        this.give(this.symmetry);
        continue;
      }
      if (this.turnLeft <= 0 || this.share(this.current) === 0) this.chooseNext();
      run.pauseAt = Math.min(pauseAt, run.ticks + this.turnLeft);
      const share = this.share(this.current);
      const spent = this.give(this.method(this.current));
      run.pauseAt = pauseAt;
      this.turnLeft -= spent;
      if (this.work > this.headStart) this.charges[this.current] += spent / Math.max(share, 1e-3);
    }
    const team = this.team;
    if (team !== null) this.brief(team);
  }

  /** Tells the team what the others need to share out their own time. */
  private brief(team: Team): void {
    let rest: Float = 0;
    for (let kind = 0; kind < METHODS; kind++) {
      team.bounds[kind] = this.boundOf(kind);
      if (kind !== TREE) rest += this.shareAlone(kind);
    }
    if (team.member === 0) team.treeShare = this.shareAlone(TREE);
    else team.restShare = rest;
    team.ownRest = rest;
  }

  /** Breaking symmetries helps a proof and hinders the search for a first solution. */
  private isSymmetryDue(): boolean {
    return !this.symmetry.retired && this.work > this.symmetryDelay * (this.best.values.length > 0 ? 1 : 20);
  }

  private give(method: Method): Float {
    const best = this.best;
    const start = best.run.ticks;
    const improvements = best.improvements;
    const conflicts = best.run.counts[CONFLICTS];
    method.step(best);
    method.conflicts += best.run.counts[CONFLICTS] - conflicts;
    const spent = ++best.run.ticks - start;
    method.work += spent;
    this.work += spent;
    if (best.improvements > improvements) {
      method.workAtSuccess = method.work;
      method.successes++;
    }
    return spent;
  }

  private chooseNext(): void {
    let chosen = NONE;
    for (let kind = 0; kind < METHODS; kind++) {
      if (this.share(kind) > 0 && (chosen === NONE || this.charges[kind] < this.charges[chosen])) chosen = kind;
    }
    this.current = chosen === NONE ? SEARCH : chosen;
    // A method that sits out saves up nothing.
    for (let kind = 0; kind < METHODS; kind++)
      this.charges[kind] = Math.max(this.charges[kind], this.charges[this.current]);
    this.turnLeft = TURN + Math.min(this.work / 200, 10 * TURN);
  }

  private method(kind: Int): Method {
    const best = this.best;
    let method = this.methods[kind];
    if (method === null) {
      if (kind === TREE) {
        const tree = new Tree(best);
        const team = this.team;
        if (team !== null) tree.loans = team.loans;
        method = tree;
      } else if (kind === LOCAL_SEARCH && this.roundTrip !== NONE) method = new Tours(best, this.box, this.roundTrip);
      else if (kind === LOCAL_SEARCH) method = new LocalSearch(best, this.box);
      else if (kind === CORE_SEARCH) method = new Cores(best);
      else method = new Neighbourhoods(best, this.box);
      this.methods[kind] = method;
    }
    if (kind === NEIGHBOURHOOD_SEARCH) (method as Neighbourhoods).treesPay = this.treeStrength() > 0.5;
    return method as Method;
  }

  private boundOf(kind: Int): Float {
    const method = this.methods[kind];
    const team = this.team;
    return Math.max(method === null ? -Infinity : method.bound, team === null ? -Infinity : team.bounds[kind]);
  }

  /** How much of the gap that conflict-driven search leaves is closed by the tree: from 0 to 1. */
  private treeStrength(): Float {
    const weak = Math.max(this.boundOf(SEARCH), this.box[this.best.costView]);
    const strong = this.boundOf(TREE);
    if (this.best.objective === NONE || strong <= weak) return 0;
    return this.best.values.length === 0 ? 0.6 : Math.min(1, (strong - weak) / Math.max(1, this.best.cost - weak));
  }

  /** From 1, while a method's last success is recent, down towards 0. */
  private freshness(kind: Int): Float {
    const method = this.methods[kind];
    if (method === null) return 1;
    const patience = (method.successes > 1 ? PATIENCE : 0) + 4 * this.headStart + method.workAtSuccess;
    return patience / Math.max(patience, method.work - method.workAtSuccess);
  }

  private searchShare(): Float {
    const search = this.methods[SEARCH] as Method;
    // At such a pace it will prove nothing soon.
    if (search.work > 2 * this.headStart + SLOW_CONFLICT * search.conflicts) return 1;
    if (this.schedules) return 6;
    return this.treeShare() > 4 || this.treeStrength() > 0.85 ? 1 : 4;
  }

  private treeShare(): Float {
    const team = this.team;
    if (team !== null && team.member > 0) return team.treeShare;
    const tree = this.methods[TREE];
    if (tree === null || tree.work < 4 * this.headStart) return this.schedules ? 0.5 : 3;
    const strength = this.treeStrength();
    const share: Float = strength > 0.75 ? 10 : strength > 0.3 ? 3 : strength > 0 ? 1.5 : 0.5;
    const progress = (tree as Tree).progress(this.best);
    if (progress < 0) return this.schedules ? share / 3 : share;
    return progress > 0.02 ? Math.max(5, 1.2 * share) : share * Math.max(0.3, this.freshness(TREE));
  }

  private share(kind: Int): Float {
    const team = this.team;
    const share = this.shareAlone(kind);
    if (team === null || share === 0) return share;
    const tree = this.methods[TREE];
    return kind === TREE && tree !== null && (tree as Tree).isIdle() ? 0 : share * team.emphasis(kind);
  }

  private shareAlone(kind: Int): Float {
    const best = this.best;
    const method = this.methods[kind];
    if (this.emphasis[kind] === 0 || (method === null ? false : method.retired)) return 0;
    if (kind !== SEARCH && this.work <= this.headStart && this.emphasis[SEARCH] > 0) return 0;
    const solved = best.values.length > 0;
    let share: Float = 0;
    if (kind === SEARCH) share = this.searchShare();
    else if (kind === TREE) {
      share = this.treeShare();
    } else if (kind === LOCAL_SEARCH) {
      if (this.suitsLocalSearch) share = this.schedules ? 0.1 : solved ? Math.max(0.2, 3 * this.freshness(kind)) : 3;
    } else if (kind === CORE_SEARCH) {
      const leads = this.boundOf(kind) > Math.max(this.boundOf(TREE), this.boundOf(SEARCH));
      if (best.endOfTerms() - best.firstTerm() > 1) share = leads ? 2 : Math.max(0.1, 0.5 * this.freshness(kind));
    } else if (solved) share = Math.max(1, 3 * this.freshness(kind));
    return share * this.emphasis[kind];
  }
}
