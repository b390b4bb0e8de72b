// A typed problem in its own terms, against enumeration.
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./explorer";

const link = (text: string, rest = ""): string => `eq=${encodeURIComponent(text)}${rest}`;
const letter = (page: Page, name: string): Locator => page.locator(`[data-testid=letter][data-name=${name}]`);

function enumerated(holds: (x: number, y: number) => boolean): number {
  const values = Array.from({ length: 101 }, (_, position) => position - 50);
  return values.flatMap((x) => values.filter((y) => holds(x, y))).length;
}

/** The value of the formula that the panel shows first, from its text. */
async function formulaAt(page: Page, values: Record<string, number>): Promise<number> {
  const text = await page.locator('#panel .formula[data-text^="W("]').first().getAttribute("data-text");
  const source = (text ?? "")
    .replace(/^.*? = /, "")
    .replace(/(\d)([a-z])/g, "$1*$2")
    .replaceAll(" mod ", " % ")
    .replaceAll("^", "**")
    .replace(/^-/, "0 - ");
  const given = Object.entries(values).map(([name, value]) => `const ${name} = ${value};`);
  return page.evaluate<number>(`{ ${given.join(" ")} ${source} }`);
}

test("a typed triangle is answered in its own letter as that moves", async ({ explorer, page }) => {
  await explorer.open();
  await expect(page.getByText("or equations")).toBeVisible();
  await explorer.text.selectText();
  await page.keyboard.type("2x + 3y <= n");
  await expect(page.getByTestId("reading")).toContainText("2x+3y≤n");
  await expect(explorer.text).toBeFocused();
  const shape = page.getByTestId("shape");
  for (const n of [20, 13, 6, 30]) {
    if (n === 13) await letter(page, "n").fill("13");
    else await page.getByTestId("slider-n").fill(String(n));
    await explorer.expectCount(enumerated((x, y) => x >= 0 && y >= 0 && 2 * x + 3 * y <= n));
    await explorer.settle();
    const inside = enumerated((x, y) => x > 0 && y > 0 && 2 * x + 3 * y < n);
    await expect(shape).toHaveAttribute("data-interior", String(inside));
    await expect(shape).toHaveAttribute("data-corners", "3");
    expect(await formulaAt(page, { n })).toBeCloseTo(Number(await explorer.count.textContent()), 6);
    await expect(letter(page, "n")).toHaveValue(String(n));
  }
  await expect(shape.locator(".corner")).toHaveText(["(0, 0)", "(0, 10)", "(15, 0)"]);
  await expect(shape.locator(".side-name")).toHaveText(["2x + 3y ≤ n", "x ≥ 0", "y ≥ 0"]);
  await expect(shape).toHaveAttribute("data-area", "75");
  await expect(page.locator("main")).not.toContainText(/slack|column|s₁/);
  await explorer.expectKey("at", "30");
  await page.reload();
  await explorer.expectCount(91);
});

test("the matrix is one click away, with a way back, and Undo works across both", async ({ explorer, page }) => {
  await explorer.open(link("x + 2y <= t, 2x + y <= t", "&at=21"));
  const count = enumerated((x, y) => x >= 0 && y >= 0 && x + 2 * y <= 21 && 2 * x + y <= 21);
  await explorer.expectCount(count);
  await explorer.button("As a matrix").click();
  await expect(page.getByTestId("unknown")).toHaveText(["x", "y", "slack1", "slack2"]);
  await explorer.expectKey("s", "21,21");
  await explorer.expectCount(count);
  await explorer.button("← Back to the problem").click();
  await expect(letter(page, "t")).toHaveValue("21");
  await explorer.button("Undo").click();
  await expect(page.getByTestId("s1")).toHaveValue("21");
});

test("two letters are the plot's axes, and the shape changes at their wall", async ({ explorer, page }) => {
  await explorer.open(link("x + y <= a, x <= b", "&at=9,5&w=0,0,14"));
  await expect(page.getByTestId("shape")).toHaveAttribute("data-corners", "4");
  await page.mouse.click(...(await explorer.onCell(4, 10)));
  await expect(page.getByTestId("shape")).toHaveAttribute("data-corners", "3");
  await expect(letter(page, "b")).toHaveValue("10");
  await explorer.tab("Formula").click();
  for (const [a, b] of [
    [4, 10],
    [11, 3],
  ]) {
    await page.mouse.click(...(await explorer.onCell(a, b)));
    const count = enumerated((x, y) => x >= 0 && y >= 0 && x + y <= a && x <= b);
    await explorer.expectCount(count);
    await explorer.settle();
    expect(await formulaAt(page, { a, b })).toBeCloseTo(count, 6);
  }
});

