import { type FlatCnf, findFalsifiedClause, type Literal } from "../../core/cnf.ts";
import { PAUSE_INTERVAL_MS, pause } from "../../core/task.ts";
import { CNF_MARKS, DimacsReader, joinBatches } from "../../formats/dimacs/reader.ts";
import { countClauses } from "../../formats/dimacs/write.ts";
import { PlainLineReader } from "../../node/files/plain-lines.ts";
import { recycle } from "../../node/files/read.ts";
import { engineOf, type Solver } from "../../solver/solver.ts";
import type { Context } from "../frame/context.ts";
import { type Clauses, dimacsOptions, type Input, type Naming, readClauses } from "../frame/input.ts";

/** The input's clauses, in the batches that they were read in: joining them would need their memory twice. */
export class LoadedClauses {
  variables = 0;
  clauses = 0;
  naming: Naming | undefined;
  #batches: FlatCnf[] = [];

  static async read(input: Input | Clauses, context: Context): Promise<LoadedClauses> {
    const loaded = new LoadedClauses();
    const add = (batch: FlatCnf): void => {
      loaded.#batches.push({ variables: batch.variables, literals: batch.literals.slice() });
      loaded.variables = batch.variables;
    };
    // Only the text form shows names, so the others need nothing of a CNF file but its clauses.
    if ("cnf" in input || input.format === "wcnf" || context.output === "text") {
      const { cnf, naming } = "cnf" in input ? input : await readClauses(input, context);
      add(cnf);
      loaded.clauses = countClauses(cnf);
      loaded.naming = naming;
      return loaded;
    }
    const extensions = { marks: CNF_MARKS, lineReader: new PlainLineReader() };
    const reader = new DimacsReader(dimacsOptions(input, context), "cnf", extensions);
    for await (const chunk of input.chunks) {
      add(reader.push(chunk));
      recycle(chunk);
      context.progress(`reading: ${reader.clauses} clauses`);
    }
    add(reader.end());
    loaded.clauses = reader.clauses;
    if (reader.marked.length > 0) {
      const { expandXors, readXors } = await import("../../formats/dimacs/extended.ts");
      const expansion = expandXors(readXors(reader.marked), reader.variables);
      add(expansion);
      loaded.clauses += expansion.groups.length;
      const numbered = expansion.variables - expansion.helpers;
      loaded.naming = { numbered, nameOf: () => undefined, valuesOf: () => new Map(), formatName: String };
    }
    return loaded;
  }

  /** The readers have checked every literal, so the clauses go straight to the engine. */
  async addTo(solver: Solver, context: Context): Promise<void> {
    solver.reserveVariables(this.variables);
    let paused = performance.now();
    for (const _ of engineOf(solver).addClauses(this.#batches.map(({ literals }) => literals))) {
      if (performance.now() - paused < PAUSE_INTERVAL_MS) continue;
      await context.unlessStopped(pause());
      paused = performance.now();
    }
  }

  join(): FlatCnf {
    if (this.#batches.length > 1) this.#batches = [joinBatches(this.#batches)];
    return this.#batches[0];
  }

  /** The index of the first clause that `model` leaves false, or -1. */
  findFalsified(model: readonly Literal[]): number {
    const satisfied = this.#batches.every((batch) => findFalsifiedClause(batch, model) < 0);
    return satisfied ? -1 : findFalsifiedClause(this.join(), model);
  }
}
