// @ts-check
// Chooses the language, then fetches and starts the app. The app does the rest.
"use strict";

/**
 * The first of the address's language and the browser's that the app has.
 * @returns {"pt-BR" | "en"}
 */
function chooseLanguage() {
  const wanted = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];
  const found = wanted.find((tag) => /^(pt|en)(-|_|$)/i.test(tag));
  return found?.toLowerCase().startsWith("pt") ? "pt-BR" : "en";
}

/**
 * Replaces the progress bar with the reason why the app is not running.
 * @param {string} id the notice to show
 */
function giveUp(id) {
  const loading = /** @type {HTMLElement} */ (document.getElementById("loading"));
  for (const child of loading.querySelectorAll("p, progress")) {
    /** @type {HTMLElement} */ (child).hidden = child.id !== id && child.id !== "reload";
  }
  loading.hidden = false;
}

/** The app asks for this as it starts. @returns {string} how this tab's last one ended, if not in order */
function takeFault() {
  try {
    const fault = sessionStorage.getItem("cavaco-fault");
    sessionStorage.removeItem("cavaco-fault");
    return fault ?? "";
  } catch {
    return "";
  }
}

/**
 * The app deals with its own panics. This is for what ends it all the same.
 * @param {{run(app: WebAssembly.Instance): Promise<void>}} go
 * @param {WebAssembly.Instance} app
 */
async function runToItsEnd(go, app) {
  let said = "";
  // @ts-ignore fs comes from wasm_exec.js.
  const system = fs, write = system.writeSync, text = new TextDecoder();
  system.writeSync = (/** @type {number} */ file, /** @type {Uint8Array} */ bytes) => {
    if (said.length < 100_000) said += text.decode(bytes, { stream: true });
    return write(file, bytes);
  };
  // A trap, or the browser's own stack running out, gives Go no chance to speak.
  const trapped = new Promise((_, reject) => addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || /wasm-function/.test(error?.stack) && /RangeError|InternalError/.test(error.name)) reject(error);
  }));
  await Promise.race([go.run(app), trapped]).catch((error) => { said += `${error}\n${error.stack}`; });
  giveUp("stopped");
  sessionStorage.setItem("cavaco-fault", said || "exit");
}

/**
 * @param {ReadableStream | Blob} app
 * @returns {Promise<WebAssembly.Module>}
 */
function compile(app) {
  return WebAssembly.compileStreaming(new Response(app, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * Unpacks and compiles the app while it downloads, and moves the progress bar.
 * @returns {Promise<{module: WebAssembly.Module, downloaded: Blob}>}
 */
async function download() {
  const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
  const { app = "", unpacked } = document.body.dataset;
  const response = await fetch(app);
  if (!response.ok || !response.body) throw new Error(`${app}: ${response.status}`);
  const unpacker = newUnpacker(bar.max, Number(unpacked));
  const module = await compile(response.body.pipeThrough(new TransformStream({
    transform(chunk, out) {
      bar.value += chunk.length;
      out.enqueue(unpacker.take(chunk));
    },
  })));
  return { module, downloaded: new Blob([unpacker.finish()]) };
}

/** @returns {Promise<WebAssembly.Module>} */
async function load() {
  const kept = await cavacoOffline.app().then((app) => app && compile(app)).catch(console.warn);
  const { module, downloaded } = kept ? { module: kept, downloaded: undefined } : await download();
  // Where nothing can be kept, the app still runs, and says so of the student's work.
  cavacoOffline.keep(downloaded).catch(console.warn);
  return module;
}

async function start() {
  document.documentElement.lang = chooseLanguage();
  if (typeof WebAssembly !== "object" || !document.createElement("canvas").getContext("webgl2")) {
    return giveUp("no-webgl");
  }
  // @ts-ignore Go comes from wasm_exec.js.
  const go = new Go();
  let app;
  try {
    app = await WebAssembly.instantiate(await load(), go.importObject);
  } catch (error) {
    console.error(error);
    return giveUp("no-download");
  }
  await runToItsEnd(go, app);
}

start();
