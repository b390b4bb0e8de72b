import { count } from "cayley-chambers";

addEventListener("message", ({ data }) => postMessage(count([1, 5, 10, 25], data)));
