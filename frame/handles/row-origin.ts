import type { GroupData } from "../storage/data.js";
import { Passthrough } from "./passthrough.js";

export interface RowOrigin {
  readonly data: GroupData;
  readonly index: number;
}

class Marked extends Passthrough {
  readonly #origin: RowOrigin;

  constructor(row: object, origin: RowOrigin) {
    super(row);
    this.#origin = origin;
  }

  static originOf(value: object): RowOrigin | undefined {
    return #origin in value ? value.#origin : undefined;
  }
}

/** Notes, invisibly, which frame a row came from, so that the kernel can type it and show it. */
export function markRow<R extends object>(row: R, data: GroupData, index: number): R {
  new Marked(row, { data, index });
  return row;
}

export function rowOrigin(value: unknown): RowOrigin | undefined {
  return typeof value === "object" && value !== null ? Marked.originOf(value) : undefined;
}
