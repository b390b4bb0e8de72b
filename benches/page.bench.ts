// Measures the release site and the JavaScript API in Chromium. Run by `scripts/bench page`; it prints, and sets no bar.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { test } from "../tests/browser/explorer";
import { serve } from "../tests/browser/server";

const workloads = Object.entries(JSON.parse(readFileSync("benches/workloads.json", "utf8")) as Record<string, string>);
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

test("download", () => {
  const files = readdirSync("dist").filter((name) => /\.(js|wasm)$|^index/.test(name));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  console.log(`download, gzipped, without the font: ${Math.round(bytes / 1000)} KB`);
});

test("wasm against native", async ({ page }) => {
  const server = await serve("target/npm");
  await page.goto(`${server.url}index.js`);
  const ratio = async (matrix: string): Promise<number> => {
    const printed = execFileSync("cargo", ["bench", "--quiet", "--bench", "workloads", "--", matrix], { encoding: "utf8" });
    const native = (JSON.parse(printed) as { from_text: number }).from_text * 1000;
    const wasm = await page.evaluate(
      async ([url, matrix]) => {
        const { chambers, count } = (await import(url)) as {
          chambers: (matrix: string) => { rays: number[][] }[];
          count: (matrix: string, ...point: string[]) => bigint;
        };
        const inside = (rays: number[][]): string[] => [0, 1].map((row) => `${rays[0][row] + rays[1][row]}0000000000000001`);
        const points = chambers(matrix).map((chamber) => inside(chamber.rays));
        // The timer is coarse, so time batches of 50 ms.
        return Array.from({ length: 15 }, () => {
          const start = performance.now();
          let runs = 0;
          for (; performance.now() - start < 50; runs++) {
            count("1", "0"); // Makes the module forget the matrix.
            for (const point of points) count(matrix, ...point);
          }
          return (performance.now() - start) / runs;
        });
      },
      [`${server.url}index.js`, matrix],
    );
    return median(wasm) / native;
  };
  for (const [name, matrix] of workloads) {
    // Taking turns keeps a drift in the machine's speed out of the ratio.
    const ratios = [];
    for (let turn = 0; turn < 5; turn++) ratios.push(await ratio(matrix));
    console.log(`${name}: wasm takes ${median(ratios).toFixed(1)}x as long (${ratios.map((each) => each.toFixed(1)).join(" ")})`);
  }
  server.close();
});

test("edit to redraw", async ({ explorer, page }) => {
  // This size makes the heatmap's frame 512 pixels square, so it shows 512 × 512 cells.
  await page.setViewportSize({ width: 1290, height: 732 });
  for (const [name, matrix] of workloads) {
    await explorer.open(`m=1,2;2,1&s=100,200&w=0,0,512`);
    const times = await page.evaluate(async (matrix) => {
      const field = document.querySelector<HTMLTextAreaElement>("[data-testid=matrix-text]");
      const redrawn = (text: string): Promise<number> =>
        new Promise((done) => {
          const start = performance.now();
          // The canvas is painted in the same task that clears the plot's aria-busy.
          const watch = new MutationObserver(() => {
            if (document.querySelector(".stage[aria-busy=true], .summary[aria-busy=true]")) return;
            watch.disconnect();
            done(performance.now() - start);
          });
          watch.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
          if (field) field.value = text;
          field?.dispatchEvent(new InputEvent("input", { bubbles: true }));
        });
      const times = [];
      for (let run = 0; run < 21; run++) {
        for (const text of [matrix, "1,2;2,1"]) {
          const time = await redrawn(text);
          if (text === matrix) times.push(time);
          await new Promise((done) => setTimeout(done, 120));
        }
      }
      return times;
    }, matrix);
    const frame = (await explorer.plot.getAttribute("data-frame"))?.split(",").slice(2).join("×");
    console.log(`${name}: first ${times[0].toFixed(1)} ms, median ${median(times).toFixed(1)} ms (frame ${frame})`);
  }
});

