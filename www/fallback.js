// Explains why the explorer cannot start. Once it has started, the loading message is gone and this does nothing.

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
    if (target instanceof HTMLScriptElement) explain("The explorer's script could not be loaded. Check the connection and reload.");
    if (target === window) explain("The explorer's WebAssembly could not be started. Reload, or try a current browser.");
  },
  // An element's error does not bubble.
  { capture: true },
);
if (location.protocol === "file:" && !document.getElementById("worker-source")) {
  explain("This copy needs a web server. To work from a file, open cayley-chambers.html, which is beside it.");
}
