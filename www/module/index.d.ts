export { chambers, count, formulas, readMatrix, reduction, solutions } from "./core.js";
export type {
  AsWritten,
  Chamber,
  FloorFormulas,
  FormulaOptions,
  IntegerInput,
  MatrixInput,
  Reading,
  Reduction,
  ReductionOptions,
  Refusal,
  Rows,
  Term,
  VectorChamber,
  VectorReduction,
  Wave,
  Whole,
} from "./core.js";
