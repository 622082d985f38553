import type { Budget } from "../../core/limits.ts";
import type { Random } from "../../core/random.ts";
import type { Task } from "../../core/task.ts";
import { ALWAYS } from "../kernel/constants.ts";
import { checkpoint, Pacer } from "../oracle.ts";
import { childrenAt, type Graph } from "./recorder.ts";
import { Weighting, type WholeWeights } from "./weighting.ts";

const WORK_PER_PRODUCT = 50;

/** A compiled formula. It answers for any weights and assumptions on its kept variables, in one pass and no search. */
export class Circuit {
  #plain: Valuation | undefined;

  /** `images` takes each kept variable to a literal of the graph: see `Reduction.imagesOf`. */
  constructor(
    readonly graph: Graph,
    readonly variables: number,
    readonly images: ReadonlyMap<number, number>,
    readonly doublings: number,
  ) {}

  /** Starts from the values without weights, and works out only those that the weights change. */
  *evaluate(pairs: WholeWeights["pairs"], budget: Budget): Task<Valuation> {
    this.#plain ??= yield* this.#evaluate(new Weighting(this.variables, this.images), undefined, budget);
    if (pairs.size === 0) return this.#plain;
    return yield* this.#evaluate(new Weighting(this.variables, this.images, pairs), this.#plain, budget);
  }

  *#evaluate(weighting: Weighting, plain: Valuation | undefined, budget: Budget): Task<Valuation> {
    const valuation = new Valuation(this, weighting, plain);
    while (valuation.advance()) yield* checkpoint(budget);
    return valuation;
  }
}

