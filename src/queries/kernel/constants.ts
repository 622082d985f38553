// What the kernel and its host agree on. A literal is a code: 2v for variable v and 2v + 1 for its negation.

// A variable's role in a count, which is the number of assignments to the counted variables that extend to a model.

/** Projected away or simplified out: models that differ only here count once. */
export const HIDDEN = 0;
/** Not counted, but a function of the counted variables, so that counting it would change nothing. */
export const DEFINED = 1;
export const COUNTED = 2;
/** Counted, and named in the trace, as it has a weight or may be asked about. It is never eliminated. */
export const KEPT = 3;

// The codes of variable 0, which stand for a value that simplification has fixed.
export const ALWAYS = 0;
export const NEVER = 1;

/** A weight reaches the kernel as two digits in this base. */
export const WEIGHT_BASE = 1 << 30;

// Why a job has returned.
export const PAUSED = 0;
export const FINISHED = 1;
/** The walk asks whether the decisions in its output have a model, or a diagram has grown too large. */
export const STUCK = 2;

// The counter does no arithmetic. It writes a trace of these steps, each followed by its operands.

/** Starts the sum for a component. */
export const OPEN = 0;
/** Starts a product: the number of doublings, then the true kept literals and the free kept variables, each counted. */
export const SIDE = 1;
/** Multiplies by the sum that is stored under an entry. */
export const KNOWN = 2;
/** Multiplies by the count of a lone clause: its number of counted literals, then its kept ones, counted. */
export const CLAUSE = 3;
/** Adds the product to the sum. A side without a model is abandoned instead. */
export const ADD = 4;
/** Stores the sum under an entry, and multiplies the enclosing product by it. */
export const CLOSE = 5;
/** Renumbers from 0 the entries that follow, counted, and forgets all others. */
export const RETAIN = 6;
