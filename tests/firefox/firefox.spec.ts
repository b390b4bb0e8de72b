// Playwright cannot drive a stock Firefox, so this goes through Puppeteer. Screenshots are left in test-results/.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { SITE, test } from "../browser/explorer";

for (const source of ["a server", "one file"]) {
  test(`Firefox computes in its workers and typesets, from ${source}`, async ({ site }, info) => {
    const address = source === "a server" ? site : pathToFileURL(resolve(SITE, "cayley-chambers.html")).href;
    const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
    try {
      const page = await browser.newPage();
      await page.setViewport({ width: 1366, height: 768 });
      await page.goto(`${address}#s=100,200&panel=chambers`);
      await page.waitForSelector("[data-testid=count][data-value='282']");
      await page.waitForSelector("#panel mfrac");
      // A browser that ignored MathML would set the numerator beside the denominator.
      const [top, bottom] = await page.$$eval("#panel mfrac > *", (parts) =>
        parts.map((part) => part.getBoundingClientRect().top),
      );
      expect(bottom - top).toBeGreaterThan(8);
      await page.screenshot({ path: info.outputPath("firefox.png"), fullPage: true });
      await page.evaluate(() => (location.hash = "m=1,1,0;0,1,1&s=10^30,10^31"));
      await page.waitForSelector(`[data-testid=count][data-value='${10n ** 30n + 1n}']`);
    } finally {
      await browser.close();
    }
  });
}
