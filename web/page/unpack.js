// @ts-check
// Reads the .lzma format as web/internal/lzma writes it, while the bytes are still arriving.
"use strict";

/**
 * @param {number} packedSize
 * @param {number} size
 */
function newUnpacker(packedSize, size) {
  // Where each group of chances starts, as in the encoder's model.
  const IS_MATCH = 0, IS_RECENT = 12, IS_LONG = 24, IS_OLDER = 36, NEW_LENGTH = 72, RECENT_LENGTH = 346;
  const SLOTS = 620, NEAR_BITS = 876, LOW_BITS = 1004, LITERALS = 1020;
  // The coder's numbers need all 32 bits, which a variable would have to box.
  const SPAN = 0, CODE = 1, READ = 2;
  const HEADER = 18, LONGEST_TOKEN = 20;
  const coder = Int32Array.of(-1, 0, 0), recent = new Int32Array(4), chances = new Uint16Array(LITERALS + 16 * 0x300).fill(1024);
  const input = new Uint8Array(packedSize), output = new Uint8Array(size);
  let state = 0, arrived = 0, written = 0;

  /**
   * Goes down a tree of chances, and gives the path with the bits added. Most of the time is spent
   * here, and the bits cannot be foreseen, so masks stand in for branches.
   * @param {number} tree @param {number} path @param {number} count
   */
  function walk(tree, path, count) {
    let span = coder[SPAN], code = coder[CODE];
    do {
      const chance = chances[tree + path], bound = Math.imul(span >>> 11, chance), one = -(code >>> 0 >= bound >>> 0) | 0;
      chances[tree + path] = chance + (2048 - chance >> 5 & ~one) - (chance >> 5 & one);
      span = bound & ~one | span - bound & one;
      code = code - (bound & one) | 0;
      path = 2 * path - one | 0;
      if (span >>> 24 === 0) {
        span <<= 8;
        code = code << 8 | input[coder[READ]++];
      }
    } while (--count > 0);
    coder[SPAN] = span;
    coder[CODE] = code;
    return path;
  }

  const bit = (/** @type {number} */ at) => walk(at, 0, 1);
  const number = (/** @type {number} */ tree, /** @type {number} */ width) => walk(tree, 1, width) - (1 << width);

  /** @param {number} tree @param {number} width */
  function reversed(tree, width) {
    let value = 0;
    for (let i = 0, path = walk(tree, 1, width); i < width; i++) value = value << 1 | path >> i & 1;
    return value;
  }

  /** @param {number} at */
  function readLength(at) {
    return !bit(at) ? 2 + number(at + 2, 3) : !bit(at + 1) ? 10 + number(at + 10, 3) : 18 + number(at + 18, 8);
  }

  /** @param {number} length */
  function readDistance(length) {
    const slot = number(SLOTS + 64 * Math.min(length - 2, 3), 6), width = (slot >> 1) - 1;
    if (slot < 4) return slot;
    let top = 2 | slot & 1, span = coder[SPAN], code = coder[CODE];
    if (width <= 5) return (top << width) + reversed(NEAR_BITS + (top << width) - slot, width);
    for (let i = 4; i < width; i++) {
      span = span >>> 1 | 0;
      const one = ~(code - span >> 31);
      code = code - (span & one) | 0;
      top = 2 * top - one | 0;
      if (span >>> 24 === 0) {
        span <<= 8;
        code = code << 8 | input[coder[READ]++];
      }
    }
    coder[SPAN] = span;
    coder[CODE] = code;
    return top << 4 | reversed(LOW_BITS, 4);
  }

  function literal() {
    const tree = LITERALS + 0x300 * (written && output[written - 1] >> 4);
    let path = 1, left = 8;
    if (state >= 7) {
      const rival = 0x100 | output[written - 1 - recent[0]];
      while (left > 0 && path === rival >> left) path = walk(tree + (1 + (rival >> --left & 1) << 8), path, 1);
    }
    output[written++] = left > 0 ? walk(tree, path, left) : path;
    state = Math.max(0, state - (state < 10 ? 3 : 6));
  }

  function match() {
    let source = 0, length = 1, distance;
    if (bit(IS_RECENT + state)) {
      while (source < 3 && bit(IS_OLDER + 12 * source + state)) source++;
      if (source > 0 || bit(IS_LONG + state)) length = readLength(RECENT_LENGTH);
      distance = recent[source];
      state = state >= 7 ? 11 : length > 1 ? 8 : 9;
    } else {
      source = 3;
      length = readLength(NEW_LENGTH);
      distance = readDistance(length);
      state = state >= 7 ? 10 : 7;
    }
    for (; source > 0; source--) recent[source] = recent[source - 1];
    recent[0] = distance;
    const out = output, end = written + length;
    if (distance >>> 0 >= written || end > size) throw new Error("the packed app is damaged");
    for (let at = written; at < end; at++) out[at] = out[at - 1 - distance];
    written = end;
  }

  return {
    /**
     * @param {Uint8Array} chunk the next of the packed bytes
     * @returns {Uint8Array} what they add to the output
     */
    take(chunk) {
      const from = written;
      input.set(chunk, arrived);
      arrived += chunk.length;
      if (coder[READ] === 0 && arrived >= HEADER) coder.set([new DataView(input.buffer).getInt32(HEADER - 4), HEADER], CODE);
      const safe = arrived < packedSize ? arrived - LONGEST_TOKEN : packedSize;
      while (coder[READ] <= safe && written < size) {
        if (bit(IS_MATCH + state)) match();
        else literal();
      }
      return output.subarray(from, written);
    },

    /** All the output. Only the right input leaves no code over. */
    finish() {
      if (written < size || coder[CODE] !== 0) throw new Error("the packed app is damaged");
      return output;
    },
  };
}
