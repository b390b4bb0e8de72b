import { readFileSync } from "node:fs";
import { expect, type Explorer, test } from "./explorer";

const PANELS = ["terms", "shape", "tables", "chambers", "waves", "slice", "solutions", "derivation"];
const LESSONS = JSON.parse(readFileSync("src/explorer/lessons/content/lessons.json", "utf8")) as {
  id: string;
  steps: unknown[];
}[];
const EXAMPLES = JSON.parse(readFileSync("src/explorer/lessons/content/examples.json", "utf8")) as { link: string }[];
const STEPS = LESSONS.flatMap(({ id, steps }) => steps.map((_, step) => `lesson=${id}&step=${step + 1}`));

/** The whole plot, the count or Reveal, and the whole panel are on the screen, and the page does not scroll. */
async function expectOneScreen(
  explorer: Explorer,
  link: string,
  leastHeight: number,
  isBeside: boolean,
): Promise<void> {
  await explorer.open(link);
  for (const part of [explorer.plot, explorer.count.or(explorer.page.getByTestId("reveal")), explorer.panel])
    await expect(part, link).toBeInViewport({ ratio: 0.999 });
  const [plot, panel] = [await explorer.plot.boundingBox(), await explorer.panel.boundingBox()];
  if (!plot || !panel) throw new Error(`${link} has no plot or no panel`);
  expect(panel.height, link).toBeGreaterThanOrEqual(leastHeight);
  expect(isBeside ? plot.x - panel.x - panel.width : panel.y - plot.y - plot.height, link).toBeGreaterThanOrEqual(0);
  expect(await explorer.page.evaluate(() => document.documentElement.scrollHeight - innerHeight), link).toBe(0);
  await expect(explorer.panel).not.toBeEmpty();
}

for (const [width, height, leastHeight] of [
  [1366, 768, 300],
  [390, 844, 200],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height } });

    for (const [name, links] of [
      ["each panel", PANELS.map((panel) => `panel=${panel}`)],
      ["each lesson's step", STEPS],
      ["each example", EXAMPLES.map(({ link }) => link)],
      [
        "a wide matrix, one row and a presentation",
        ["m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6", "m=1,5,10,25&s=100", "present=1&panel=shape"],
      ],
    ] as const) {
      test(`${name} is in sight with the plot and the count`, async ({ explorer }) => {
        for (const link of links) await expectOneScreen(explorer, link, leastHeight, width > height);
      });
    }

    test("the first screen says what W is, cites the paper and leads to the reason in three taps", async ({
      explorer,
      page,
    }) => {
      await explorer.open();
      await expect(page.getByText("counts the ways to reach a point")).toBeInViewport({ ratio: 1 });
      await expect(page.getByRole("link", { name: "On Cayley algorithm" })).toBeInViewport();
      await page.getByTestId("start").click();
      await expect(page.getByTestId("shape")).toHaveAttribute("data-corners", "3");
      await explorer.button("Next").click();
      await explorer.button("Next").click();
      await expect(page.getByTestId("shape")).toHaveAttribute("data-corners", "4");
      await expect(page.getByTestId("lesson")).toContainText("that is why it changes at a wall");
      for (const part of [page.getByTestId("shape"), explorer.panel.locator(".formula")])
        await expect(part).toBeInViewport({ ratio: 0.99 });
    });

    test("a long term wraps beside its sign", async ({ explorer, page }) => {
      await explorer.open("m=2,1,1,3;4,1,3,1&s=10,12&present=1");
      const term = page.getByTestId("term").first();
      const [sign, first] = [
        await term.locator(".sign").boundingBox(),
        await term.locator("math").first().boundingBox(),
      ];
      expect(sign && first && sign.y > first.y && sign.y < first.y + first.height).toBe(true);
      expect(await term.locator(".formula").evaluate((formula) => formula.scrollWidth - formula.clientWidth)).toBe(0);
    });

    test("with twelve columns the sum in sight adds up", async ({ explorer, page }) => {
      await explorer.open("m=1,1,1,1,1,1,1,1,1,1,1,1;0,1,2,3,4,5,6,7,8,9,10,11&s=10,40");
      await expect(page.getByTestId("sum")).toBeInViewport({ ratio: 1 });
      const [terms, total] = (await page.getByTestId("sum").innerText())
        .replace(/\s/g, "")
        .replace(/−/g, "-")
        .split("=");
      expect(terms.split(/(?=[+-])/).reduce((sum, term) => sum + Number(term), 0)).toBe(Number(total));
      await explorer.expectCount(total);
    });
  });
}

test("an embed of 640×480 keeps the arrangement", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 640, height: 480 });
  for (const link of ["panel=derivation", "panel=shape", "lesson=walls&step=3"])
    await expectOneScreen(explorer, `${link}&embed=1`, 190, true);
});

test("on a phone the rest of the toolbar is in a menu, and the open tab is in sight", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await explorer.open("panel=derivation");
  await expect(explorer.tab("Derivation")).toBeInViewport({ ratio: 0.95 });
  await explorer.button("More").click();
  expect((await explorer.download("Formulas as Python")).toString()).toContain("def W(");
});
