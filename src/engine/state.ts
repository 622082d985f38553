import { Bytes, bytes, Float, Int, Ints, ints } from "platform";
import { Arena } from "./arena.ts";
import { Statistics, Tuning } from "./generated/tables.ts";
import { Names } from "./names.ts";
import { ProofBuffer } from "./proof.ts";
import { Analysis } from "./search/analysis.ts";
import { Modes } from "./search/mode.ts";
import { Queue } from "./search/queue.ts";
import { Tiers } from "./search/tiers.ts";
import { Schedule } from "./simplify/schedule.ts";
import { Heap } from "./util/heap.ts";
import { Lists } from "./util/lists.ts";
import { NONE } from "./util/math.ts";
import { Random } from "./util/random.ts";
import { Sorter } from "./util/sorter.ts";
import { Stack } from "./util/stack.ts";

/** Everything that one solver knows. Every technique is a set of functions over this. */
export class State {
  tuning: Tuning = new Tuning();
  statistics: Statistics = new Statistics();
  random: Random = new Random();
  /** The engine's clock: roughly, cache lines touched. Nothing in here depends on real time. */
  ticks: Float = 0;
  /** The empty clause has been derived. */
  inconsistent: boolean = false;

  // Variables. See variables.ts.
  names: Names = new Names();
  variables: Int = 0;
  capacity: Int = 0;
  /** How many of the variables are fixed at the root, and how many eliminated. The rest are active. */
  fixed: Int = 0;
  eliminated: Int = 0;
  /** By variable; NONE once it is eliminated. */
  nameOf: Ints = ints(0);
  /** By variable: what proofs call it. Kept after elimination, when its last clauses are deleted. */
  proofNumbers: Ints = ints(0);
  /** By variable: which simplifications have something new to look at. */
  touched: Bytes = bytes(0);

  // The assignment. See search/assign.ts.
  /** By literal. */
  values: Bytes = bytes(0);
  assignments: Ints = ints(0);
  trail: Ints = ints(0);
  assigned: Int = 0;
  /** The literals of the trail below this have had their watches visited. */
  propagated: Int = 0;
  level: Int = 0;
  /** By level: the size of the trail when the level began. */
  levelStarts: Ints = ints(0);

  // Clauses. See arena.ts, clauses.ts and watches.ts.
  arena: Arena = new Arena();
  watches: Lists = new Lists();
  /** The clauses from here on were added since the last search, and have no watches yet. NONE if the lists are void. */
  watchedEnd: Int = 0;
  irredundant: Int = 0;
  redundant: Int = 0;
  /** Propagation passes over this clause. */
  ignored: Int = NONE;
  /** The value of `fixed` when the clauses were last rid of fixed variables. */
  fixedAtCleaning: Int = 0;

  // Decisions. See search/decide.ts.
  queue: Queue = new Queue();
  heap: Heap = new Heap();
  scoreIncrement: Float = 1;
  savedPhases: Bytes = bytes(0);
  targetPhases: Bytes = bytes(0);
  bestPhases: Bytes = bytes(0);
  /** The lengths of the conflict-free trails that gave the target and the best phases. */
  targetAssigned: Int = 0;
  bestAssigned: Int = 0;
  hasPreferences: boolean = false;

  analysis: Analysis = new Analysis();
  modes: Modes = new Modes();
  tiers: Tiers = new Tiers();
  schedule: Schedule = new Schedule();
  /** The conflict counts at which these are next due. */
  nextReduction: Float = 0;
  nextRephase: Float = 0;

  // The current call and its results. See search/assume.ts and extension.ts.
  /** Assumption i is decided at level i + 1. */
  assumptions: Stack = new Stack();
  /** The last slice ended at a limit, and nothing has changed since. */
  suspended: boolean = false;
  extension: Stack = new Stack();
  /** The clauses that were dropped as implied, over names. */
  shelf: Stack = new Stack();
  /** Cells of the extension stack that belong to variables restored since. */
  extensionWaste: Int = 0;
  /** By name. */
  model: Bytes = bytes(0);
  /** A specialist has put the answer there, so it is not on the trail. */
  hasModel: boolean = false;
  /** The user's clauses, until they are too many. See specialists/originals.ts. */
  originals: Stack | null = new Stack();

  // What the host writes and reads, all in users' literals.
  input: Stack = new Stack();
  /** The size of the clauses that the host is about to add. */
  announcedCells: Float = 0;
  output: Stack = new Stack();
  /** By the user's variable: 1 for true. */
  outputModel: Bytes = bytes(0);
  exported: Stack = new Stack();
  imported: Stack = new Stack();
  proof: ProofBuffer = new ProofBuffer();

  // Scratch space. Whoever marks a literal unmarks it before returning.
  /** The clause being built. */
  clause: Stack = new Stack();
  /** By literal. */
  marks: Bytes = bytes(0);
  sorter: Sorter = new Sorter();
}
