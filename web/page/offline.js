// @ts-check
// Keeps a copy of the site for later visits: the unpacked app in IndexedDB, and where there
// can be a service worker, the other files in a cache for sw.js.
"use strict";

var cavacoOffline = (() => {
  const folder = new URL(".", location.href).href;
  const appName = document.body.dataset.app ?? "";
  const transact = transactor("cavaco-app", "apps");

  /**
   * Files are named by their content, and the page that names them goes in last. So the cache
   * always has one whole build, whenever this is cut off.
   * @returns {Promise<boolean>} false if the server has another build by now
   */
  async function cacheFiles() {
    const cache = await caches.open(`cavaco ${folder}`), page = await fetch(folder, { cache: "no-cache" });
    const names = [...document.querySelectorAll("script, link:not([rel=license])")].map((e) => e.getAttribute("src") ?? e.getAttribute("href") ?? "");
    const text = await page.clone().text();
    if (![appName, ...names].every((name) => text.includes(name))) return false;
    const wanted = names.map((name) => folder + name);
    for (const url of wanted) {
      if (!await cache.match(url)) await cache.add(url);
    }
    await cache.put(folder, page);
    for (const request of await cache.keys()) {
      if (request.url !== folder && !wanted.includes(request.url)) await cache.delete(request);
    }
    return true;
  }

  /** @param {Blob | undefined} app */
  async function keepAll(app) {
    if (app) await transact("readwrite", (store) => store.put(app, [folder, appName]));
    if (navigator.serviceWorker && !await cacheFiles()) return;
    await transact("readwrite", (store) => {
      store.delete(IDBKeyRange.bound([folder], [folder, appName], false, true));
      return store.delete(IDBKeyRange.bound([folder, appName], [folder, []], true));
    });
    document.body.dataset.kept = "app";
    if (!navigator.serviceWorker) return;
    await navigator.serviceWorker.register("sw.js");
    await navigator.serviceWorker.ready;
    document.body.dataset.kept = "site";
  }

  return {
    /** @returns {Promise<Blob | undefined>} this page's app, if an earlier visit has kept it */
    app: () => transact("readonly", (store) => store.get([folder, appName])),

    /**
     * Two tabs with different builds take turns.
     * @param {Blob | undefined} app if it has just been downloaded
     */
    keep: (app) => navigator.locks?.request(`cavaco ${folder}`, () => keepAll(app)) ?? keepAll(app),
  };
})();
