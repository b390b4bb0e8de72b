import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { bruteForce, expect, type Explorer, test } from "./explorer";

const HOSTILE = `</text><script>throw 1</script> & =1+1 \\input{x} 5%`;
const PLOT = "m=1,2,1,0;1,1,0,1";
const A3 = "m=1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1&s=6,8,-5";

/** Saves a picture through the dialog, with some of its switches flipped. */
async function picture(explorer: Explorer, subject: string, format: string, ...flipped: string[]): Promise<Buffer> {
  const { page } = explorer;
  await explorer.button("Export").click();
  await page.getByRole("button", { name: "Picture…" }).click();
  const dialog = page.getByRole("dialog");
  for (const name of [subject, format]) await dialog.getByRole("button", { name, exact: true }).click();
  for (const name of flipped) await dialog.getByLabel(name).click();
  await explorer.settle();
  await expect(dialog.getByRole("img", { name: "Preview" })).toBeVisible();
  const started = page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Save" }).click();
  await page.keyboard.press("Escape");
  await expect(page.getByTestId("export")).toHaveCount(0);
  return readFile(await (await started).path());
}

async function parsed(page: Page, svg: Buffer): Promise<{ texts: string[]; tags: string[] }> {
  return page.evaluate((source) => {
    const drawing = new DOMParser().parseFromString(source, "image/svg+xml");
    const texts = [...drawing.querySelectorAll("text")].map((text) => text.textContent.trim());
    return { texts, tags: [...drawing.querySelectorAll("*")].map((element) => element.localName) };
  }, svg.toString());
}

/** The colours at some places of a file, in CSS pixels of a picture that is `width` wide. */
async function colours(page: Page, type: string, file: Buffer, width: number, places: number[][]): Promise<number[][]> {
  return page.evaluate(
    async ({ source, width, places }) => {
      const image = Object.assign(new Image(), { src: source });
      await image.decode();
      const context = new OffscreenCanvas(2000, 2000).getContext("2d");
      context?.drawImage(image, 0, 0, width, (width * image.height) / image.width);
      return places.map(([x, y]) => [...(context?.getImageData(x, y, 1, 1).data ?? [])]);
    },
    { source: `data:${type};base64,${file.toString("base64")}`, width, places },
  );
}

const tally = (all: string[], one: string): number => all.filter((each) => each === one).length;

