// @ts-check
// Holds what a student sends to a classroom's server until the server has it. It is all that a
// signed-in student keeps on this computer, and each letter is deleted as it is delivered.
"use strict";

/** @typedef {{student: number, key: string, serial: string, made: number, path: string, body: string}} Letter */
/** @typedef {{En: string, Pt: string}} Refusal */

var cavacoOutbox = (() => {
  const transact = transactor("cavaco-outbox", "letters", { keyPath: ["student", "key"] });
  /** @type {(refusal: Refusal) => void} */
  let refused = () => {};
  let delivering = Promise.resolve(0);
  const trainers = new BroadcastChannel("cavaco-sign-out");

  /**
   * @param {number} student
   * @returns {Promise<Letter[]>} oldest first
   */
  async function letters(student) {
    const all = await transact("readonly", (store) => store.getAll(IDBKeyRange.bound([student], [student + 1], false, true)));
    return all.sort((a, b) => a.made - b.made);
  }

  /**
   * A letter that is sent twice does no harm, so it stays until it is known to have been answered.
   * @param {number} student
   * @returns {Promise<number>} how many are left
   */
  async function deliverAll(student) {
    for (const letter of await letters(student)) {
      const reply = await fetch(letter.path, { method: "POST", body: letter.body, signal: AbortSignal.timeout(120_000) }).catch(() => undefined);
      // Another's page, such as a proxy's, is no answer.
      const answer = await reply?.json().catch(() => undefined);
      if (!reply || answer === undefined || !(reply.ok || [400, 404, 413].includes(reply.status))) break;
      if (!reply.ok) refused(answer);
      await transact("readwrite", (store) => {
        const read = store.get([student, letter.key]);
        read.onsuccess = () => read.result?.serial === letter.serial && store.delete([student, letter.key]);
        return read;
      });
    }
    return (await letters(student)).length;
  }

  /** @param {number} student */
  function deliver(student) {
    return delivering = delivering.then(() => deliverAll(student)).catch(() => 0);
  }

  return {
    letters, deliver,

    /**
     * Takes the place of the letter with the same key.
     * @param {number} student
     * @param {string} key
     * @param {string} path
     * @param {string} body
     */
    post(student, key, path, body) {
      return transact("readwrite", (store) => store.put({ student, key, path, body, made: Date.now(), serial: String(Math.random()) }));
    },

    /**
     * @param {number} student
     * @param {(refusal: Refusal) => void} hear is told of each letter that the server will never take
     */
    async keepDelivering(student, hear) {
      for (refused = hear; ; await new Promise((wake) => setTimeout(wake, 1500))) await deliver(student);
    },

    closeTrainers() { trainers.postMessage(""); },

    /** Has this page left when its user signs out in another. */
    closeAtSignOut() { trainers.onmessage = () => location.replace("class/"); },
  };
})();
