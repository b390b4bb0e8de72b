import type { Locator } from "@playwright/test";
import { expect, test } from "./explorer";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

async function copied(part: Locator, way: string): Promise<string> {
  await part.page().evaluate(() => navigator.clipboard.writeText(""));
  await part.getByRole("button", { name: "Copy", exact: true }).click();
  await part.getByRole("button", { name: way }).click();
  const read = (): Promise<string> => part.page().evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe("");
  return read();
}

test("a formula, the sum of terms and a table are copied as LaTeX and as text", async ({ explorer }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=14,3&panel=chambers");
  const formula = explorer.panel.locator(".card.selected .copyable").nth(1);
  expect(await copied(formula, "as LaTeX")).toBe("W(s_{1}, s_{2}) = \\frac{s_{2}^{2}}{2} + \\frac{3 s_{2}}{2} + 1");
  expect(await copied(formula, "for SymPy")).toBe("s2**2/2 + 3*s2/2 + 1");
  await explorer.open("m=1,0,1;0,1,1");
  const terms = await copied(explorer.panel.locator(".lead"), "for SymPy");
  expect(terms).toMatch(/^Piecewise\(\(\(s1\) \+ 1, .* - Piecewise/);
  await explorer.open("m=1,2&s=3&panel=solutions");
  expect(await copied(explorer.panel, "for SymPy")).toBe("[[3, 0],\n [1, 1]]");
  expect(await copied(explorer.panel, "as LaTeX")).toContain("\\hline\n1 & 3 & 0 \\\\\n2 & 1 & 1 \\\\\n\\end{array}");
});

test("what is copied for SymPy names no table or function of ours", async ({ explorer }) => {
  for (const chamber of [1, 2, 3]) {
    await explorer.open(`panel=chambers&chamber=${chamber}`);
    const text = await copied(explorer.panel.locator(".card.selected .copyable").nth(1), "for SymPy");
    expect(new Set(text.match(/[A-Za-z]\w*/g))).toEqual(new Set(["s1", "s2", "floor"]));
  }
  // A step of a derivation cannot be evaluated, so it is offered as LaTeX alone.
  await explorer.open("panel=derivation");
  await explorer.button("Copy").first().click();
  await expect(explorer.panel.locator(".ways button")).toHaveText(["as LaTeX"]);
});

test("Copy works on a page that is not secure, which has no clipboard API", async ({ explorer, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "isSecureContext", { value: false }));
  await explorer.open("m=1,2&s=3&panel=solutions");
  expect(await copied(explorer.panel, "for SymPy")).toBe("[[3, 0],\n [1, 1]]");
});

test("every formula and table of every panel has Copy", async ({ explorer }) => {
  for (const panel of ["tables&entry=7,0", "chambers&wall=2", "waves", "solutions", "derivation"]) {
    await explorer.open(`panel=${panel}`);
    await expect(explorer.panel.locator(".copy")).toHaveCount(await explorer.panel.locator(".formula, table").count());
  }
});

test("a selection is copied with each formula on one line", async ({ explorer, page }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=14,3&panel=chambers");
  const formula = "W(s1, s2) = s2^2/2 + 3*s2/2 + 1";
  const card = `Chamber III\n0 <= s2 <= s1/2\n${formula}\n`;
  for (const [part, text] of [[".card.selected", card], [".card.selected mfrac >> nth=1", formula]]) {
    await page.locator(part).evaluate((element) => getSelection()?.selectAllChildren(element));
    await page.keyboard.press("Control+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(text);
  }
});

test("a fraction reaches a spreadsheet as a quotient, and a program as it was", async ({ explorer }) => {
  // With the columns (1, 0), (2, 0) and (0, 1), W = ⌊s1/2⌋ + 1, whose polynomial part is s1/2 + 3/4.
  await explorer.open("m=1,2,0;0,0,1&w=0,0,6&layer=polynomial");
  expect((await explorer.download("Values as CSV")).toString()).toContain("\n2,=3/4,=5/4,=7/4,");
  expect((await explorer.download("Plain fractions as CSV")).toString()).toContain("\n2,3/4,5/4,7/4,");
});
