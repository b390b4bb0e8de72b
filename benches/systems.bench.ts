// Times `system-workloads.json` through the npm package in Chromium, against the Rust API, for `scripts/bench page`.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { serve } from "../tests/browser/server";

type Workloads = Record<string, Record<string, { matrix: string; s: string[] }>>;
interface Timed {
  seconds: number;
  /** Of the answer as text. */
  length: number;
}

/** As `median_time` in Rust, but in batches, since the browser's clock is coarse. */
async function inBrowser([url, kind, matrix, ...point]: string[]): Promise<Timed> {
  const { count, formulas } = (await import(url)) as {
    count: (matrix: string, ...point: string[]) => bigint;
    formulas: (matrix: string) => string;
  };
  let turn = 0;
  const answer = (): string => {
    const text = turn++ % 2 ? matrix : `${matrix} `; // The module keeps what it knows of the last text.
    return kind === "counts" ? String(count(text, ...point)) : formulas(text);
  };
  const [{ length }, begun, times] = [answer(), performance.now(), [] as number[]];
  while (times.length < 3 || performance.now() - begun < 500) {
    const start = performance.now();
    let runs = 0;
    for (; performance.now() - start < 50; runs++) answer();
    times.push((performance.now() - start) / runs / 1000);
  }
  return { length, seconds: times.sort((a, b) => a - b)[times.length >> 1] };
}

const all = JSON.parse(readFileSync("benches/system-workloads.json", "utf8")) as Workloads;
for (const [kind, workloads] of Object.entries(all)) {
  test(`wasm against native, for the systems' ${kind}`, async ({ page }) => {
    const server = await serve("target/npm");
    await page.goto(`${server.url}index.js`);
    const lines = [`| Workload, ${kind} | wasm ÷ native |`, "|---|---|"];
    for (const [name, { matrix, s }] of Object.entries(workloads)) {
      const words = ["bench", "--quiet", "--bench", "systems", "--", "--from-text", `${kind}/${name}`];
      const native = JSON.parse(execFileSync("cargo", words, { encoding: "utf8" })) as Timed;
      const wasm = await page.evaluate(inBrowser, [`${server.url}index.js`, kind, matrix, ...s]);
      expect(wasm.length, name).toBe(native.length);
      lines.push(`| ${name} | ${(wasm.seconds / native.seconds).toFixed(1)} |`);
    }
    console.log(lines.join("\n"));
    server.close();
  });
}
