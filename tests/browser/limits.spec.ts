import { copyFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { bruteForce, expect, PAPER, SITE, test } from "./explorer";

// Within the budget, but seconds of work.
const SLOW = "m=1009,811,613,409,211,7;11,223,419,617,821,1013&s=10^18,10^18&w=0,0,30&panel=chambers";
// Twenty parts near a million, whose count alone takes many seconds.
const PARTS = Array.from({ length: 20 }, (_, k) => 1_000_000 - 7 * k * k - k);
const SLOW_COUNT = `m=${PARTS.join()}&s=10^18`;

test("the count is shown before its terms and its check", async ({ explorer, page }) => {
  const lines = [0, 1, 2, 3].flatMap((k) => [(cell: number) => cell >> 2 === k, (cell: number) => cell % 4 === k]);
  const table = lines.map((has) => Array.from({ length: 16 }, (_, cell) => Number(has(cell))).join()).join(";");
  await explorer.open();
  const checks = await page.evaluateHandle(() => {
    const seen: string[] = [];
    new MutationObserver(() => {
      const check = document.querySelector(".result:has([data-value='1225914276768514']) [data-testid=check]");
      if (check) seen.push(check.textContent);
    }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
    return seen;
  });
  // A 4×4 table with its margins. The count is that of 4x4Table1 in LattE's test suite.
  await page.evaluate((link) => (location.hash = link), `m=${table}&s=220,108,215,286,93,71,64,127&layer=chambers`);
  await explorer.expectCount("1225914276768514");
  await expect(page.getByTestId("check")).not.toContainText("checking", { timeout: 60_000 });
  expect((await checks.jsonValue())[0]).toContain("checking…");
});

test("long work shows progress and can be cancelled", async ({ explorer, page }) => {
  await explorer.open();
  await page.evaluate((link) => (location.hash = link), SLOW);
  await page.getByTestId("progress").getByRole("button", { name: "Cancel" }).click();
  await expect(explorer.panel).toHaveText("Cancelled.");
  await explorer.button("Try again").click();
  await expect(page.getByTestId("progress")).toBeVisible();
});

test("a newer edit ends the worker that is busy with an older one", async ({ explorer, page }) => {
  await explorer.open();
  await page.evaluate((link) => (location.hash = link), SLOW_COUNT);
  await expect(page.getByTestId("progress")).toBeVisible();
  await expect(explorer.count).not.toHaveAttribute("data-value");
  const replacement = page.waitForEvent("worker");
  await explorer.text.fill("1,1,0;0,1,1");
  await page.getByTestId("s2").fill("10^18");
  await replacement;
  await explorer.expectCount("1000000000000000001");
});

for (const [manner, death] of [
  ["throws", "setTimeout(() => { throw new Error('on purpose'); })"],
  ["vanishes", "setTimeout(() => close())"],
]) {
  test(`a worker that ${manner} is replaced, and the user is told`, async ({ explorer, page }) => {
    await explorer.open();
    const ends = page.workers().map((worker) => new Promise((ended) => worker.once("close", ended)));
    await Promise.all(page.workers().map((worker) => worker.evaluate(death)));
    await Promise.all(ends);
    await page.getByTestId("s1").fill("12");
    await expect(page.getByTestId("remark")).toContainText("was replaced");
    await explorer.expectCount(bruteForce(PAPER, 12, 20));
  });
}

test("past the budget one result is refused and the rest works", async ({ explorer, page }) => {
  const large = Array.from({ length: 125 }, (_, k) => [1_000_000 - 7 * k, 999_983 - k * k]);
  const rows = [0, 1].map((row) => [...large, [1, 0], [1, 1], [0, 1]].map((column) => column[row]).join(","));
  await explorer.open(`m=${rows.join(";")}&s=30,20&panel=chambers`);
  await explorer.expectCount(21);
  await expect(explorer.panel.getByTestId("refusal")).toContainText(/limit of 4000000 on a determinant.*try/);
  await expect(page.getByTestId("term")).toHaveCount(127);
  expect(await explorer.colour(400, 100, 512)).not.toEqual([255, 255, 255]);
});

test("a thousand edits leave memory level", async ({ explorer, page }) => {
  test.slow();
  await page.setViewportSize({ width: 400, height: 400 });
  await explorer.open("w=0,0,60&panel=solutions");
  const edit = (times: number): Promise<void> =>
    explorer.text.evaluate(async (field: HTMLTextAreaElement, times) => {
      for (let step = 0; step < times; step++) {
        field.focus();
        field.value = `${(step % 7) + 1},1,${step % 3};2,${(step % 5) + 1},3`;
        field.dispatchEvent(new InputEvent("input", { bubbles: true }));
        field.blur();
        do await new Promise((done) => setTimeout(done));
        while (document.querySelector(":is(#explorer, .summary)[aria-busy=true]"));
      }
    }, times);
  const used = async (): Promise<number[]> => {
    await explorer.settle();
    await page.requestGC();
    const { usedSize } = await (await page.context().newCDPSession(page)).send("Runtime.getHeapUsage");
    return [await explorer.wasmBytes(), usedSize];
  };
  await edit(250);
  const before = await used();
  await edit(1000);
  const after = await used();
  expect(after[0] - before[0]).toBeLessThan(1e6);
  expect(after[1] - before[1]).toBeLessThan(1e6);
});

test("a browser without WebAssembly gets an explanation", async ({ page, site }) => {
  await page.addInitScript("delete globalThis.WebAssembly");
  await page.goto(site);
  await expect(page.getByTestId("error")).toContainText("WebAssembly, which this browser lacks");
});

test("the single file works from file:// with no network", async ({ explorer, page, context }, info) => {
  const alone = info.outputPath("alone.html");
  await copyFile(`${SITE}/cayley-chambers.html`, alone);
  await context.setOffline(true);
  await page.goto(`${pathToFileURL(alone).href}#s=100,200`);
  await explorer.expectCount(282);
  await explorer.text.fill("1,1,0;0,1,1");
  await explorer.expectCount(101);
  await explorer.expectKey("m", "1,1,0;0,1,1");
  expect(await page.evaluate(async () => (await document.fonts.load("1em 'Cayley Math'")).length)).toBe(1);
});
