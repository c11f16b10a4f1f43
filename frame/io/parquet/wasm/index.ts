// The inner loops of a page's decoding, in AssemblyScript. They keep nothing in memory of their own, and may read and
// write up to `MARGIN` bytes (see `page.ts`) beyond each range that they are given.
export { readBitmap, readRuns } from "./runs";
export { unpackSnappy } from "./snappy";
export { lookUp, spread } from "./spread";
