import { count } from "cayley-chambers";

/** @type {(id: string, value: bigint) => void} */
const show = (id, value) => document.getElementById(id)?.append(String(value));

show("page", count("0,1,1,3;4,2,3,1", 100, 200));
const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
worker.addEventListener("message", ({ data }) => show("worker", data));
worker.postMessage(100);
