// @ts-check
// Answers from the cache that offline.js fills. It stores nothing itself and is the same in every
// build, and what that cache lacks, such as all of a classroom, is the network's.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const folder = worker.registration.scope;
/** How many ms a server may take before the kept page is shown. */
const PATIENCE = 4000;

/** @param {string} url */
const kept = (url) => caches.match(url, { cacheName: `cavaco ${folder}`, ignoreVary: true }).catch(() => undefined);

/**
 * The server's, so that a new build is taken at once, unless it fails.
 * @param {Request} request
 * @param {string} url what it is kept under
 */
async function newest(request, url) {
  const asked = fetch(request, { cache: "no-cache" }), old = await kept(url);
  if (!old) return asked;
  /** @type {Response | undefined} */
  const reply = await Promise.race([asked.catch(() => undefined), new Promise((giveUp) => setTimeout(giveUp, PATIENCE))]);
  return reply && reply.status < 500 ? reply : old;
}

worker.addEventListener("install", () => worker.skipWaiting());

worker.addEventListener("fetch", (event) => {
  const { request } = event, url = request.url.split(/[?#]/)[0], name = url.slice(folder.length);
  if (request.method !== "GET" || !url.startsWith(folder) || name.includes("/")) return;
  if (/-[0-9a-f]{12}\./.test(name)) {
    event.respondWith(kept(url).then((old) => old ?? fetch(request)));
  } else {
    event.respondWith(newest(request, name === "index.html" ? folder : url));
  }
});
