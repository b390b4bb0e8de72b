// What the page's benchmarks share: the builds that take turns, and the one watcher that times a redraw.
import { resolve } from "node:path";
import type { Page } from "@playwright/test";
import { Explorer, SITE, test as base } from "../tests/browser/explorer";
import { serve } from "../tests/browser/server";

/** Milliseconds from an input event. */
export interface Redraw {
  /** Until the count and the terms are in the page, and the plot is on its canvas. */
  results: number;
  /** Until the browser has also laid out and painted a frame with those and with the panel's part that is in sight. */
  frame: number;
}

export interface Watch {
  /** Times the redraw that the next input event or pointer move causes. */
  next(): Promise<Redraw>;
  /** The lengths of the main thread's tasks over 50 ms. */
  longTasks: number[];
}

declare global {
  const watch: Watch;
}

/** Runs in the page. A part has `aria-busy` until the task that draws it, and the root has it while renders wait. */
function install(): void {
  const longTasks: number[] = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  const idle = (parts: string): Promise<number> =>
    new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (document.querySelector(`:is(#explorer, .stage, .summary${parts})[aria-busy=true]`)) return;
        observer.disconnect();
        done(performance.now());
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ["aria-busy"] });
    });
  const framed = (): Promise<number> =>
    new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
  const next = async (): Promise<Redraw> => {
    const [start, results, frame] = await new Promise<[number, Promise<number>, Promise<number>]>((begun) => {
      const listening = new AbortController();
      const begin = (): void => {
        listening.abort();
        begun([performance.now(), idle(""), idle(", #panel").then(framed)]);
      };
      for (const kind of ["input", "pointermove"]) {
        addEventListener(kind, begin, { capture: true, signal: listening.signal });
      }
    });
    return { results: (await results) - start, frame: (await frame) - start };
  };
  Object.assign(window, { watch: { next, longTasks } });
}

/** Puts `value` in a field in one event, and times the redraw. The page then gets `rest` milliseconds. */
export function typed(page: Page, hook: string, value: string, rest = 260): Promise<Redraw> {
  return page.evaluate(
    async ({ hook, value, rest }) => {
      const [field, redraw] = [document.querySelector<HTMLInputElement>(`[data-testid=${hook}]`), watch.next()];
      if (!field || field.value === value) throw new Error(`${hook} cannot be changed to ${value}`);
      field.value = value;
      field.dispatchEvent(new InputEvent("input", { bubbles: true }));
      await redraw;
      await new Promise((done) => setTimeout(done, rest));
      return redraw;
    },
    { hook, value, rest },
  );
}

/** Edits until the browser has compiled the busy parts of the wasm well, which would else compete for the cores. */
export async function warm(page: Page, matrices: string[]): Promise<void> {
  for (let round = 0; round < 20; round++) for (const matrix of matrices) await typed(page, "matrix-text", matrix, 0);
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The builds take turns, so that a drift in the machine's speed affects them alike. The first turns warm them. */
export async function inTurns(
  builds: Explorer[],
  turns: number,
  redraw: (explorer: Explorer, turn: number) => Promise<Redraw>,
): Promise<string> {
  const WARMING = 4;
  const times = builds.map((): Redraw[] => []);
  for (let turn = 0; turn < WARMING + turns; turn++) {
    for (const [build, explorer] of builds.entries()) times[build].push(await redraw(explorer, turn));
  }
  const stated = (measure: keyof Redraw): string => {
    const [own, ...other] = times.map((all) => median(all.slice(WARMING).map((each) => each[measure])));
    const against = other.map((time) => ` against ${time.toFixed(1)} (${(own / time).toFixed(2)}x)`);
    return `${measure} ${own.toFixed(1)} ms${against.join("")}`;
  };
  return `${stated("results")}, ${stated("frame")}`;
}

/** `builds` has a page of this build, and one of the site in `$CAYLEY_OTHER_SITE` if that is set. */
export const test = base.extend<{ builds: Explorer[] }>({
  builds: async ({ browser, viewport }, use) => {
    const folders = [SITE, process.env.CAYLEY_OTHER_SITE].flatMap((folder) => (folder ? [resolve(folder)] : []));
    const servers = await Promise.all(folders.map((folder) => serve(folder)));
    const builds: Explorer[] = [];
    for (const { url } of servers) {
      const page = await browser.newPage({ viewport });
      await page.addInitScript(install);
      builds.push(new Explorer(page, url));
    }
    await use(builds);
    for (const { page } of builds) await page.close();
    for (const server of servers) server.close();
  },
});
