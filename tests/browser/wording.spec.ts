// What the page says holds for every matrix and point that can show it, and it says nothing idle.
import { readFileSync } from "node:fs";
import { bruteForce, expect, test } from "./explorer";

test("an example's line names its own point, so it stays true when the point moves", async ({ explorer, page }) => {
  const spin = "1,1,1,1,1;-2,-1,0,1,2";
  await explorer.open(`m=${spin}&s=7,3`);
  await explorer.expectCount(bruteForce(spin, 7, 3));
  await expect(page.locator(".example")).toContainText(`W(6, 3) = ${bruteForce(spin, 6, 3)}`);
});

test("off the lattice the page says which condition fails", async ({ explorer, page }) => {
  await explorer.open("m=2,4,0,2;0,2,2,2&s=7,6");
  await explorer.expectCount(0);
  await expect(page.getByTestId("check")).toContainText("off the lattice: s₁ must be even");
});

test("a term that does not apply shows no value", async ({ explorer, page }) => {
  await explorer.open("s=10,-1");
  await expect(page.getByTestId("term").locator(".value")).toHaveText(["", "", "", ""]);
  await expect(explorer.panel).toContainText("the terms do not apply");
});

for (const viewport of [{ width: 1366, height: 768 }, { width: 390, height: 844 }]) {
  test(`the coins' waves say which grows, and fit ${viewport.width} pixels`, async ({ explorer, page }) => {
    await page.setViewportSize(viewport);
    await explorer.open("m=1,5,10,25&s=100&panel=waves");
    await explorer.panel.evaluate((panel) => panel.scrollTo(0, 1e6));
    await expect(explorer.panel.locator(".card", { hasText: "grows" }).getByRole("heading")).toHaveText("Period 5");
    for (const fold of await explorer.panel.locator("summary").all()) await fold.click();
    const tables = explorer.panel.locator("details .formula");
    await expect(tables).toHaveText([/^T1=/, /^T2=/]);
    const overflows = (all: Element[]): Element[] => all.filter((each) => each.scrollWidth > each.clientWidth + 1);
    expect(await explorer.panel.locator(".display").evaluateAll(overflows)).toEqual([]);
    // The counts have one chart, and each wave has one.
    await expect(page.getByTestId("chart")).toHaveCount(5);
  });
}

test("a slice has a curve for every chamber that it meets", async ({ explorer }) => {
  await explorer.open("m=1,0,1,2,3,3;0,1,1,1,1,2&s=12,7&w=0,0,16&panel=slice");
  await expect(explorer.panel.locator("figcaption .line")).toHaveCount(5);
});

test("a quiz hides the counts in charts and in the CSV", async ({ explorer, page }) => {
  for (const link of ["m=1,2,5&s=20", "s=30,20&panel=slice", "panel=waves&col=2"]) {
    await explorer.open(link);
    await expect(page.locator("figcaption .dots")).toHaveCount(1);
    await explorer.open(`${link}&quiz=1`);
    await expect(page.getByTestId("chart").first()).toBeVisible();
    await expect(page.locator("figcaption .dots")).toHaveCount(0);
  }
  await explorer.button("Export").click();
  await page.getByRole("button", { name: "Values as CSV" }).click();
  await expect(page.getByText("The values are hidden until you press Reveal.")).toBeVisible();
});

test("trivial tables and empty tabs are left out", async ({ explorer, page }) => {
  await explorer.open("m=1,0,1;0,1,1&form=general");
  await expect(page.getByTestId("coefficient-table")).toHaveCount(0);
  await expect(explorer.tab("Coefficient tables")).toHaveCount(0);
  await explorer.open("m=1,2,5");
  await expect(page.getByRole("tab")).not.toContainText(["Slice"]);
  await explorer.open();
  await expect(page.getByRole("tab")).toHaveCount(8);
});

test("the Chambers and Tables panels keep their form when an entry turns negative", async ({ explorer, page }) => {
  await explorer.open("m=1,2,0;-1,2,1&s=9,6&panel=chambers");
  await explorer.button("c₂").click();
  await expect(explorer.panel).toContainText(/The wall of c₂.*J is zero at the integer points/);
  await explorer.tab("Coefficient tables").click();
  await page.getByTestId("coefficient-table").locator("td button").first().click();
  await expect(explorer.panel).toContainText("as the product gives ✓");
});

test("chambers past XX have ordinary numbers", async ({ explorer, page }) => {
  await explorer.open("m=1,1,1,1,0,0,1,0,0;-1,1,0,0,1,1,0,1,0;0,0,-1,1,-1,1,0,0,1&panel=chambers&chamber=23");
  await expect(page.getByRole("heading", { name: "Chamber 23" })).toBeAttached();
});

test("mathematics in a sentence has the font of the formulas", async ({ explorer }) => {
  await explorer.open("panel=chambers&wall=2");
  const [symbol, formula] = [explorer.panel.locator("p .symbols").first(), explorer.panel.locator("math").first()];
  await expect(symbol).toHaveText("J");
  await expect(symbol).toHaveCSS("font-family", await formula.evaluate((math) => getComputedStyle(math).fontFamily));
});

test("a primed power in a caption is one superscript in TikZ", async ({ explorer, page }) => {
  await explorer.open(`caption=${encodeURIComponent("The curve x²′")}`);
  await explorer.button("Export").click();
  await page.getByRole("button", { name: "Picture…" }).click();
  await explorer.button("TikZ").click();
  await expect(page.getByRole("img", { name: "Preview" })).toBeVisible();
  const started = page.waitForEvent("download");
  await explorer.button("Save").click();
  expect(readFileSync(await (await started).path(), "utf8")).toContain("$x^{2\\prime }$");
});
