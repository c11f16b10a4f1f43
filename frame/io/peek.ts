import { statSync } from "node:fs";
import type { ColumnSchema } from "../types/schema.js";
import { chooseFormat, formatNamed } from "./formats/choose-format.js";
import type { FormatName } from "./formats/format.js";
import "./index.js";
import { locateFile } from "./sources/locate.js";
import { filesMatching } from "./sources/patterns.js";
import { withSource } from "./sources/open.js";

/** How much of a gzipped file is unpacked. */
const UNPACKED_BYTES = 2 ** 20;

/**
 * The columns of a local file, or of a pattern's first file, for completion before it has been read. It looks at a bounded part of the file, so a
 * later row may prove a type wider. It prints nothing, never uses the network, and gives `undefined` on any trouble.
 */
export async function peekSchema(
  place: string,
  format?: FormatName,
  options: object = {},
): Promise<readonly ColumnSchema[] | undefined> {
  try {
    const { path } = locateFile("peek", filesMatching("peek", place)?.[0] ?? place);
    if (path === undefined || !statSync(path).isFile()) return undefined;
    const asked = format === undefined ? undefined : formatNamed("peek", format);
    return await withSource(
      "peek",
      path,
      {},
      (source) => chooseFormat(source, asked).peek(source, options as never),
      UNPACKED_BYTES,
    );
  } catch {
    return undefined;
  }
}
