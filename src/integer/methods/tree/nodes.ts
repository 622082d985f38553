import { Float, Int, toFloat, toInt } from "platform";
import { Heap } from "../../../engine/util/heap.ts";
import { minInt, NONE, roomFor } from "../../../engine/util/math.ts";
import { Stack } from "../../../engine/util/stack.ts";
import { FloatStack } from "../../util/numbers.ts";

/** The nodes of a search tree that are open or have open ones below them. A node adds one atom to its parent's. */
export class Nodes {
  parents: Stack = new Stack();
  depths: Stack = new Stack();
  views: Stack = new Stack();
  bounds: FloatStack = new FloatStack();
  /** No solution below the node costs less. */
  floors: FloatStack = new FloatStack();
  /** The parent's relaxed cost, and how far the atom moves its variable from the parent's relaxed value. */
  estimates: FloatStack = new FloatStack();
  distances: FloatStack = new FloatStack();

  /** By node: its children that are not closed, plus one until it has been searched itself. */
  private holds: Stack = new Stack();
  private unused: Stack = new Stack();
  /** The nodes that wait, the lowest floor on top. */
  private waiting: Heap = new Heap();

  create(parent: Int, view: Int, bound: Float, floor: Float, estimate: Float, distance: Float): Int {
    if (this.unused.size === 0) this.grow();
    const node = this.unused.pop();
    this.parents.data[node] = parent;
    this.depths.data[node] = parent === NONE ? 0 : this.depths.at(parent) + 1;
    this.views.data[node] = view;
    this.bounds.data[node] = bound;
    this.floors.data[node] = floor;
    this.estimates.data[node] = estimate;
    this.distances.data[node] = distance;
    this.holds.data[node] = 1;
    if (parent !== NONE) this.holds.data[parent]++;
    return node;
  }

  private grow(): void {
    this.unused.push(this.parents.size);
    this.parents.push(NONE);
    this.depths.push(0);
    this.views.push(0);
    this.bounds.push(0);
    this.floors.push(0);
    this.estimates.push(0);
    this.distances.push(0);
    this.holds.push(0);
    if (this.parents.size > this.waiting.scores.length) this.waiting.resize(roomFor(this.parents.size));
  }

  /** The node has been searched. Returns the depth of the deepest of it and its ancestors that is still needed. */
  release(searched: Int): Int {
    let node = searched;
    for (; node !== NONE && --this.holds.data[node] === 0; node = this.parents.at(node)) this.unused.push(node);
    return node === NONE ? 0 : this.depths.at(node);
  }

  postpone(node: Int): void {
    this.waiting.scores[node] = -this.floors.at(node);
    this.waiting.push(node);
  }

  take(node: Int): Int {
    this.waiting.update(node, Infinity);
    return this.waiting.pop();
  }

  /** The waiting node with the lowest floor, or NONE. */
  lowest(): Int {
    return this.waiting.size === 0 ? NONE : this.waiting.top();
  }

  count(): Int {
    return this.waiting.size;
  }

  /** Whether a waiting node may hold a solution that costs at most `cutoff`. */
  hasHope(cutoff: Float): boolean {
    return this.waiting.size > 0 && this.floors.at(this.waiting.top()) <= cutoff;
  }

  /** Takes the lowest waiting node out of the tree, and writes it as [floor, depth, (view, bound) from the node up]. */
  pack(packed: FloatStack): void {
    const node = this.waiting.pop();
    packed.push(this.floors.at(node));
    packed.push(toFloat(this.depths.at(node)));
    for (let above = node; this.depths.at(above) > 0; above = this.parents.at(above)) {
      packed.push(toFloat(this.views.at(above)));
      packed.push(this.bounds.at(above));
    }
    this.release(node);
  }

  /** Makes waiting nodes of packed ones, each with ancestors of its own. */
  unpack(packed: FloatStack): void {
    for (let start = 0; start < packed.size; start = nextPacked(packed, start)) {
      const floor = packed.at(start);
      let node = this.create(NONE, 0, 0, floor, 0, 0);
      for (let i = nextPacked(packed, start) - 2; i > start; i -= 2) {
        const parent = node;
        node = this.create(parent, toInt(packed.at(i)), packed.at(i + 1), floor, 0, 0);
        this.release(parent);
      }
      this.postpone(node);
    }
  }
}

function nextPacked(packed: FloatStack, start: Int): Int {
  return start + 2 + 2 * toInt(packed.at(start + 1));
}

/** The share of a tree that a node has, if both branches of each node were the same size. */
export function shareAt(depth: Int): Float {
  let share: Float = 1;
  for (let left = minInt(depth, 60); left > 0; left--) share /= 2;
  return share;
}

export function packedShare(packed: FloatStack): Float {
  let share: Float = 0;
  for (let start = 0; start < packed.size; start = nextPacked(packed, start))
    share += shareAt(toInt(packed.at(start + 1)));
  return share;
}
