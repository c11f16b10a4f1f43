/** A table in Arrow's metadata. Unlike apache-arrow's reader, it throws where an offset or a length is out of range. */
export class FlatTable {
  private constructor(
    readonly view: DataView,
    readonly at: number,
  ) {}

  static root(bytes: Uint8Array): FlatTable {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return new FlatTable(view, view.getUint32(0, true));
  }

  /** A field of one byte, or the low byte of a small enumeration. */
  byte(field: number, missing: number = 0): number {
    const at = this.#position(field);
    return at ? this.view.getUint8(at) : missing;
  }

  long(field: number): number {
    const at = this.#position(field);
    return at && this.longAt(at);
  }

  longAt(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }

  text(field: number): string {
    const [start, length] = this.vector(field, 1);
    return Buffer.from(this.view.buffer, this.view.byteOffset + start, length).toString();
  }

  table(field: number): FlatTable | undefined {
    const at = this.#position(field);
    return at ? new FlatTable(this.view, this.#follow(at)) : undefined;
  }

  /** Where each item of a vector starts. */
  items(field: number, size: number): number[] {
    const [start, count] = this.vector(field, size);
    return Array.from({ length: count }, (_, k) => start + k * size);
  }

  tables(field: number): FlatTable[] {
    return this.items(field, 4).map((at) => new FlatTable(this.view, this.#follow(at)));
  }

  vector(field: number, size: number): [start: number, count: number] {
    const at = this.#position(field);
    if (!at) return [0, 0];
    const start = this.#follow(at) + 4;
    const count = this.view.getUint32(start - 4, true);
    if (start + count * size > this.view.byteLength)
      throw new Error("a list in its metadata is out of range");
    return [start, count];
  }

  #follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  /** Zero if the field is left out. */
  #position(field: number): number {
    const layout = this.at - this.view.getInt32(this.at, true);
    const entry = 4 + 2 * field;
    const offset = entry < this.view.getInt16(layout, true) ? this.view.getInt16(layout + entry, true) : 0;
    return offset && this.at + offset;
  }
}
