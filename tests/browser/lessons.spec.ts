import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { bruteForce, expect, Explorer, test } from "./explorer";

const KOSTANT = "1,0,1;0,1,1";
const FILE = "tests/data/lesson.json";
const HOSTILE = `<img src=//a.invalid onerror="throw 1"><script>throw 1</script>[a](//a.invalid) &lt; {x}`;

const packed = (json: string): string => `lesson=z.${deflateSync(json).toString("base64url")}`;
const field = (page: Page, name: string): Locator => page.getByTestId("author").getByRole("textbox", { name });

async function choose(explorer: Explorer, item: string): Promise<void> {
  await explorer.button("Lessons").click();
  await explorer.page.getByRole("button", { name: item }).click();
}

test("a lecturer writes three steps, and a student answers", async ({ explorer, page, browser, site }) => {
  await explorer.open();
  await explorer.text.fill(KOSTANT);
  await choose(explorer, "Write your own");
  await field(page, "Title").fill("Diagonal steps");
  await field(page, "Text").fill("Here $W = \\min(s_1, s_2) + 1$.");
  await expect(page.getByTestId("preview").locator("msub")).toHaveCount(2);
  await page.getByTestId("s1").fill("30");
  await explorer.button("Add this view as a step").click();
  await field(page, "Text").fill("Last.");
  await page.getByLabel("Question").selectOption("The count W at a point");
  await field(page, "At the point").fill("12, 7");
  await expect(page.getByTestId("engine-answer")).toHaveText(`The engine’s answer: ${bruteForce(KOSTANT, 12, 7)}`);
  await field(page, "Hint").fill("Which runs out?");
  await field(page, "Explanation").fill("It is $s_2 + 1$.");
  await explorer.tab("Shape").click();
  await explorer.button("Add this view as a step").click();
  await field(page, "Text").fill("Middle.");
  await explorer.button("Move earlier").click();
  await explorer.button("Add this view as a step").click();
  await explorer.button("Delete step").click();
  await explorer.button("Preview").click();
  await expect(page.getByTestId("lesson")).toContainText("step 3 of 3");
  await explorer.button("Back to the editor").click();
  const link = await page.getByTestId("lesson-link").inputValue();

  const student = new Explorer(await browser.newPage(), site);
  const [lesson, verdict] = [student.page.getByTestId("lesson"), student.page.getByTestId("verdict")];
  await student.page.goto(link);
  await student.expectCount(bruteForce(KOSTANT, 10, 20));
  await expect(lesson).toContainText("Diagonal steps step 1 of 3");
  await expect(student.page.getByTestId("byline")).toContainText("its author’s, not Cayley Chambers’");
  await student.button("Next").click();
  await expect(lesson).toContainText("Middle.");
  await expect(student.page.getByTestId("shape")).toBeVisible();
  await student.button("Next").click();
  await expect(student.page.getByTestId("reveal")).toBeVisible();
  await student.page.getByLabel("What is W(12, 7)?").fill("13");
  await student.button("Check").click();
  await expect(verdict).toHaveText("Not quite. Try again. Which runs out?");
  await student.page.getByTestId("prediction").fill("8");
  await student.button("Check").click();
  await expect(verdict).toContainText("✓ Right. It is");
  await student.expectCount(8);
  await student.page.close();
});

test("a draft survives a reload, another link, another draft and another tab", async ({ explorer, page, context }) => {
  await explorer.open("lesson=coins&step=2");
  await explorer.button("Edit a copy").click();
  await expect(field(page, "Text")).toHaveValue(/there are 5 ways to pay 6/);
  await field(page, "Title").fill("Mine");
  await page.reload();
  await expect(field(page, "Title")).toHaveValue("Mine");
  await page.evaluate((link) => (location.hash = link), packed(await readFile(FILE, "utf8")));
  await explorer.button("Edit a copy").click();
  await expect(field(page, "Title")).toHaveValue("Steps right, up and diagonal");

  const other = new Explorer(await context.newPage(), explorer.site);
  await other.open("s=1,1");
  for (const each of [explorer, other]) await choose(each, "Mine Your draft, of 3 steps");
  await field(other.page, "Text").fill("From the other tab");
  await expect(field(page, "Text")).toHaveValue("From the other tab");
});

