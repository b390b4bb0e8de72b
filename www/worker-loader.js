// A worker runs the page's own compiled module: one download serves both, and their versions cannot differ.
addEventListener(
  "message",
  /** @param {MessageEvent<[string, WebAssembly.Module]>} event */
  ({ data: [bindings, module] }) => {
    import(bindings)
      .then((wasmBindings) => {
        // Under the name that Trunk gives them in the page.
        Object.assign(globalThis, { wasmBindings });
        return wasmBindings.default({ module_or_path: module });
      })
      .catch(reportError);
  },
  { once: true },
);
