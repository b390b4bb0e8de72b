// A plain static server that offers one folder under a sub-path and nothing else.
import { readFile } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const PREFIX = "/courses/2027/cayley/";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

type Sender = (name: string, bytes: Buffer, response: ServerResponse) => void;

const sendWhole: Sender = (_, bytes, response) => void response.end(bytes);

export async function serve(folder: string, send = sendWhole): Promise<{ url: string; close: () => void }> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "/", "http://localhost").pathname;
    const name = path.slice(PREFIX.length) || "index.html";
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    const contents = path.startsWith(PREFIX) ? readFile(join(folder, name)) : Promise.reject(new Error("outside"));
    contents.then(
      (bytes) => send(name, bytes, response.writeHead(200, { "content-type": type })),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${PREFIX}`, close: () => server.close() };
}
