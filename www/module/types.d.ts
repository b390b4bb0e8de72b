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

/**
 * Without families, `W(s1, s2)` is the sum of the terms. With them, take one `l >= 0` for each family: `W` is the sum,
 * over all such choices, of the product of each `W(l; multiples)` and the terms' sum at `s` less each `l * direction`.
 */
export interface Reduction {
  /** One written with a single row has zeros in its second. */
  matrix: [number[], number[]];
  eliminated_row: 1 | 2;
  text: string;
  /** Parallel columns, counted from 1, which become convolutions. */
  families: { columns: number[]; direction: [number, number]; multiples: number[] }[];
  terms: Term[];
}

/**
 * Terms are zero outside the quadrant. In their formulas `L` is `level[0]*s1 + level[1]*s2`, `e` is the coordinate of
 * the eliminated row, and `W(n; generators)` counts the ways to write `n` as a sum of the generators.
 */
export type Term = { text: string; sign: 1 | -1; level: [number, number]; shift: number; generators: number[] } & (
  | {
      /** `sign * W(L + shift; generators)`. */
      kind: "classic";
      /** Counted from 1. */
      column: number;
    }
  | {
      /**
       * The sum over `jx` of `sign * a[jx, jy] * W((L + b*jy)/beta - jx + shift; generators)`, where `beta` is the
       * column's entry in the eliminated row, `b` is its other entry, and `jy = e mod beta`. If `b` is 0, `text` has
       * the argument and the generators divided by `beta`.
       */
      kind: "general";
      column: number;
      /** `a[jx, jy]` is `rows[jy][jx - first_jx]`, in decimal. A table past the budget has the reason instead. */
      table: { first_jx: number; rows: string[][] } | { refused: string };
    }
  | {
      /** `W(L; generators)` where `e` is 0, and zero elsewhere. It stands alone, when no column has a term. */
      kind: "axis";
      column: null;
    }
);

export interface Chamber {
  name: string;
  /** The steeper edge, then the flatter. */
  rays: [[number, number], [number, number]];
  inequalities: string;
  polynomial_part: string;
  /** The formula is the sum of these. */
  waves: Wave[];
}

/**
 * The sum of `numerators[(phase[0]*s1 + phase[1]*s2) mod period] * s1^powers[0] * s2^powers[1] / denominator`.
 * Unlike `%`, this `mod` is never negative.
 */
export interface Wave {
  period: number;
  phase: [number, number];
  denominator: string;
  monomials: { powers: [number, number]; numerators: string[] }[];
}
