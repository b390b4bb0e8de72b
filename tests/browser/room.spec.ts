import { expect, test } from "./explorer";
import { watchWriting } from "./writing";

test("a quiz hides the count, the terms' values, the cells' numbers and the read-out until Reveal", async ({
  explorer,
  page,
}) => {
  const written = await watchWriting(page);
  await explorer.open("s=100,200&w=95,195,11&quiz=1");
  await explorer.plot.hover();
  await explorer.settle();
  await expect(page.getByTestId("term")).toHaveCount(4);
  expect(await page.locator("main").evaluate((main) => main.outerHTML)).not.toMatch(/282|data-value/);
  await expect(page.getByTestId("readout")).not.toContainText("=");
  expect((await written()).map(({ text }) => text)).not.toContain("282");
  await page.getByTestId("reveal").click();
  await explorer.expectCount(282);
  await explorer.plot.hover();
  await expect(page.getByTestId("readout")).toContainText("W(");
  expect((await written()).map(({ text }) => text)).toContain("282");
});

test("a clicker turns steps and reveals answers, wherever the focus is", async ({ explorer, page }) => {
  await explorer.open("lesson=coins&present=1");
  const [lesson, verdict] = [page.getByTestId("lesson"), page.getByTestId("verdict")];
  await page.keyboard.press("PageDown");
  await expect(lesson).toContainText("step 2 of 3");
  await page.getByTestId("prediction").focus();
  await page.keyboard.press("PageDown");
  await expect(verdict).toContainText("It is 6.");
  await explorer.tab("Solutions").focus();
  await page.keyboard.press("ArrowRight");
  await expect(lesson).toContainText("step 3 of 3");
  await explorer.plot.focus();
  await page.keyboard.press("ArrowDown");
  await expect(verdict).toContainText("It is 0.");
  await page.keyboard.press("ArrowLeft");
  await expect(verdict).toBeEmpty();
  await explorer.expectKey("s", "8,4");
  await page.keyboard.press("PageUp");
  await expect(lesson).toContainText("step 2 of 3");
});

test("presenting hides the toolbars and enlarges the cells' digits", async ({ explorer, page }) => {
  const written = await watchWriting(page);
  for (const [link, label] of [
    ["s=100,200&w=95,195,11", "282"],
    ["m=1,2,1,0;1,1,0,1&s=12,18&w=0,0,20", "49"],
  ]) {
    const size = async (): Promise<number> => (await written()).findLast(({ text }) => text === label)?.size ?? 0;
    await explorer.open(link);
    const usual = await size();
    await explorer.button("Present").click();
    await expect(page.locator("header, .controls")).toHaveCount(0);
    await explorer.settle();
    expect(usual).toBeGreaterThan(0);
    expect(await size()).toBeGreaterThan(1.2 * usual);
  }
});

test("the switch overrides the system's colours, on the canvas too, and stays through a lesson", async ({
  explorer,
  page,
}) => {
  await explorer.open();
  await explorer.choose("View", "Dark");
  await expect.poll(() => explorer.colour(25, 2, 28)).toEqual([0x14, 0x16, 0x1b]);
  await page.getByTestId("start").click();
  await explorer.button("Present").click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 22, 27)");
  await page.emulateMedia({ colorScheme: "dark" });
  await explorer.button("Light").click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("an embed shows its matrix and leaves its host's history alone", async ({ explorer, page }) => {
  await page.goto(`${explorer.site}worker-loader.js`);
  await page.setContent(
    `<iframe width="960" height="540" src="${explorer.site}#m=1,0,7;0,1,1&s=9,5&embed=1"></iframe>`,
  );
  const frame = page.frameLocator("iframe");
  await expect(frame.getByLabel("Row 1, column 3")).toHaveValue("7");
  const length = await page.evaluate(() => history.length);
  for (const x of [200, 300]) {
    const before = page.frames()[1].url();
    await frame.getByTestId("plot").click({ position: { x, y: 100 } });
    await expect.poll(() => page.frames()[1].url()).not.toBe(before);
  }
  expect(await page.evaluate(() => history.length)).toBe(length);
});
