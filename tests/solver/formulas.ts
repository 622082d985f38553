// Small formulas with the kinds of structure that the simplifications look for.

import { Random } from "../../src/core/random.ts";

export type Clauses = number[][];

const signed = (random: Random, variable: number) => (random.boolean() ? variable : -variable);
const literal = (random: Random, variables: number) => signed(random, 1 + random.below(variables));
const literals = (random: Random, variables: number, count: number) =>
  Array.from({ length: count }, () => literal(random, variables));

/** The clauses that make an odd number of `operands` true. */
export function oddParity(operands: number[]): Clauses {
  const clauses: Clauses = [];
  for (let signs = 0; signs < 2 ** operands.length; signs++) {
    const clause = operands.map((operand, i) => ((signs >> i) & 1 ? -operand : operand));
    if (clause.filter((item, i) => item !== operands[i]).length % 2 === 0) clauses.push(clause);
  }
  return clauses;
}

export function atMostOne(operands: number[]): Clauses {
  return operands.flatMap((first, i) => operands.slice(0, i).map((second) => [-first, -second]));
}

export function pigeonhole(holes: number): Clauses {
  const pigeons = Array.from({ length: holes + 1 }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => pigeon * holes + hole + 1),
  );
  return [...pigeons, ...pigeons[0].flatMap((_, hole) => atMostOne(pigeons.map((places) => places[hole])))];
}

export function randomClauses(random: Random, variables: number, count: number, size = 3): Clauses {
  return Array.from({ length: count }, () => literals(random, variables, size));
}

const GATES: ((output: number, inputs: number[]) => Clauses)[] = [
  (o, [a, b]) => [
    [o, -a, -b],
    [-o, a],
    [-o, b],
  ],
  (o, inputs) => [[o, ...inputs.map((input) => -input)], ...inputs.map((input) => [-o, input])],
  (o, [a, b]) => oddParity([-o, a, b]),
  (o, [a, b, c]) => oddParity([-o, a, b, c]),
  (o, [c, t, e]) => [
    [-c, -t, o],
    [-c, t, -o],
    [c, -e, o],
    [c, e, -o],
  ],
  (o, [a, b, c]) =>
    [
      [a, b],
      [b, c],
      [a, c],
    ].flatMap(([x, y]) => [
      [-x, -y, o],
      [x, y, -o],
    ]),
  (o, [a]) => [
    [o, -a],
    [-o, a],
  ],
];

/** Two copies of a random circuit over the same inputs. `outputs` are the last gates of the copies. */
export function twinCircuits(random: Random, inputs: number, gates: number): { clauses: Clauses; outputs: number[] } {
  const twin = (wire: number) => (Math.abs(wire) <= inputs ? wire : wire + Math.sign(wire) * gates);
  const clauses: Clauses = [];
  for (let output = inputs + 1; output <= inputs + gates; output++) {
    const gate = GATES[random.below(GATES.length)](signed(random, output), literals(random, output - 1, 4));
    clauses.push(...gate, ...gate.map((clause) => clause.map(twin)));
  }
  return { clauses, outputs: [inputs + gates, inputs + 2 * gates] };
}

/** A random circuit with some wide gates, a share of its clauses lost, and as many constraints as make a model unlikely. */
export function constrainedCircuit(random: Random, inputs: number, gates: number, lostPercent: number): Clauses {
  const clauses: Clauses = [];
  for (let output = inputs + 1; output <= inputs + gates; output++) {
    const wires = literals(random, output - 1, 4 + random.below(10));
    clauses.push(...GATES[random.below(GATES.length)](signed(random, output), wires));
  }
  const kept = clauses.filter(() => random.below(100) >= lostPercent);
  return [...kept, ...randomClauses(random, inputs + gates, 7 * inputs, 4), ...randomClauses(random, inputs, inputs)];
}

/** Pigeons in holes, about as many of each, with the signs of some variables flipped. */
function placements(random: Random, variables: number): Clauses {
  const holes = Math.max(1, Math.min(6, Math.floor(Math.sqrt(variables)) - random.below(2)));
  const count = Math.min(holes + random.below(2), Math.floor(variables / holes));
  const pigeons = Array.from({ length: count }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => signed(random, pigeon * holes + hole + 1)),
  );
  return [...pigeons, ...pigeons[0].flatMap((_, hole) => atMostOne(pigeons.map((places) => places[hole])))];
}

/** Colours a random graph. Only the colours are interchangeable, and it is as likely to fail as not. */
function colouring(random: Random, variables: number): Clauses {
  const colours = Math.min(variables, 3 + random.below(3));
  const vertices = Array.from({ length: Math.floor(variables / colours) }, (_, vertex) =>
    Array.from({ length: colours }, (_, colour) => vertex * colours + colour + 1),
  );
  const edges = vertices.flatMap((first, i) => vertices.slice(0, i).map((second) => [first, second]));
  const kept = edges.filter(() => random.below(vertices.length) < 1.8 * colours);
  return [...vertices, ...kept.flatMap(([first, second]) => first.map((literal, i) => [-literal, -second[i]]))];
}

/** Random clauses with all their rotations, and perhaps their negations. */
function rotations(random: Random, variables: number): Clauses {
  const length = Math.min(variables, 4 + random.below(5));
  const used = variables - (variables % length);
  const rotate = (item: number, by: number) => {
    const index = Math.abs(item) - 1;
    return Math.sign(item) * (index - (index % length) + ((index + by) % length) + 1);
  };
  const mirrored = random.boolean();
  const seeds = randomClauses(random, used, Math.ceil(((mirrored ? 2 : 4) * used) / length));
  const clauses = seeds.flatMap((clause) => Array.from({ length }, (_, by) => clause.map((item) => rotate(item, by))));
  return mirrored ? [...clauses, ...clauses.map((clause) => clause.map((item) => -item))] : clauses;
}