test("undo in a lesson's field takes back its text, not the view", async ({ explorer, page }) => {
  await explorer.open();
  await page.getByTestId("s1").fill("11");
  await choose(explorer, "Write your own");
  await field(page, "Text").pressSequentially("a");
  await page.keyboard.press("Control+z");
  await expect(field(page, "Text")).toHaveValue("");
  await expect(page.getByTestId("s1")).toHaveValue("11");
});

test("a lesson's file opens, and is saved as it was", async ({ explorer, page }) => {
  await explorer.open();
  await page.getByLabel("Open a lesson file…").setInputFiles(FILE);
  await explorer.expectCount(bruteForce(KOSTANT, 3, 8));
  await explorer.button("Edit a copy").click();
  const started = page.waitForEvent("download");
  await explorer.button("Save file").click();
  expect(await readFile(await (await started).path(), "utf8")).toBe(await readFile(FILE, "utf8"));
});

test("hostile text in every field stays text", async ({ explorer, page }) => {
  const text = `${HOSTILE} $\\text{<b onclick=x>}$ $\\href{//a.invalid}{x}$`;
  const question = { prompt: text, hint: text, query: "count 1,1", explanation: text };
  const link = `caption=${encodeURIComponent(`${HOSTILE} $x$`)}`;
  const steps = [{ link, text, question }, { link, text, question: { ...question, query: HOSTILE } }];
  const names = { title: HOSTILE, author: HOSTILE, needs: HOSTILE };
  await explorer.open(packed(JSON.stringify({ version: 1, id: "coins", ...names, steps })));
  const expectOnlyText = async (): Promise<void> => {
    const active = page.locator(".app :is(img, script, iframe, [onclick], [onerror], [href*=invalid], .lesson a)");
    await expect(active).toHaveCount(0);
  };
  const lesson = page.getByTestId("lesson");
  for (const part of ["h2", ".byline", "p.text", "label"]) await expect(lesson.locator(part)).toContainText(HOSTILE);
  await expect(lesson.locator("p.text mtext")).toHaveText("<b onclick=x>");
  await expect(lesson.locator("p.text code")).toHaveText("$\\href{//a.invalid}{x}$");
  await expect(page.getByTestId("caption")).toHaveText(`${HOSTILE} $x$`);
  for (const opening of ["Try again.", "it is 0."]) {
    await page.getByTestId("prediction").fill("7");
    await explorer.button("Check").click();
    await expect(page.getByTestId("verdict")).toContainText(`${opening} ${HOSTILE}`);
    await expectOnlyText();
  }
  await explorer.button("Next").click();
  await expect(page.getByTestId("verdict")).toContainText("This question cannot be checked.");
  await explorer.button("Edit a copy").click();
  await expect(field(page, "Title")).toHaveValue(HOSTILE);
  await expect(page.locator("#lessons")).toContainText(HOSTILE);
  await expectOnlyText();
});

test("a lesson that is cut short or expands enormously is refused, and the view stays", async ({ explorer, page }) => {
  await explorer.open("s=100,200");
  for (const [link, cause] of [
    [packed(await readFile(FILE, "utf8")).slice(0, -30), "the lesson is cut short"],
    [packed(" ".repeat(100_000_000)), "the lesson expands past the limit of 200 KB"],
  ]) {
    await page.evaluate((link) => (location.hash = link), link);
    await expect(explorer.error).toContainText(cause);
    await expect(explorer.count).toHaveText("282");
  }
});

