// Loads the worker under the version in this script's own address, so that a cached one cannot outlive a deployment.
importScripts(`./worker.js${location.search}`);
wasm_bindgen({ module_or_path: `./worker_bg.wasm${location.search}` }).catch(reportError);
