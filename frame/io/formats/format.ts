import type { GroupData } from "../../storage/data.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Pieces } from "../system/replace-file.js";
import type { Source } from "../sources/source.js";
import type { Task } from "../system/task.js";

export type FormatName = "csv" | "json" | "arrow" | "parquet" | "excel";

/** Where a write goes. `extension` is as a source's. */
export interface Target {
  readonly task: Task;
  readonly extension: string;
}

/** How a file format takes part in `read`, `write` and `peekSchema`. It loads its library only when it is used. */
export interface Format<ReadOptions = never, WriteOptions = never> {
  readonly name: FormatName;
  /** As messages say it: "Parquet". */
  readonly title: string;
  /** In lower case, each with its dot. */
  readonly extensions: readonly string[];
  /** The names of its own options. Any other is refused before `read` or `write` is called. */
  readonly readOptions: readonly string[];
  readonly writeOptions: readonly string[];
  /** For a binary format: whether the first 64 bytes are its signature. */
  recognizes?(head: Buffer): boolean;
  /** `wanted` holds the columns of the user's schema, as a hint. The result is converted and checked afterwards. */
  read(source: Source, options: ReadOptions, wanted?: readonly ColumnSchema[]): Promise<GroupData>;
  /** The columns, at a small cost whatever the file's size. It may throw. */
  peek(source: Source, options: ReadOptions): Promise<readonly ColumnSchema[] | undefined>;
  write(data: GroupData, options: WriteOptions, target: Target): Pieces;
}

const formats = new Map<FormatName, Format>();

export function addFormats(...added: readonly Format[]): void {
  for (const format of added) formats.set(format.name, format);
}

export function allFormats(): Format[] {
  return [...formats.values()];
}