test("a lesson's TeX has a lecture's commands, wide bars and aligned lines", async ({ explorer, page }) => {
  const text = String.raw`$\wp \cot x \mathscr{P} \sum_{\substack{a \\ b}} \underbrace{1 + 1}_{2}
    \overline{abcd} \bar{x}$
    $$\begin{aligned} a + b + c &= 1 \\ d &= 2 + 3 + 4 \end{aligned}$$`;
  await explorer.open(packed(JSON.stringify({ version: 1, title: "", steps: [{ link: "", text }] })));
  const lesson = page.getByTestId("lesson");
  await expect(lesson.locator("code")).toHaveCount(0);
  const edges = (part: Locator): Promise<number[][]> =>
    part.evaluateAll((all) => all.map((each) => each.getBoundingClientRect()).map((box) => [box.left, box.right]));
  const [wide, narrow] = (await edges(lesson.locator(".overlined"))).map(([left, right]) => right - left);
  expect(wide).toBeGreaterThan(3 * narrow);
  await expect(lesson.locator(".overlined").last()).toHaveCSS("border-top-width", "1px");
  const [first, second] = await edges(lesson.locator(".aligned mo", { hasText: "=" }));
  const [c, d] = await edges(lesson.locator(".aligned mtd:first-child > :last-child"));
  expect([first[0] - second[0], c[1] - d[1]].map((gap) => Math.abs(gap) < 1)).toEqual([true, true]);
});

test("a lesson's later steps are not worked through when it opens", async ({ explorer }) => {
  // The last matrix is large, and its counts are infinite, which only reading it can tell.
  const row = (first: number): string => Array.from({ length: 256 }, (_, at) => (at % 2 ? -first : first)).join();
  const large = `m=${Array.from({ length: 12 }, (_, at) => row(at + 1)).join(";")}`;
  const steps = [{ link: `m=${KOSTANT}&s=3,8` }, { link: large }];
  await explorer.open(packed(JSON.stringify({ version: 1, title: "", steps })));
  await explorer.expectCount(4);
  await explorer.button("Next").click();
  await expect(explorer.error).toContainText("counts are infinite");
  await explorer.button("Back").click();
  await explorer.expectCount(4);
});

test("a question's point is marked on the plot until it is answered", async ({ explorer, page }) => {
  const beside = async (s1: number, s2: number, span: number): Promise<number[][]> =>
    Promise.all([-0.45, 0.45].map((side) => explorer.colour(s1 + side, s2, span)));
  for (const [lesson, s1, s2, span] of [["terms&step=2", 14, 10, 20], ["general&step=1", 9, 6, 14]] as const) {
    await explorer.open(`lesson=${lesson}`);
    await expect(page.getByTestId("lesson")).toContainText(`the marked point (${s1}, ${s2})`);
    const marked = await beside(s1, s2, span);
    await explorer.button("Close the lesson").click();
    await explorer.settle();
    expect(await beside(s1, s2, span)).not.toEqual(marked);
  }
});

test("lesson 7 shows the table, its indices and what Cayley's form gives instead", async ({ explorer, page }) => {
  await explorer.open("lesson=general&step=4");
  await expect(page.getByTestId("coefficient-table")).toBeInViewport();
  await expect(explorer.panel).toContainText("That coordinate is then jy, and the other is jx.");
  // The mean of the four summands at the roots of unity is 6, and the first of them is 26.
  await expect(explorer.panel).toContainText("Cayley’s form would give 26, but the marked row gives the term 6");
});

test("the early lessons show no word that they have not explained", async ({ explorer, page }) => {
  for (const step of ["coins&step=1", "coins&step=2", "terms&step=1", "terms&step=3", "rows&step=4"]) {
    await explorer.open(`lesson=${step}`);
    await expect(page.locator("main figcaption", { hasText: "period" })).toHaveCount(0);
    expect(await page.locator("main").innerText()).not.toMatch(/silent|roots? of/);
  }
  await explorer.open("lesson=terms");
  await explorer.panel.locator("[data-word=classic]").first().hover();
  await expect(page.getByRole("tooltip")).toContainText("Cayley’s own form");
});

test("a lesson says when its text is no longer about the matrix, and leads back", async ({ explorer, page }) => {
  await explorer.open("lesson=shape");
  await page.getByTestId("s1").fill("3");
  await expect(explorer.button("Restore it")).toHaveCount(0);
  await explorer.text.fill(KOSTANT);
  await explorer.button("Restore it").click();
  await explorer.expectCount(bruteForce("1,2,1,0;1,1,0,1", 8, 9));
});
