// Usage: node starts.js BINDINGS MODULE. Starts a wasm module as a worker would, and fails if that throws.
import { readFileSync } from "node:fs";

const [bindings, module] = process.argv.slice(2).map((path) => readFileSync(path));
// The page's module listens for requests and says that it is ready.
Object.assign(globalThis, { addEventListener() {}, postMessage() {} });
try {
  const { initSync } = await import(`data:text/javascript;base64,${bindings.toString("base64")}`);
  initSync({ module });
} catch (error) {
  // The stack would quote the whole data URL.
  console.error(String(error));
  process.exit(1);
}
