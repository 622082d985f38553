import { expect, test } from "vitest";
import { findFalsifiedClause, flattenCnf } from "../../src/core/cnf.ts";
import { Budget } from "../../src/core/limits.ts";
import { Random } from "../../src/core/random.ts";
import { runTask } from "../../src/core/task.ts";
import { Member } from "../../src/parallel/portfolio/member.ts";
import { memberOptions } from "../../src/parallel/portfolio/members.ts";
import { ProofRace } from "../../src/parallel/portfolio/proofs.ts";
import { assignmentFor } from "../../src/parallel/portfolio/race.ts";
import { Solver, solveTask } from "../../src/solver/solver.ts";
import { atMostOne, randomClauses, twinCircuits } from "../solver/formulas.ts";

/** Simplifies from the first conflict on, and shares whatever it can. */
const EAGER = {
  shareGlue: 100,
  lucky: false,
  walk: false,
  // These would settle such small formulas before any clause is shared.
  sweep: false,
  lookahead: false,
  backdoor: false,
  searchPerClause: 0,
  probeStart: 0,
  probeInterval: 5,
  eliminateStart: 0,
  eliminateInterval: 10,
  stableRestartInterval: 1,
  restartMargin: 0,
  modeInterval: 5,
  compactMinimum: 1,
};
const PLAIN = { eliminate: false, factor: false, substitute: false, congruence: false };

/** A random core, with gates to eliminate and at-most-one groups to factor. */
function mixedFormula(seed: number) {
  const random = new Random(seed);
  const groups = [0, 1].flatMap((group) => atMostOne(Array.from({ length: 8 }, (_, i) => 40 + 8 * group + i)));
  return flattenCnf([...randomClauses(random, 100, 370), ...twinCircuits(random, 100, 20).clauses, ...groups]);
}

/** Each clause comes after its glue. */
function* unpack(literals: Int32Array) {
  for (let begin = 0, end = literals.indexOf(0); end >= 0; begin = end + 1, end = literals.indexOf(0, begin)) {
    yield Array.from(literals.subarray(begin + 1, end));
  }
}

test("shared clauses follow from the formula, whatever each member has eliminated or added", () => {
  const totals = { importedClauses: 0, eliminatedVariables: 0, addedVariables: 0, sat: 0, unsat: 0 };
  for (let seed = 0; seed < 30; seed++) {
    const cnf = mixedFormula(seed);
    const judge = new Solver({ tuning: PLAIN });
    judge.addClauses(cnf);
    const expected = judge.solve().status;
    const members = [EAGER, { ...EAGER, factor: false }, { ...EAGER, ...PLAIN }].map((tuning, index) => {
      const member = new Member({
        member: index,
        cnf,
        assumptions: [],
        options: memberOptions(index, { seed, tuning }, true),
      });
      runTask(member.solve(new Budget({ conflictLimit: 1 })));
      return member;
    });
    // In turns of twelve conflicts, until every member has an answer of its own.
    for (const racing = new Set(members); racing.size > 0; ) {
      for (const member of racing) {
        const result = runTask(solveTask(member.solver, [], new Budget({ conflictLimit: 12 })));
        const { clauses } = member.report();
        for (const other of racing) if (other !== member) other.receive([clauses]);
        const unimplied = [...unpack(clauses)].filter(
          (clause) => judge.solve({ assumptions: clause.map((literal) => -literal) }).status !== "unsat",
        );
        expect(unimplied).toEqual([]);
        if (result.status === "unknown") continue;
        expect(result.status).toBe(expected);
        if (result.status === "sat") expect(findFalsifiedClause(cnf, result.model)).toBe(-1);
        racing.delete(member);
      }
    }
    totals[expected]++;
    for (const name of Object.keys(totals)) totals[name] += members[0].solver.statistics()[name] ?? 0;
  }
  for (const [name, total] of Object.entries(totals)) expect(total, name).toBeGreaterThan(5);
});

test("a follower of the leader's simplified formula gives right answers, however late it hears of it", () => {
  const totals = { sat: 0, unsat: 0, adopted: 0, addedVariables: 0, importedClauses: 0 };
  for (let seed = 0; seed < Number(process.env.SHARING_RUNS ?? 30); seed++) {
    const [cnf, random] = [mixedFormula(seed), new Random(seed)];
    const assumptions = seed % 3 === 0 ? [1 + random.below(50), -51 - random.below(50)] : [];
    const judge = new Solver({ tuning: PLAIN });
    judge.addClauses(cnf);
    const expected = judge.solve({ assumptions }).status;
    // The first follower loses variables only through the leader. The second is even told to add some.
    const racing = [EAGER, { ...EAGER, ...PLAIN }, { ...EAGER, factor: true }].map((tuning, index) => {
      const member = new Member(assignmentFor(index, 3, { cnf, assumptions, options: { seed, tuning } }));
      runTask(member.solve(new Budget({ conflictLimit: 1 })));
      return { member, inbox: [] as Int32Array[] };
    });
    const [leader, follower] = racing.map(({ member }) => member.solver);
    while (racing.length > 0) {
      const turn = random.below(racing.length);
      const { member, inbox } = racing[turn];
      member.receive(inbox.splice(0, 1 + random.below(6)));
      const result = runTask(solveTask(member.solver, assumptions, new Budget({ conflictLimit: 4 })));
      const { clauses } = member.report();
      for (const other of racing) if (other.member !== member) other.inbox.push(clauses);
      if (result.status === "unknown") continue;
      expect(result.status, `seed ${seed}`).toBe(expected);
      if (result.status === "unsat") expect(judge.solve({ assumptions: result.core }).status).toBe("unsat");
      else {
        expect(findFalsifiedClause(cnf, result.model), `seed ${seed}`).toBe(-1);
        expect(result.model).toEqual(expect.arrayContaining(assumptions));
      }
      racing.splice(turn, 1);
    }
    const { importedClauses, activeVariables, fixedVariables } = follower.statistics();
    totals[expected]++;
    totals.adopted += Number(activeVariables + fixedVariables < cnf.variables - 20);
    totals.addedVariables += leader.statistics().addedVariables;
    totals.importedClauses += importedClauses;
  }
  for (const [name, total] of Object.entries(totals)) expect(total, name).toBeGreaterThan(5);
});

test("members differ, keep the caller's tuning, and share nothing under a proof", () => {
  const common = { cnf: flattenCnf([]), assumptions: [], options: { tuning: { walk: false } } };
  const options = [0, 1, 2, 4].map((member) => assignmentFor(member, 5, common).options);
  expect(new Set(options.map(({ seed }) => seed)).size).toBe(4);
  expect(new Set(options.map(({ tuning }) => JSON.stringify(tuning))).size).toBe(4);
  expect(options.every(({ tuning }) => tuning.walk === false && tuning.shareGlue > 0)).toBe(true);
  expect(assignmentFor(1, 2, { ...common, proof: {} }).options.tuning.shareGlue).toBe(0);
  expect(assignmentFor(0, 1, common).options).toEqual(common.options);
});

test.each([
  ["the winner's", 100, true, [2, 2]],
  ["member 0's, once they take too much room", 2, false, [1, 1]],
])("of several proofs only one is written: %s", (_, room, chosen, expected) => {
  const written: number[] = [];
  const race = new ProofRace((chunk) => written.push(...chunk), room);
  for (const member of [0, 1, 1, 0]) race.add(member, [Uint8Array.of(member + 1)]);
  expect([race.choose(1), written]).toEqual([chosen, expected]);
});
