// Shows how far the explorer has loaded, or explains why it cannot start. It then replaces the loading message.

/**
 * Fetches the module, and fills the progress bar as its bytes arrive. The bar's `max` is set by `scripts/build`,
 * because a server that compresses the module states only the compressed length.
 * @param {string} address
 */
async function watched(address) {
  const [response, bar] = [await fetch(address), document.querySelector("#loading progress[max]")];
  const reader = bar && response.ok ? response.clone().body?.getReader() : undefined;
  const follow = async () => {
    for (let arrived = 0, part; (part = await reader?.read())?.value;) {
      bar?.setAttribute("value", String((arrived += part.value.length)));
    }
  };
  // A download that fails is reported through the response itself.
  follow().catch(() => {});
  return response;
}
Object.assign(window, { watched });

/** @param {string} reason */
function explain(reason) {
  const loading = document.getElementById("loading");
  if (loading?.className === "") {
    loading.textContent = reason;
    loading.className = "error";
    loading.dataset.testid = "error";
  }
}

if (typeof WebAssembly !== "object") {
  explain(
    "This page computes with WebAssembly, which this browser lacks or has turned off. " +
      "Try a current Firefox, Chrome or Safari, outside any lockdown mode.",
  );
}
addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLScriptElement) {
      explain("The explorer's script could not be loaded. Check the connection and reload.");
    }
    if (target === window)
      explain("The explorer's WebAssembly could not be started. Reload, or try a current browser.");
  },
  // An element's error does not bubble.
  { capture: true },
);
if (location.protocol === "file:" && !document.getElementById("worker-source")) {
  explain("This copy needs a web server. To work from a file, open cayley-chambers.html, which is beside it.");
}
