export { chambers, count, readMatrix, reduction } from "./core.js";
export type {
  Chamber,
  IntegerInput,
  MatrixInput,
  Reading,
  Reduction,
  ReductionOptions,
  Refusal,
  Term,
  Wave,
} from "./core.js";
