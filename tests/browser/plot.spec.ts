import { bruteForce, expect, PAPER, test } from "./explorer";

const WHITE = [255, 255, 255];

test("cells are coloured by their counts, zero is blank, and walls wear their colours", async ({ explorer }) => {
  // W = min(s1, s2) + 1 on even points, in steps of two.
  await explorer.open("m=2,2,0;0,2,2&s=0,0&w=0,0,50&scale=linear");
  expect(await explorer.colour(31, 10, 50)).toEqual(WHITE);
  expect(await explorer.colour(30, 10, 50)).not.toEqual(WHITE);
  expect(await explorer.colour(30, 10, 50)).toEqual(await explorer.colour(10, 40, 50));
  expect(await explorer.colour(30, 10, 50)).not.toEqual(await explorer.colour(30, 12, 50));
  expect(await explorer.colour(0, 21, 50)).toEqual([0xc9, 0x8a, 0x00]);
  const linear = await explorer.colour(30, 10, 50);
  await explorer.choose("View", "Log");
  await expect.poll(() => explorer.colour(30, 10, 50)).not.toEqual(linear);
});

test("hover reads a cell and a click selects it", async ({ explorer, page }) => {
  await explorer.open();
  await page.mouse.move(...(await explorer.onScreen(17, 22, 28)));
  await expect(page.getByTestId("readout")).toHaveText(`W(17, 22) = ${bruteForce(PAPER, 17, 22)}, in chamber III`);
  await page.mouse.click(...(await explorer.onScreen(5, 25, 28)));
  await explorer.expectKey("s", "5,25");
  await explorer.expectCount(bruteForce(PAPER, 5, 25));
  await expect(page.locator(".result[aria-live]")).toContainText(/W\(5, 25\) = \d+in chamber I /);
});

test("dragging an arrow's tip merges two chambers, in one undo step", async ({ explorer, page }) => {
  await explorer.open("m=1,0,1,4;0,1,1,1&s=9,7&w=0,0,14&panel=chambers");
  const chambers = explorer.panel.getByRole("heading");
  await expect(chambers).toHaveCount(3);
  await explorer.drag(await explorer.onScreen(4, 1, 14), await explorer.onScreen(5, 5, 14));
  await expect(explorer.text).toHaveValue("1,0,1,5;0,1,1,5");
  await expect(chambers).toHaveCount(2);
  await explorer.expectCount(bruteForce("1,0,1,5;0,1,1,5", 9, 7));
  await page.keyboard.press("Control+z");
  await expect(explorer.text).toHaveValue("1,0,1,4;0,1,1,1");
});

test("a tip can be grabbed far from the origin, and moved by keys", async ({ explorer, page }) => {
  await explorer.open("w=1000000000000,1000000000000,1000");
  const tip = page.getByTestId("column-tip").nth(3);
  const box = await tip.boundingBox();
  const [x, y] = [(box?.x ?? 0) + 9, (box?.y ?? 0) + 9];
  await explorer.drag([x, y], [x + 52, y]);
  await expect(explorer.text).toHaveValue("0,1,1,5;4,2,3,1");
  await tip.press("ArrowUp");
  await expect(explorer.text).toHaveValue("0,1,1,5;4,2,3,2");
});

test("dragging the point across a wall switches its term on", async ({ explorer, page }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=6,14&w=0,0,20");
  const term = page.getByTestId("term").first();
  await expect(term).toContainText("off");
  await explorer.drag(await explorer.onScreen(6, 14, 20), await explorer.onScreen(14, 10, 20));
  await expect(term).toHaveAttribute("data-value", "-10");
  await expect(term).not.toContainText("off");
});

test("pointing at a term highlights its wall and its column", async ({ explorer, page }) => {
  await explorer.open();
  const column = page.locator(".column").nth(2);
  const [picture, background] = [
    await explorer.picture(),
    await column.evaluate((node) => getComputedStyle(node).backgroundColor),
  ];
  await page.getByTestId("term").nth(2).hover();
  await expect(column).not.toHaveCSS("background-color", background);
  expect(await explorer.picture()).not.toBe(picture);
});

