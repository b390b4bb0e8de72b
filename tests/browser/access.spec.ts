import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { B3, bruteForce, expect, PAPER, test } from "./explorer";

const SCENES = [
  "",
  "panel=tables&entry=7,0&layer=terms",
  "panel=chambers&wall=2&layer=difference",
  "panel=waves&lesson=walls",
  "m=1,5,10,25&s=100&panel=slice",
  "m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6&panel=derivation",
  "s=10^60,10^60&panel=solutions",
  "embed=1&caption=Hello",
  "lesson=shape&step=4",
  "m=1,1,1,1,1;0,1,2,3,4&s=10,17&panel=shape&simplices=4",
  "m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6&panel=shape&cut=1,2,3,5,7",
  "m=1,1,1,1,1;-2,-1,0,1,2&s=6,3&layer=terms",
  `m=${B3}&s=7,2,4&panel=chambers&facet=1`,
  "m=1,1,0,0;0,0,1,1;1,0,1,0;0,2,0,2&s=3,4,5,4&panel=tables&from=m%3D1",
  "eq=x%2B2y%3C%3D9,y%3E%3D1,x%3C%3D5&s=7,5&panel=solutions",
  "eq=conv((0,0),(4,0),(1,3))",
  "eq=conv((0,0),(4,0),(1,3))&dilate=1&at=-2",
  "eq=x%2By%3C%3Da,x%3C%3Db&at=9,5&panel=formula",
  "eq=x1%2B...%2Bx6%3D9&at=none&cut=1,2,3",
];

async function graveFaults(page: Page): Promise<string[]> {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return grave.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 390],
] as const) {
  test.describe(`${colorScheme}, ${width} px`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    for (const link of SCENES) {
      test(`#${link} fits the width and passes axe`, async ({ explorer, page }) => {
        await explorer.open(link);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
        expect(await graveFaults(page)).toEqual([]);
      });
    }
  });
}

test("the lesson editor, an author's lesson, the export dialog and a quiz pass axe", async ({ explorer, page }) => {
  await explorer.open("lesson=walls");
  for (const buttons of [["Edit a copy"], ["Preview"], ["Export", "Picture…"], ["Close", "Present", "Hide answers"]]) {
    for (const name of buttons) await page.getByRole("button", { name: new RegExp(`^${name}( The plot.*)?$`) }).click();
    await explorer.settle();
    expect(await graveFaults(page), buttons.join()).toEqual([]);
  }
});

test("the canvas follows the colour scheme", async ({ explorer, page }) => {
  await explorer.open();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(() => explorer.colour(25, 2, 28)).toEqual([0x14, 0x16, 0x1b]);
});

test("the keyboard alone reaches the menus, the plot, the tips and the panels", async ({ explorer, page }) => {
  await explorer.open();
  const tabTo = async (selector: string): Promise<void> => {
    for (let presses = 0; presses < 60 && (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
      await page.keyboard.press("Tab");
    }
  };
  await tabTo("[popovertarget=examples]");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.locator("#examples button").first()).toBeFocused();
  await page.keyboard.press("Escape");
  await tabTo("[role=tab]");
  await page.keyboard.press("End");
  await expect(explorer.panel).toContainText("The generating function");
  await tabTo("canvas");
  await page.keyboard.press("ArrowRight");
  await explorer.expectCount(bruteForce(PAPER, 11, 20));
  await tabTo(".tip");
  await page.keyboard.press("ArrowDown");
  await expect(explorer.text).toHaveValue("0,1,1,3;3,2,3,1");
});

for (const [width, height, mode, parts] of [
  [390, 844, "", ".terms, .display"],
  [1366, 768, "&present=1", ".terms, .display, .columns"],
] as const) {
  test(`a convolution of eight columns is not clipped at ${width} px`, async ({ explorer, page }) => {
    await page.setViewportSize({ width, height });
    await explorer.open(`m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6${mode}`);
    await page.evaluate(() => document.fonts.ready);
    const hidden = await page
      .locator(parts)
      .evaluateAll((all) => all.map((part) => part.scrollWidth - part.clientWidth));
    expect(hidden.length).toBeGreaterThan(3);
    expect(hidden).toEqual(hidden.map(() => 0));
  });
}
