import { bruteForce, expect, PAPER, test } from "./explorer";

/** The pairs of columns whose cone holds a point that is on no wall, named as the page names corners. */
function bases(matrix: string, s1: number, s2: number): string[] {
  const [top, bottom] = matrix.split(";").map((row) => row.split(",").map(Number));
  const side = (column: number): number => bottom[column] * s1 - top[column] * s2;
  const name = (column: number): string => `c${"₁₂₃₄₅₆₇₈"[column]}`;
  return top.flatMap((_, i) => top.flatMap((_, j) => (i < j && side(i) * side(j) < 0 ? [name(i) + name(j)] : [])));
}

test("dragged across the walls, the shape's corners are the bases and its dots the count", async ({
  explorer,
  page,
}) => {
  await explorer.open("s=6,26&w=0,0,30&panel=shape");
  const shape = page.getByTestId("shape");
  await page.mouse.move(...(await explorer.onScreen(6, 26, 30)));
  await page.mouse.down();
  for (const [s1, corners] of [
    [7, 3],
    [11, 4],
    [20, 3],
  ]) {
    await page.mouse.move(...(await explorer.onScreen(s1, 26, 30)), { steps: 3 });
    await explorer.expectCount(bruteForce(PAPER, s1, 26));
    await expect(shape).toHaveAttribute("data-corners", String(corners));
    await expect(shape.locator(".corner")).toHaveText(bases(PAPER, s1, 26));
    await expect(shape.locator(".dot")).toHaveCount(bruteForce(PAPER, s1, 26));
  }
  await page.mouse.up();
});

test("a dot reads its x, and draws its path when chosen", async ({ explorer, page }) => {
  await explorer.open("s=20,25&panel=shape");
  const [dot, picture] = [page.getByTestId("shape").locator(".dot").first(), await explorer.picture()];
  await dot.hover();
  const [a, b, c, d] = (await page.getByTestId("solution").innerText()).match(/\d+/g)?.map(Number) ?? [];
  expect([b + c + 3 * d, 4 * a + 2 * b + 3 * c + d]).toEqual([20, 25]);
  await dot.click();
  await explorer.expectKey("sol", "1");
  await expect.poll(() => explorer.picture()).not.toBe(picture);
  await page.keyboard.press("ArrowRight");
  await explorer.expectKey("sol", "2");
});

test("a side wears its column's colour", async ({ explorer, page }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=8,5&panel=shape");
  const heads = await page
    .locator(".column .head")
    .evaluateAll((all) => all.map((head) => getComputedStyle(head).borderBottomColor));
  expect(
    await page.locator(".shape .face").evaluateAll((all) => all.map((side) => getComputedStyle(side).stroke)),
  ).toEqual(heads);
});

test("a solid turns under the pointer", async ({ explorer, page }) => {
  const matrix = "1,1,1,1,1;0,1,2,3,4";
  await explorer.open(`m=${matrix}&s=10,17&panel=shape`);
  const shape = page.getByTestId("shape");
  await expect(shape.locator(".dot")).toHaveCount(bruteForce(matrix, 10, 17));
  const [before, box] = [await shape.locator(".dot").first().getAttribute("cx"), await shape.boundingBox()];
  const [x, y] = [(box?.x ?? 0) + 200, (box?.y ?? 0) + 100];
  await explorer.drag([x, y], [x + 60, y + 20]);
  await expect(shape.locator(".dot").first()).not.toHaveAttribute("cx", before ?? "");
  expect(explorer.key("sol")).toBeNull();
});

test("a negative term cuts off a corner", async ({ explorer, page }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=14,10&panel=shape");
  await explorer.button("c₄: 64").click();
  await expect(page.locator(".shape .added")).toHaveCount(64);
  await explorer.button("c₁: −10").click();
  await expect(page.locator(".shape .subtracted")).toHaveCount(10);
  await expect(page.locator(".shape .dot")).toHaveCount(bruteForce("1,2,1,0;1,1,0,1", 14, 10));
});

test("far out the shape stays, and in more dimensions its corners are listed and it can be cut", async ({
  explorer,
  page,
}) => {
  await explorer.open("s=10^30,25e29&panel=shape");
  await expect(page.locator(".shape .corner")).toHaveText(bases(PAPER, 10, 25));
  await expect(page.locator(".shape .tally")).toContainText("×10⁵⁸");
  const wide = "1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6";
  await explorer.open(`m=${wide}&panel=shape`);
  await expect(page.getByTestId("corners").locator("tbody th")).toHaveText(bases(wide, 10, 20));
  await explorer.button("Show a cut").click();
  await expect(page.getByTestId("cut").locator(".dot").first()).toBeVisible();
});
