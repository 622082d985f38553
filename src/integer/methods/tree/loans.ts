// One tree, searched by a team. The first member owns it, and lends some of its waiting nodes to each of the others. A
// borrower searches below them for a while with a relaxation of its own, and gives back the nodes that are then still
// open. The owner never waits: with nothing else to do, it takes a loan back. So a borrower may be slow, or dead.

import { Bytes, bytes, Float, Floats, floats, Int, toFloat, toInt } from "platform";
import { Stack } from "../../../engine/util/stack.ts";
import { FloatStack } from "../../util/numbers.ts";
import { Nodes, packedShare } from "./nodes.ts";

/** So that the next one is there when a borrower finishes a job. */
const JOBS_IN_HAND: Int = 3;
const MAX_LENT_NODES: Float = 64;
/** A job gets this share of the owner's work so far, within limits: it may have to be done twice. */
const JOB_SHARE: Float = 0.05;
const LONG_JOB: Float = 3e7;

class Job {
  id: Float = 0;
  borrower: Int = 0;
  /** The ticks that it may take; once it is answered, the share of those that it left unused. */
  allowance: Float = 0;
  nodes: FloatStack = new FloatStack();
  /** The lowest floor of the nodes that were lent, and their share of the tree. */
  floor: Float = 0;
  share: Float = 0;
  /** `nodes` are those that have come back. */
  answered: boolean = false;
}

export class Loans {
  lends: boolean;
  /** A borrower has a relaxation, and can take jobs. */
  ready: boolean = false;
  /** By member: whether it has said so. */
  readyMembers: Bytes;
  /** The owner's that are out; or a borrower's, with the current one first. */
  jobs: Job[] = [];
  /** Jobs and answers for the others, each as [id, borrower, allowance, size, packed nodes...]. */
  outgoing: FloatStack = new FloatStack();

  private member: Int;
  private shortJob: Float;
  /** By member: how many nodes make a job that takes about its allowance. */
  private portions: Floats;
  private issued: Float = 0;
  private closed: Float = 0;
  /** A borrower's work at which the current job ends, or -1 if it has not begun. */
  private deadline: Float = -1;
  private kept: Stack = new Stack();

  /** Messages go out between slices, so a job should last for a few of them. */
  constructor(member: Int, size: Int, slice: Float) {
    this.shortJob = 4 * slice;
    this.member = member;
    this.lends = member === 0;
    this.readyMembers = bytes(size);
    this.portions = floats(size);
    this.portions.fill(1);
  }

  /** For a new attempt, which has no nodes yet. */
  restart(): void {
    this.deadline = -1;
    this.closed = 0;
    if (this.lends) this.jobs = [];
  }

  /** Reads what another member had in `outgoing`. */
  read(data: Floats, begin: Int, end: Int): void {
    for (let start = begin, next = 0; start < end; start = next) {
      next = start + 4 + toInt(data[start + 3]);
      let job: Job | null = null;
      for (let i = 0; i < this.jobs.length && this.lends; i++) if (this.jobs[i].id === data[start]) job = this.jobs[i];
      if (!this.lends && toInt(data[start + 1]) === this.member) {
        job = new Job();
        this.jobs.push(job);
      }
      if (job === null) continue;
      job.id = data[start];
      job.allowance = data[start + 2];
      job.answered = this.lends;
      job.nodes.clear();
      job.nodes.append(data, start + 4, next);
    }
  }

  /** Between two nodes: moves nodes in and out of the tree. Returns whether it did. */
  settle(nodes: Nodes, cutoff: Float, work: Float): boolean {
    if (!this.lends) return this.borrow(nodes, cutoff, work);
    const collected = this.collect(nodes, cutoff);
    return this.lend(nodes, cutoff, work) || collected;
  }

  /** The share of the tree that borrowers have closed since the last call. */
  takeClosed(): Float {
    const closed = this.closed;
    this.closed = 0;
    return closed;
  }

  lowestFloor(): Float {
    let floor: Float = Infinity;
    for (let i = 0; i < this.jobs.length; i++) floor = Math.min(floor, this.jobs[i].floor);
    return floor;
  }

  private send(job: Job): void {
    this.outgoing.push(job.id);
    this.outgoing.push(toFloat(job.borrower));
    this.outgoing.push(job.allowance);
    this.outgoing.push(toFloat(job.nodes.size));
    this.outgoing.append(job.nodes.data, 0, job.nodes.size);
  }

  private borrow(nodes: Nodes, cutoff: Float, work: Float): boolean {
    if (nodes.hasHope(cutoff) && work < this.deadline) return false;
    while (this.jobs.length > 0) {
      const job = this.jobs[0];
      if (this.deadline < 0) {
        nodes.unpack(job.nodes);
        this.deadline = work + job.allowance;
        if (nodes.hasHope(cutoff)) break;
      }
      job.nodes.clear();
      while (nodes.hasHope(cutoff)) nodes.pack(job.nodes);
      while (nodes.count() > 0) nodes.release(nodes.take(nodes.lowest()));
      job.allowance = (this.deadline - work) / job.allowance;
      // Addressed to the owner.
      job.borrower = 0;
      this.send(job);
      this.jobs.splice(0, 1);
      this.deadline = -1;
    }
    return true;
  }

  /** Takes in the answers. Then, while the tree has nothing to search, takes back the job least likely to have begun. */
  private collect(nodes: Nodes, cutoff: Float): boolean {
    const before = this.jobs.length;
    for (let i = before - 1; i >= 0; i--) {
      const job = this.jobs[i];
      if (!job.answered) continue;
      const portion = this.portions[job.borrower] * (job.allowance > 0.6 ? 1.5 : job.allowance > 0 ? 1 : 0.7);
      this.portions[job.borrower] = Math.max(1, Math.min(portion, MAX_LENT_NODES));
      this.closed += job.share - packedShare(job.nodes);
      nodes.unpack(job.nodes);
      this.jobs.splice(i, 1);
    }
    while (this.jobs.length > 0 && !nodes.hasHope(cutoff)) nodes.unpack((this.jobs.pop() as Job).nodes);
    return this.jobs.length < before;
  }

  private lend(nodes: Nodes, cutoff: Float, work: Float): boolean {
    const before = this.issued;
    for (let member = 1; member < this.readyMembers.length && nodes.count() > 1; member++) {
      let held = 0;
      for (let i = 0; i < this.jobs.length; i++) if (this.jobs[i].borrower === member) held++;
      if (this.readyMembers[member] === 0 || held >= JOBS_IN_HAND) continue;
      const job = new Job();
      // Of the nodes with the lowest floors, every second one.
      for (let count: Float = 0; count < this.portions[member] && nodes.hasHope(cutoff); count++) {
        this.kept.push(nodes.take(nodes.lowest()));
        if (nodes.hasHope(cutoff)) nodes.pack(job.nodes);
      }
      while (this.kept.size > 0) nodes.postpone(this.kept.pop());
      if (job.nodes.size === 0) break;
      job.id = ++this.issued;
      job.borrower = member;
      job.allowance = Math.max(this.shortJob, Math.min(JOB_SHARE * work, LONG_JOB));
      job.floor = job.nodes.at(0);
      job.share = packedShare(job.nodes);
      this.jobs.push(job);
      this.send(job);
    }
    return this.issued > before;
  }
}
