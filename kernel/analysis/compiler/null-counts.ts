import { showPath } from "../../../frame/messages/error.js";
import type { Data } from "../../../frame/storage/data.js";

/** How many rows a frame has, and how many nulls each of its columns that has any. */
export interface NullCounts {
  readonly rows: number;
  readonly columns: readonly (readonly [path: string, nulls: number])[];
}

/** Each column stores its count, so this costs nothing for each row. */
export function nullCountsOf(frame: Data): NullCounts {
  const below = (data: Data, path: readonly string[]): NullCounts["columns"] => [
    ...(data.nullCount > 0 ? [[showPath(path), data.nullCount] as const] : []),
    ...(data.type === "group"
      ? data.columns.flatMap((each, i) => below(each, [...path, data.names[i]]))
      : []),
  ];
  return { rows: frame.length, columns: below(frame, []) };
}
