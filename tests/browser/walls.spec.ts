// The walls are the strongest marks on the plot, and numbers give way to them.
import { A3, bruteForce, expect, type Explorer, test } from "./explorer";
import { watchWriting } from "./writing";

const KOSTANT = "m=1,0,1;0,1,1&s=9,5";
const THREE_ROWS = "m=1,0,0,1;0,1,0,1;0,0,1,1&s=9,3,6";

/** The distinct colours of a canvas or a PNG at 300 places along a segment, in CSS pixels. */
function coloursAlong(explorer: Explorer, from: { x: number; y: number }, to: typeof from): Promise<string[]> {
  return explorer.plot.evaluate(
    (canvas: HTMLCanvasElement, [from, to]) => {
      const { data, width } =
        canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) ?? new ImageData(1, 1);
      const colours = Array.from({ length: 300 }, (_, step) => {
        const [x, y] = [from.x + ((to.x - from.x) * step) / 299, from.y + ((to.y - from.y) * step) / 299];
        const at = 4 * (Math.floor(y) * width + Math.floor(x));
        return data.slice(at, at + 3).join();
      });
      return [...new Set(colours)];
    },
    [from, to],
  );
}

/** Whether every colour is within a little antialiasing of one. */
function areAll(colours: string[], expected: number[]): boolean {
  return colours.every((colour) =>
    colour.split(",").every((value, channel) => Math.abs(+value - expected[channel]) < 40),
  );
}

for (const [name, link, span, from, to, colour] of [
  ["when presenting", `${KOSTANT}&present=1`, 24, [0.7, 0.7], [22, 22], [0xc9, 0x8a, 0x00]],
  ["among all numbers", `${KOSTANT}&numbers=all`, 24, [0.7, 0.7], [22, 22], [0xc9, 0x8a, 0x00]],
  ["under the ring", "m=1,0,1;0,1,1&s=6,6&w=0,0,12", 12, [0.7, 0.7], [11, 11], [0xc9, 0x8a, 0x00]],
  ["in the dark", `${KOSTANT}&w=0,0,12&theme=dark`, 12, [0.7, 0.7], [11, 11], [0xf2, 0xc0, 0x38]],
  ["with three rows", `${THREE_ROWS}&w=0,0,14`, 14, [6, 6], [13, 6], [0x1c, 0x1f, 0x26]],
] as const) {
  test(`every pixel along a wall has its colour, ${name}`, async ({ explorer }) => {
    await explorer.open(link);
    const ends = await Promise.all([from, to].map(([s1, s2]) => explorer.place(s1, s2, span)));
    const colours = await coloursAlong(explorer, ends[0], ends[1]);
    expect(areAll(colours, [...colour]), colours.join(" ")).toBe(true);
  });
}

test("in an exported picture nothing is drawn over a wall", async ({ explorer, page }) => {
  await explorer.open(`${KOSTANT}&w=0,0,12`);
  await explorer.button("Export").click();
  await page.getByRole("button", { name: "Picture…" }).click();
  const longest = await page.getByRole("img", { name: "Preview" }).evaluate((canvas: HTMLCanvasElement) => {
    const { data, width, height } =
      canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height) ?? new ImageData(1, 1);
    // The longest unbroken run of the wall's gold along any rising diagonal, as a share of the picture's width.
    const [runs, isGold] = [
      new Uint16Array(width + height),
      (at: number) => data[at] === 0xc9 && data[at + 1] === 0x8a,
    ];
    let longest = 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        runs[x + y] = isGold(4 * (y * width + x)) ? runs[x + y] + 1 : 0;
        longest = Math.max(longest, runs[x + y]);
      }
    }
    return longest;
  });
  const [, , width, height] = ((await explorer.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
  // The wall runs from the middle of the first cell to the edge, and the picture has three pixels to each on screen.
  expect(longest).toBeGreaterThan(0.97 * 3 * Math.min(width, height) * (11.5 / 12));
});

test("numbers show around the point and the pointer, close up, and everywhere on request", async ({
  explorer,
  page,
}) => {
  const [matrix, written] = ["1,2,1,0;1,1,0,1", await watchWriting(page)];
  const shows = async (...point: number[]): Promise<boolean> => {
    await explorer.settle();
    return (await written()).some(({ text }) => text === String(bruteForce(matrix, ...point)));
  };
  await explorer.open(`m=${matrix}&s=12,18&w=0,0,20`);
  expect([await shows(12, 18), await shows(13, 17), await shows(17, 12)]).toEqual([true, true, false]);
  await page.mouse.move(...(await explorer.onCell(16, 12)));
  expect(await shows(17, 12)).toBe(true);
  await explorer.button("View").click();
  expect(await shows(17, 12)).toBe(false);
  await page.getByLabel("All numbers").check();
  expect(await shows(17, 12)).toBe(true);
  await explorer.open(`m=${matrix}&s=1,1&w=0,0,14`);
  expect(await shows(11, 13)).toBe(true);
});

test("a chamber's name in the plane wears its colour in the cross-section", async ({ explorer, page }) => {
  // The border of a name's plate is the last line that is drawn before the name.
  await page.addInitScript(() => {
    const [borders, write] = [
      {} as Record<string, unknown>,
      Reflect.get(CanvasRenderingContext2D.prototype, "fillText"),
    ];
    Object.assign(window, { borders });
    CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
      if (/^[IVX]+$/.test(text)) borders[text] = this.strokeStyle;
      write.call(this, text, x, y);
    };
  });
  await explorer.open(`m=${A3}&s=6,8,-5&panel=chambers`);
  const inPlane = Object.entries(await page.evaluate<Record<string, string>>("borders"));
  expect(inPlane.length).toBeGreaterThan(2);
  for (const [name, colour] of inPlane) {
    const hue = await page
      .getByTestId("section")
      .getByText(name, { exact: true })
      .evaluate((label) => {
        const { x, y, width, height } = label.getBoundingClientRect();
        const chamber = document
          .elementsFromPoint(x + width / 2, y + height / 2)
          .find((each) => each.matches(".chamber"));
        return chamber && getComputedStyle(chamber).getPropertyValue("--ray");
      });
    expect(hue, name).toBe(colour);
  }
});

test("a point that is off the plotted plane has no ring, and the plot says why", async ({ explorer, page }) => {
  const matrix = "1,0,1,2;0,1,1,1;1,1,2,3";
  const isRinged = async (s3: number): Promise<boolean> => {
    await explorer.open(`m=${matrix}&s=4,5,${s3}&w=0,0,10`);
    await explorer.expectCount(bruteForce(matrix, 4, 5, s3));
    return (await explorer.colour(4, 5.62, 10)).every((channel) => channel < 80);
  };
  expect([await isRinged(9), await isRinged(8)]).toEqual([true, false]);
  await expect(page.getByTestId("readout")).toContainText("The point is off this plane");
});
