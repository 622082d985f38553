import { Int, Ints, ints, multiply } from "platform";
import { NONE } from "../../../engine/util/math.ts";
import { Stack } from "../../../engine/util/stack.ts";

// An edge is twice a node's number, plus 1 if it negates. Node 0 is the constant, and no high edge negates.
export const TRUE: Int = 0;
export const FALSE: Int = 1;

// A node's fields, from four times its number on.
const VARIABLE: Int = 0;
const LOW: Int = 1;
const HIGH: Int = 2;
/** The next node in its bucket, or in the list of unused nodes. */
const CHAIN: Int = 3;

/** @inline */
export function hashOf(a: Int, b: Int, c: Int): Int {
  const mixed = (multiply(a, 0x2c1b3c6d) + multiply(b, 0x297a2d39) + multiply(c, 0x61c88647)) | 0;
  return mixed ^ ((mixed >> 15) & 0x1ffff);
}

/**
 * Reduced, ordered binary decision diagrams that share their nodes (Brace, Rudell and Bryant, "Efficient implementation
 * of a BDD package", 1990). Only the variables in `order` may occur.
 */
export class Diagrams {
  /** The number of nodes in use. */
  size: Int = 0;
  /** Variables from the top down, and by variable its place there. The constant's variable 0 is below all. */
  order: Stack = new Stack();
  levels: Ints;
  /** By variable: how many nodes it has. This and `uses` hold from `collect` on, until a node is made elsewhere. */
  widths: Ints;

  private nodes: Stack = new Stack();
  private buckets: Ints = ints(1024);
  private unused: Int = 0;
  /** By node: how many edges and roots lead to it, and the next node of its variable. */
  private uses: Stack = new Stack();
  private siblings: Stack = new Stack();
  /** By variable: its first node. */
  private firsts: Ints;
  private pending: Stack = new Stack();

  constructor(variables: Int) {
    this.levels = ints(variables + 1);
    this.widths = ints(variables + 1);
    this.firsts = ints(variables + 1);
    this.levels.fill(NONE);
    this.levels[0] = variables;
    this.allocate();
  }

  /** One more than the highest number of a node. */
  capacity(): Int {
    return this.uses.size;
  }

  /** @inline */
  variableOf(edge: Int): Int {
    return this.nodes.data[2 * (edge & ~1) + VARIABLE];
  }

  /** @inline */
  low(edge: Int): Int {
    return this.nodes.data[2 * (edge & ~1) + LOW] ^ (edge & 1);
  }

  /** @inline */
  high(edge: Int): Int {
    return this.nodes.data[2 * (edge & ~1) + HIGH] ^ (edge & 1);
  }

  /** Gives a variable that has no level this one. */
  insert(variable: Int, level: Int): void {
    const order = this.order;
    order.push(0);
    for (let place = order.size - 1; place >= level; place--) {
      order.data[place] = place === level ? variable : order.at(place - 1);
      this.levels[order.at(place)] = place;
    }
  }

  /** The edge for "if variable then high else low". Both must lie below the variable. */
  make(variable: Int, low: Int, high: Int): Int {
    if (low === high) return low;
    const sign = high & 1;
    const nodes = this.nodes.data;
    let node = this.buckets[hashOf(variable, low ^ sign, high ^ sign) & (this.buckets.length - 1)];
    for (; node !== 0; node = nodes[4 * node + CHAIN]) {
      const at = 4 * node;
      if (nodes[at + LOW] === (low ^ sign) && nodes[at + HIGH] === (high ^ sign) && nodes[at + VARIABLE] === variable) {
        return 2 * node + sign;
      }
    }
    if (++this.size > this.buckets.length) this.rehash(4 * this.buckets.length);
    node = this.allocate();
    this.define(node, variable, low ^ sign, high ^ sign);
    return 2 * node + sign;
  }

  /** Frees the nodes that no root leads to, and takes the variables that are left without any out of the order. */
  collect(roots: Stack): void {
    const uses = this.uses.data;
    const nodes = this.nodes.data;
    const pending = this.pending;
    for (let node = 0; node < this.uses.size; node++) uses[node] = 0;
    uses[0] = 1;
    for (let i = 0; i < roots.size; i++) pending.push(roots.at(i));
    while (pending.size > 0) {
      const edge = pending.pop();
      if (uses[edge >> 1]++ > 0) continue;
      pending.push(this.low(edge));
      pending.push(this.high(edge));
    }
    this.widths.fill(0);
    this.firsts.fill(0);
    this.size = 0;
    this.unused = 0;
    for (let node = this.uses.size - 1; node > 0; node--) {
      if (uses[node] === 0) this.release(node);
      else {
        this.size++;
        this.enlist(node, nodes[4 * node + VARIABLE]);
      }
    }
    this.rehash(this.buckets.length);
    const order = this.order;
    let size = 0;
    for (let i = 0; i < order.size; i++) {
      const variable = order.at(i);
      this.levels[variable] = this.widths[variable] === 0 ? NONE : size;
      if (this.widths[variable] > 0) order.data[size++] = variable;
    }
    order.size = size;
  }

