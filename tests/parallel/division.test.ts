import { describe, expect, test } from "vitest";
import { flattenCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import { runTask } from "../../src/core/task.ts";
import { randomKSat } from "../../src/generate/index.ts";
import { areClauses, ClausePool, takesClauses } from "../../src/parallel/clause-pool.ts";
import { Allocator } from "../../src/parallel/cubes/allocator.ts";
import { sizeCube } from "../../src/parallel/cubes/sizing.ts";
import { checkedModel } from "../../src/parallel/model.ts";
import { Dispatcher } from "../../src/parallel/portfolio/dispatcher.ts";
import { Member } from "../../src/parallel/portfolio/member.ts";
import { LEADER, memberOptions, PLAIN_MEMBER } from "../../src/parallel/portfolio/members.ts";
import { assignmentFor } from "../../src/parallel/portfolio/race.ts";
import { Solver } from "../../src/solver/solver.ts";

function plain(cnf, assumptions = []) {
  const solver = new Solver();
  solver.addClauses(cnf);
  return { ...solver.solve({ assumptions }), statistics: solver.statistics() };
}

test.each([
  ["a cluster's leader", memberOptions(LEADER, {}, true)],
  ["the plain one of four threads", assignmentFor(PLAIN_MEMBER, 4, { assumptions: [], options: {} }).options],
])("%s makes every step of a lone solver", (_, options) => {
  const cnf = flattenCnf(randomKSat({ variables: 190, clauses: 840, seed: 1 }));
  const leader = new Member({ member: 0, cnf, assumptions: [], options });
  runTask(leader.solve(new Budget()));
  expect(leader.solver.statistics().exportedClauses).toBeGreaterThan(0);
  expect({ ...leader.solver.statistics(), exportedClauses: 0 }).toEqual(plain(cnf).statistics);
});

describe("a divided tree search", () => {
  /** Three members in turns, under a forecast that makes them divide at once. Those in `dead` never report. */
  function divide(cnf, assumptions, kind, dead = []) {
    const members = [0, 1, 2].map((member) => new Member(assignmentFor(member, 3, { cnf, assumptions, options: {} })));
    const tasks = members.map((member) => member.solve(new Budget()));
    const dispatcher = new Dispatcher(3, assumptions, (member, orders) => members[member].order(orders));
    for (let cubes = 0; ; ) {
      dispatcher.update({ kind, ticks: 1e7, running: true }, [1, 2]);
      for (const index of [2, 1, 0].filter((index) => !dead.includes(index))) {
        const { answer, results } = members[index].advance(tasks[index], 0);
        cubes += results.length;
        const found = answer ?? dispatcher.record(index, 0, results);
        if (found) return { ...found, cubes };
      }
    }
  }

  test.each(["lookahead", "backdoor"])("by %s agrees with a lone solver, and gives true cores", (kind) => {
    const seen = { sat: 0, unsat: 0, cubes: 0 };
    for (let seed = 0; seed < 24; seed++) {
      const cnf = flattenCnf(randomKSat({ variables: 90, clauses: 365, seed }));
      const assumptions = [1, -2, 3, 1].slice(0, seed % 5);
      const answer = divide(cnf, assumptions, kind, seed % 3 === 0 ? [1] : []);
      expect(answer.status).toBe(plain(cnf, assumptions).status);
      if (answer.status === "sat") checkedModel(cnf, answer.values, assumptions);
      else {
        expect(assumptions).toEqual(expect.arrayContaining(answer.core));
        expect(plain(cnf, answer.core).status).toBe("unsat");
      }
      seen[answer.status]++;
      seen.cubes += answer.cubes;
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(3);
  });

  test("leaves the leader alone until it would begin, and is given up when it outlasts its estimate", () => {
    const sent = [];
    const dispatcher = new Dispatcher(2, [], (member, orders) => sent.push([member, orders && "orders"]));
    const forecast = { kind: "lookahead", ticks: 1e8, running: false };
    dispatcher.update(forecast, [1]);
    expect(sent.splice(0)).toEqual([[1, "orders"]]);
    dispatcher.update({ ...forecast, running: true }, [1]);
    dispatcher.record(0, 1e8, []);
    expect(sent.splice(0)).toEqual([[0, "orders"]]);
    dispatcher.record(0, 1e8, []);
    dispatcher.update({ ...forecast, running: true }, [1]);
    expect(Object.fromEntries(sent)).toEqual({ 0: null, 1: null });
  });

  test("is tried again for the leader, though the helpers gave up on a low estimate", () => {
    const sent = [];
    const dispatcher = new Dispatcher(2, [], (member, orders) => sent.push([member, orders !== null]));
    dispatcher.update({ kind: "lookahead", ticks: 1e7, running: false }, [1]);
    dispatcher.record(1, 1e8, []);
    dispatcher.update({ kind: "lookahead", ticks: 1e9, running: true }, [1]);
    expect(sent.join(" ")).toBe("1,true 1,false 0,true 1,true");
  });

  test("goes on past its estimate once most of it is done", () => {
    const dispatcher = new Dispatcher(2, [], () => {});
    dispatcher.update({ kind: "lookahead", ticks: 1e8, running: true }, [1]);
    const refuted = (...cube) => ({ cube, core: cube });
    dispatcher.record(0, 3e8, [{ cube: [], split: [1, 0, 2, 0, 0] }, refuted(1), refuted(-1, 2)]);
    expect(dispatcher.record(1, 0, [refuted(-1, -2)])).toEqual({ status: "unsat", core: [] });
  });
});

describe("a cluster's choice between racing and cubes", () => {
  /** The seconds that each choice gets, when a second of cubes leaves `next(share)` of the space open. */
  function simulate(seconds, next, { workers = 2, tree = undefined } = {}) {
    const allocator = new Allocator();
    const spent = { none: 0, helpers: 0, all: 0 };
    for (let second = 0, openShare = 1; second < seconds && openShare > 0; second++) {
      const { takers } = allocator.allocation;
      spent[takers]++;
      if (takers !== "none") openShare = next(openShare);
      allocator.observe({ elapsedMs: 1000, workers, openShare, openCubes: 32, tree });
    }
    return spent;
  }

  test("cubes that divide the work are kept at, by the helpers only", () => {
    expect(simulate(1000, (share) => share - 1 / 64)).toEqual({ none: 15, helpers: 64, all: 0 });
  });

  test.each([
    ["make no progress", (share) => share],
    ["always leave one part as hard as the whole", (share) => share / 2],
  ])("cubes that %s get a small part of the time", (_, next) => {
    const { none, helpers, all } = simulate(1000, next);
    expect([helpers > 0, helpers < none / 2, all]).toEqual([true, true, 0]);
  });

  test("a lone worker is left to its solver", () => {
    expect(simulate(1000, (share) => share, { workers: 1 }).none).toBe(1000);
  });

  test("the leader joins in a tree that it would be searching, until that has outlasted its estimate", () => {
    const tree = { kind: "lookahead", milliseconds: 10_000, running: true };
    expect(simulate(1000, (share) => share - 1 / 32, { tree })).toEqual({ none: 1, helpers: 0, all: 32 });
    expect(simulate(1000, (share) => share, { tree }).all).toBe(22);
    expect(simulate(1000, (share) => share, { tree: { ...tree, running: false } }).all).toBe(0);
  });

  test("workers for whom there is no cube do not use up a tree's time", () => {
    const tree = { kind: "lookahead", milliseconds: 10_000, running: true };
    expect(simulate(1000, (share) => share - 1 / 8, { tree, workers: 1000 })).toEqual({ none: 1, helpers: 0, all: 8 });
  });

  test("a large tree is split in stages, and a small cube not at all", () => {
    const tree = { kind: "lookahead", milliseconds: 256_000, running: true };
    const size = (share, workers) => sizeCube({ shareOf: () => share, open: 500 }, [], workers, tree);
    expect([1, 1 / 64, 1 / 1024].map((share) => size(share, 2))).toEqual([{ parts: 64 }, { parts: 16 }, {}]);
    expect(size(1 / 4096, 1000)).toEqual({ cubeTimeMs: 100 });
  });
});

describe("traded clauses", () => {
  test("go out shortest first, within the volume, and once", () => {
    const pool = new ClausePool();
    pool.add(Int32Array.of(2, 1, 2, 3, 0, 1, 4, 0, 1, 5, -6, 0, 2, -6, 5, 0));
    expect([...pool.take(11)]).toEqual([1, 4, 0, 1, 5, -6, 0]);
    pool.add(Int32Array.of(1, 4, 0, 1, 7, 8, 0));
    expect([...pool.sift(Int32Array.of(1, 8, 7, 0, 1, -4, 0))]).toEqual([1, -4, 0]);
    expect([...pool.take(100)]).toEqual([1, 7, 8, 0]);
  });

  test("are taken by all workers of a small cluster, and by all but the leader of a larger one", () => {
    expect([takesClauses(LEADER, 3), takesClauses(LEADER, 4), takesClauses(1, 4)]).toEqual([true, false, true]);
  });

  test("are not believed if they are cut short, empty or over other variables", () => {
    const batches = [
      [],
      [5, 1, -2, 0],
      [1, 1, 2],
      [0],
      [1, 0],
      [1, 1, 0, 0],
      [-1, 1, 0],
      [1, 3, 0],
      [1, -(2 ** 31), 0],
    ];
    expect(batches.map((batch) => areClauses(Int32Array.from(batch), 2))).toEqual([
      true,
      true,
      ...Array(7).fill(false),
    ]);
  });
});
