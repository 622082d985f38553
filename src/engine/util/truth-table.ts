import { Int } from "platform";

/** Five inputs fill one word of a truth table. */
export const WORD_INPUTS: Int = 5;

/** The rows of one word in which input `index` is true. */
export function inputColumn(index: Int, word: Int): Int {
  if (index >= WORD_INPUTS) return -((word >> (index - WORD_INPUTS)) & 1);
  if (index === 0) return ~0x55555555;
  if (index === 1) return ~0x33333333;
  if (index === 2) return ~0x0f0f0f0f;
  return index === 3 ? ~0x00ff00ff : ~0x0000ffff;
}
