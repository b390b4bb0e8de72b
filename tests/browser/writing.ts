// Reads what the page writes on its canvas.
import type { Page } from "@playwright/test";

interface Written {
  text: string;
  size: number;
}

/** Keeps what is written on a canvas since a heatmap was last painted over it. */
export async function watchWriting(page: Page): Promise<() => Promise<Written[]>> {
  await page.addInitScript(() => {
    const [written, prototype] = [[] as Written[], CanvasRenderingContext2D.prototype];
    const [write, draw] = [Reflect.get(prototype, "fillText"), Reflect.get(prototype, "drawImage")] as ((
      ...parts: unknown[]
    ) => void)[];
    Object.assign(window, { written });
    Object.assign(prototype, {
      fillText(this: CanvasRenderingContext2D, text: string, ...place: number[]): void {
        written.push({ text, size: Number(/([\d.]+)px/.exec(this.font)?.[1]) });
        write.call(this, text, ...place);
      },
      drawImage(this: CanvasRenderingContext2D, ...parts: unknown[]): void {
        written.length = 0;
        draw.apply(this, parts);
      },
    });
  });
  return () => page.evaluate<Written[]>("written");
}
