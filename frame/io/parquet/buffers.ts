import type { Store } from "../sources/store.js";
import type { Unzstd } from "../stored/zstd.js";
import { Cursor } from "./cursor.js";
import { Page } from "./page.js";

/** Buffers that have grown beyond this are freed when their read ends. */
const MOST_KEPT = 32 * 2 ** 20;

type Cursors = Readonly<{ chunk: Cursor; page: Page; values: Cursor }>;

/** What one read decodes with. Nothing in the cursors outlasts a chunk, so reads that take turns can share them. */
export interface Buffers extends Cursors {
  readonly store: Store;
  readonly unzstd: Unzstd | undefined;
}

let kept: Cursors | undefined;

/** The thread's buffers. They are kept from read to read. */
export function buffersFor(store: Store, unzstd: Unzstd | undefined): Buffers {
  kept ??= { chunk: new Cursor(), page: new Page(), values: new Cursor() };
  return { ...kept, store, unzstd };
}

export function releaseLargeBuffers(): void {
  const bytes = Object.values(kept ?? {}).reduce((sum, cursor) => sum + cursor.bytes.length, 0);
  if (bytes > MOST_KEPT) kept = undefined;
}
