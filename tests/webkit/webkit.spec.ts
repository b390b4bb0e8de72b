// The page in Safari's engine. Screenshots are left in test-results/.
import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { test as base, expect, SITE } from "../browser/explorer";
import { WebKit } from "./driver";

const test = base.extend<{ webkit: WebKit }>({
  webkit: async ({ browserName: _ }, use, info) => {
    const webkit = await WebKit.start();
    await use(webkit);
    await webkit
      .screenshot()
      .then((png) => writeFile(info.outputPath("webkit.png"), png))
      .finally(() => webkit.stop());
  },
});

for (const source of ["a server", "one file"]) {
  test(`WebKit computes in its workers and typesets, from ${source}`, async ({ webkit, site }) => {
    const address = source === "a server" ? site : pathToFileURL(resolve(SITE, "cayley-chambers.html")).href;
    await webkit.open(`${address}#s=100,200&panel=chambers`, 1366, 850);
    expect(await webkit.evaluate(() => document.querySelector("[data-testid=count]")?.textContent)).toBe("282");
    const [top, bottom] = await webkit.evaluate(() =>
      [...document.querySelectorAll("#panel mfrac > *")].map((part) => part.getBoundingClientRect().top),
    );
    expect(bottom - top).toBeGreaterThan(8);
  });
}

test("WebKit underlines the words that explain themselves", async ({ webkit, site }) => {
  await webkit.open(site, 1366, 850);
  const lines = await webkit.evaluate(() =>
    [...document.querySelectorAll("span[data-word]")].map((word) => getComputedStyle(word).textDecorationLine),
  );
  expect(new Set(lines)).toEqual(new Set(["underline"]));
});

test("WebKit does not scroll sideways in its narrowest window", async ({ webkit, site }) => {
  for (const link of ["m=1,2,0,0,1,2,3,2;0,0,2,3,1,2,1,6", "eq=x%2B2y%3C%3D9", ""]) {
    await webkit.open(`${site}#${link}`, 447, 900);
    const excess = await webkit.evaluate(() => {
      // The fields that choose a file are in these menus.
      const menus = ["examples", "lessons"].flatMap((id) => document.getElementById(id) ?? []);
      return [document.documentElement, ...menus].map((part) => {
        if (part.popover) part.showPopover();
        const excess = part.scrollWidth - part.clientWidth;
        if (part.popover) part.hidePopover();
        return excess;
      });
    });
    expect(excess, link).toEqual([0, 0, 0]);
  }
});

test("WebKit draws a bar over a letter", async ({ webkit, site, page }) => {
  const lesson = {
    version: 1,
    title: "Bars",
    steps: [{ link: "s=1,1", text: "$x$ and $\\bar x$ and $\\overline{x}$" }],
  };
  await webkit.open(`${site}#lesson=z.${deflateSync(JSON.stringify(lesson)).toString("base64url")}`, 1366, 850);
  const boxes = await webkit.evaluate(() =>
    [...document.querySelectorAll(".lesson p.text .formula")].map((formula) => {
      const { x, y, width, height } = formula.getBoundingClientRect();
      return [x, y - 4, width, height + 4];
    }),
  );
  // Chromium only decodes the screenshot, to count the rows of pixels that have ink in each formula.
  const [plain, ...barred] = await page.evaluate(
    async ({ png, boxes }) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
      await image.decode();
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      const hasInk = (x: number, y: number, width: number): boolean =>
        context?.getImageData(x, y, width, 1).data.some((value) => value < 200) ?? false;
      return boxes.map(
        ([x, y, width, height]) =>
          Array.from({ length: height }, (_, row) => hasInk(x, y + row, width)).filter(Boolean).length,
      );
    },
    { png: (await webkit.screenshot()).toString("base64"), boxes },
  );
  expect(barred.map((rows) => rows > plain)).toEqual([true, true]);
});
