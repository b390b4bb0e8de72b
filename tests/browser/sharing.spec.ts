import { execFileSync } from "node:child_process";
import { bruteForce, expect, PAPER, SITE, test } from "./explorer";
import { serve } from "./server";

const HOSTILE = `</text><script>throw 1</script> <img src=x onerror="throw 1"> & =1+1 \\input{x}`;

test("the link holds the matrix and point; reload, Back and a changed fragment work", async ({
  explorer,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await explorer.open("m=1%2C0%2C1%3B0%2C1%2C1&s=7,5&unknown=1");
  await explorer.expectCount(6);
  await page.getByTestId("s2").fill("30");
  await explorer.expectCount(8);
  await explorer.choose("Share", "Copy link");
  await expect(page.getByTestId("remark")).toHaveText("Copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`${explorer.site}#m=1,0,1;0,1,1&s=7,30`);
  await page.reload();
  await explorer.expectCount(8);
  await page.goBack();
  await explorer.expectCount(6);
  await page.evaluate(() => (location.hash = "s=100,200"));
  await explorer.expectCount(282);
});

test("a broken link names its cause and keeps the picture", async ({ explorer, page }) => {
  await explorer.open("m=1,0,1;0,1,1");
  const picture = await explorer.picture();
  await page.evaluate(() => (location.hash = "m=1,0;1,0"));
  await expect(explorer.error).toContainText("column 2 is zero");
  expect([await explorer.picture(), explorer.key("m")]).toEqual([picture, "1,0;1,0"]);
});

test("every piece of state set on the page comes back from its link", async ({ explorer, page }) => {
  await explorer.open("lesson=terms&step=2");
  const tab = (name: string): Promise<void> => page.getByRole("tab", { name }).click();
  await explorer.text.fill("1,2,2,0;1,1,4,1");
  await page.getByTestId("s1").fill("12");
  await explorer.button("Zoom out").click();
  await explorer.choose("View", "Linear");
  await explorer.button("View").click();
  await page.getByLabel("All numbers").check();
  await page.keyboard.press("Escape");
  await page.getByLabel("Layer").selectOption("Chosen terms");
  await explorer.button("c₂").click();
  await explorer.page.getByText("Other ways to reduce").click();
  await explorer.button("First row").click();
  await explorer.button("Always general").click();
  await tab("Chambers");
  await explorer.button("II").click();
  await explorer.panel.getByRole("button", { name: "c₁" }).click();
  await explorer.button("Plain polynomial").click();
  await tab("Shape");
  await explorer.panel.getByRole("button", { name: "c₃:" }).click();
  await tab("Slice");
  await explorer.button("Ray").click();
  await tab("Solutions");
  await explorer.button("2").click();
  await tab("Coefficient tables");
  await explorer.button("c₃ = (2, 4)").click();
  await expect(page.getByTestId("coefficient-table")).toHaveCount(1);
  await page.locator("td button").nth(1).click();
  await explorer.button("Share").click();
  await page.getByLabel("Caption").fill(HOSTILE);
  await page.getByLabel("Hide the answers").check();
  await page.keyboard.press("Escape");
  await explorer.choose("View", "Dark");
  await explorer.button("Present").click();
  await explorer.expectKey("present", "1");

  const link = new URL(page.url()).hash.slice(1);
  const keys =
    "m s w scale numbers layer terms chamber wall panel col entry row form formula slice " +
    "sol simplices lesson step caption present quiz theme";
  expect([...new URLSearchParams(link).keys()].join(" ")).toBe(keys);
  const seen = async (): Promise<unknown[]> => {
    await page.mouse.move(0, 0);
    await explorer.settle();
    return [await page.locator("main").textContent(), await explorer.picture()];
  };
  const before = await seen();
  await explorer.open(link);
  expect(await seen()).toEqual(before);
  await expect(page.getByTestId("caption")).toHaveText(HOSTILE);
  await expect(page.locator("html")).toHaveCSS("font-size", "19px");
});

test("the embed snippet gives a frame with no controls around it", async ({ explorer, page }) => {
  await explorer.open("s=100,200");
  const snippet = await page.getByTestId("embed").inputValue();
  await page.goto(`${explorer.site}worker-loader.js`);
  await page.setContent(snippet);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByTestId("count")).toHaveAttribute("data-value", "282");
  await expect(frame.getByTestId("plot")).toBeVisible();
  await expect(frame.locator("header, textarea, [role=tab]")).toHaveCount(0);
});

test("Copy works inside the embed snippet, on another site's page", async ({ explorer, page, context }) => {
  await explorer.open();
  const snippet = await page.getByTestId("embed").inputValue();
  // Another port is another origin, to which a frame's clipboard is closed unless the snippet opens it.
  const host = await serve(SITE);
  const hosting = await context.newPage();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await hosting.goto(`${host.url}worker-loader.js`);
  await hosting.setContent(snippet);
  const frame = hosting.frameLocator("iframe");
  await frame.getByRole("button", { name: "Copy" }).first().click();
  await frame.getByRole("button", { name: "as LaTeX" }).click();
  await expect(frame.getByTestId("remark")).toHaveText("Copied.");
  expect(await hosting.evaluate(() => navigator.clipboard.readText())).toContain("W(");
  await hosting.close();
  host.close();
});

test("Escape ends a presentation", async ({ explorer, page }) => {
  await explorer.open("present=1");
  await expect(page.locator("html")).toHaveCSS("font-size", "21px");
  await expect(explorer.button("Stop presenting")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(explorer.button("Stop presenting")).toBeHidden();
});

test("formulas, values and tables export with the right contents", async ({ explorer, page }) => {
  await page.setViewportSize({ width: 1600, height: 700 });
  await explorer.open("w=3,5,6");
  const latex = (await explorer.download("Formulas as LaTeX")).toString();
  expect(latex).toContain(`% ${explorer.site}#m=${PAPER}&s=10,20&w=3,5,6\n`);
  expect(latex).toContain("W(2s_{1} - s_{2} - 5;\\, 1,4,5)");
  expect(latex).toContain("Chamber III: $\\frac{s_{1}}{3} \\le s_{2} \\le 2s_{1}$");

  const python = (await explorer.download("Formulas as Python")).toString();
  expect(execFileSync("python3", ["-I", "-"], { input: `${python}\nprint(W(100, 200))`, encoding: "utf8" })).toBe(
    "282\n",
  );

  // The plot is wider than it is high, so it shows more than six cells across.
  const [, , width, height] = ((await explorer.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
  const cells = Array.from({ length: Math.round((6 * width) / height) }, (_, offset) => 3 + offset);
  expect(cells.length).toBeGreaterThan(6);
  const lines = [5, 6, 7, 8, 9, 10].map((s2) => [s2, ...cells.map((s1) => bruteForce(PAPER, s1, s2))].join(","));
  expect((await explorer.download("Values as CSV")).toString()).toBe(
    [`s2\\s1,${cells.join(",")}`, ...lines, ""].join("\n"),
  );

  const table = (await explorer.download("Coefficient tables as CSV")).toString().trim().split("\n");
  expect([table.length, table[0], table[8]]).toEqual([65, "column,jx,jy,coefficient", "1,7,0,2"]);
});