test("mouse, wheel and keys pan and zoom far from the origin", async ({ explorer, page }) => {
  const far = 10n ** 12n;
  await explorer.open(`m=1,1,0;0,1,1&s=${far + 8n},${far + 1n}&w=${far},${far},10`);
  await explorer.drag(await explorer.onScreen(6, 6, 10), await explorer.onScreen(3, 4, 10));
  await explorer.expectKey("w", `${far + 3n},${far + 2n},10`);
  await page.mouse.move(...(await explorer.onScreen(5, 5, 10)));
  await expect(page.getByTestId("readout")).toContainText(`W(${far + 8n}, ${far + 7n}) = ${far + 8n}`);
  // Neighbouring rows differ in the thirteenth digit, and still in colour.
  expect(await explorer.colour(8.4, 2.4, 10)).not.toEqual(await explorer.colour(8.4, 3.4, 10));
  await page.mouse.wheel(0, 347);
  await expect.poll(() => explorer.key("w")).toMatch(/,20$/);
  await explorer.plot.press("0");
  await explorer.expectKey("w", null);
  await explorer.plot.press("c");
  await explorer.plot.press("-");
  await explorer.plot.press("-");
  await expect.poll(() => explorer.key("w")).toMatch(/,44$/);
  const corner = BigInt(explorer.key("w")?.split(",")[1] ?? 0);
  await explorer.plot.press("Shift+ArrowUp");
  await expect.poll(() => BigInt(explorer.key("w")?.split(",")[1] ?? 0) - corner).toBe(11n);
  await explorer.plot.press("ArrowUp");
  await explorer.expectCount(String(far + 3n));
});

test("zoomed out, a sparse lattice is smooth and not blank", async ({ explorer }) => {
  await explorer.open("m=5,5,0;0,7,7&s=0,0&w=0,0,1000000000");
  const colours = await Promise.all([0, 1, 2, 3, 4, 5, 6].map((step) => explorer.colour(8e8 + step * 2e6, 1.2e8, 1e9)));
  expect(colours[0]).not.toEqual(WHITE);
  expect(colours).toEqual(colours.map(() => colours[0]));
});

test("a formula minus W is blank exactly where the formula holds", async ({ explorer, page }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=0,0&w=0,0,60&chamber=1");
  await page.getByLabel("Layer").selectOption("One formula − W");
  await expect.poll(() => explorer.colour(10, 30, 60)).toEqual(WHITE);
  expect(await explorer.colour(33, 30, 60)).not.toEqual(WHITE);
  await page.keyboard.press("Control+z");
  await expect(page.getByLabel("Layer")).toHaveValue("count");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, hasTouch: true });

  test("the canvas has a pixel for each device pixel, also after a resize", async ({ explorer, page }) => {
    await explorer.open();
    const density = (): Promise<number> =>
      explorer.plot.evaluate((canvas: HTMLCanvasElement) => canvas.width / canvas.clientWidth);
    expect(await density()).toBe(3);
    const frame = await explorer.plot.getAttribute("data-frame");
    await page.setViewportSize({ width: 700, height: 844 });
    await expect(explorer.plot).not.toHaveAttribute("data-frame", frame ?? "");
    expect(await density()).toBe(3);
  });

  test("a finger drags a tip, and two pinch", async ({ explorer, page, context }) => {
    await explorer.open("m=1,0,4;0,1,2&s=0,9&w=0,0,10");
    const device = await context.newCDPSession(page);
    const swipe = async (...stops: [number, number][][]): Promise<void> => {
      for (const [position, stop] of stops.entries()) {
        const places = await Promise.all(stop.map(([s1, s2]) => explorer.onScreen(s1, s2, 10)));
        const touchPoints = places.map(([x, y], id) => ({ x, y, id }));
        await device.send("Input.dispatchTouchEvent", {
          type: position === 0 ? "touchStart" : "touchMove",
          touchPoints,
        });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await swipe([[4, 2]], [[3, 5]]);
    await expect(explorer.text).toHaveValue("1,0,3;0,1,5");
    await swipe(
      [
        [5, 7],
        [7, 7],
      ],
      [
        [4, 7],
        [8, 7],
      ],
    );
    await expect.poll(() => explorer.key("w")).toMatch(/,5$/);
  });
});

test("a column keeps its colour when it passes another", async ({ explorer, page }) => {
  const colours = (): Promise<string[]> =>
    page.locator(".column .head").evaluateAll((heads) => heads.map((head) => getComputedStyle(head).borderBottomColor));
  await explorer.open();
  const before = await colours();
  expect(new Set(before).size).toBe(4);
  await explorer.text.fill("0,1,1,1;4,2,3,9");
  await explorer.settle();
  expect(await colours()).toEqual(before);
});
