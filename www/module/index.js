// The entry point for pages, workers and bundlers. It carries the wasm and starts it at once: a worker loses messages
// during a top-level await, and bundlers move a package's scripts away from its other files.
import { initSync } from "./core.js";
import base64 from "./core_base64.js";

initSync({ module: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)) });

export { chambers, count, formulas, readMatrix, readProblem, reduction, series, solutions } from "./core.js";
