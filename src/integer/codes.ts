// The numbers that the engine and its host agree on.

import { Int } from "platform";

export const UNFINISHED: Int = 0;
export const SATISFIABLE: Int = 10;
export const UNSATISFIABLE: Int = 20;

// The kinds of rule. Each file in constraints/ says how its kind uses the pairs.

/** Pairs are atoms, of which one holds. A constant of 1 keeps the clause out of the linear relaxation. */
export const CLAUSE: Int = 0;
export const LINEAR: Int = 1;
/** Like LINEAR, but it follows from other rules, and only the linear relaxation reads it. */
export const IMPLIED: Int = 2;
export const SELECTION: Int = 3;
export const PRODUCT: Int = 4;
export const ALL_DIFFERENT: Int = 5;
export const CUMULATIVE: Int = 6;
export const EDGE_FINDING: Int = 7;
export const CIRCUIT: Int = 8;
/** Not in a model: the engine adds it to break a symmetry. */
export const LEX_ORDER: Int = 9;
export const KINDS: Int = 10;

// The roles of variables, which guide the heuristics and change no answer.

/** Stands for a part of a formula. */
export const HELPER: Int = 0;
/** One of the user's. */
export const CHOICE: Int = 1;
/** When a task starts. */
export const TIME: Int = 2;
/** Says which of two tasks comes first. */
export const ORDER: Int = 3;

// The methods that take turns.

export const SEARCH: Int = 0;
export const TREE: Int = 1;
export const LOCAL_SEARCH: Int = 2;
export const CORE_SEARCH: Int = 3;
export const NEIGHBOURHOOD_SEARCH: Int = 4;
export const METHODS: Int = 5;

// What is counted. The first KINDS counters hold the inferences of each kind of rule.

export const CONFLICTS: Int = KINDS;
export const DECISIONS: Int = KINDS + 1;
export const PROPAGATIONS: Int = KINDS + 2;
export const RESTARTS: Int = KINDS + 3;
export const AUDITED_REASONS: Int = KINDS + 4;
export const SHORTCUTS: Int = KINDS + 5;
export const CORES: Int = KINDS + 6;
export const MOVES: Int = KINDS + 7;
export const NEIGHBOURHOODS: Int = KINDS + 8;
export const PIVOTS: Int = KINDS + 9;
export const CUTS: Int = KINDS + 10;
export const NODES: Int = KINDS + 11;
export const SYMMETRIES: Int = KINDS + 12;
export const BORROWED_NODES: Int = KINDS + 13;
export const TAKEN_CLAUSES: Int = KINDS + 14;
export const COUNTERS: Int = KINDS + 15;