test("the plot has its cells' colours on white, whatever the theme, and is vector while cells are few", async ({
  explorer,
  page,
}) => {
  for (const [span, bitmaps] of [
    [60, 0],
    [300, 1],
  ]) {
    await explorer.open(`m=1,1,0;0,1,1&w=0,0,${span}&theme=dark`);
    const [{ x, y }, expected] = [await explorer.place(40, 12, span), await explorer.colour(40, 12, span)];
    const [left, top] = ((await explorer.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
    const svg = await picture(explorer, "Plot", "SVG");
    expect(tally((await parsed(page, svg)).tags, "image")).toBe(bitmaps);
    // A file's type is a third larger, and so are its margins.
    const places = [
      [1, 1],
      [x + Math.round(left / 3), y + Math.round(top / 3)],
    ];
    for (const [type, file] of [
      ["image/svg+xml", svg],
      ["image/png", await picture(explorer, "Plot", "PNG")],
    ] as const) {
      const [corner, cell] = await colours(page, type, file, Number(/width="(\d+)"/.exec(svg.toString())?.[1]), places);
      expect(corner, type).toEqual([255, 255, 255, 255]);
      for (const [channel, value] of expected.entries()) expect(Math.abs(cell[channel] - value), type).toBeLessThan(3);
    }
  }
  const dark = await picture(explorer, "Plot", "PNG", "Dark background");
  expect(await colours(page, "image/png", dark, 800, [[1, 1]])).toEqual([[0x14, 0x16, 0x1b, 255]]);
});

test("the point, labels, numbers and footer can each be switched off", async ({ explorer, page }) => {
  await explorer.open(`${PLOT}&s=12,18&w=0,0,20&caption=${encodeURIComponent(HOSTILE)}`);
  const seen = async (...flipped: string[]): Promise<boolean[]> => {
    const { texts, tags } = await parsed(page, await picture(explorer, "Plot", "SVG", ...flipped));
    expect([...new Set(tags)].filter((tag) => !["svg", "polygon", "polyline", "circle", "text"].includes(tag))).toEqual(
      [],
    );
    const hasFooter = ["D =", "c₂: 2s₂ = s₁", HOSTILE].every((text) => texts.includes(text));
    return [
      tags.includes("circle"),
      texts.includes("II"),
      texts.includes(String(bruteForce("1,2,1,0;1,1,0,1", 12, 18))),
      hasFooter,
    ];
  };
  const switches = ["The point", "Labels", "Numbers", "Footer"];
  expect(await seen()).toEqual([true, true, true, true]);
  for (const off of switches) expect(await seen(off), off).toEqual(switches.map((each) => each !== off));
});

test("the chambers are vector, and stretched arrows say so", async ({ explorer, page }) => {
  await explorer.open("m=97,89,100,3;98,101,7,95&s=2000,2000&layer=chambers");
  const { texts, tags } = await parsed(page, await picture(explorer, "Plot", "SVG"));
  expect([tags.includes("image"), texts.includes("arrows not to scale")]).toEqual([false, true]);
  expect(texts.slice(texts.indexOf("D =")).slice(1, 7)).toEqual(["c₁", "97", "98", "c₂", "89", "101"]);
});

test("the shape, the cross-section, a slice, the waves and one row's charts are exported", async ({
  explorer,
  page,
}) => {
  await explorer.open(`${PLOT}&s=8,5`);
  const shape = await parsed(page, await picture(explorer, "Shape", "SVG"));
  expect(tally(shape.tags, "circle")).toBe(bruteForce("1,2,1,0;1,1,0,1", 8, 5));
  expect(shape.texts).toContain("x₄ = 0");
  for (const [link, subject, labels] of [
    [`${PLOT}&s=8,5`, "Slice", ["formula II", "c₁: s₂ = s₁"]],
    ["", "Waves", ["polynomial part", "period 3"]],
    ["m=1,2,5&s=6", "Plot", ["polynomial part"]],
    // Kostant's function for A₃ has seven chambers.
    [A3, "Cross-section", ["VII", "c₆", "−1"]],
  ] as const) {
    await explorer.open(link);
    expect((await parsed(page, await picture(explorer, subject, "SVG"))).texts).toEqual(
      expect.arrayContaining([...labels]),
    );
  }
});

test("TikZ draws the fan, the shape and the cross-section, and a caption stays text", async ({ explorer }) => {
  await explorer.open(`${PLOT}&s=8,5&w=0,0,500&caption=${encodeURIComponent(HOSTILE)}`);
  const fan = (await picture(explorer, "Plot", "TikZ")).toString();
  expect(fan).toMatch(/^% http.*\n% Needs .*\n\\begin\{tikzpicture\}[^]*\\end\{tikzpicture\}\n$/);
  expect(fan.match(/\\fill\[\w+, opacity=0.30\]/g)).toHaveLength(3);
  expect(fan).toContain("2s_{2} = s_{1}$}");
  expect(fan).toContain("\\textbackslash{}input\\{x\\} 5\\%");
  expect(fan).not.toContain("\\input");
  expect((await picture(explorer, "Shape", "TikZ")).toString().match(/ circle/g)).toHaveLength(19);
  await explorer.open(A3);
  expect(
    (await picture(explorer, "Cross-section", "TikZ", "The point")).toString().match(/opacity=0.26/g),
  ).toHaveLength(7);
});

test("a solid is exported as it is turned", async ({ explorer, page }) => {
  await explorer.open(`${A3}&panel=shape`);
  const before = await picture(explorer, "Shape", "TikZ");
  await page.getByTestId("shape").getByRole("application").press("ArrowRight");
  expect(await picture(explorer, "Shape", "TikZ")).not.toEqual(before);
});
