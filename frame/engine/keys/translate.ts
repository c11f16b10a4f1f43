import type { Dictionary, Utf8Entries } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { tableSize } from "./hashed-ids.js";

/** For each code of `from`, the code of the same string in `to`, or -1. */
export function translateCodes(from: Dictionary, to: Dictionary): Int32Array {
  if (to.size <= 2 * from.size) return lookUpCodes(from, to);
  // A hash table of the smaller dictionary is quicker to build and to search.
  const reverse = lookUpCodes(to, from);
  const codes = allocate(Int32Array, from.size).fill(-1);
  for (let code = 0; code < reverse.length; code++) if (reverse[code] >= 0) codes[reverse[code]] = code;
  return codes;
}

function lookUpCodes(from: Dictionary, to: Dictionary): Int32Array {
  const [source, target] =
    from.utf8 && to.utf8 ? [byBytes(from.utf8), byBytes(to.utf8)] : [byText(from), byText(to)];
  const same: Equality = from.utf8 && to.utf8 ? sameBytes(from.utf8, to.utf8) : sameText(from, to);
  // A slot holds a code plus one in its low bits, and some bits of the hash above them.
  const table = allocate(Int32Array, tableSize(to.size)).fill(0);
  const codeMask = -1 >>> Math.clz32(to.size | 1);
  const mask = table.length - 1;
  for (let code = 0; code < to.size; code++) {
    let slot = target[code] & mask;
    while (table[slot] !== 0) slot = (slot + 1) & mask;
    table[slot] = (target[code] & ~codeMask) | (code + 1);
  }
  for (let code = 0; code < from.size; code++) {
    const tag = source[code] & ~codeMask;
    let slot = source[code] & mask;
    while (
      table[slot] !== 0 &&
      ((table[slot] & ~codeMask) !== tag || !same(code, (table[slot] & codeMask) - 1))
    ) {
      slot = (slot + 1) & mask;
    }
    source[code] = (table[slot] & codeMask) - 1;
  }
  return source;
}

type Equality = (fromCode: number, toCode: number) => boolean;

function finish(h: number): number {
  h = Math.imul(h ^ (h >>> 15), 0x85ebca6b);
  return h ^ (h >>> 13);
}

function byBytes({ bytes, offsets }: Utf8Entries): Int32Array {
  const hashes = allocate(Int32Array, offsets.length - 1);
  for (let code = 0; code < hashes.length; code++) {
    let h = 0;
    for (let at = offsets[code], end = offsets[code + 1]; at < end; at++)
      h = Math.imul(h ^ bytes[at], 0x01000193) + 1;
    hashes[code] = finish(h);
  }
  return hashes;
}

function byText(dictionary: Dictionary): Int32Array {
  const hashes = allocate(Int32Array, dictionary.size);
  dictionary.strings().forEach((text, code) => {
    let h = 0;
    for (let at = 0; at < text.length; at++) h = Math.imul(h ^ text.charCodeAt(at), 0x01000193) + 1;
    hashes[code] = finish(h);
  });
  return hashes;
}

function sameBytes(a: Utf8Entries, b: Utf8Entries): Equality {
  return (x, y) => {
    const length = a.offsets[x + 1] - a.offsets[x];
    if (length !== b.offsets[y + 1] - b.offsets[y]) return false;
    for (let k = 0, i = a.offsets[x], j = b.offsets[y]; k < length; k++)
      if (a.bytes[i + k] !== b.bytes[j + k]) return false;
    return true;
  };
}

function sameText(a: Dictionary, b: Dictionary): Equality {
  const [left, right] = [a.strings(), b.strings()];
  return (x, y) => left[x] === right[y];
}
