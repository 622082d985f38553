import { ADD, CLAUSE, CLOSE, KNOWN, OPEN, SIDE } from "../kernel/constants.ts";

/**
 * Makes something of the counter's sums and products: see kernel/constants.ts. The whole formula is a sum that is open
 * from the start. Where a method gets `at`, its operands start there in `trace`.
 */
export interface TraceReader<Value> {
  open(): void;
  side(trace: Int32Array, at: number): void;
  clause(trace: Int32Array, at: number): void;
  multiply(value: Value): void;
  add(): void;
  close(): Value;
}

/** Returns a function that takes the trace slice by slice. */
export function follow<Value>(reader: TraceReader<Value>): (trace: Int32Array) => void {
  let known: Value[] = [];
  return (trace) => {
    for (let at = 0; at < trace.length; ) {
      const step = trace[at++];
      if (step === SIDE) {
        reader.side(trace, at);
        at += 2 + trace[at + 1];
        at += 1 + trace[at];
      } else if (step === ADD) reader.add();
      else if (step === KNOWN) reader.multiply(known[trace[at++]]);
      else if (step === OPEN) reader.open();
      else if (step === CLOSE) {
        const value = reader.close();
        const entry = trace[at++];
        // Entries are not filled in order, and an array with holes would be slow.
        while (known.length < entry) known.push(value);
        known[entry] = value;
        reader.multiply(value);
      } else if (step === CLAUSE) {
        reader.clause(trace, at);
        at += 2 + trace[at + 1];
      } else {
        known = Array.from(trace.subarray(at + 1, at + 1 + trace[at]), (entry) => known[entry]);
        at += 1 + trace[at];
      }
    }
  };
}
