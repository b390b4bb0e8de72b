// Measures the release site and the JavaScript API in Chromium, for `scripts/bench page`. It prints, and sets no bar.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Explorer } from "../tests/browser/explorer";
import { serve } from "../tests/browser/server";
import { inTurns, median, test, typed, warm } from "./redraw";

const workloads = Object.entries(JSON.parse(readFileSync("benches/workloads.json", "utf8")) as Record<string, string>);

async function longTasks({ page }: Explorer): Promise<number[]> {
  return page.evaluate(() => watch.longTasks.splice(0));
}

const listed = (tasks: number[]): string => `${tasks.length} tasks over 50 ms ${tasks.join(" ")}`;

async function openAll(builds: Explorer[], link: string): Promise<void> {
  for (const explorer of builds) {
    await explorer.open(link);
    await longTasks(explorer);
  }
}

test("download", () => {
  const files = readdirSync("dist").filter((name) => /\.(js|wasm)$|^index/.test(name));
  const bytes = files.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  const font = readFileSync("dist/fonts/cayley-math.woff2").length;
  console.log(`download, gzipped: ${Math.round((bytes + font) / 1000)} KB, of which the font is ${font} bytes`);
});

test("wasm against native", async ({ page }) => {
  const server = await serve("target/npm");
  await page.goto(`${server.url}index.js`);
  const ratio = async (matrix: string): Promise<number> => {
    const words = ["bench", "--quiet", "--bench", "workloads", "--", matrix];
    const printed = execFileSync("cargo", words, { encoding: "utf8" });
    const native = (JSON.parse(printed) as { from_text: number }).from_text * 1000;
    const wasm = await page.evaluate(
      async ([url, matrix]) => {
        const { chambers, count } = (await import(url)) as {
          chambers: (matrix: string) => { rays: number[][] }[];
          count: (matrix: string, ...point: string[]) => bigint;
        };
        const inside = (rays: number[][]): string[] =>
          [0, 1].map((row) => `${rays[0][row] + rays[1][row]}0000000000000001`);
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
    const all = ratios.map((each) => each.toFixed(1)).join(" ");
    console.log(`${name}: wasm takes ${median(ratios).toFixed(1)}x as long (${all})`);
  }
  server.close();
});

test("edit to redraw", async ({ builds }) => {
  for (const [name, matrix] of workloads) {
    await openAll(builds, "m=1,3;2,1&s=100,200&w=0,0,512");
    // Each build gets the window in which its heatmap's frame is 512 pixels square, and so shows 512 × 512 cells.
    for (const explorer of builds) {
      const [, , across, up] = ((await explorer.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
      const [width, height] = [1366 + Math.round((512 - across) / 0.54), 768 + 512 - up];
      await explorer.page.setViewportSize({ width, height });
      await explorer.settle();
      const [, , , now] = ((await explorer.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
      await explorer.page.setViewportSize({ width, height: height + 512 - now });
      await explorer.settle();
      await warm(explorer.page, ["1,2;2,1", matrix]);
    }
    const times = await inTurns(builds, 21, async ({ page }) => {
      // Another matrix in between makes the workers forget this one.
      await typed(page, "matrix-text", "1,2;2,1");
      return typed(page, "matrix-text", matrix);
    });
    const frames = await Promise.all(builds.map(({ plot }) => plot.getAttribute("data-frame")));
    console.log(`${name}: ${times} (frames ${frames.map((frame) => frame?.split(",").slice(2).join("×")).join(", ")})`);
    for (const { page } of builds) await page.setViewportSize({ width: 1366, height: 768 });
  }
});

test("drag with the Shape panel open", async ({ builds }) => {
  const scenes = [["polygon", "1,2,1,0;1,1,0,1"], ["solid", "1,0,1,1,2;0,1,1,2,1"], ...workloads];
  for (const [name, matrix] of scenes) {
    await openAll(builds, `m=${matrix}&s=3,24&w=0,0,28&panel=shape`);
    for (const explorer of builds) {
      await explorer.page.mouse.move(...(await explorer.onScreen(3, 24, 28)));
      await explorer.page.mouse.down();
      await explorer.settle();
    }
    const times = await inTurns(builds, 20, async (explorer, turn) => {
      const [{ page }, to] = [explorer, await explorer.onScreen(4 + turn, 24 - (turn >> 1), 28)];
      const watched = await page.evaluateHandle(() => ({ redraw: watch.next() }));
      await page.mouse.move(...to);
      await page.waitForTimeout(120);
      return watched.evaluate(({ redraw }) => redraw);
    });
    for (const { page } of builds) await page.mouse.up();
    console.log(`${name}: ${times}, ${listed(await longTasks(builds[0]))}`);
  }
});

test("a letter's slider", async ({ builds: [explorer] }) => {
  for (const [name, text] of [
    ["triangle", "2x + 3y <= n"],
    ["diamond", "|x| + |y| <= n"],
    ["coins", "x + 5y + 10z + 25w = n"],
    ["dice", "a + b + c + d = n, 1 <= a, b, c, d <= 6"],
    ["loops", "0 <= i < n, 0 <= j < m, j <= i"],
  ]) {
    await openAll([explorer], `eq=${encodeURIComponent(text)}&at=${name === "loops" ? "20,20" : "20"}`);
    const times = await inTurns([explorer], 15, ({ page }, turn) => typed(page, "slider-n", String(10 + turn)));
    console.log(`${name}: ${times}, ${listed(await longTasks(explorer))}`);
  }
});

test("pan and zoom", async ({ builds: [explorer] }) => {
  const views = ["", "w=0,0,512", "w=0,0,1000000000", "w=1000000000000,1000000000000,24"];
  for (const [name, matrix] of workloads) {
    const tasks: number[] = [];
    for (const view of views) {
      await openAll([explorer], `m=${matrix}&${view}`);
      await explorer.drag([1100, 300], [800, 550]);
      for (const turn of [-120, -120, -120, 120, 120, 120, 120, 120]) await explorer.page.mouse.wheel(0, turn);
      await explorer.settle();
      tasks.push(...(await longTasks(explorer)));
    }
    console.log(`${name}: ${listed(tasks)}`);
  }
});

test("memory", async ({ explorer, page }) => {
  for (const [name, matrix] of workloads) {
    await explorer.open(`m=${matrix}&s=10^18,13e17&panel=chambers`);
    await page.evaluate((matrix) => (location.hash = `m=${matrix}&s=100,200&w=0,0,512&panel=tables`), matrix);
    await explorer.settle();
    console.log(`${name}: ${Math.round((await explorer.wasmBytes()) / 1e6)} MB of wasm in the page and its workers`);
  }
});

test("three and four rows", async ({ builds }) => {
  const { formulas } = JSON.parse(readFileSync("benches/system-workloads.json", "utf8")) as {
    formulas: Record<string, { matrix: string }>;
  };
  for (const [name, point] of [
    ["a3", "9,3,-2"],
    ["b3", "9,3,-2"],
    ["a4", "9,3,-2,-4"],
  ]) {
    for (const view of ["0,-12,24", "0,-256,512"]) {
      const { matrix } = formulas[name];
      await openAll(builds, `m=${matrix}&s=${point}&w=${view}&panel=chambers`);
      const edits = await inTurns(builds, 11, async ({ page }) => {
        await typed(page, "matrix-text", `2${matrix.slice(1)}`);
        return typed(page, "matrix-text", matrix);
      });
      const first = Number(await builds[0].page.getByTestId("slider-s3").inputValue());
      const slides = await inTurns(builds, 11, ({ page }, turn) => typed(page, "slider-s3", String(first + turn + 1)));
      const megabytes = Math.round((await builds[0].wasmBytes()) / 1e6);
      console.log(`${name}, window ${view}: ${megabytes} MB, ${listed(await longTasks(builds[0]))}`);
      console.log(`  edit: ${edits}\n  slider: ${slides}`);
    }
  }
});
