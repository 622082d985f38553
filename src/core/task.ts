import { now, onWorkerd, takeStep, uncountedMs } from "./clock.ts";

/**
 * A long operation, written once as a generator that yields every few milliseconds and checks its own `Budget`.
 * `runTask` makes it the blocking function and `runTaskAsync` the one that keeps the event loop alive.
 */
export type Task<Result> = Generator<void, Result, void>;

export const PAUSE_INTERVAL_MS = 10;
const REPORT_INTERVAL_MS = 100;

export function runTask<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = takeStep(task);
    if (step.done) return step.value;
  }
}

/** Browsers delay nested timeouts by 4 ms, but not messages. */
function afterMessage(resume: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    resume();
  };
  port2.postMessage(undefined);
}

/** Lets timers, signals and messages run. */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    // On workerd only a timeout lets other timers run. Asking for the time already spent moves a standing clock on.
    if (onWorkerd) setTimeout(resolve, Math.min(uncountedMs(), PAUSE_INTERVAL_MS));
    else if (typeof globalThis.setImmediate === "function") globalThis.setImmediate(resolve);
    else if (typeof MessageChannel === "function") afterMessage(resolve);
    else setTimeout(resolve);
  });
}

/** Runs `task` with pauses, calling `report` about ten times a second. */
export async function runTaskAsync<Result>(task: Task<Result>, report?: () => void): Promise<Result> {
  let paused = now();
  let reported = paused;
  try {
    for (;;) {
      const step = takeStep(task);
      if (step.done) return step.value;
      const time = now();
      if (time - paused < PAUSE_INTERVAL_MS) continue;
      if (report && time - reported >= REPORT_INTERVAL_MS) {
        reported = time;
        report();
      }
      await pause();
      paused = now();
    }
  } finally {
    // If `report` threw, the task still gets to run its own clean-up.
    task.return(undefined as never);
  }
}
