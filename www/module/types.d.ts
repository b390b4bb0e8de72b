/** A whole number. A string may use `^`, `*`, `+` and `-`, as in `"10^18+3"`. */
export type IntegerInput = bigint | number | string;

/** Text in any notation that the reader knows, a file's bytes, one row, or rows. */
export type MatrixInput = string | Uint8Array | readonly IntegerInput[] | Rows | AsWritten;

export type Rows = readonly (readonly IntegerInput[])[];

/** Three or more rows with fewer columns are read as a list of columns. In this form they stay rows. */
export interface AsWritten {
  rows: string | Rows;
}

/** Conditions such as `"x + 2y <= 10, x >= 1"`, or a LattE file, as text or bytes. */
export type ProblemInput = string | Uint8Array;

/** The exact number of a problem's solutions. It takes one value for each letter, such as the `n` of `x + 2y = n`. */
export function count(problem: ProblemInput, ...values: IntegerInput[]): bigint;
/** The exact number of nonnegative integer solutions of `Dx = s`. It takes one coordinate for each row. */
export function count(matrix: MatrixInput, s1: IntegerInput, ...rest: (IntegerInput | undefined)[]): bigint;

/** The solutions `x` of `Dx = s`, each found when it is asked for. A problem's are in its own `unknowns`. */
export function solutions(matrix: MatrixInput, ...s: IntegerInput[]): IterableIterator<bigint[]>;

/** `W` as a sum of partitions with one row fewer. With three or more rows, ask for `reduction<VectorReduction>`. */
export function reduction(matrix: MatrixInput, options?: ReductionOptions): Reduction;
export function reduction<Result extends Reduction | VectorReduction = VectorReduction>(
  matrix: MatrixInput,
  options?: { row?: number; general?: boolean },
): Result;

/** The chambers with their waves. With three or more rows, ask for `chambers<VectorChamber>`. */
export function chambers<Each extends Chamber | VectorChamber = Chamber>(
  matrix: MatrixInput,
  options?: Pick<FormulaOptions, "at"> | number,
): Each[];

/** The chamber formulas as `cayley formula` writes them. A problem's are in its letters. */
export function formulas(matrix: MatrixInput, options?: FormulaOptions): string;

/** The generating function in a problem's one letter. With no letter, or a matrix and a point, the Ehrhart series. */
export function series(matrix: MatrixInput, ...s: IntegerInput[]): Series;

/** The matrix in some text or file, and what had to be interpreted to find it. */
export function readMatrix(matrix: MatrixInput): Reading;

/** The names in a problem, and what was assumed about them. */
export function readProblem(problem: ProblemInput): ProblemReading;

export interface ProblemReading {
  /** The problem in one plain form, which leaves nothing to assume and reads as the same problem. */
  reading: string;
  /** In the order of a solution. */
  unknowns: string[];
  /** The names that need a value. */
  letters: string[];
  notices: string[];
}

export interface FormulaOptions {
  /** `"text"` by default. */
  format?: "text" | "latex" | "json" | "python";
  /** Only a chamber that holds this point. */
  at?: readonly IntegerInput[];
  /** Floors of linear forms in place of tables of periods, however short those are. */
  floors?: boolean;
}

/** What every function throws when it refuses. */
export interface Refusal extends Error {
  kind: "input" | "budget";
  /** Where the fault is in the text of a problem, if it has one place: `text.slice(...place)`. */
  place?: [number, number];
}

export interface Reading {
  rows: number[][];
  notices: string[];
}

export interface ReductionOptions {
  /** The row to eliminate; the last by default. */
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
  /**
   * Present if an entry is negative or past 10^6. The terms are then those of the matrix times this one on the left:
   * each has its own `b` and `beta`, `e` is the form in the eliminated row here, and the quadrant is where both forms
   * are nonnegative. A number past 2^53 is then a decimal string.
   */
  change_of_rows?: [number, number][];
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

/** A number, or its decimal string if it is past 2^53. */
export type Whole = number | string;

/** As `Chamber`, with one entry for each row in a ray, a phase and the powers. */
export interface VectorChamber {
  name: string;
  rays: Whole[][];
  /** The forms that are nonnegative on it, one for each facet. Two rows of entries from 0 to 10^6 have no such key. */
  facets: Whole[][];
  /** The forms that are zero on it, one for each row that follows from earlier ones. */
  equations: Whole[][];
  inequalities: string;
  polynomial_part: string;
  waves: {
    period: number;
    phase: number[];
    denominator: string;
    monomials: { powers: number[]; numerators: string[] }[];
  }[];
}

/**
 * The JSON of formulas in floors. A chamber's formula is the sum of the cones of its `corners`, where each `modulus`
 * divides its `form·s`, and else zero. A cone is `sign` times the constant term in `t` of
 * `e^(nt) / prod_j (1 - e^(rates[j] t))`, with `n = linear·s/determinant - sum_j rates[j] *
 * floor(floors[j]·s/determinant)`.
 */
export interface FloorFormulas {
  matrix: number[][];
  /** Their `corners` are positions in the list below, counted from 0. */
  chambers: (Omit<VectorChamber, "polynomial_part" | "waves"> & { corners: number[] })[];
  congruences: { form: Whole[]; modulus: Whole }[];
  corners: {
    /** Counted from 1. */
    columns: number[];
    determinant: Whole;
    cones: { sign: 1 | -1; linear: Whole[]; rates: Whole[]; floors: Whole[][] }[];
  }[];
}

/**
 * The JSON of a problem's formulas; in floors it has the further keys of `FloorFormulas`. The chambers' coordinates are
 * the letters. In a facet, or in a form of the floors, an entry after those is its constant. An equation among the
 * letters may be two opposite facets. With more than six upper bounds, a cone's `sign` may be any whole number.
 */
export interface LetterFormulas {
  matrix: number[][];
  letters: string[];
  /** @deprecated It is always absent, since every formula is in the letters. */
  terms?: { weight: Whole; point: Whole[][] }[];
  /** A plain polynomial in one letter that has a rational root is also `factored`. */
  chambers: (VectorChamber & { factored?: string })[];
}

/** The sum of `W(n) t^n` over `n >= 0`. Its `chambers` give `W(n)` there. */
export interface Series extends LetterFormulas {
  /** The coefficients of 1, t, t^2, …. For a lattice polytope they are its h*-vector. */
  numerator: string[];
  /** The `a` of each factor `1 - t^a`. */
  denominator: number[];
  /** For a dilated polytope. It is -1 if no dilate beyond the origin has a point. */
  dimension?: number;
  /** For a dilated polytope, relative to the lattice in its span, such as `"13/6"`. */
  volume?: string;
}

/**
 * As `Reduction`, for three or more rows. `L`, `b`, `jx`, the shift and the generators have an entry for each kept row.
 */
export interface VectorReduction {
  matrix: number[][];
  eliminated_row: number;
  /** Forms in `s`. The terms are zero unless all are nonnegative, and `e` is the one in the eliminated row. */
  change_of_rows: Whole[][];
  text: string;
  families: { columns: number[]; direction: number[]; multiples: number[] }[];
  terms: {
    kind: Term["kind"];
    column: number | null;
    text: string;
    sign: 1 | -1;
    /** One form in `s` for each entry of `L`. */
    level: Whole[][];
    shift: Whole[];
    generators: Whole[][];
    b: Whole[];
    beta: Whole;
    /** A general term's nonzero coefficients. */
    table?: { entries: { jx: Whole[]; jy: Whole; a: string }[] } | { refused: string };
  }[];
}
