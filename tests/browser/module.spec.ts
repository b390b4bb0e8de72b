// The npm package that scripts/pack made, installed in a clean folder as a user would.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { serve } from "./server";

test.describe.configure({ mode: "serial" });
let folder = "";
const run = (program: string, ...words: string[]): string =>
  execFileSync(program, words, { cwd: folder, encoding: "utf8", env: { ...process.env, FORCE_COLOR: "0" } });

function node(source: string): string {
  writeFileSync(join(folder, "use.mjs"), source);
  return run("node", "use.mjs");
}

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "cayley-"));
  const tarball = readdirSync("target/npm").find((name) => name.endsWith(".tgz")) ?? "";
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", "install", "--offline", "--no-audit", "--no-fund", resolve("target/npm", tarball));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

test("the examples of the manual, and of the released ones, type-check and print what they say", () => {
  const paths = ["docs/command-line-and-apis.md", "tests/released/manual.md", "tests/released/manual-553058e.md"];
  const manuals = paths.map((path) => readFileSync(path, "utf8"));
  const examples = manuals.map((manual) => manual.split("```js\n")[1].split("```")[0]);
  examples.forEach(checkExample);
});

function checkExample(example: string): void {
  const promised = [...example.matchAll(/console\.log.*; \/\/ (.*)/g)].map((match) => `${match[1]}\n`);
  expect(promised.length).toBeGreaterThan(3);
  expect(node(example)).toBe(promised.join(""));
  const flags = ["--noEmit", "--strict", "--checkJs", "--module", "nodenext", "--target", "es2022"];
  const check = (): string => run(resolve("node_modules/.bin/tsc"), ...flags, "use.mjs");
  expect(check()).toBe("");
  writeFileSync(join(folder, "use.mjs"), `import { count } from "cayley-chambers"; count("1;1", 1, 1).length;`);
  expect(check).toThrow();
}

test("any matrix is counted, listed, reduced and written", () => {
  const source = `import { chambers, count, formulas, reduction, solutions } from "cayley-chambers";
    const a3 = [[1, 1, 1, 0, 0, 0], [-1, 0, 0, 1, 1, 0], [0, -1, 0, -1, 0, 1]];
    console.log(count(a3, 9, 11, -12), [...solutions(a3, 9, 11, -12)].length, chambers(a3).length);
    console.log(chambers(a3, { at: [1, 1, 1] })[0].facets.length, reduction(a3, { row: 1 }).terms.length);
    console.log(String(solutions([1, 1, 1], 10n ** 20n).next().value),
      count({ rows: [[1, 0], [1, 1], [0, 1]] }, 2, 5, 3));
    console.log(JSON.parse(formulas("999983,1;2,999979", { format: "json", floors: true })).corners.length);
    for (const call of [() => count(a3, 1, 2), () => solutions([1, -1], 0), () => formulas(a3, { format: "tex" })])
      try { call() } catch (error) { console.log(error.kind, error.message.slice(0, 53)) }`;
  expect(node(source).split("\n")).toEqual([
    "330n 330 7",
    "3 3",
    "100000000000000000000,0,0 1n",
    "1",
    "input the matrix has 3 rows, so a point needs 3 coordinates",
    "input columns 1 and 2 add up to zero (c1 + c2 = 0), so coun",
    "input the options are format, which is text, latex, json or",
    "",
  ]);
});