  /** Exchanges the variables at this level and the next. Each edge keeps its meaning. */
  swap(level: Int): void {
    const upper = this.order.at(level);
    const lower = this.order.at(level + 1);
    const pending = this.pending;
    this.order.swap(level, level + 1);
    this.levels[upper] = level + 1;
    this.levels[lower] = level;
    for (let node = this.takeAll(upper), next = 0; node !== 0; node = next) {
      next = this.siblings.at(node);
      const depends = this.variableOf(this.low(2 * node)) === lower || this.variableOf(this.high(2 * node)) === lower;
      if (depends) pending.push(node);
      else this.enlist(node, upper);
    }
    if (pending.size === 0) return;
    while (pending.size > 0) this.turn(pending.pop(), upper, lower);
    for (let node = this.takeAll(lower), next = 0; node !== 0; node = next) {
      next = this.siblings.at(node);
      if (this.uses.at(node) > 0) this.enlist(node, lower);
      else {
        this.drop(node);
        this.release(node);
        this.size--;
      }
    }
  }

  /** Rewrites a node of `upper` as one of `lower`. */
  private turn(node: Int, upper: Int, lower: Int): void {
    const low = this.low(2 * node);
    const high = this.high(2 * node);
    const splitsLow = this.variableOf(low) === lower;
    const splitsHigh = this.variableOf(high) === lower;
    const newLow = this.use(upper, splitsLow ? this.low(low) : low, splitsHigh ? this.low(high) : high);
    const newHigh = this.use(upper, splitsLow ? this.high(low) : low, splitsHigh ? this.high(high) : high);
    this.drop(node);
    this.define(node, lower, newLow, newHigh);
    this.enlist(node, lower);
  }

  /** Like `make`, but counts the uses. */
  private use(variable: Int, low: Int, high: Int): Int {
    const size = this.size;
    const edge = this.make(variable, low, high);
    const uses = this.uses.data;
    if (this.size > size) {
      uses[edge >> 1] = 0;
      uses[low >> 1]++;
      uses[high >> 1]++;
      this.enlist(edge >> 1, variable);
    }
    uses[edge >> 1]++;
    return edge;
  }

  /** Takes a node out of its bucket, and its edges away. */
  private drop(node: Int): void {
    const nodes = this.nodes.data;
    const bucket = this.bucketOf(node);
    this.uses.data[nodes[4 * node + LOW] >> 1]--;
    this.uses.data[nodes[4 * node + HIGH] >> 1]--;
    let before = this.buckets[bucket];
    if (before === node) this.buckets[bucket] = nodes[4 * node + CHAIN];
    else {
      while (nodes[4 * before + CHAIN] !== node) before = nodes[4 * before + CHAIN];
      nodes[4 * before + CHAIN] = nodes[4 * node + CHAIN];
    }
  }

  private takeAll(variable: Int): Int {
    const first = this.firsts[variable];
    this.firsts[variable] = 0;
    this.widths[variable] = 0;
    return first;
  }

  /** @inline */
  private enlist(node: Int, variable: Int): void {
    this.siblings.data[node] = this.firsts[variable];
    this.firsts[variable] = node;
    this.widths[variable]++;
  }

  private allocate(): Int {
    const node = this.unused;
    if (node !== 0) {
      this.unused = this.nodes.at(4 * node + CHAIN);
      return node;
    }
    for (let field = 0; field < 4; field++) this.nodes.push(0);
    this.siblings.push(0);
    this.uses.push(0);
    return this.uses.size - 1;
  }

  private release(node: Int): void {
    this.nodes.data[4 * node + VARIABLE] = 0;
    this.nodes.data[4 * node + CHAIN] = this.unused;
    this.unused = node;
  }

  /** @inline */
  private define(node: Int, variable: Int, low: Int, high: Int): void {
    const nodes = this.nodes.data;
    nodes[4 * node + VARIABLE] = variable;
    nodes[4 * node + LOW] = low;
    nodes[4 * node + HIGH] = high;
    this.link(node);
  }

  /** @inline */
  private bucketOf(node: Int): Int {
    const nodes = this.nodes.data;
    return (
      hashOf(nodes[4 * node + VARIABLE], nodes[4 * node + LOW], nodes[4 * node + HIGH]) & (this.buckets.length - 1)
    );
  }

  /** @inline */
  private link(node: Int): void {
    const bucket = this.bucketOf(node);
    this.nodes.data[4 * node + CHAIN] = this.buckets[bucket];
    this.buckets[bucket] = node;
  }

  private rehash(buckets: Int): void {
    if (buckets === this.buckets.length) this.buckets.fill(0);
    else this.buckets = ints(buckets);
    for (let node = 1; node < this.uses.size; node++) if (this.nodes.at(4 * node + VARIABLE) !== 0) this.link(node);
  }
}
