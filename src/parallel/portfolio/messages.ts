import type { FlatCnf, Literal } from "../../core/cnf.ts";
import type { Unknown, Unsat } from "../../core/results.ts";
import type { TreeForecast, TreeKind } from "../../solver/cubes.ts";
import type { ProofOptions } from "../../solver/options.ts";
import type { SolverOptions } from "../../solver/solver.ts";
import type { Statistics } from "../../solver/statistics.ts";
import type { Cube, Split } from "../cubes/split.ts";
import type { Role } from "./members.ts";

/** What one member of a portfolio is to solve, and how. */
export interface Assignment {
  readonly member: number;
  readonly cnf: FlatCnf;
  readonly assumptions: readonly Literal[];
  readonly options: Omit<SolverOptions, "proof">;
  /** Without one, it simplifies for itself alone. */
  readonly role?: Role;
  readonly proof?: Omit<ProofOptions, "write">;
}

export type MemberAnswer = { readonly status: "sat"; readonly values: Uint8Array } | Unsat | Unknown;

/** A part of a tree search: to be split `depth` levels deep, or searched if that is 0. */
export interface Order {
  readonly kind: TreeKind;
  readonly cube: Cube;
  readonly depth: number;
}

/** A core may hold both assumptions and literals of the cube. */
export type OrderResult = { readonly cube: Cube } & ({ readonly split: Split } | { readonly core: readonly Literal[] });

/** What a member has found since its last report. */
export interface MemberReport {
  /** For the other members, as engine/share.ts writes them. */
  readonly clauses: Int32Array;
  readonly proof: readonly Uint8Array[];
  readonly statistics: Statistics;
  readonly results: readonly OrderResult[];
  /** Only the leader's is ever `running`. */
  readonly forecast?: TreeForecast;
  readonly answer?: MemberAnswer;
}

export type ToWorker =
  /** With the compiled engine, which brings along the machine code that has been optimised so far. */
  | { readonly assignment: Assignment; readonly module?: WebAssembly.Module }
  | { readonly clauses: readonly Int32Array[] }
  /** Further orders. Null withdraws them all, and sends the member back to its own search. */
  | { readonly orders: readonly Order[] | null };
