/** A whole number. A string may use `^`, `*`, `+` and `-`, as in `"10^18+3"`. */
export type IntegerInput = bigint | number | string;

/** Text in any notation that the reader knows, a file's bytes, one row, or rows. */
export type MatrixInput = string | Uint8Array | readonly IntegerInput[] | readonly (readonly IntegerInput[])[];

/** What every function throws when it refuses. */
export interface Refusal extends Error {
  kind: "input" | "budget";
}

export interface Reading {
  rows: number[][];
  notices: string[];
}

export interface ReductionOptions {
  /** The row to eliminate; 2 by default. */
  row?: 1 | 2;
  /** Use the general term for every column. */
  general?: boolean;
}

export interface Reduction {
  matrix: [number[], number[]];
  eliminated_row: 1 | 2;
  text: string;
  /** Parallel columns, counted from 1, which become convolutions. */
  families: { columns: number[]; direction: [number, number]; multiples: number[] }[];
  terms: Term[];
}

/** A classic term is `sign * W(level[0]*s1 + level[1]*s2 + shift; generators)`. */
export interface Term {
  column: number | null;
  kind: "classic" | "general" | "axis";
  text: string;
  sign: 1 | -1;
  level: [number, number];
  shift: number;
  generators: number[];
  /** For a general term: `rows[jy][jx - first_jx]` in decimal, or why the table was refused. */
  table?: { first_jx: number; rows: string[][] } | { refused: string };
}

export interface Chamber {
  name: string;
  /** The steeper edge, then the flatter. */
  rays: [[number, number], [number, number]];
  inequalities: string;
  polynomial_part: string;
  /** The formula is the sum of these. */
  waves: Wave[];
}

/** The sum of `numerators[(phase[0]*s1 + phase[1]*s2) mod period] * s1^powers[0] * s2^powers[1] / denominator`. */
export interface Wave {
  period: number;
  phase: [number, number];
  denominator: string;
  monomials: { powers: [number, number]; numerators: string[] }[];
}
