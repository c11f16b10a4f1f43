import { MAX_COLUMNS } from "../../storage/limits.js";
import type { JsonNode } from "./node.js";

// Every key is a column, with a cell in each row that lacks the key too. So memory can grow with the square of the
// file's size: 10,000 lines that each bring a new key make 100 million nulls.

/** The nulls of missing keys may always take this many bytes, or this many for each byte of JSON. */
const ALWAYS_ROOM = 160 * 2 ** 20;
const ROOM_PER_BYTE = 32;
/** The cells that a scanner's buffers may hold, at 20 bytes each, and how many more for each byte of a long range. */
const ALWAYS_CELLS = 10e6;
const CELLS_PER_BYTE = 3;
/** The columns at all levels together, with some to spare for groups and lists. */
const MAX_NODES = 1.1 * MAX_COLUMNS;

/** Thrown inside the scanner, and caught before it returns. */
export class TooWide {}

/** Counts a scanner's columns and cells, and throws `TooWide` before they take too much memory. */
export class WidthGuard {
  #nodes: number = 0;
  #scanned: number = 0;
  #cells: number = 0;
  #longestRange: number = 0;
  #allowance: number = 1;

  /** `size` is the length of all the JSON. `Infinity` sets no limit. */
  constructor(private readonly size: number) {}

  startRange(length: number): void {
    this.#scanned += length;
    this.#longestRange = Math.max(this.#longestRange, length);
  }

  /** Doubles the room for cells, unless it is the columns themselves that are too many. Returns whether it did. */
  widen(): boolean {
    this.#allowance *= 2;
    return this.#nodes <= MAX_NODES;
  }

  addNode(): void {
    if (++this.#nodes > MAX_NODES && this.size < Infinity) throw new TooWide();
  }

  addCells(count: number): void {
    const limit = this.#allowance * (ALWAYS_CELLS + CELLS_PER_BYTE * this.#longestRange);
    if (this.#cells + count > limit && this.size < Infinity) throw new TooWide();
    this.#cells += count;
  }

  /** Columns are allocated for the whole file at once, so this projects the ranges so far onto it. */
  endRange(root: JsonNode): void {
    if (this.size === Infinity) return;
    const projected =
      bytesUnder(root, root.totalLength, 0) * Math.max(1, this.size / Math.max(1, this.#scanned));
    if (projected > this.#allowance * Math.max(ALWAYS_ROOM, ROOM_PER_BYTE * this.size)) throw new TooWide();
  }
}

/** What the nulls of missing keys take below a node of `rows` rows, plus `perNode` for each column there. */
export function bytesUnder(node: JsonNode, rows: number, perNode: number): number {
  let bytes = node.items ? bytesUnder(node.items, node.items.totalLength, perNode) : 0;
  for (const field of node.fields.values()) {
    const missing = node.isEntries ? 0 : rows - field.totalCount;
    bytes += perNode + missing * field.cellBytes + bytesUnder(field, rows, perNode);
  }
  return bytes;
}
