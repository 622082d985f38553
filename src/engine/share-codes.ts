// The numbers in a stream of shared clauses that the engine and its host agree on. See share.ts and follow.ts.

import { Int } from "platform";

/** The k-th variable that an engine has added travels as this plus k. */
export const ADDED: Int = 1 << 30;

// These stand where a clause has its glue.

/** The leader's simplified formula follows. */
export const FORMULA: Int = -1;
/** The host asks for it. */
export const REQUEST: Int = -2;
