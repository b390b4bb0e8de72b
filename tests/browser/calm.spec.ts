// Few controls at first, none for editing while presenting, and nothing clipped on a phone.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { B3, expect, test } from "./explorer";

/** The names of the controls that can be seen without scrolling. An arrow's tip counts as one. */
function controls(page: Page): Promise<string[]> {
  return page.locator("button, input, select, textarea, summary, a[href], label.button").evaluateAll((all) =>
    all
      .filter((control) => control.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
      .filter((control) => control.getBoundingClientRect().top < innerHeight)
      .map((control) => control.ariaLabel ?? control.textContent),
  );
}

test("the first screen has at most 35 controls, with the matrix, the terms, the tables' tab and the plot", async ({
  explorer,
  page,
}) => {
  await explorer.open();
  const seen = await controls(page);
  expect(seen.length, seen.join(" | ")).toBeLessThanOrEqual(35);
  const parts = [
    page.getByLabel("Row 2, column 4"),
    page.getByTestId("term").last(),
    explorer.tab("Coefficient tables"),
  ];
  for (const part of [...parts, explorer.plot]) await expect(part).toBeInViewport({ ratio: 1 });
});

test("the rare controls appear when the matrix is pointed at or has the focus", async ({ explorer, page }) => {
  await explorer.open();
  const rare = ["Add column", "Add row", "Remove column 2"];
  await page.getByLabel("Row 1, column 2").hover();
  expect(await controls(page)).toEqual(expect.arrayContaining(rare));
  await page.mouse.move(0, 0);
  await page.getByLabel("Row 1, column 2").focus();
  expect(await controls(page)).toEqual(expect.arrayContaining(rare));
});

test("presenting shows the matrix and no control that edits it", async ({ explorer, page }) => {
  for (const link of ["", `m=${B3}&s=7,2,4`, "eq=x%2B2y%3C%3D9&s=9"]) {
    await explorer.open(`${link}&present=1`);
    await page.locator(".editor").hover();
    await expect(page.locator(".editor .entry").first()).toBeVisible();
    await expect(
      page.locator(".editor :is(button, input, textarea), .stage select, .terms button:visible"),
    ).toHaveCount(0);
  }
});

test("presenting names a lesson's author once", async ({ explorer, page }) => {
  const lesson = deflateSync(readFileSync("tests/data/lesson.json")).toString("base64url");
  await explorer.open(`lesson=z.${lesson}&present=1`);
  await expect(page.getByTestId("byline")).toBeVisible();
  await explorer.button("Next").click();
  await expect(page.getByTestId("lesson")).toContainText("step 2");
  await expect(page.getByTestId("byline")).toHaveCount(0);
});

test("the examples stand in groups, each under its heading", async ({ explorer, page }) => {
  const path = "src/explorer/lessons/content/examples.json";
  const examples = JSON.parse(readFileSync(path, "utf8")) as { group: string; title: string }[];
  const groups = [...new Set(examples.map(({ group }) => group))];
  await explorer.open();
  await explorer.button("Examples").click();
  expect(groups.length).toBeGreaterThan(2);
  await expect(page.locator("#examples").getByRole("heading")).toHaveText(groups);
  for (const name of groups) {
    const titles = examples.filter(({ group }) => group === name).map(({ title }) => title);
    await expect(page.getByRole("group", { name, exact: true }).locator("b")).toHaveText(titles);
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the panel is pulled up over the plot, and a tap lets it down", async ({ explorer, page, context }) => {
    await explorer.open("panel=derivation");
    const grip = explorer.button("Pull the panel over the plot");
    const height = async (): Promise<number> => (await explorer.panel.boundingBox())?.height ?? 0;
    const [before, box, device] = [await height(), await grip.boundingBox(), await context.newCDPSession(page)];
    for (const [type, lift] of [
      ["touchStart", 0],
      ["touchMove", 30],
      ["touchMove", 90],
    ] as const) {
      await device.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 195, y: (box?.y ?? 0) + 12 - lift }] });
    }
    // A finger that leaves while it moves starts a fling, and Chromium spends the next tap on stopping that.
    await page.waitForTimeout(500);
    await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(height).toBeGreaterThan(before + 250);
    await expect(explorer.count).toBeInViewport();
    await grip.tap();
    await expect.poll(height).toBe(before);
  });

  for (const matrix of ["1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6", "1,1,1,1,1,1,1,1,1,1,1,1;0,1,2,3,4,5,6,7,8,9,10,11", B3]) {
    test(`no tab, column or text of ${matrix} is clipped`, async ({ explorer, page }) => {
      await explorer.open(`m=${matrix}`);
      const parts = await page.locator("[role=tab], .column .head").all();
      expect(parts.length).toBeGreaterThan(14);
      for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
      const hidden = (part: Element): number[] => [
        part.scrollWidth - part.clientWidth,
        part.scrollHeight - part.clientHeight,
      ];
      expect(await explorer.text.evaluate(hidden)).toEqual([0, 0]);
    });
  }

  test("a problem's slack columns are all in sight, and no button covers a term", async ({ explorer, page }) => {
    await explorer.open(`eq=${encodeURIComponent("|x|+|y|<=5")}`);
    await explorer.button("As a matrix").click();
    await expect(page.locator(".column .head")).toHaveCount(5);
    for (const head of await page.locator(".column .head").all()) await expect(head).toBeInViewport({ ratio: 0.99 });
    const isCovered = (term: Element): boolean => {
      const over = term.querySelector(".open")?.getBoundingClientRect();
      const under = [...term.querySelectorAll("math")].map((piece) => piece.getBoundingClientRect());
      return !over || under.some(({ right, bottom }) => right > over.left && bottom > over.top + 2);
    };
    for (const term of await page.locator(".terms li:has(.open)").all()) {
      expect(await term.evaluate(isCovered)).toBe(false);
    }
  });
});
