import { perBuffers } from "../../core/specialise.js";
import { SLACK } from "../scan/string-table.js";
import { copyMatch } from "../stored/lz4.js";
import type { Cursor } from "./cursor.js";

/** Where the next run starts, and where its bytes go. */
type Places = Int32Array;
const places: Places = new Int32Array(2);

/** A run's length. For a literal, one over 60 says how many bytes after the tag hold the real one. */
const lengthOf = (tag: number): number => ((tag & 3) === 1 ? ((tag >> 2) & 7) + 4 : (tag >> 2) + 1);

/**
 * For each tag of a run of at most 16 bytes: its packed size, then its length, then 16 bits that are part of its distance.
 * A literal has a distance only so that it passes a copy's checks. Other tags have one that fails them.
 */
const SHORT_RUNS = Int32Array.from({ length: 256 }, (_, tag) => {
  const kind = tag & 3;
  const length = lengthOf(tag);
  if (kind === 3 || length > 16) return -1;
  const [size, distance] = kind === 0 ? [1 + length, 4] : kind === 1 ? [2, (tag & 0xe0) << 3] : [3, 0];
  return size | (length << 8) | (distance << 16);
});

/**
 * Unpacks the cursor's bytes up to `end` into `out`, which has been reset to the unpacked size. They are first put
 * behind the room for the result, so that a literal and a copy are one step, with no branch to mispredict.
 */
export function unpackSnappy(packed: Cursor, end: number, out: Cursor): void {
  const size = out.end;
  if (packed.varint() !== size) throw new Error("a Snappy block has the wrong size");
  const start = size + SLACK;
  const last = start + end - packed.offset;
  out.reset(last).bytes.set(packed.bytes.subarray(packed.offset, end), start);
  out.end = size;
  places.set([start, 0]);
  const unpackShortRuns = shortRunsIn(out.view, SHORT_RUNS, places);
  while (places[0] < last && places[1] < size) {
    if (unpackShortRuns(Math.min(last, places[0] + 4096), size) && !unpackRun(out, last)) break;
  }
  if (places[0] !== last || places[1] !== size) throw new Error("a Snappy block is not valid");
}

/** Gives true if it stops at another kind of run. It copies 16 bytes for each, and the next run overwrites the excess. */
const shortRunsIn = perBuffers(
  (view: DataView, runs: Int32Array, places: Places) =>
    (limit: number, unpackedSize: number): boolean => {
      const end = limit | 0;
      const size = unpackedSize | 0;
      let i = places[0];
      let at = places[1];
      while (i < end && at < size) {
        const word = view.getInt32(i, true);
        const run = runs[word & 255];
        const kind = word & 3;
        const distance = ((word >> 8) & ~(-1 << (kind << 3))) | (run >> 16);
        if (distance < 4 || distance > at) break;
        const isLiteral = (kind - 1) >> 31;
        const from = ((i + 1) & isLiteral) | ((at - distance) & ~isLiteral);
        view.setInt32(at, view.getInt32(from, true), true);
        view.setInt32((at + 4) | 0, view.getInt32((from + 4) | 0, true), true);
        view.setInt32((at + 8) | 0, view.getInt32((from + 8) | 0, true), true);
        view.setInt32((at + 12) | 0, view.getInt32((from + 12) | 0, true), true);
        i = (i + (run & 255)) | 0;
        at = (at + ((run >> 8) & 255)) | 0;
      }
      places[0] = i;
      places[1] = at;
      return i < end && at < size;
    },
);

/** Unpacks one run of any kind. Gives false if it is not valid. */
function unpackRun({ bytes, view, end: size }: Cursor, end: number): boolean {
  let i = places[0];
  const at = places[1];
  const tag = bytes[i++];
  const kind = tag & 3;
  const next = view.getInt32(i, true);
  let length = lengthOf(tag);
  let from: number;
  if (kind === 0) {
    if (length > 60) {
      i += length - 60;
      length = ((next & (-1 >>> (32 - 8 * (length - 60)))) + 1) | 0;
    }
    if (length <= 0 || length > end - i) return false;
    from = i;
    i += length;
  } else {
    from = at - (kind === 1 ? ((tag & 0xe0) << 3) | (next & 255) : kind === 2 ? next & 0xffff : next);
    if (from < 0 || from >= at) return false;
    i += kind === 3 ? 4 : kind;
  }
  if (length > size - at) return false;
  if (length > 128) bytes.copyWithin(at, from, from + length);
  else if (from < at && at - from < 4) copyMatch(bytes, at, at - from, length);
  else for (let k = 0; k < length; k += 4) view.setInt32(at + k, view.getInt32(from + k, true), true);
  places[0] = i;
  places[1] = at + length;
  return true;
}
