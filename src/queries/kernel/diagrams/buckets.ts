import { Float, Int, Ints, ints } from "platform";
import { Heap } from "../../../engine/util/heap.ts";
import { maxInt, minInt, NONE } from "../../../engine/util/math.ts";
import { Sorter } from "../../../engine/util/sorter.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { COUNTED, PAUSED, STUCK } from "../constants.ts";
import { Desk, Job } from "../job.ts";
import { Diagrams, FALSE, TRUE } from "./diagrams.ts";
import { Factors } from "./factors.ts";
import { Product } from "./product.ts";
import { Sifting } from "./sifting.ts";
import { Tracer } from "./tracer.ts";

/** The buckets of counted variables come after all others. */
const LATER: Float = 1e9;
const TICKS_PER_PRODUCT_STEP: Int = 8;
const TICKS_PER_SWAPPED_NODE: Int = 4;

/**
 * Builds one diagram for the models of the counted variables, and writes its count as a trace, as `Counter` does. For
 * one variable after another it conjoins the factors that hold it, which are its bucket, and projects away the
 * variables that are not counted and that no other factor holds (Pan and Vardi, "Symbolic techniques in satisfiability
 * solving", 2005). Search must give the counted variables their values first, which is often far from the best order.
 */
export class Buckets extends Job {
  private desk: Desk;
  private diagrams: Diagrams;
  private factors: Factors;
  private product: Product;
  private sifting: Sifting;
  private tracer: Tracer | null = null;
  private next: Heap = new Heap();
  /** The factors of the current bucket that are still to come, with the smallest on top, and its variables. */
  private bucket: Stack = new Stack();
  private touched: Stack = new Stack();
  /** The conjunction of the others, and the diagram that is being added to it, or NONE. */
  private joined: Int = TRUE;
  private operand: Int = NONE;
  /** The variables that this projects away. */
  private leaving: Stack = new Stack();
  /** How often it has run out of room, and whether it must start again for that. */
  private setbacks: Int = 0;
  private stopped: boolean = false;
  private last: boolean = false;
  /** With so many nodes, those that are not needed are freed. If so many are left then, they are sifted. */
  private room: Int;
  private siftingSize: Int;
  private leastRoom: Int;
  private mostNodes: Int;
  private sorter: Sorter = new Sorter();
  private scratch: Stack = new Stack();
  /** By node and by variable: the last factor that was found to have it. */
  private nodeStamps: Ints = ints(0);
  private variableStamps: Ints;

  /** It is STUCK if it needs more than `mostNodes`. */
  constructor(desk: Desk, leastRoom: Int, mostNodes: Int) {
    super();
    const diagrams = new Diagrams(desk.variables);
    const factors = new Factors(desk);
    this.desk = desk;
    this.diagrams = diagrams;
    this.factors = factors;
    this.product = new Product(diagrams, desk.variables);
    this.sifting = new Sifting(diagrams);
    this.variableStamps = ints(desk.variables + 1);
    this.room = leastRoom;
    this.leastRoom = leastRoom;
    this.siftingSize = leastRoom >> 3;
    this.mostNodes = mostNodes;
    this.product.forget(leastRoom);
    this.next.resize(desk.variables + 1);
    for (let i = 0; i < desk.clauses.size; i++) {
      if (desk.clauses.at(i) !== 0) factors.codes.push(desk.clauses.at(i));
      else factors.add(NONE, 1 + factors.codes.size - factors.starts.at(factors.edges.size));
    }
    for (let variable = 1; variable <= desk.variables; variable++) this.touched.push(variable);
  }

  override step(): Int {
    const desk = this.desk;
    const tracer = this.tracer;
    desk.ticks += 10;
    if (tracer !== null) return tracer.step();
    if (this.sifting.isActive()) this.charge(TICKS_PER_SWAPPED_NODE * this.sifting.step());
    else if (this.stopped) return this.restart();
    else if (this.operand !== NONE) this.multiply();
    else if (this.bucket.size > 0) this.take(this.bucket.pop());
    else if (this.last || this.joined === FALSE) this.tracer = new Tracer(desk, this.diagrams, this.joined);
    else if (this.joined !== TRUE) this.keepJoined();
    else if (this.touched.size > 0) this.rate(this.touched.pop());
    else this.fillBucket();
    return PAUSED;
  }

  /** Large diagrams miss the processor's caches. */
  private charge(ticks: Int): void {
    this.desk.ticks += ticks * minInt(4, 1 + (this.room >> 16));
  }

  private rate(variable: Int): void {
    const cost = this.factors.gather(variable);
    this.next.update(variable, -cost - (this.desk.roles[variable] >= COUNTED ? LATER : 0));
    if (!this.next.contains(variable)) this.next.push(variable);
  }

  private fillBucket(): void {
    const factors = this.factors;
    const sorter = this.sorter;
    sorter.clear();
    this.last = this.next.size === 0;
    if (this.last) {
      for (let factor = 0; factor < factors.sizes.size; factor++) {
        if (factors.sizes.at(factor) > 0) sorter.add(factors.sizes.at(factor), factor);
      }
    } else {
      const variable = this.next.pop();
      if (factors.counts[variable] < (this.desk.roles[variable] >= COUNTED ? 2 : 1)) return;
      factors.gather(variable);
      for (let i = 0; i < factors.holding.size; i++)
        sorter.add(factors.sizes.at(factors.holding.at(i)), factors.holding.at(i));
      for (let i = 0; i < factors.neighbours.size; i++) this.touched.push(factors.neighbours.at(i));
    }
    sorter.sort();
    for (let i = sorter.size() - 1; i >= 0; i--) this.bucket.push(sorter.item(i));
  }

