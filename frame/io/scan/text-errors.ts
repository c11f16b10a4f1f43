import { TypeframeError } from "../../messages/error.js";
import type { Source } from "../sources/source.js";
import { readAt } from "../sources/store.js";
import type { Fault } from "../../engine/scan/scanner.js";

/** An error whose sentence starts with the line: `line 3 of "a.csv" has 2 cells`. */
export function faultError(
  source: Source,
  position: number,
  { problem, hint }: Omit<Fault, "at">,
): TypeframeError {
  const line = lineAt(source, position);
  return new TypeframeError(source.verb, `line ${line} of ${source.label} ${problem}`, { line, hint });
}

/** Lines are counted only when something has gone wrong. */
export function lineAt(source: Source, position: number): number {
  const buffer = Buffer.allocUnsafe(Math.min(position, 2 ** 20));
  const count = (byte: number): number => {
    let found = 0;
    for (let start = 0; start < position; start += buffer.length) {
      const part = buffer.subarray(0, Math.min(buffer.length, position - start));
      readAt(source.store, part, start);
      for (let at = part.indexOf(byte); at >= 0; at = part.indexOf(byte, at + 1)) found++;
    }
    return found;
  };
  return 1 + (count(10) || count(13));
}
