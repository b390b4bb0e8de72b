// Negative entries, three or more rows, large entries and equations.
import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { A3, B3, bruteForce, expect, type Explorer, PAPER, test } from "./explorer";

const { counts } = JSON.parse(readFileSync("tests/data/systems.json", "utf8")) as {
  counts: { matrix: string; s: string[]; count: string }[];
};

async function middle(part: Locator): Promise<[number, number]> {
  const box = await part.boundingBox();
  if (!box) throw new Error("not in sight");
  return [box.x + box.width / 2, box.y + box.height / 2];
}

const point = (explorer: Explorer): number[] => (explorer.key("s") ?? "").split(",").map(Number);
const named = (section: Locator, name: string): Locator => section.getByText(name, { exact: true });

for (const part of [0, 1]) {
  test(`the published counts open as links, part ${part + 1}`, async ({ explorer, page }) => {
    test.slow();
    await explorer.open();
    for (const { matrix, s, count } of counts.filter((_, position) => position % 2 === part)) {
      await page.evaluate((link) => (location.hash = link), `m=${matrix}&s=${s.join(",")}&layer=chambers`);
      await expect(page.getByTestId("s1")).toHaveValue(s[0]);
      await expect(explorer.count).toHaveAttribute("data-value", count, { timeout: 60_000 });
    }
  });
}

for (const [name, matrix, chambers] of [
  ["A3", A3, 7],
  ["B3", B3, 23],
] as const) {
  test(`${name}'s cross-section has ${chambers} chambers, and the point can be dragged across a wall`, async ({
    explorer,
    page,
  }) => {
    await explorer.open(`m=${matrix}&s=9,3,2&panel=chambers`);
    const section = page.getByTestId("section");
    await expect(section).toHaveAttribute("data-chambers", String(chambers));
    await expect(section.locator(".chamber")).toHaveCount(chambers);
    await expect(page.getByTestId("check")).not.toContainText("chamber II ");
    await explorer.drag(await middle(section.locator(".ring")), await middle(named(section, "II")));
    await expect(page.getByTestId("check")).toContainText("in chamber II ");
    await expect(explorer.panel.getByRole("heading", { name: "Chamber II", exact: true })).toBeVisible();
    await expect.poll(() => explorer.key("s")).not.toBe("9,3,2");
    await explorer.settle();
    await explorer.expectCount(
      bruteForce(
        matrix,
        ...(await Promise.all([1, 2, 3].map(async (row) => Number(await page.getByTestId(`s${row}`).inputValue())))),
      ),
    );
    await explorer.button("Undo").click();
    await explorer.expectKey("s", "9,3,2");
  });
}

test("in the cross-section a click gives a formula or a jump, and a column can be dragged", async ({
  explorer,
  page,
}) => {
  await explorer.open("m=1,0,0,1;0,1,0,1;0,0,1,1&s=9,3,6&panel=chambers");
  const section = page.getByTestId("section");
  const spots = await Promise.all([0, 1, 2, 3].map((ray) => middle(section.locator(".spot").nth(ray))));
  const between = (a: number, b: number): [number, number] => [
    (spots[a][0] + spots[b][0]) / 2,
    (spots[a][1] + spots[b][1]) / 2,
  ];
  await page.mouse.click(...(await middle(named(section, "I"))));
  await explorer.expectKey("chamber", "1");
  await page.mouse.click(...between(1, 3));
  await expect(explorer.panel).toContainText("The wall of c₂c₄: s₃ = s₁");
  await explorer.drag(spots[3], between(0, 1));
  await explorer.expectKey("m", "1,0,0,1;0,1,0,1;0,0,1,0");
  await expect(section).toHaveAttribute("data-chambers", "2");
  await explorer.expectCount(4);
});

test("a term opens as its own matrix, down to Cayley's scalar terms and back", async ({ explorer, page }) => {
  await explorer.open(`m=${A3}&s=6,8,-5`);
  const last = page.getByTestId("term").last();
  const value = (await last.getAttribute("data-value")) ?? "";
  await last.getByRole("button", { name: /Open the term/ }).click();
  await expect(explorer.text).toHaveValue("0,0,1,1,1;1,1,0,1,1");
  await explorer.expectCount(value);
  await explorer.expectCount(bruteForce("0,0,1,1,1;1,1,0,1,1", 6, 14));
  await expect.poll(() => explorer.key("from")).toContain(A3);
  await page.reload();
  await explorer.settle(); // The count's arrival moves the button.
  await page.getByRole("button", { name: "Back to the matrix" }).click();
  await explorer.expectCount(bruteForce(A3, 6, 8, -5));
});