test("drag with the Shape panel open", async ({ explorer, page }) => {
  const scenes = [
    ["paper", "s=6,24&w=0,0,28"],
    ["polygon", "m=1,2,1,0;1,1,0,1&s=6,24&w=0,0,28"],
    ["solid", "m=1,0,1,1,2;0,1,1,2,1&s=6,24&w=0,0,28"],
    ...workloads.slice(1).map(([name, matrix]) => [name, `m=${matrix}&s=6,24&w=0,0,28`]),
  ];
  for (const [name, link] of scenes) {
    await explorer.open(`${link}&panel=shape`);
    const seen = await page.evaluateHandle(() => {
      const found = { times: [] as number[], tasks: [] as number[] };
      new PerformanceObserver((list) => found.tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
      let start = 0;
      addEventListener("pointermove", () => (start = performance.now()), { capture: true });
      // The plot, the count and the shape are all in the page when nothing is busy any more.
      new MutationObserver(() => {
        if (start === 0 || document.querySelector("[aria-busy=true]")) return;
        found.times.push(performance.now() - start);
        start = 0;
      }).observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
      return found;
    });
    await page.mouse.move(...(await explorer.onScreen(6, 24, 28)));
    await page.mouse.down();
    await explorer.settle();
    await seen.evaluate((found) => (found.times.length = 0));
    for (let s1 = 7; s1 <= 27; s1++) {
      await page.mouse.move(...(await explorer.onScreen(s1, 24 - Math.floor((s1 - 7) / 2), 28)));
      await page.waitForTimeout(120);
    }
    await page.mouse.up();
    const { times, tasks } = await seen.jsonValue();
    console.log(`${name}: median ${median(times).toFixed(1)} ms of ${times.length} steps, ${tasks.length} tasks over 50 ms ${tasks.join(" ")}`);
  }
});

test("pan and zoom", async ({ explorer, page }) => {
  const views = ["", "w=0,0,512", "w=0,0,1000000000", "w=1000000000000,1000000000000,24"];
  for (const [name, matrix] of workloads) {
    const tasks: number[] = [];
    for (const view of views) {
      await explorer.open(`m=${matrix}&${view}`);
      const seen = await page.evaluateHandle(() => {
        const durations: number[] = [];
        new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
        return durations;
      });
      await explorer.drag([1100, 300], [800, 550]);
      for (const turn of [-120, -120, -120, 120, 120, 120, 120, 120]) await page.mouse.wheel(0, turn);
      await explorer.settle();
      tasks.push(...(await seen.jsonValue()));
    }
    console.log(`${name}: ${tasks.length} main-thread tasks over 50 ms ${tasks.join(" ")}`);
  }
});

test("memory", async ({ explorer, page }) => {
  for (const [name, matrix] of workloads) {
    await explorer.open(`m=${matrix}&s=10^18,13e17&panel=chambers`);
    await page.evaluate((matrix) => (location.hash = `m=${matrix}&s=100,200&w=0,0,512&panel=tables`), matrix);
    await explorer.settle();
    console.log(`${name}: ${Math.round((await explorer.wasmBytes()) / 1e6)} MB of wasm memory in the page and both workers`);
  }
});

test("three and four rows", async ({ explorer, page }) => {
  const { formulas } = JSON.parse(readFileSync("benches/system-workloads.json", "utf8")) as { formulas: Record<string, { matrix: string }> };
  for (const [name, point] of [["a3", "9,3,-2"], ["b3", "9,3,-2"], ["a4", "9,3,-2,-4"]]) {
    for (const view of ["0,-12,24", "0,-256,512"]) {
      const { matrix } = formulas[name];
      await explorer.open(`m=${matrix}&s=${point}&w=${view}&panel=chambers`);
      const { edits, slides, tasks } = await page.evaluate(async (matrix) => {
        const tasks: number[] = [];
        new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
        // The plane, the count and the panel are all in the page when nothing is busy any more.
        const redrawn = async (hook: string, value: string): Promise<number> => {
          await new Promise((done) => setTimeout(done, 120));
          const [field, start] = [document.querySelector<HTMLInputElement>(`[data-testid=${hook}]`), performance.now()];
          return new Promise((done) => {
            const watch = new MutationObserver(() => {
              if (document.querySelector("[aria-busy=true]")) return;
              watch.disconnect();
              done(performance.now() - start);
            });
            watch.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
            if (field) field.value = value;
            field?.dispatchEvent(new InputEvent("input", { bubbles: true }));
          });
        };
        const [edits, slides] = [[] as number[], [] as number[]];
        for (let run = 0; run < 15; run++) {
          // Another matrix in between makes the workers forget this one.
          await redrawn("matrix-text", `2${matrix.slice(1)}`);
          edits.push(await redrawn("matrix-text", matrix));
        }
        const first = Number(document.querySelector<HTMLInputElement>("[data-testid=slider-s3]")?.value);
        for (let step = 1; step <= 15; step++) slides.push(await redrawn("slider-s3", String(first + step)));
        return { edits, slides, tasks };
      }, matrix);
      const megabytes = Math.round((await explorer.wasmBytes()) / 1e6);
      console.log(`${name}, window ${view}: edit ${median(edits).toFixed(1)} ms, slider ${median(slides).toFixed(1)} ms, ${megabytes} MB, ${tasks.length} tasks over 50 ms ${tasks.join(" ")}`);
    }
  }
});
