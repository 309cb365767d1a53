// @ts-check
// Keeps the student's work in IndexedDB, for the app. Each record has a revision, so
// that a tab never writes over what another has saved.
"use strict";

/** @typedef {{revision: number, data: Uint8Array}} Kept */

/**
 * Gives the way to work on a database that has one store. It is opened when it is first used.
 * @param {string} name
 * @param {string} storeName
 * @param {IDBObjectStoreParameters} [options]
 */
function transactor(name, storeName, options) {
  /** @type {Promise<IDBDatabase> | undefined} */
  let database;
  /**
   * Runs one transaction, and gives its request's result once it is on the disk.
   * @template T
   * @param {IDBTransactionMode} mode
   * @param {(store: IDBObjectStore) => IDBRequest<T>} use
   * @returns {Promise<T>}
   */
  return async (mode, use) => {
    database ??= new Promise((resolve, reject) => {
      const request = indexedDB.open(name, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(storeName, options);
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
    const transaction = (await database).transaction(storeName, mode, { durability: "strict" });
    const request = use(transaction.objectStore(storeName));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error ?? new DOMException("", "AbortError"));
    });
  };
}

const transactWork = transactor("cavaco", "work");

Object.assign(window, {
  cavacoStore: {
    /**
     * @param {string} name
     * @returns {Promise<Kept>} with revision 0 if there is none
     */
    async load(name) {
      const { revision, data } = await transactWork("readonly", (store) => store.get(name)) ?? { revision: 0, data: new Uint8Array() };
      return { revision, data: data instanceof Blob ? new Uint8Array(await data.arrayBuffer()) : data };
    },

    /**
     * Rejects with a ConflictError unless the record is still at the revision given.
     * @param {string} name
     * @param {number} revision
     * @param {Uint8Array | Blob} data
     * @returns {Promise<void>}
     */
    async save(name, revision, data) {
      /** @type {unknown} */
      let refusal;
      await transactWork("readwrite", (store) => {
        const read = store.get(name);
        read.onsuccess = () => {
          try {
            if ((read.result?.revision ?? 0) !== revision) throw new DOMException("", "ConflictError");
            store.put({ revision: revision + 1, data }, name);
          } catch (error) {
            refusal = error;
          }
        };
        return read;
      });
      if (refusal) throw refusal;
    },
  },
});