test("a hull's corner is dragged, and the hull is dilated down to a negative value", async ({ explorer, page }) => {
  await explorer.open(link("conv((0,0), (4,0), (0,4))"));
  const middle = async (position: number): Promise<[number, number]> => {
    const box = await page.getByTestId("vertex").nth(position).boundingBox();
    return box ? [box.x + box.width / 2, box.y + box.height / 2] : [0, 0];
  };
  const [origin, right, top] = [await middle(0), await middle(1), await middle(2)];
  await explorer.drag(top, [right[0], (origin[1] + top[1]) / 2]);
  await expect(explorer.text).toHaveValue("conv((0, 0), (4, 0), (4, 2))");
  const inTriangle = (n: number, gap: number): number =>
    enumerated((x, y) => y >= gap && x + gap <= 4 * n && 2 * y + gap <= x);
  await explorer.expectCount(inTriangle(1, 0));
  await expect(page.getByTestId("shape")).toHaveAttribute("data-area", "4");
  await explorer.button("Dilate by n").click();
  await expect(explorer.panel).toContainText("volume 4");
  await letter(page, "n").fill("-3");
  await expect(page.getByTestId("reciprocity")).toContainText(`gives ${inTriangle(3, 1)}.`);
  await expect(page.getByTestId("shape")).toHaveAttribute("data-interior", String(inTriangle(3, 1)));
});

test("a fault is marked in the text and the picture stays", async ({ explorer, page }) => {
  await explorer.open(link("x + y <= 5"));
  await explorer.text.fill("x + y <= 5, x != y");
  await expect(page.getByTestId("fault")).toContainText("!=");
  await expect(explorer.error).toBeVisible();
  await expect(page.getByTestId("shape")).toHaveAttribute("data-area", "25/2");
});

test("a switch reads the unknowns with either sign", async ({ explorer, page }) => {
  await explorer.open(link("x + y <= 4, x - y <= 4, y - 2x <= 4"));
  const holds = (x: number, y: number): boolean => x + y <= 4 && x - y <= 4 && y - 2 * x <= 4;
  await page.getByLabel("Either sign").click();
  await explorer.expectCount(enumerated(holds));
  await page.getByLabel("Either sign").click();
  await explorer.expectCount(enumerated((x, y) => holds(x, y) && x >= 0 && y >= 0));
});

test("many dimensions list their solutions and offer a cut", async ({ explorer, page }) => {
  await explorer.open(link("x1 + ... + x6 = 9, 1 <= x_i <= 6"));
  await explorer.expectCount(56);
  await expect(page.getByTestId("solutions").locator("tbody tr")).toHaveCount(10);
  await explorer.button("Show a cut").click();
  await expect(page.getByTestId("cut")).toBeVisible();
  expect((await explorer.download("Solutions as CSV")).toString().trim().split("\n")).toHaveLength(57);
});

test("the shape is exported with its axes and its problem", async ({ explorer, page }) => {
  await explorer.open(link("2x + 3y <= n", "&at=12"));
  await explorer.button("Export").click();
  await page.getByRole("button", { name: "Picture…" }).click();
  await explorer.button("SVG").click();
  const started = page.waitForEvent("download");
  await explorer.button("Save").click();
  const svg = Buffer.concat(await (await (await started).createReadStream()).toArray()).toString();
  for (const text of ["(6, 0)", "y ≥ 0", "n = 12", "unknowns x, y"]) expect(svg).toContain(text);
  expect(svg).not.toContain("D =");
});

test("a lesson is written about a problem, and asks for its count", async ({ explorer, page }) => {
  await explorer.open(link("x + y <= n", "&at=4"));
  await explorer.button("Lessons").click();
  await page.getByRole("button", { name: "Write your own" }).click();
  await page.getByLabel("Question", { exact: true }).selectOption("solutions");
  await expect(page.getByTestId("engine-answer")).toContainText("15");
  await page.getByLabel("At the point").fill("6");
  await expect(page.getByTestId("engine-answer")).toContainText("28");
});

for (const [width, height] of [
  [1366, 768],
  [390, 844],
]) {
  test.describe(`at ${width}×${height}`, () => {
    test.use({ viewport: { width, height } });

    test("the reading, the count and the picture are in sight together", async ({ explorer, page }) => {
      for (const text of [
        "2x + 3y <= n",
        "a + b + c + d = 14, 1 <= a, b, c, d <= 6",
        "x + 2y <= a, 2x + y <= b",
        "x + y <= 4, x - y <= 4, y - 2x <= 4",
      ]) {
        await explorer.open(link(text));
        for (const part of ["reading", "count", "plot", "shape"])
          await expect(page.getByTestId(part), `${part} of ${text}`).toBeInViewport({ ratio: 0.99 });
      }
    });
  });
}