export function symmetricClauses(random: Random, variables: number): Clauses {
  return [placements, colouring, rotations][random.below(3)](random, variables);
}

const SHAPES: ((random: Random, variables: number) => Clauses)[] = [
  (random, n) => randomClauses(random, n, n + random.below(3 * n)),
  (random, n) => randomClauses(random, n, 3 * n + random.below(6 * n), 4),
  (random, n) => randomClauses(random, n, random.below(n), 2),
  (random, n) => twinCircuits(random, 2 + (n >> 3), Math.max(1, (3 * n) >> 3) - 1).clauses,
  (random, n) =>
    Array.from({ length: 1 + random.below(n) }, () => oddParity(literals(random, n, 3 + random.below(2)))).flat(),
  (random, n) => Array.from({ length: Math.min(n, 40) }, () => oddParity(literals(random, Math.min(n, 40), 4))).flat(),
  (random, n) => randomClauses(random, n, 4 * n),
  (random, n) => oddParity(literals(random, n, 3 + random.below(5))),
  (random, n) => atMostOne([...new Set(Array.from({ length: 4 + random.below(6) }, () => 1 + random.below(n)))]),
  (random, n) => {
    const quotients = randomClauses(random, n, 3 + random.below(3), 1 + random.below(3));
    return literals(random, n, 2 + random.below(3)).flatMap((factor) => quotients.map((rest) => [factor, ...rest]));
  },
  placements,
  rewordedGates,
];

/** Symmetric, or else of parity constraints alone or random ternary clauses alone. */
export function openingClauses(random: Random, variables: number): Clauses {
  return random.below(3) > 0 ? symmetricClauses(random, variables) : SHAPES[5 + random.below(2)](random, variables);
}

export const SHAPE_COUNT = SHAPES.length;

export function shapedClauses(shape: number, seed: number, variables: number): Clauses {
  return SHAPES[shape](new Random(seed), variables);
}

/** Says that `product` is that of two numbers of `width` bits, the first variables. */
export function factoring(product: number, width: number): Clauses {
  const zero = 2 * width + 1;
  const clauses: Clauses = [[-zero]];
  let variables = zero;
  const gate = (kind: number, ...inputs: number[]) => {
    clauses.push(...GATES[kind](++variables, inputs));
    return variables;
  };
  const [AND, XOR3, MAJORITY] = [0, 3, 5];
  const bits = Array<number>(2 * width).fill(zero);
  for (let row = 0; row < width; row++) {
    let carry = zero;
    for (let column = 0; column < width; column++) {
      const inputs = [gate(AND, 1 + row, 1 + width + column), bits[row + column], carry];
      [bits[row + column], carry] = [gate(XOR3, ...inputs), gate(MAJORITY, ...inputs)];
    }
    bits[row + width] = carry;
  }
  return [...clauses, ...bits.map((bit, i) => [Math.floor(product / 2 ** i) % 2 ? bit : -bit])];
}

/**
 * Says that two multipliers of `width` bits differ. Both are made of AND gates, and each picks its own way to build
 * every adder. With `faulty`, the second has one wrong gate.
 */
export function multiplierMiter(random: Random, width: number, faulty = false): Clauses {
  const zero = 2 * width + 1;
  const clauses: Clauses = [[-zero]];
  let variables = zero;
  const and = (a: number, b: number) => {
    clauses.push(...GATES[0](++variables, [a, b]));
    return variables;
  };
  const or = (a: number, b: number) => -and(-a, -b);
  const xor = (a: number, b: number) => (random.boolean() ? or(and(a, -b), and(-a, b)) : and(or(a, b), -and(a, b)));
  const multiply = (wrongRow: number) => {
    const bits = Array<number>(width).fill(zero);
    for (let row = 0; row < width; row++) {
      for (let column = row, carry = zero; column < width; column++) {
        const product = (row === wrongRow && column === row ? or : and)(1 + row, 1 + width + column - row);
        const inputs = [product, bits[column], carry];
        const [a] = inputs.splice(random.below(3), 1);
        const [b, c] = inputs;
        const half = xor(a, b);
        bits[column] = xor(half, c);
        carry = or(and(a, b), and(random.boolean() ? half : or(a, b), c));
      }
    }
    return bits;
  };
  const [first, second] = [multiply(-1), multiply(faulty ? random.below(width) : -1)];
  const differences = first.map((bit, i) => xor(bit, second[i]));
  return [...clauses, differences];
}

/** Pairs of gates that compute the same function in two ways, over the inputs and earlier such gates. */
function rewordedGates(random: Random, variables: number): Clauses {
  const clauses: Clauses = [];
  const wires = [1, 2, 3];
  for (let next = 4; next + 3 <= variables; next += 4) {
    const [a, b, c] = [0, 1, 2].map(() => signed(random, wires[random.below(wires.length)]));
    const last = random.below(8) === 0 ? -a : a;
    for (const [output, ...inputs] of [
      [next, a, b],
      [next + 1, next, c],
      [next + 2, b, c],
      [next + 3, last, next + 2],
    ])
      clauses.push(...GATES[0](output, inputs));
    wires.push(next + 1, next + 3);
  }
  return clauses;
}
