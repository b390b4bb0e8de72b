// Text that is slow to read goes to a worker, so the page stays alive and the reading can be cancelled.
import type { Page } from "@playwright/test";
import { bruteForce, expect, PAPER, test } from "./explorer";

/** 64×256 signed entries near 10^12. Checking that their counts are finite takes many seconds. */
function largeMatrix(): string {
  let seed = 1n;
  const entry = (): bigint => ((seed = (seed * 6364136223846793005n + 1n) % 2n ** 64n) >> 24n) - 2n ** 39n;
  return Array.from({ length: 64 }, () => Array.from({ length: 256 }, entry).join()).join(";");
}

async function cancel(page: Page): Promise<void> {
  await expect(page.getByTestId("progress")).toContainText("Reading");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByTestId("error")).toContainText("Cancelled.");
}

test("while a large file is read the page works, and Cancel keeps the view", async ({ explorer, page }) => {
  await explorer.open();
  const file = { name: "large.txt", mimeType: "text/plain", buffer: Buffer.from(largeMatrix()) };
  await page.getByLabel("Open…").setInputFiles(file);
  await explorer.tab("Shape").click();
  await expect(page.getByTestId("shape")).toBeVisible();
  await expect(explorer.count).not.toHaveAttribute("data-value");
  await cancel(page);
  await explorer.button("Undo").click();
  await explorer.expectCount(bruteForce(PAPER, 10, 20));
  await expect(explorer.text).toHaveValue(PAPER);
});

test("a link that is slow to read can be cancelled, and stays in the address", async ({ page, site }) => {
  await page.goto(`${site}#m=${largeMatrix()}`);
  await expect(page.getByText("Opening the link")).toBeVisible();
  await cancel(page);
  await expect(page.getByTestId("matrix-text")).toHaveValue(PAPER);
  expect(page.url()).toBe(`${site}#m=${largeMatrix()}`);
});

test("a newer edit ends a slow reading", async ({ explorer, page }) => {
  await explorer.open();
  await page.evaluate((matrix) => (location.hash = `m=${matrix}`), largeMatrix());
  await expect(page.getByTestId("progress")).toContainText("Reading");
  await explorer.text.fill("x + 2y = 9");
  await explorer.expectCount(5);
  await expect(page.getByTestId("progress")).toHaveCount(0);
});

test("a matrix too large for cells opens, and is edited as text", async ({ explorer, page }) => {
  // Two copies of the identity side by side: each coordinate is split in two, in two ways.
  const rows = Array.from({ length: 30 }, (_, i) => Array.from({ length: 60 }, (_, j) => Number(j % 30 === i)).join());
  await explorer.open(`m=${rows.join(";")}&s=${rows.map(() => 1).join()}&layer=chambers`);
  await explorer.expectCount(2 ** 30);
  await expect(page.getByText("30 rows and 60 columns")).toBeVisible();
  await expect(page.locator(".column")).toHaveCount(0);
});
