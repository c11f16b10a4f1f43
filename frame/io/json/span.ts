import type { Source } from "../sources/source.js";

/** Where the records of a JSON file are. */
export interface JsonSpan {
  readonly inArray: boolean;
  readonly isEmpty: boolean;
  readonly start: number;
  readonly end: number;
  recordStart(window: string): number;
}

export function spanOf(source: Source, from: number, mayBeArray: boolean): JsonSpan {
  const head = source.bytes(from, from + 2 ** 16).toString("latin1");
  const tail = source.bytes(Math.max(from, source.size - 2 ** 16)).toString("latin1");
  let end = source.size;
  for (let at = tail.length - 1; at >= 0 && " \t\r\n\x1a".includes(tail[at]); at--) end--;
  if (end === from) throw source.error("is empty: it has only white space");
  const array = mayBeArray ? /^[ \t\r\n]*\[[ \t\r\n]*/.exec(head) : null;
  const start = from + (array?.[0].length ?? 0);
  const first = head.slice(start - from);
  const isEmpty = end === start + 1 && first.startsWith("]");
  if (!array) {
    // Inside a value, neither a line's end nor its start can be like this: there would be a comma, a colon or a bracket.
    return {
      inArray: false,
      isEmpty,
      start,
      end,
      recordStart: after(/[^\s,:[{][ \t]*[\r\n]\s{0,40}(?=[^\s,:\]}])|\}(?=\{")/),
    };
  }
  // An item is likely to start as the first did, up to its first key.
  const opening = /^(\{\s*"[^"]{0,24}|\[*)/.exec(first)![0].slice(0, 40);
  const escaped = opening.replace(
    /[^\w ]/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  const likely = after(new RegExp(String.raw`,\s{0,20}(?=${escaped})`));
  const anyComma = after(/,/);
  const recordStart = (window: string): number => {
    const found = likely(window);
    return found < 0 && window.length >= 2 ** 18 ? anyComma(window) : found;
  };
  return { inArray: true, isEmpty, start, end: Math.max(start, end), recordStart };
}

function after(pattern: RegExp): (window: string) => number {
  return (window) => {
    const match = pattern.exec(window);
    return match ? match.index + match[0].length : -1;
  };
}
