import { ColumnBuffer } from "../scan/column-buffer.js";
import { type Arena, type PieceField, holdsFloats, Kind, type Piece } from "../scan/piece.js";
import type { WidthGuard } from "./width.js";
import { viewOf } from "../text/byte-buffer.js";

/** The places in the records that are read in another way than as columns of their own type. */
export interface Treatments {
  /** Values of mixed types, kept as JSON text and parsed one by one. */
  readonly mixed: readonly string[];
  /** Objects whose keys are data, read as lists of keys and values. */
  readonly keyed: readonly string[];
  /** The names of the objects that the user says are keyed. Then no other is taken to be. */
  readonly keyedNames: readonly string[] | undefined;
  /** The file may be one object, and so have a key for each record. */
  readonly mayBeDocument: boolean;
}

export const itemsPath = (path: string): string => `${path}[]`;
export const fieldPath = (path: string, key: string): string => `${path}.${key}`;
export const fieldKey = (name: string, repeat: number = 0): string =>
  `${JSON.stringify(name)}${repeat || ""}`;

/** The values at one place in the records, such as `info.age`, within one range of the file. */
export class JsonNode extends ColumnBuffer {
  length: number = 0;
  /** How often its name has stood in this range. */
  count: number = 0;
  readonly isMixed: boolean;
  readonly isKeyed: boolean;
  items: JsonNode | undefined = undefined;
  /** The fields of this range, in the order of their first appearance. */
  readonly seen: JsonNode[] = [];
  /** Records mostly have their keys in one order: this is the first field of the last object, and `next` the one after. */
  first: JsonNode | undefined = undefined;
  next: JsonNode | undefined = undefined;
  /** The text `"name":` as 32-bit words, for quick comparison. `lastMask` selects the bytes that the last word uses. */
  readonly words: Int32Array;
  readonly lastMask: number;
  readonly keyBytes: number;
  /** The fields of all ranges so far. */
  readonly fields: Map<string, JsonNode> = new Map();
  /** Whether it holds the `{ key, value }` of a keyed object. */
  isEntries: boolean = false;
  /** Sums over the earlier ranges. */
  private readonly past = { length: 0, count: 0, values: 0, hadFloats: false };

  constructor(
    readonly treatments: Treatments,
    private readonly guard: WidthGuard,
    fileSize: number,
    readonly path: string = "",
    readonly name: string = "",
    readonly key: string = "",
  ) {
    super(fileSize);
    this.isMixed = treatments.mixed.includes(path);
    this.isKeyed =
      treatments.keyed.includes(path) || (path !== "" && treatments.keyedNames?.includes(name) === true);
    const text = Buffer.from(`${JSON.stringify(name)}:\0\0\0`);
    const view = viewOf(text);
    this.keyBytes = text.length - 3;
    this.words = Int32Array.from({ length: Math.ceil(this.keyBytes / 4) }, (_, i) =>
      view.getInt32(i * 4, true),
    );
    this.lastMask = (-1 >>> ((-this.keyBytes & 3) * 8)) | 0;
  }

  get totalLength(): number {
    return this.past.length + this.length;
  }

  get totalCount(): number {
    return this.past.count + this.count;
  }

  /** The rows that are not null, in all ranges so far. */
  get totalValues(): number {
    return this.past.values + this.length - this.nullCount;
  }

  /** What one row of the finished column takes. */
  get cellBytes(): number {
    return this.past.hadFloats || holdsFloats(this.kind) ? 8 : 4;
  }

  clear(): void {
    const { past } = this;
    [past.length, past.count, past.values] = [this.totalLength, this.totalCount, this.totalValues];
    past.hadFloats ||= holdsFloats(this.kind);
    this.reset(Kind.Empty);
    this.length = this.count = 0;
    this.first = this.next = undefined;
    this.items?.clear();
    for (const field of this.seen.splice(0)) field.clear();
  }

  /** Makes room for `row`. The rows before it that had no such key are null. */
  reach(row: number): void {
    if (row >= this.ints.length) {
      // There may be thousands of rare keys, so theirs grow in small steps.
      const capacity = Math.max(4, this.count * 2 < row && this.key !== "" ? row + (row >> 1) : row * 4);
      this.guard.addCells(capacity - this.ints.length);
      this.grow(capacity);
    }
    for (let missing = this.length; missing < row; missing++) this.setNull(missing);
  }

  /** The field for a key of the object in `row`. A name that this object has had already gets a field of its own. */
  field(name: string, row: number): JsonNode {
    for (let repeat = 0; ; repeat++) {
      const key = fieldKey(name, repeat);
      let field = this.fields.get(key);
      if (!field) {
        this.guard.addNode();
        field = new JsonNode(
          this.treatments,
          this.guard,
          this.fileSize,
          fieldPath(this.path, key),
          name,
          key,
        );
        this.fields.set(key, field);
      }
      if (field.length > row) continue;
      if (field.length === 0) this.seen.push(field);
      return field;
    }
  }

  list(): JsonNode {
    return (this.items ??= new JsonNode(this.treatments, this.guard, this.fileSize, itemsPath(this.path)));
  }

  override pack(text: DataView, rows: number, arena: Arena): Piece {
    const length = Math.min(rows, this.length);
    const piece = super.pack(text, length, arena);
    if (this.kind === Kind.List) {
      let total = 0;
      for (let row = 0; row < length; row++) total += this.ints[row];
      return { ...piece, items: this.list().pack(text, total, arena) };
    }
    if (this.kind !== Kind.Group) return piece;
    const fields = this.seen.map((field): PieceField => ({
      key: field.key,
      name: field.name,
      count: field.count,
      piece: field.pack(text, length, arena),
    }));
    return { ...piece, fields };
  }
}