test("the plane follows its sliders and axes, and a dependent margin follows the others", async ({
  explorer,
  page,
}) => {
  const table = "1,1,1,0,0,0;0,0,0,1,1,1;1,0,0,1,0,0;0,1,0,0,1,0;0,0,1,0,0,1";
  await explorer.open(`m=${table}&s=8,11,4,6,9&w=0,0,20`);
  await expect(page.getByRole("slider")).toHaveCount(2);
  await expect(explorer.tab("Waves")).toHaveCount(0);
  const before = await explorer.picture();
  await page.getByTestId("slider-s3").fill("7");
  await explorer.expectKey("s", "8,11,7,6,6");
  await explorer.settle();
  expect(await explorer.picture()).not.toBe(before);
  await page.mouse.move(...(await explorer.onCell(10, 9)));
  await expect(page.getByTestId("readout")).toContainText(`W(10, 9, 7, 6, 6) = ${bruteForce(table, 10, 9, 7, 6, 6)},`);
  await page.mouse.move(0, 0);
  await page.getByLabel("Coordinate up").selectOption("4");
  await explorer.expectKey("axes", "1,5");
  await expect(page.getByTestId("readout")).toContainText("s₄ follows");
});

test("with rank four one steps through a facet", async ({ explorer, page }) => {
  const a4 = "1,1,1,1,0,0,0,0,0,0;-1,0,0,0,1,1,1,0,0,0;0,-1,0,0,-1,0,0,1,1,0;0,0,-1,0,0,-1,0,-1,0,1";
  await explorer.open(`m=${a4}&s=7,3,-1,-4&panel=chambers`);
  const step = page
    .getByTestId("facets")
    .getByRole("button", { name: /Step into/ })
    .first();
  const name = ((await step.textContent()) ?? "").replace("Step into", "in");
  await step.click();
  await expect(page.getByTestId("check")).toContainText(`${name} `);
  await expect.poll(() => explorer.key("s")).not.toBe("7,3,-1,-4");
  await explorer.expectCount(bruteForce(a4, ...point(explorer)));
});

test("rows are added and removed", async ({ explorer }) => {
  await explorer.open();
  await expect(explorer.button("Remove row 1")).toHaveCount(0);
  await explorer.button("Add row").click();
  await explorer.expectKey("m", `${PAPER};1,1,1,1`);
  await explorer.expectCount(bruteForce(`${PAPER};1,1,1,1`, ...point(explorer)));
  await explorer.button("Remove row 3").click();
  await explorer.expectKey("s", "10,20");
});

test("an arrow drags below the axis, and stops where counts would be infinite", async ({ explorer, page }) => {
  await explorer.open("m=0,1,2;1,0,1&s=6,2&w=0,0,12");
  await explorer.drag(await explorer.onCell(2, 1), await explorer.onCell(2, -1));
  await explorer.expectKey("m", "0,1,2;1,0,-1");
  await explorer.expectCount(bruteForce("0,1,2;1,0,-1", 6, 2));
  await explorer.settle();
  await page.mouse.click(...(await explorer.onCell(7, -2)));
  await explorer.expectKey("s", "7,-2");
  await explorer.drag(await explorer.onCell(2, -1), await explorer.onCell(0, -1));
  await expect(page.getByTestId("notice")).toContainText("columns 1 and 3 add up to zero");
  await explorer.expectKey("m", "0,1,1;1,0,-1");
});

test("large entries have counts and single cells far out", async ({ explorer, page }) => {
  const { matrix, s, count } = counts.find((each) => each.matrix.startsWith("650286,")) ?? counts[0];
  await explorer.open(`m=${matrix}&s=${s.join(",")}`);
  await explorer.choose("View", "Cells");
  await explorer.settle();
  await page.mouse.move(...(await explorer.onCell(BigInt(s[0]), BigInt(s[1]))));
  await expect(page.getByTestId("refusal")).toHaveCount(0);
  await explorer.expectCount(count);
  await expect(page.getByTestId("readout")).toContainText(` = ${count},`);
});

test("equations become a matrix with named columns, and the link keeps them", async ({ explorer, page }) => {
  await explorer.open("panel=solutions");
  await explorer.text.fill("4x + 5y + z <= 90");
  await explorer.expectCount(bruteForce("4,5,1,1", 90));
  await explorer.button("As a matrix").click();
  await expect(page.getByTestId("unknown")).toHaveText(["x", "y", "z", "slack"]);
  await expect(page.getByTestId("solutions").locator("thead th")).toHaveText(["No.", "x", "y", "z"]);
  await explorer.expectKey("eq", "4x + 5y + z <= 90");
  await page.reload();
  await expect(explorer.text).toHaveValue("4x + 5y + z <= 90");
});

test("a tall matrix that was turned is turned back with one click", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.text.fill("1 0\n1 1\n0 1");
  await explorer.expectKey("m", "1,1,0;0,1,1");
  await explorer.button("Keep the rows as written").click();
  await explorer.expectKey("m", "1,0;1,1;0,1");
  await page.reload();
  await expect(explorer.text).toHaveValue("1,0;1,1;0,1");
});
