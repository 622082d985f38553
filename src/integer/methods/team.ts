// Several optimisers of one model, on different threads. Together they give each method the share of the work that one
// would. The first member owns the tree, and spends on it as much of that share as it can. The others run the rest, and
// borrow nodes for what is left of the tree's share.
//
// Between slices each writes a bulletin for all the others:
//
//   [model's fingerprint, member, cost, share, ready, a bound for each method, then four parts, each after its size]
//
// The parts are the solution, if it is new; new bounds of the box, as (view, bound); learned clauses; and loans. They
// hold only for solutions that cost less than the writer's, so a reader without so cheap a solution ignores them.

import { Float, Floats, floats, Int, toByte, toFloat, toInt } from "platform";
import { METHODS, NEIGHBOURHOOD_SEARCH, SEARCH, TREE } from "../codes.ts";
import { ClauseExchange } from "../search/exchange.ts";
import { cloneFloats, FloatStack } from "../util/numbers.ts";
import { Incumbent } from "./incumbent.ts";
import { Loans } from "./tree/loans.ts";

const HEADER: Int = 5;
/** A member that has heard nothing for so many ticks works as if it were alone. */
const SILENCE: Float = 2e8;
/** More time does more for a tree with such a share than for the search for solutions. */
const PROMISING_TREE: Float = 6;
const TREE_BONUS: Float = 2;
/** No method stops altogether, so that each is ready when it is needed. */
const LEAST_EMPHASIS: Float = 0.02;
/** The owner's best nodes must not lie idle with a borrower. */
const LEAST_BORROWING: Float = 0.2;
/** About what the shares of a lone optimiser add up to. */
const TOTAL: Float = 10;
/** Bounds the clauses that wait for a search which seldom has a turn. */
const MAX_INCOMING: Int = 100_000;

export class Team {
  member: Int;
  clauses: ClauseExchange = new ClauseExchange();
  loans: Loans;
  /** By method: the highest lower bound that it has found in any member. */
  bounds: Floats = floats(METHODS);
  /** What one optimiser would give the tree, as the owner sees it, and the other methods, as a helper does. */
  treeShare: Float = 1;
  restShare: Float = 1;
  /** The second, as this member sees it. */
  ownRest: Float = 1;

  private best: Incumbent;
  private size: Int;
  private fingerprint: Float;
  /** By member: the ticks at its last bulletin. */
  private heard: Floats;
  /** What the others have been told. */
  private toldCost: Float = Infinity;
  private toldBox: Floats;
  private toldVersion: Float = -1;

  constructor(best: Incumbent, member: Int, size: Int, slice: Float) {
    this.best = best;
    this.member = member;
    this.size = size;
    this.loans = new Loans(member, size, slice);
    this.fingerprint = toFloat(best.model.fingerprint());
    this.heard = floats(size);
    this.toldBox = cloneFloats(best.box, best.box.length);
    this.heard.fill(-Infinity);
    this.bounds.fill(-Infinity);
  }

  /** What this member's share for a method is multiplied by. */
  emphasis(kind: Int): Float {
    const members = this.members();
    if (members === 1) return 1;
    let tree = this.timeForTree(members);
    if (this.member > 0 && this.loans.jobs.length > 0) tree = Math.max(tree, LEAST_BORROWING);
    if (kind === TREE) return (TOTAL * tree) / Math.max(this.treeShare, 1e-3);
    // The other two would only repeat a helper's work.
    const adds = this.member > 0 || kind === SEARCH || kind === NEIGHBOURHOOD_SEARCH;
    return (TOTAL * Math.max(LEAST_EMPHASIS, adds ? 1 - tree : 0)) / Math.max(this.ownRest, 1e-3);
  }

  /** Those at work, this one included. */
  private members(): Float {
    let members: Float = 1;
    for (let other = 0; other < this.size; other++) if (this.best.run.ticks < this.heard[other] + SILENCE) members++;
    return members;
  }

  /** The part of this member's time that is the tree's. */
  private timeForTree(members: Float): Float {
    const weight = this.treeShare * (this.treeShare >= PROMISING_TREE ? TREE_BONUS : 1);
    const threads = (members * weight) / Math.max(weight + this.restShare, 1e-3);
    return this.member === 0 ? Math.min(1, threads) : Math.max(0, threads - 1) / Math.max(1, members - 1);
  }

  write(out: FloatStack): void {
    const best = this.best;
    out.clear();
    out.push(this.fingerprint);
    out.push(toFloat(this.member));
    out.push(best.cost);
    out.push(this.member === 0 ? this.treeShare : this.restShare);
    out.push(this.loans.ready && this.timeForTree(this.members()) > 0 ? 1 : 0);
    out.append(this.bounds, 0, METHODS);
    const values = best.cost < this.toldCost ? best.values.length : 0;
    this.toldCost = best.cost;
    out.push(toFloat(values));
    out.append(best.values, 0, values);
    this.writeBox(out);
    writePart(out, this.clauses.outgoing);
    writePart(out, this.loans.outgoing);
  }

  private writeBox(out: FloatStack): void {
    const box = this.best.box;
    const start = out.size;
    out.push(0);
    for (let view = 0; view < box.length && this.toldVersion !== this.best.version; view++) {
      if (box[view] <= this.toldBox[view]) continue;
      this.toldBox[view] = box[view];
      out.push(toFloat(view));
      out.push(box[view]);
    }
    this.toldVersion = this.best.version;
    out.data[start] = toFloat(out.size - start - 1);
  }

  read(bulletin: FloatStack): void {
    const best = this.best;
    const data = bulletin.data;
    const writer = toInt(data[1]);
    // It may be at work on another objective.
    if (data[0] !== this.fingerprint || writer === this.member) return;
    if (this.heard[writer] === -Infinity) this.repeatAll();
    this.heard[writer] = best.run.ticks;
    if (writer === 0) this.treeShare = data[3];
    else if (this.member === 0) this.restShare = data[3];
    this.loans.readyMembers[writer] = toByte(toInt(data[4]));
    for (let kind = 0; kind < METHODS; kind++) this.bounds[kind] = Math.max(this.bounds[kind], data[HEADER + kind]);

    const solution = HEADER + METHODS + 1;
    const box = solution + toInt(data[solution - 1]) + 1;
    const clauses = box + toInt(data[box - 1]) + 1;
    const loans = clauses + toInt(data[clauses - 1]) + 1;
    if (data[solution - 1] > 0 && data[2] < best.cost) {
      const values = floats(best.model.variables());
      for (let variable = 0; variable < values.length; variable++) values[variable] = data[solution + variable];
      best.offer(values);
    }
    if (best.cost > data[2]) return;
    for (let i = box; i < clauses - 1; i += 2) {
      const view = toInt(data[i]);
      best.tighten(view, data[i + 1]);
      this.toldBox[view] = Math.max(this.toldBox[view], data[i + 1]);
    }
    if (this.clauses.incoming.size < MAX_INCOMING) this.clauses.incoming.append(data, clauses, loans - 1);
    this.loans.read(data, loans, bulletin.size);
  }

  /** For a member that has missed the bulletins so far. */
  private repeatAll(): void {
    const lower = this.best.model.lower;
    this.toldCost = Infinity;
    this.toldVersion = -1;
    for (let view = 0; view < this.toldBox.length; view++) this.toldBox[view] = lower.at(view);
  }
}

function writePart(out: FloatStack, part: FloatStack): void {
  out.push(toFloat(part.size));
  out.append(part.data, 0, part.size);
  part.clear();
}
