// The npm package in a Vite project with no configuration, imported by the page and by a worker.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";

interface Server {
  resolvedUrls: { local: string[] };
  close(): Promise<void>;
}

for (const version of [6, 7, 8]) {
  test(`Vite ${version} serves and builds a project that imports the package`, async ({ page }, info) => {
    const root = info.outputPath("project");
    const tarball = readdirSync("target/npm").find((name) => name.endsWith(".tgz")) ?? "";
    cpSync("tests/vite/project", root, { recursive: true });
    writeFileSync(join(root, "package.json"), "{}");
    execFileSync("npm", ["install", "--no-audit", "--no-fund", `vite@${version}`, resolve("target/npm", tarball)], {
      cwd: root,
    });
    const vite = await import(pathToFileURL(join(root, "node_modules/vite/dist/node/index.js")).href);
    const anyPort = { host: "127.0.0.1", port: 0 };
    const settings = { root, logLevel: "warn", server: anyPort, preview: anyPort };
    const expectCounts = async (server: Server): Promise<void> => {
      await page.goto(server.resolvedUrls.local[0]);
      await expect(page.locator("output")).toHaveText(["282", "242"]);
      await server.close();
    };
    await expectCounts(await (await vite.createServer(settings)).listen());
    await vite.build(settings);
    await expectCounts(await vite.preview(settings));
  });
}
