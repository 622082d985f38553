// The cells of a tally of lines. Apart from the kernel, so that its host can import these alone.

import { Int } from "platform";

export const NUMBERS: Int = 0;
export const CLAUSES: Int = 1;
export const LINES: Int = 2;
/** How many lines came before the last clause. */
export const LAST_CLAUSE: Int = 3;
export const HIGHEST: Int = 4;
export const TALLY_CELLS: Int = 5;
