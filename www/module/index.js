// The entry point for pages and bundlers.
import init from "./core.js";

await init();

export { chambers, count, formulas, readMatrix, reduction, solutions } from "./core.js";
