import { bruteForce, expect, PAPER, test } from "./explorer";

test("Chambers shows inequalities, formulas, and a wall's jump and band", async ({ explorer }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&panel=chambers");
  await expect(explorer.panel.locator(".card").last()).toContainText("0≤s2≤s12CopyW(s1,s2)=s222+3s22+1");
  const picture = await explorer.picture();
  await explorer.button("c₁").click();
  // Formula II less formula I is −(s1 − s2)(s1 − s2 + 1)/2.
  await expect(explorer.panel.locator(".card").first()).toContainText(/L1=s1−s2CopyJ=−L122−L12.*−2<L1<1/);
  expect(await explorer.picture()).not.toBe(picture);
});

test("a formula can be read as the plain polynomial of the point's residue class", async ({ explorer }) => {
  await explorer.open("m=1,2,1,0;1,1,0,1&s=7,12&panel=chambers");
  await explorer.button("Plain polynomial").click();
  // ⌊(s1 + 2)²/4⌋ for odd s1.
  const card = explorer.panel.locator(".card").first();
  await expect(card).toContainText(/=s124\+s1\+34Copy.*=\(s1\+1\)\(s1\+3\)4CopyThis holds.*s₁\s≡\s1\s\(mod\s2\)/);
  await explorer.expectKey("formula", "plain");
});

test("a term of art explains itself, in a sentence and in a formula", async ({ explorer, page }) => {
  await explorer.open();
  await page.getByTestId("check").getByText("wall").hover();
  await expect(page.getByRole("tooltip")).toContainText("a ray along a column");
  await page.getByTestId("term").nth(1).locator("[data-word]").hover();
  await expect(page.getByRole("tooltip")).toContainText("the number of ways to write n");
  await explorer.tab("Chambers").click();
  await expect(page.getByRole("tooltip")).toHaveCount(0);
  await explorer.panel.locator("[data-word='periodic bracket']").first().hover();
  await expect(page.getByRole("tooltip")).toContainText("counting from 0");
});

test("a table entry shows Appendix A's signed sum", async ({ explorer, page }) => {
  await explorer.open("panel=tables");
  await expect(explorer.panel).toContainText(/sum to 64, which is 4³.*same table ✓/);
  await page.getByTestId("coefficient-table").locator("tbody tr").nth(0).locator("td button").nth(7).click();
  await expect(page.getByTestId("signed-sum").locator("tbody tr")).toHaveCount(8);
  await expect(explorer.panel).toContainText("add up to 2, as the product gives ✓");
});

test("the switches change the reduction but not the count", async ({ explorer, page }) => {
  await explorer.open("panel=derivation&col=3");
  await expect(page.getByTestId("determinants").locator("td:last-child")).toHaveText(["−4", "1", "8"]);
  await page.getByText("Other ways to reduce").click();
  await explorer.button("First row").click();
  const roles = page.getByTestId("roles").locator("td:first-of-type");
  await expect(roles).toHaveText(["no term", "classic", "classic", "classic"]);
  await explorer.button("Always general").click();
  await expect(page.getByTestId("term")).toHaveText([/∑/, /∑/, /∑/]);
  await explorer.expectCount(bruteForce(PAPER, 10, 20));
});

test("Solutions pages through real solutions and draws the chosen one", async ({ explorer, page }) => {
  await explorer.open("s=100,200&panel=solutions");
  const [rows, picture] = [page.getByTestId("solutions").locator("tbody tr"), await explorer.picture()];
  await expect(rows).toHaveCount(10);
  await explorer.button("Last").click();
  await expect(rows.locator("th")).toHaveText(["281", "282"]);
  const [a, b, c, d] = (await rows.last().locator("td").allTextContents()).map(Number);
  expect([b + c + 3 * d, 4 * a + 2 * b + 3 * c + d]).toEqual([100, 200]);
  await explorer.settle();
  expect(await explorer.picture()).not.toBe(picture);
});

test("Waves and Slice draw their charts", async ({ explorer, page }) => {
  await explorer.open("panel=waves&col=2");
  await expect(explorer.panel.getByRole("heading")).toHaveText([/polynomial part/, "Period 2", "Period 4", "Period 5"]);
  await page.getByRole("tab", { name: "Waves" }).press("ArrowRight");
  await expect(explorer.panel.locator("figcaption")).toHaveText("Wformula Iformula IIformula III");
  await explorer.settle();
  const colours = await explorer.panel.locator("canvas").evaluate((canvas: HTMLCanvasElement) => {
    const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data.buffer;
    return [...new Set(new Uint32Array(pixels ?? new ArrayBuffer(0)))];
  });
  expect(colours).toContain(0xff008ac9); // Formula II's gold, as ABGR.
});

test("a lesson drives the explorer and checks a prediction", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.button("Lessons").click();
  await page.getByRole("button", { name: "3. Walls and chambers" }).click();
  await explorer.expectCount(4);
  await page.getByTestId("prediction").fill("21");
  await explorer.button("Check").click();
  await expect(page.getByTestId("verdict")).toContainText("Try again. How many diagonal steps");
  await explorer.expectCount(4);
  await page.getByTestId("prediction").fill("8");
  await explorer.button("Check").click();
  await expect(page.getByTestId("verdict")).toContainText("Not quite: it is 9.");
  await explorer.expectCount(9);
  await page.getByTestId("prediction").fill("9");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("verdict")).toContainText("✓ Right.");
  await explorer.button("Next").click();
  await explorer.button("Next").click();
  await expect(page.getByTestId("verdict")).toBeEmpty();
  await expect(page.getByTestId("lesson")).toContainText("A new matrix.");
  await explorer.expectKey("step", "3");
  await page.reload();
  await expect(page.getByTestId("lesson")).toContainText("step 3 of 3");
});

test("an example opens with its line on what to notice", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.button("Examples").click();
  await page.getByRole("button", { name: "Bipartite partitions" }).click();
  await explorer.expectCount(9); // OEIS A002774
  await expect(page.locator(".example")).toContainText("W(2, 2) = 9");
});

test("a lesson that speaks of a panel shows it with the plot, also when embedded", async ({ explorer }) => {
  for (const mode of ["", "&embed=1"]) {
    await explorer.open(`lesson=walls&step=2${mode}`);
    const parts = [explorer.plot, explorer.panel.locator("canvas")];
    for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.95 });
  }
});

test("a button that opens another panel hands the focus to its tab", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.button("Derive it").first().press("Enter");
  await expect(page.getByRole("tab", { name: "Derivation" })).toBeFocused();
});

test("a one-row problem is explained as one, and a second row starts inside the cone", async ({ explorer }) => {
  await explorer.open("m=1,2,5&s=6&panel=derivation");
  await expect(explorer.panel).toContainText("nothing to reduce");
  await explorer.button("Add row").click();
  // Of the five ways to pay 6, the middle one has four coins: 1 + 1 + 2 + 2.
  await explorer.expectKey("s", "6,4");
  await explorer.expectCount(1);
});
