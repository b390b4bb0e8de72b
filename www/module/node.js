// The entry point for Node, whose fetch does not read files.
import { readFileSync } from "node:fs";
import { initSync } from "./core.js";

initSync({ module: readFileSync(new URL("core_bg.wasm", import.meta.url)) });

export { chambers, count, formulas, readMatrix, readProblem, reduction, series, solutions } from "./core.js";
