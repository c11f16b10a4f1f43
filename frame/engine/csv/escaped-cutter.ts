import { AFTER_QUOTE, CellCutter, type Dialect, OPEN_QUOTE } from "./cell-cutter.js";

export function cutterFor(dialect: Dialect): CellCutter {
  const { delimiter, quote, escape, spaced, comment, trim } = dialect;
  // A literal gives every cutter's dialect the same shape, which keeps V8's code for it fast.
  const own = { delimiter, quote, escape, spaced, comment, trim };
  return spaced || escape >= 0 ? new EscapedCutter(own) : new CellCutter(own);
}

/** Cuts cells that may hold an escape character or be parted by runs of spaces, so that the usual cutter tests for neither. */
class EscapedCutter extends CellCutter {
  override cut(bytes: Buffer, from: number, length: number): number {
    const { delimiter, quote, escape, spaced, trim } = this.dialect;
    let at = this.skipPadding(bytes, from);
    const quoted = (this.quoted = bytes[at] === quote);
    at = this.start = quoted ? at + 1 : trim || spaced ? at : from;
    let end = at;
    let unpadded = at;
    for (;;) {
      if (at >= length && quoted) return OPEN_QUOTE;
      let byte = bytes[at];
      if (byte === escape && at + 1 < length && this.isEscapable(bytes[at + 1])) {
        byte = bytes[++at];
        if (byte === 13 && bytes[at + 1] === 10) [bytes[end++], byte] = [13, bytes[++at]];
        // The cell goes on after an escaped line end, in text that is not here yet.
        if (at + 1 >= length && (byte === 10 || byte === 13)) return OPEN_QUOTE;
        unpadded = end + 1;
      } else if (quoted) {
        if (byte === quote && bytes[++at] !== quote) break;
      } else if (byte === delimiter || byte === 10 || byte === 13 || (spaced && byte === 9)) break;
      else if (byte !== 32 && byte !== 9) unpadded = end + 1;
      bytes[end++] = byte;
      at++;
    }
    this.end = trim && !quoted ? unpadded : end;
    const next = this.skipPadding(bytes, at);
    if (bytes[next] === 10 || bytes[next] === 13 || bytes[next] === delimiter) return next;
    if (!spaced || next === at) return AFTER_QUOTE;
    // Callers know the end of a cell by the delimiter, so the last blank of the run becomes one.
    bytes[next - 1] = delimiter;
    return next - 1;
  }

  /** Before any other character the escape is plain text, as in `C:\data` and `\N`. */
  private isEscapable(byte: number): boolean {
    const { delimiter, quote, escape } = this.dialect;
    return byte === quote || byte === escape || byte === delimiter || byte === 10 || byte === 13;
  }

  protected override skipPadding(bytes: Buffer, from: number): number {
    if (!this.dialect.spaced) return super.skipPadding(bytes, from);
    let at = from;
    while (bytes[at] === 32 || bytes[at] === 9) at++;
    return at;
  }
}