/** The weighted count of each node and side of a circuit. */
export class Valuation {
  readonly #nodes: bigint[];
  readonly #sides: bigint[];
  /** By node: whether its value may differ from the one without weights. Undefined if that is not known yet. */
  readonly #changed: Uint8Array | undefined;
  #next = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly weighting: Weighting,
    plain: Valuation | undefined,
  ) {
    this.#nodes = plain ? plain.#nodes.slice() : [];
    this.#sides = plain ? plain.#sides.slice() : [];
    this.#changed = plain && new Uint8Array(this.#nodes.length);
  }

  get total(): bigint {
    return (this.#nodes[this.#nodes.length - 1] * this.weighting.factor) << BigInt(this.circuit.doublings);
  }

  /** Works out the next few milliseconds' worth of nodes. Returns whether any are left. */
  advance(): boolean {
    const { firstSides, starts, cells } = this.circuit.graph;
    const nodes = this.#nodes;
    const sides = this.#sides;
    let node = this.#next;
    for (let work = 0; node < firstSides.length - 1 && work < Pacer.SLICE; node++) {
      let changed = !this.#changed;
      for (let side = firstSides[node]; side < firstSides[node + 1]; side++) {
        work += starts[side + 1] - starts[side];
        if (!this.#isAffected(starts[side], starts[side + 1])) continue;
        let product = this.weighting.ofSide(cells, starts[side]);
        for (let at = childrenAt(cells, starts[side]); at < starts[side + 1] && product !== 0n; at++) {
          product = product === 1n ? nodes[cells[at]] : product * nodes[cells[at]];
        }
        work += WORK_PER_PRODUCT * (starts[side + 1] - starts[side]);
        sides[side] = product;
        changed = true;
      }
      if (!changed) continue;
      if (this.#changed) this.#changed[node] = 1;
      let sum = 0n;
      for (let side = firstSides[node]; side < firstSides[node + 1]; side++) sum += sides[side];
      nodes[node] = sum;
    }
    this.#next = node;
    return node < firstSides.length - 1;
  }

  /**
   * By kept variable, the part of the total that makes it true. Each node passes the weight of the models that reach
   * it on to its sides, in proportion. The total must be positive, and no weight negative.
   */
  *parts(budget: Budget): Task<Map<number, bigint>> {
    const { firstSides, starts, cells } = this.circuit.graph;
    const { weights } = this.weighting;
    const root = this.#nodes.length - 1;
    const reaching = new Array<bigint>(root + 1).fill(0n);
    reaching[root] = this.#nodes[root];
    // By code: the weight of the models that set it, and at the even codes of `free` of those that leave it free.
    const setting = new Array<bigint>(weights.length).fill(0n);
    const free = new Array<bigint>(this.circuit.variables + 1).fill(0n);
    const pacer = new Pacer();
    for (let node = root; node >= 0; node--) {
      if (reaching[node] === 0n) continue;
      const contexts = reaching[node] / this.#nodes[node];
      for (let side = firstSides[node]; side < firstSides[node + 1]; side++) {
        const mass = contexts * this.#sides[side];
        let at = starts[side] + 2;
        for (const end = at + cells[at - 1]; at < end; at++) setting[cells[at]] += mass;
        for (const end = at + cells[at++]; at <= end; at++) free[cells[at]] += mass;
        for (; at < starts[side + 1]; at++) reaching[cells[at]] += mass;
        if (pacer.due(WORK_PER_PRODUCT * (starts[side + 1] - starts[side]))) yield* checkpoint(budget);
      }
    }
    setting[ALWAYS] = this.#nodes[root];
    const scale = this.total / this.#nodes[root];
    const partOf = (code: number): bigint => {
      const whenFree = (free[code >> 1] * weights[code]) / (weights[code] + weights[code ^ 1]);
      return (setting[code] + whenFree) * scale;
    };
    return new Map(Array.from(this.circuit.images, ([variable, image]) => [variable, partOf(image)]));
  }

  /** Draws a model by its weight, and returns whether it makes a kept variable true. The total must be positive. */
  draw(random: Random): (variable: number) => boolean {
    const { firstSides, starts, cells } = this.circuit.graph;
    const { weights, weighted } = this.weighting;
    const isTrue = new Uint8Array(weights.length);
    isTrue[ALWAYS] = 1;
    const pending = [this.#nodes.length - 1];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      let side = firstSides[node];
      if (this.#sides[side] !== this.#nodes[node]) {
        for (let lot = below(this.#nodes[node], random); lot >= this.#sides[side]; side++) lot -= this.#sides[side];
      }
      let at = starts[side] + 2;
      for (const end = at + cells[at - 1]; at < end; at++) isTrue[cells[at]] = 1;
      for (const end = at + cells[at++]; at <= end; at++) {
        const code = 2 * cells[at];
        const heads = weighted[code >> 1]
          ? below(weights[code] + weights[code + 1], random) < weights[code]
          : random.boolean();
        isTrue[heads ? code : code + 1] = 1;
      }
      for (; at < starts[side + 1]; at++) pending.push(cells[at]);
    }
    return (variable) => isTrue[this.circuit.images.get(variable) as number] === 1;
  }

  #isAffected(start: number, end: number): boolean {
    const changed = this.#changed;
    if (!changed) return true;
    const { cells } = this.circuit.graph;
    const { weighted } = this.weighting;
    let at = start + 2;
    for (const stop = at + cells[at - 1]; at < stop; at++) if (weighted[cells[at] >> 1]) return true;
    for (const stop = at + cells[at++]; at <= stop; at++) if (weighted[cells[at]]) return true;
    for (; at < end; at++) if (changed[cells[at]]) return true;
    return false;
  }
}

export function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return 4 * digits.length - (Math.clz32(Number.parseInt(digits[0], 16)) - 28);
}

/** Exactly uniform from 0 to `bound - 1`: bits are drawn until they give a number in that range. */
export function below(bound: bigint, random: Random): bigint {
  const bits = bitLength(bound);
  for (;;) {
    let value = BigInt(random.uint32() >>> (31 - ((bits - 1) % 32)));
    for (let rest = (bits - 1) >> 5; rest > 0; rest--) value = (value << 32n) | BigInt(random.uint32());
    if (value < bound) return value;
  }
}

/** The nearest double, for a part from 0 to the whole. */
export function ratio(part: bigint, whole: bigint): number {
  if (part === 0n) return 0;
  const shift = 80 + bitLength(whole) - bitLength(part);
  return (Number((part << BigInt(shift)) / whole) / 2 ** 80) * 2 ** (80 - shift);
}
