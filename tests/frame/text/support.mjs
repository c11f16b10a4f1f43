import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, beforeEach } from "node:test";
import { read } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";

/** What the library has told the user during the present test. */
export const notices = [];
host.notify = (message) => notices.push(message);
beforeEach(() => void notices.splice(0));

export const folder = mkdtempSync(join(tmpdir(), "typeframe-test-"));
after(() => rmSync(folder, { recursive: true }));
export const inFolder = (name) => join(folder, name);

export const csv = (text, options) => read(Buffer.from(text), { format: "csv", ...options });
export const json = (text, options) => read(Buffer.from(text), { format: "json", ...options });
export const types = (frame) => String(frame.schema()).replace(/\n\s*/g, "; ");
export const utc = (text) => new Date(text.length > 10 ? `${text}Z` : text);

/** The type and values that a column of these cells gets, beside a second column. */
export async function column(cells, options, { name = "x", delimiter = "\t" } = {}) {
  const text = [`${name}${delimiter}n`, ...cells.map((cell) => `${cell}${delimiter}1`)].join("\n");
  const frame = await csv(text, options);
  return [frame.schema().columns[0].type, frame.toObjects().map((row) => row[name])];
}

/** A seeded source of whole numbers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}