test("a problem is counted, listed and answered in its letter", () => {
  const source = `import { count, formulas, readProblem, solutions } from "cayley-chambers";
    const [dice, latte] = ["x + y + z = n, 1 <= x, y, z <= 6", "3 3\\n30 -2 -7\\n0 1 0\\n0 0 1"];
    console.log(count("54x + 177y = 81630"), count(dice, 10), count(dice), count(new TextEncoder().encode(latte)));
    console.log([...solutions("x - y = 3, -1 <= y, x <= 3")].sort().join(" "), formulas("x + y = n").split("\\n")[1]);
    console.log(JSON.stringify(readProblem("x + 2y = n")).slice(0, 37), count(latte, 21, 1, 1));
    for (const call of [() => count("x - y = 3"), () => count("x + y = n"), () => readProblem("1,2;3,4")])
      try { call() } catch (error) { console.log(error.kind, error.message.slice(0, 25)) }`;
  expect(node(source).split("\n")).toEqual([
    "26n 27n 216n 44n",
    "2,-1 3,0 W(n) = n + 1",
    `{"unknowns":["x","y"],"letters":["n"] 1n`,
    "input there are infinitely many",
    "input the count depends on n; g",
    "input the text has no condition",
    "",
  ]);
});

test("refusals are exceptions that name their cause and kind", () => {
  const calls = [
    `count([[1, 0], [1, 0]], 1, 1)`,
    `count([[1, 2.5], [1, 1]], 1, 1)`,
    `count("1,2;3,4", 1)`,
    `count("1,2;3,4", 1e30, 1)`,
    `count(null, 1, 1)`,
    `reduction("1,2;3,4", { row: 3 })`,
    `reduction("1,2;3,4", { rows: 1 })`,
    `count(["1,2,3", "4,5,6"], 1)`,
    `count([[1, 2, ""], [3, 4, ""]], 1, 1)`,
    `count([[1, 2], []], 1)`,
    `count([1, 5], 10, 3)`,
    `chambers("999983,1;2,999979")`,
  ];
  const attempts = calls.map(
    (call) => `try { ${call} } catch (e) { console.log(e instanceof Error, e.kind, e.message) }`,
  );
  const printed = node(`import { chambers, count, reduction } from "cayley-chambers";\n${attempts.join("\n")}`);
  const causes = ["column 2 is zero", "row 1, column 2: “2.5” is not an integer", "both s1 and s2"];
  causes.push("2^53", "expected a number", "row, which is 1 or 2", "the options are");
  causes.push("column 1: “1,2,3” is not one integer", "row 1, column 3", "row 2 is empty", "takes no s2");
  const lines = printed.trim().split("\n");
  expect(lines).toHaveLength(calls.length);
  for (const [position, cause] of causes.entries()) {
    expect(lines[position]).toMatch(/^true input/);
    expect(lines[position]).toContain(cause);
  }
  expect(lines[causes.length]).toMatch(/^true budget .*limit of/);
});

test("an element may be an expression, and a returned matrix can be passed back", () => {
  const source = `import { count, readMatrix, reduction } from "cayley-chambers";
    console.log(String(readMatrix(["10^3 + 1", 2]).rows), count(reduction([1, 5]).matrix, 10));`;
  expect(node(source)).toBe("1001,2 3n\n");
});

test("a page imports it", async ({ page }) => {
  const script = `import { count } from "./node_modules/cayley-chambers/index.js";
    document.body.textContent = count([[0, 1, 1, 3], [4, 2, 3, 1]], 10n ** 18n + 3n, "13e17+7");`;
  writeFileSync(join(folder, "index.html"), `<!doctype html><body><script type="module">${script}</script>`);
  const server = await serve(folder);
  await page.goto(server.url);
  await expect(page.locator("body")).toHaveText("8760416666666666835833333333333334");
  server.close();
});

test("a worker that imports it gets a message that was posted at once", async ({ page }) => {
  const worker = `import { count } from "./node_modules/cayley-chambers/index.js";
    onmessage = ({ data }) => postMessage(count([1, 5, 10, 25], data));`;
  const script = `const worker = new Worker("worker.js", { type: "module" });
    worker.onmessage = ({ data }) => document.body.textContent = data;
    worker.postMessage(100);`;
  writeFileSync(join(folder, "worker.js"), worker);
  writeFileSync(join(folder, "index.html"), `<!doctype html><body><script>${script}</script>`);
  const server = await serve(folder);
  await page.goto(server.url);
  await expect(page.locator("body")).toHaveText("242");
  server.close();
});
