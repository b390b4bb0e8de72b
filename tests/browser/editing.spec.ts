import { bruteForce, expect, PAPER, test } from "./explorer";

test("opens on Appendix B: its terms, its table and a checked count, all on the first screen", async ({
  explorer,
  page,
}) => {
  await explorer.open();
  await explorer.expectCount(bruteForce(PAPER, 10, 20));
  await expect(page.getByTestId("term")).toHaveText([
    /∑jx=015ajx,jy\sW\(s1−jx4;1,1,3\)/,
    /\+W\(2s1−s2−5;1,4,5\)/,
    /−W\(3s1−s2−4;1,4,8\)/,
    /−W\(s1−3s2−25;5,8,12\)/,
  ]);
  await expect(page.getByTestId("check")).toContainText("✓ agrees with the series expansion");
  const table = page.getByTestId("coefficient-table");
  await expect(table.locator("tbody td")).toHaveCount(4 * 16);
  await expect(table.locator("tr[aria-current] td")).toHaveText([..."1011111212111110"]);
  await page.getByTestId("s2").fill("21");
  await expect(table.locator("tr[aria-current] td")).toHaveText([..."0012121111212100"]);
  for (const part of [explorer.text, explorer.plot, explorer.count]) await expect(part).toBeInViewport({ ratio: 1 });
  await expect(explorer.error).toHaveCount(0);
});

test("results follow typing in the text field, the cells and the point", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.text.clear();
  await explorer.text.pressSequentially("1,2,1,0;1,1,0,1");
  await explorer.expectCount(bruteForce("1,2,1,0;1,1,0,1", 10, 20));
  await page.getByLabel("Row 2, column 4").fill("2");
  await explorer.expectCount(bruteForce("1,2,1,0;1,1,0,2", 10, 20));
  await explorer.button("Remove column 3").click();
  await explorer.button("Add column").click();
  await expect(explorer.text).toHaveValue("1,2,0,1;1,1,2,2");
  await explorer.expectCount(bruteForce("1,2,0,1;1,1,2,2", 10, 20));
  await explorer.text.fill("1,2,1,0;1,1,0,1");
  await page.getByTestId("s1").fill("10^30");
  await page.getByTestId("s2").fill("1e30");
  // s1²/4 + s1 + 1 for even s1 ≤ s2.
  await explorer.expectCount(String(10n ** 60n / 4n + 10n ** 30n + 1n));
});

test("a bad edit names its cause, marks the cell and keeps the picture", async ({ explorer, page }) => {
  await explorer.open();
  const [picture, cell] = [await explorer.picture(), page.getByLabel("Row 1, column 2")];
  await cell.evaluate((input: HTMLInputElement) => {
    input.value = "2.5";
    input.dispatchEvent(new InputEvent("input", { bubbles: true }));
  });
  await expect(explorer.error).toContainText("Row 1, column 2 is not");
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await expect(explorer.count).not.toHaveAttribute("data-value");
  await expect(page.locator(".summary")).toHaveClass(/stale/);
  expect(await explorer.picture()).toBe(picture);
  await cell.fill("1");
  await expect(explorer.error).toHaveCount(0);
  await explorer.expectCount(bruteForce(PAPER, 10, 20));
});

test("a paste into a cell, an opened file and a dropped file all reach the one reader", async ({
  explorer,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await explorer.open();
  await page.evaluate(() => navigator.clipboard.writeText("1\t2\t0\r\n3\t1\t2\r\n"));
  await page.getByLabel("Row 2, column 3").press("ControlOrMeta+v");
  await explorer.expectKey("m", "1,2,0;3,1,2");

  const buffer = Buffer.from("\ufeffb;β\r\n1;0\r\n1;1\r\n0;1\r\n", "utf16le");
  await page.getByLabel("Open…").setInputFiles({ name: "columns.csv", mimeType: "text/csv", buffer });
  await explorer.expectCount(11);
  await expect(page.getByTestId("notice")).toContainText(/header.*“b β”.*as columns/);

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["2 3\n1 1 2\n1 2 1\n"], "problem.mat"));
    return transfer;
  });
  await explorer.plot.dispatchEvent("drop", { dataTransfer });
  await explorer.expectKey("m", "1,1,2;1,2,1");
});

test("a one-row matrix is a scalar problem with a chart of its counts", async ({ explorer, page }) => {
  await explorer.open("m=1,2,5,10&s=50");
  await explorer.expectCount(341); // OEIS A000008
  await expect(explorer.plot.locator("figcaption")).toHaveText(["Wpolynomial part"]);
  await expect(page.getByTestId("s2")).toHaveCount(0);
  await explorer.plot.locator("canvas").first().click();
  await expect.poll(() => explorer.key("s")).not.toBe("50");
  await explorer.expectCount(bruteForce("1,2,5,10;0,0,0,0", Number(explorer.key("s")), 0));
});

test("undo and redo work with Ctrl and with Cmd", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.text.fill("1,0,1;0,1,1");
  for (const modifier of ["Control", "Meta"]) {
    await page.keyboard.press(`${modifier}+z`);
    await expect(explorer.text).toHaveValue(PAPER);
    await page.keyboard.press(`${modifier}+Shift+z`);
    await explorer.expectCount(11);
  }
});

test("clicking a cell selects its content, so that typing replaces it", async ({ explorer, page }) => {
  await explorer.open();
  await page.getByLabel("Row 2, column 1").click();
  await page.keyboard.type("7");
  await expect(explorer.text).toHaveValue("0,1,1,3;7,2,3,1");
});