  private take(factor: Int): void {
    const factors = this.factors;
    this.operand = factors.edges.at(factor) === NONE ? this.buildClause(factor) : factors.edges.at(factor);
    factors.remove(factor);
    for (let i = factors.starts.at(factor); i < factors.starts.at(factor + 1); i++) {
      const variable = factors.codes.at(i) >> 1;
      if (factors.counts[variable] > 0 || this.desk.roles[variable] >= COUNTED) continue;
      this.leaving.push(variable);
      this.product.bound[variable] = 1;
    }
    this.setbacks = 0;
    this.startProduct();
  }

  private startProduct(): void {
    let deepest = NONE;
    for (let i = 0; i < this.leaving.size; i++) deepest = maxInt(deepest, this.diagrams.levels[this.leaving.at(i)]);
    this.product.start(this.joined, this.operand, deepest);
  }

  private multiply(): void {
    this.charge(TICKS_PER_PRODUCT_STEP * this.product.advance(minInt(1000, this.leastRoom)));
    if (this.product.result !== NONE) {
      this.joined = this.product.result;
      this.operand = NONE;
      while (this.leaving.size > 0) this.product.bound[this.leaving.pop()] = 0;
    } else if (this.diagrams.size > this.room) this.makeRoom();
  }

  /** Drops the unfinished product, since the order may change. */
  private makeRoom(): void {
    const factors = this.factors;
    const roots = this.scratch;
    roots.clear();
    roots.push(this.joined);
    roots.push(this.operand);
    for (let factor = 0; factor < factors.sizes.size; factor++) {
      if (factors.sizes.at(factor) > 0 && factors.edges.at(factor) !== NONE) roots.push(factors.edges.at(factor));
    }
    this.diagrams.collect(roots);
    this.desk.ticks += 5 * this.diagrams.capacity() + factors.sizes.size;
    this.stopped = true;
    if (this.diagrams.size <= this.siftingSize && this.setbacks !== 1) return;
    this.sifting.start();
    this.siftingSize = NONE;
  }

  private restart(): Int {
    const size = this.diagrams.size;
    if (this.siftingSize === NONE) this.siftingSize = maxInt(this.leastRoom >> 3, 2 * size);
    this.room = maxInt(this.setbacks++ > 0 ? 2 * this.room : this.leastRoom, 4 * size);
    if (this.room > this.mostNodes) return STUCK;
    this.stopped = false;
    this.product.forget(this.room);
    this.startProduct();
    return PAUSED;
  }

  private buildClause(factor: Int): Int {
    const factors = this.factors;
    const diagrams = this.diagrams;
    const sorter = this.sorter;
    const end = factors.starts.at(factor + 1);
    for (let i = factors.starts.at(factor); i < end; i++) this.place(factors.codes.at(i) >> 1);
    sorter.clear();
    for (let i = factors.starts.at(factor); i < end; i++)
      sorter.add(diagrams.levels[factors.codes.at(i) >> 1], factors.codes.at(i));
    sorter.sort();
    let edge = FALSE;
    for (let i = sorter.size() - 1; i >= 0; i--) {
      const code = sorter.item(i);
      edge = (code & 1) === 0 ? diagrams.make(code >> 1, edge, TRUE) : diagrams.make(code >> 1, TRUE, edge);
    }
    return edge;
  }

  /** A variable without a level gets one in the middle of its neighbours. */
  private place(variable: Int): void {
    const diagrams = this.diagrams;
    const neighbours = this.factors.neighbours;
    const sorter = this.sorter;
    if (diagrams.levels[variable] !== NONE) return;
    this.factors.gather(variable);
    sorter.clear();
    for (let i = 0; i < neighbours.size; i++) {
      if (diagrams.levels[neighbours.at(i)] !== NONE) sorter.add(diagrams.levels[neighbours.at(i)], 0);
    }
    sorter.sort();
    diagrams.insert(variable, sorter.size() === 0 ? diagrams.order.size : sorter.key(sorter.size() >> 1));
    this.desk.ticks += diagrams.order.size;
  }

  /** Makes a factor of the bucket's conjunction. */
  private keepJoined(): void {
    const diagrams = this.diagrams;
    const pending = this.scratch;
    const stamp = this.factors.edges.size;
    if (this.nodeStamps.length < diagrams.capacity()) this.nodeStamps = ints(2 * diagrams.capacity());
    let size = 0;
    pending.clear();
    pending.push(this.joined);
    while (pending.size > 0) {
      const edge = pending.pop();
      if (edge <= FALSE || this.nodeStamps[edge >> 1] === stamp) continue;
      const variable = diagrams.variableOf(edge);
      if (this.variableStamps[variable] !== stamp) this.factors.codes.push(2 * variable);
      this.variableStamps[variable] = stamp;
      this.nodeStamps[edge >> 1] = stamp;
      pending.push(diagrams.low(edge));
      pending.push(diagrams.high(edge));
      size++;
    }
    this.factors.add(this.joined, size);
    this.joined = TRUE;
    this.desk.ticks += 6 * size;
  }
}
