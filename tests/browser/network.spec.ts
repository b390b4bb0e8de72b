// What the page does when its files stop coming.
import type { Page } from "@playwright/test";
import { bruteForce, expect, Explorer, PAPER, SITE, test } from "./explorer";
import { serve } from "./server";

async function replaceWorkers(explorer: Explorer, page: Page): Promise<void> {
  const ends = page.workers().map((worker) => new Promise((ended) => worker.once("close", ended)));
  await Promise.all(
    page.workers().map((worker) => worker.evaluate("setTimeout(() => { throw new Error('on purpose'); })")),
  );
  await Promise.all(ends);
  await page.getByTestId("s1").fill("12");
  await explorer.expectCount(bruteForce(PAPER, 12, 20));
}

test("workers are replaced after the site has gone", async ({ page }) => {
  const server = await serve(SITE);
  const explorer = new Explorer(page, server.url);
  await explorer.open();
  await page.waitForLoadState("networkidle");
  server.close();
  await replaceWorkers(explorer, page);
});

test("workers are replaced on a host that forbids scripts from blobs", async ({ explorer, page, site }) => {
  await page.route(site, async (route) => {
    const headers = {
      "content-type": "text/html",
      "content-security-policy": "script-src 'self' 'unsafe-inline' 'unsafe-eval'",
    };
    await route.fulfill({ path: `${SITE}/index.html`, headers });
  });
  await explorer.open();
  await page.waitForLoadState("networkidle");
  await replaceWorkers(explorer, page);
});

for (const [part, pattern, words] of [
  ["script", "**/page-*.js", "could not be loaded"],
  ["module", "**/page-*.wasm", "could not be started"],
]) {
  test(`a ${part} that fails to load is explained`, async ({ page, site }) => {
    await page.route(pattern, (route) => route.abort());
    await page.goto(site);
    await expect(page.getByTestId("error")).toContainText(words);
  });
}

test("while the module downloads, a bar shows how much has come", async ({ page }) => {
  const server = await serve(SITE, (name, bytes, response) => {
    // Half of the module is sent, and the rest never.
    if (name.endsWith(".wasm")) response.write(bytes.subarray(0, bytes.length >> 1));
    else response.end(bytes);
  });
  await page.goto(server.url, { waitUntil: "commit" });
  const bar = page.getByRole("progressbar", { name: "Download" });
  await expect.poll(() => bar.evaluate((bar: HTMLProgressElement) => bar.position)).toBeCloseTo(0.5, 2);
  await page.close();
  server.close();
});
