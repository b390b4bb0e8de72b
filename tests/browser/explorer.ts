// The fixture that every browser test uses: the release site, served from a sub-path, and ways to work it.
import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { serve } from "./server";

export { expect };
export const SITE = process.env.CAYLEY_SITE ?? "dist";
export const A3 = "1,1,1,0,0,0;-1,0,0,1,1,0;0,-1,0,-1,0,1";
export const B3 = "1,1,1,1,0,0,1,0,0;-1,1,0,0,1,1,0,1,0;0,0,-1,1,-1,1,0,0,1";
export const PAPER = "0,1,1,3;4,2,3,1";

/**
 * W by plain recursion on the columns, independent of the product.
 * Each column's first nonzero entry must be positive, and the later ones small.
 */
export function bruteForce(matrix: string, ...point: number[]): number {
  const given = matrix.split(";").map((row) => row.split(",").map(Number));
  // A first row that is positive on every column ends the recursion.
  const graded = (vector: number[]): number => vector.reduce((sum, entry) => 10 * sum + entry);
  const rows = [given[0].map((_, column) => graded(given.map((row) => row[column]))), ...given];
  const known = new Map<string, number>();
  const ways = (column: number, rest: number[]): number => {
    const isLost = rest.some((left, row) => left !== 0 && rows[row].slice(column).every((entry) => entry * left <= 0));
    if (isLost || column === rows[0].length) return Number(!isLost);
    const key = `${column} ${rest.join()}`;
    const count =
      known.get(key) ??
      ways(column + 1, rest) +
        ways(
          column,
          rest.map((left, row) => left - rows[row][column]),
        );
    known.set(key, count);
    return count;
  };
  return ways(0, [graded(point), ...point]);
}

export class Explorer {
  readonly count: Locator;
  readonly error: Locator;
  readonly plot: Locator;
  readonly text: Locator;
  readonly panel: Locator;

  constructor(
    readonly page: Page,
    readonly site: string,
  ) {
    this.count = page.getByTestId("count");
    this.error = page.getByTestId("error");
    this.plot = page.getByTestId("plot");
    this.text = page.getByTestId("matrix-text");
    this.panel = page.getByTestId("panel");
  }

  async open(link = ""): Promise<void> {
    await this.page.goto("about:blank");
    await this.page.goto(`${this.site}#${link}`);
    await this.settle();
  }

  /** Waits until every result is the current one and has been drawn. */
  async settle(): Promise<void> {
    await this.page.locator(".app").waitFor();
    await this.frames();
    await expect(this.page.locator("[aria-busy=true]")).toHaveCount(0);
    await this.frames();
  }

  private async frames(): Promise<void> {
    await this.page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  }

  tab(name: string): Locator {
    return this.page.getByRole("tab", { name, exact: true });
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Presses a button in a menu, and closes the menu. */
  async choose(menu: string, item: string): Promise<void> {
    await this.button(menu).click();
    await this.button(item).click();
    await this.page.keyboard.press("Escape");
  }

  async expectCount(value: number | string): Promise<void> {
    await expect(this.count).toHaveAttribute("data-value", String(value));
  }

  /** A key of the link in the address bar. */
  key(name: string): string | null {
    return new URLSearchParams(new URL(this.page.url()).hash.slice(1)).get(name);
  }

  async expectKey(name: string, value: string | null): Promise<void> {
    await expect.poll(() => this.key(name)).toBe(value);
  }

  /** Where a point lies on the canvas, in CSS pixels, counted from the corner of a window of `span` cells. */
  async place(s1: number, s2: number, span: number): Promise<{ x: number; y: number }> {
    const [left, top, width, height] = ((await this.plot.getAttribute("data-frame")) ?? "").split(",").map(Number);
    const cell = Math.min(width, height) / span;
    return { x: left + (s1 + 0.5) * cell, y: top + height - (s2 + 0.5) * cell };
  }

  async onScreen(s1: number, s2: number, span: number): Promise<[number, number]> {
    const [{ x, y }, box] = [await this.place(s1, s2, span), await this.plot.boundingBox()];
    return [x + (box?.x ?? 0), y + (box?.y ?? 0)];
  }

  /** Where a cell is on the screen, whatever the window. */
  async onCell(s1: number | bigint, s2: number | bigint): Promise<[number, number]> {
    const [first, lowest, span] = ((await this.plot.getAttribute("data-window")) ?? "").split(",").map(BigInt);
    return this.onScreen(Number(BigInt(s1) - first), Number(BigInt(s2) - lowest), Number(span));
  }

  async drag(from: [number, number], to: [number, number]): Promise<void> {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 8 });
    await this.page.mouse.up();
  }

  /** The colour at a point of the plane, which need not be the middle of a cell. */
  async colour(s1: number, s2: number, span: number): Promise<number[]> {
    return this.plot.evaluate(
      (canvas: HTMLCanvasElement, { x, y }) => [
        ...(canvas
          .getContext("2d")
          ?.getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1)
          .data.slice(0, 3) ?? []),
      ],
      await this.place(s1, s2, span),
    );
  }

  async picture(): Promise<string> {
    return this.plot.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  }

  /** The size of the wasm memories of the page and its workers. They never shrink, so this is their peak. */
  async wasmBytes(): Promise<number> {
    // Initialising again only hands back the running instance.
    const size = "wasmBindings.default().then((wasm) => wasm.memory.buffer.byteLength)";
    const sizes = await Promise.all([
      this.page.evaluate<number>(size),
      ...this.page.workers().map((worker) => worker.evaluate<number>(size)),
    ]);
    return sizes.reduce((sum, bytes) => sum + bytes);
  }

  async download(item: string): Promise<Buffer> {
    await this.button("Export").click();
    const started = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name: item }).click();
    return readFile(await (await started).path());
  }
}

export const test = base.extend<{ explorer: Explorer }, { site: string }>({
  site: [
    async ({ browserName: _ }, use) => {
      const server = await serve(SITE);
      await use(server.url);
      server.close();
    },
    { scope: "worker" },
  ],
  // Every test also fails on a panic, and on a request to anywhere but the site.
  explorer: async ({ page, site }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => error.message.includes("on purpose") || faults.push(error.message));
    page.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(site)) faults.push(request.url());
    });
    await use(new Explorer(page, site));
    expect(faults).toEqual([]);
  },
});
