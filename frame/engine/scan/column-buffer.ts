import { allocate } from "../../storage/memory.js";
import { type Arena, holdsFloats, Kind, type NewStrings, type Piece } from "./piece.js";
import { SLACK, StringTable } from "./string-table.js";

/**
 * Searching its own table saves a worker nothing once it has this many strings and nearly all of a range's are still
 * new. From then on it sends all strings as they are, and only the collecting thread searches.
 */
const MANY_STRINGS = 2 ** 15;
/** A worker starts its table afresh at this size, so that it keeps no second copy of a column of long strings. */
const WORKER_TABLE_BYTES = 8 * 2 ** 20;

const NO_INTS = new Int32Array(0);
const NO_BIGINTS = new BigInt64Array(0);
const NO_FLOATS = new Float64Array(0);

/** Where a scanner puts one column's cells of one range. It is small enough to stay in the cache, and used again. */
export class ColumnBuffer {
  kind: Kind = Kind.Empty;
  /** For text, where each cell starts, until `pack` makes that its code. */
  ints: Int32Array = NO_INTS;
  /** For text, where each cell ends, or -1 if `ints` has its code already. */
  ends: Int32Array = NO_INTS;
  floats: Float64Array = NO_FLOATS;
  /** The same memory as `floats`. */
  bigints: BigInt64Array = NO_BIGINTS;
  nulls: Int32Array = NO_INTS;
  nullCount: number = 0;
  quoted: boolean = false;
  table: StringTable | undefined = undefined;
  private stringsSent: number = 0;
  private rarelyRepeats: boolean = false;

  constructor(readonly fileSize: number) {}

  reset(kind: Kind): void {
    this.kind = kind;
    this.nullCount = 0;
    this.quoted = false;
    if (this.table && (this.rarelyRepeats || this.table.offsets[this.stringsSent] > WORKER_TABLE_BYTES)) {
      this.table.clear();
      this.stringsSent = 0;
    }
    if (kind === Kind.Text) this.startText();
  }

  startText(): void {
    this.table ??= new StringTable(this.fileSize);
  }

  grow(capacity: number): void {
    const { ints, ends, floats, nulls } = this;
    (this.ends = allocate(Int32Array, capacity)).set(ends);
    (this.ints = allocate(Int32Array, capacity)).set(ints);
    (this.nulls = allocate(Int32Array, capacity)).set(nulls.subarray(0, this.nullCount));
    this.floats = allocate(Float64Array, capacity);
    this.bigints = new BigInt64Array(this.floats.buffer);
    if (holdsFloats(this.kind)) this.floats.set(floats);
  }

  setNull(row: number): void {
    this.ints[row] = 0;
    this.ends[row] = -1;
    this.nulls[this.nullCount++] = row;
  }

  setText(row: number, start: number, end: number): void {
    this.ints[row] = start;
    this.ends[row] = end;
  }

  /** Sets a number that is no `int`, and turns the ints before it into floats. */
  setFloat(row: number, value: number): void {
    if (this.kind === Kind.Int) this.floats.set(this.ints.subarray(0, row));
    this.kind = Kind.Float;
    this.floats[row] = value;
  }

  setInt(row: number, value: number): void {
    if (this.kind === Kind.Int) this.ints[row] = value;
    else this.floats[row] = value;
  }

  /** The first `length` rows. Any after them belong to a record that the range did not finish. */
  pack(text: DataView, length: number, arena: Arena): Piece {
    const { kind, quoted } = this;
    if (kind === Kind.Text && this.rarelyRepeats) this.table!.appendAll(text, this.ints, this.ends, length);
    else if (kind === Kind.Text) this.table!.encode(text, this.ints, this.ends, length);
    const hasValues = kind !== Kind.Empty && kind < Kind.Group;
    let nullCount = kind >= Kind.Mixed ? 0 : this.nullCount;
    while (nullCount > 0 && this.nulls[nullCount - 1] >= length) nullCount--;
    const values = arena.copy(holdsFloats(kind) ? this.floats : this.ints, 0, hasValues ? length : 0);
    const nulls = arena.copy(this.nulls, 0, nullCount);
    const strings =
      kind !== Kind.Text ? undefined : arena.shared ? this.newStrings(arena, length) : this.table;
    return { kind, length, values, nulls, quoted, strings };
  }

  private newStrings(arena: Arena, rows: number): NewStrings {
    const { bytes, offsets, size } = this.table!;
    const first = this.stringsSent;
    this.stringsSent = size;
    this.rarelyRepeats ||= size > MANY_STRINGS && size - first > 0.9 * rows;
    return {
      first,
      bytes: arena.copy(bytes, offsets[first], offsets[size], SLACK),
      offsets: arena.copy(offsets, first, size + 1),
    };
  }
}
