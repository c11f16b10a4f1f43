import { MS_PER_DAY } from "../../time/calendar.js";
import type { ColumnBuffer } from "../scan/column-buffer.js";
import { isoInstant } from "../text/iso-date.js";

const SLOT_BITS = 14;
/** Four numbers to a slot: the ten bytes of a date, then its days since 1970. No two bytes are -1, so all start free. */
const slots = new Int32Array(4 << SLOT_BITS).fill(-1);

/** Sets a cell from the ten bytes at `at`, if they are a date such as `2024-03-04`. Dates repeat, so each is parsed once. */
export function setDay(
  column: ColumnBuffer,
  row: number,
  bytes: Buffer,
  text: DataView,
  at: number,
): boolean {
  const year = text.getInt32(at, true);
  const month = text.getInt32(at + 4, true);
  const day = text.getUint16(at + 8, true);
  const mixed =
    Math.imul(year >>> 16, 0x9e3779b1) + Math.imul(month >>> 8, 0x85ebca6b) + Math.imul(day, 0xc2b2ae35);
  const slot = (mixed >>> (32 - SLOT_BITS)) << 2;
  if (((slots[slot] ^ year) | (slots[slot + 1] ^ month) | (slots[slot + 2] ^ day)) !== 0) {
    const midnight = isoInstant(bytes, at, at + 10);
    if (Number.isNaN(midnight)) return false;
    slots[slot] = year;
    slots[slot + 1] = month;
    slots[slot + 2] = day;
    slots[slot + 3] = midnight / MS_PER_DAY;
  }
  column.floats[row] = slots[slot + 3] * MS_PER_DAY;
  return true;
}
