import type { FlatCnf } from "../../core/cnf.ts";
import type { Budget } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { ClauseIndex } from "../clauses.ts";
import { checkpoint, Pacer } from "../oracle.ts";
import { type Decomposition, decompose } from "./decomposition.ts";

/** A longer clause becomes a vertex of its own in place of a clique. */
const LONGEST_CLIQUE = 32;
/** Up to this width, halving the tree again and again is worth the wider cuts that it leaves. */
const NARROW = 10;

export interface Branching {
  /** By variable. */
  readonly bonus: Float64Array;
  /** Of the tree decomposition. Counting takes time exponential in it, at worst. */
  readonly width: number;
}

/**
 * A branching bonus for each variable: the nearer the middle of a tree decomposition, the higher, since assigning a bag
 * splits the formula. The narrower the tree, the more it outweighs other scores (Korhonen and Järvisalo, CP 2021).
 */
export function* planBranching(cnf: FlatCnf, budget: Budget): Task<Branching> {
  const graph = yield* primalGraph(cnf, budget);
  const decomposition = yield* decompose(graph, budget);
  const depths = yield* vertexDepths(decomposition, graph.length, budget);
  const deepest = depths.reduce((a, b) => Math.max(a, b), 1);
  const weight = Math.min(1e7, (100 * Math.exp(cnf.variables / Math.max(1, decomposition.width))) / cnf.variables);
  const bonus = Float64Array.from(depths.subarray(0, cnf.variables + 1), (depth) => weight * (1 - depth / deepest));
  return { bonus, width: decomposition.width };
}

function* primalGraph(cnf: FlatCnf, budget: Budget): Task<number[][]> {
  const { literals, starts, offsets, occurrences } = new ClauseIndex(cnf);
  const graph = Array.from({ length: cnf.variables + 1 }, (): number[] => []);
  const vertexOfClause = new Map<number, number>();
  const linkedTo = new Int32Array(cnf.variables + 1);
  const pacer = new Pacer();
  for (let variable = 1; variable <= cnf.variables; variable++) {
    linkedTo[variable] = variable;
    for (let i = offsets[2 * variable]; i < offsets[2 * variable + 2]; i++) {
      const clause = occurrences[i];
      const end = starts[clause + 1] - 1;
      if (end - starts[clause] > LONGEST_CLIQUE) {
        const vertex = vertexOfClause.get(clause) ?? graph.push([]) - 1;
        vertexOfClause.set(clause, vertex);
        if (graph[vertex].at(-1) === variable) continue;
        graph[vertex].push(variable);
        graph[variable].push(vertex);
        continue;
      }
      for (let place = starts[clause]; place < end; place++) {
        const other = Math.abs(literals[place]);
        if (linkedTo[other] !== variable) graph[variable].push(other);
        linkedTo[other] = variable;
      }
      pacer.total += 5 + end - starts[clause];
    }
    if (pacer.due(20)) yield* checkpoint(budget);
  }
  return graph;
}

/** Takes the bags from the middle outwards. A vertex's depth counts the bags before its first that brought a vertex. */
function* vertexDepths({ bags, links, width }: Decomposition, vertices: number, budget: Budget): Task<Int32Array> {
  const depths = new Int32Array(vertices).fill(-1);
  const taken = new Uint8Array(bags.length);
  const parents = new Int32Array(bags.length);
  const sizes = new Int32Array(bags.length);
  const pacer = new Pacer();

  /** The bag whose removal leaves no part of the untaken tree around `start` larger than half. */
  const centroid = (start: number): number => {
    const order = [start];
    parents[start] = -1;
    for (const bag of order) {
      sizes[bag] = 1;
      for (const next of links[bag]) {
        if (taken[next] || next === parents[bag]) continue;
        parents[next] = bag;
        order.push(next);
      }
    }
    pacer.total += 10 * order.length;
    for (let i = order.length - 1; i > 0; i--) {
      if (2 * sizes[order[i]] > order.length) return order[i];
      sizes[parents[order[i]]] += sizes[order[i]];
    }
    return start;
  };

  for (let root = 0; root < bags.length; root++) {
    const pending = taken[root] ? [] : [{ start: root, depth: 0 }];
    for (const { start, depth } of pending) {
      const bag = pending.length === 1 || width <= NARROW ? centroid(start) : start;
      taken[bag] = 1;
      const brought = bags[bag].filter((vertex) => depths[vertex] < 0);
      for (const vertex of brought) depths[vertex] = depth;
      for (const next of links[bag]) {
        if (!taken[next]) pending.push({ start: next, depth: depth + Math.sign(brought.length) });
      }
      if (pacer.due(20 + bags[bag].length)) yield* checkpoint(budget);
    }
  }
  return depths;
}
