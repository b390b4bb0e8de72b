// Playwright cannot drive Debian's WebKitGTK, so this speaks WebDriver to it. It needs a display, as from xvfb-run.
import { type ChildProcess, spawn } from "node:child_process";
import { type AddressInfo, createServer } from "node:net";
import { expect } from "@playwright/test";

async function freePort(): Promise<number> {
  const server = createServer();
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

async function call<Value>(method: string, url: string, body?: object): Promise<Value> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = (await response.json()) as { value: Value };
  if (!response.ok) throw new Error(JSON.stringify(value));
  return value;
}

export class WebKit {
  private constructor(
    private readonly driver: ChildProcess,
    private readonly session: string,
  ) {}

  /** `$MINIBROWSER` is the path of WebKitGTK's browser. */
  static async start(): Promise<WebKit> {
    const port = await freePort();
    const [driver, url] = [
      spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { stdio: "ignore" }),
      `http://127.0.0.1:${port}`,
    ];
    try {
      await expect(() => call("GET", `${url}/status`)).toPass({ timeout: 15_000 });
      const alwaysMatch = { "webkitgtk:browserOptions": { binary: process.env.MINIBROWSER, args: ["--automation"] } };
      const { sessionId } = await call<{ sessionId: string }>("POST", `${url}/session`, {
        capabilities: { alwaysMatch },
      });
      return new WebKit(driver, `${url}/session/${sessionId}`);
    } catch (fault) {
      driver.kill();
      throw fault;
    }
  }

  /** Opens an address, and waits until the page has worked everything out. */
  async open(url: string, width: number, height: number): Promise<void> {
    await call("POST", `${this.session}/window/rect`, { width, height });
    for (const each of ["about:blank", url]) await call("POST", `${this.session}/url`, { url: each });
    const isSettled = (): boolean =>
      document.querySelector(".app") !== null &&
      !document.querySelector("[aria-busy=true]") &&
      document.fonts.status === "loaded";
    await expect.poll(() => this.evaluate(isSettled), { timeout: 60_000 }).toBe(true);
  }

  /** Runs a function in the page. It cannot use anything from around it. */
  evaluate<Value>(work: () => Value): Promise<Value> {
    return call("POST", `${this.session}/execute/sync`, { script: `return (${work.toString()})()`, args: [] });
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await call<string>("GET", `${this.session}/screenshot`), "base64");
  }

  async stop(): Promise<void> {
    await call("DELETE", this.session).finally(() => this.driver.kill());
  }
}
