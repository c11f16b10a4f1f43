import { formatByExtension, formatNamed } from "../../io/formats/choose-format.js";
import type { Format, Target } from "../../io/formats/format.js";
import { isLines } from "../../io/json/options.js";
import type { WriteOptions } from "../../io/methods.js";
import { locateFile } from "../../io/sources/locate.js";
import { replaceFile, writePieces } from "../../io/system/replace-file.js";
import { Task } from "../../io/system/task.js";
import { requireOptions } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import type { GroupData } from "../../storage/data.js";
import { emptyGroup } from "../../storage/empty.js";
import type { Engine, Query } from "../engines/engine.js";
import { withEveryDigit } from "../engines/collect.js";

/** Streams a query's result to a file, which appears only when it is whole. */
export async function writeQuery(
  engine: Engine,
  query: Query,
  place: string | URL,
  { format: name, signal, ...options }: WriteOptions & { readonly signal?: AbortSignal },
): Promise<void> {
  const verb = "write";
  const { path, label, extension, gzip } = locateFile(verb, place);
  if (path === undefined) throw new TypeframeError(verb, `cannot write to ${label}: it is not a local path`);
  const format = name === undefined ? formatByExtension(extension) : formatNamed(verb, name);
  if (!format || format.name === "arrow" || format.name === "excel" || (format.name === "parquet" && gzip)) {
    throw new TypeframeError(verb, `a lazy frame cannot be written as ${label}`, {
      hint: "End the name in .parquet, .csv, .tsv, .jsonl or .json. For other formats, collect() first.",
    });
  }
  requireOptions(verb, options, format.writeOptions);
  // The query shows the progress, so the file's task only needs its signal.
  const task = new Task(verb, label, true, new Task(verb, label, false, signal).signal);
  const run = { verb, signal };
  if (format.name === "parquet") {
    const { copyToParquet } = await import("./parquet.js");
    return replaceFile(task, path, (temporary) => copyToParquet(engine, query, temporary, options, run));
  }
  await withEveryDigit(query, (exact) =>
    writePieces(
      task,
      path,
      textOf(format, atLeastOne(engine.run(exact, run), exact), options, { task, extension }),
      gzip,
    ),
  );
}

export async function* atLeastOne(
  batches: AsyncIterable<GroupData>,
  query: Query,
): AsyncGenerator<GroupData> {
  let count = 0;
  for await (const batch of batches) yield (count++, batch);
  if (count === 0) yield emptyGroup(query.columns);
}

/** The writers of frames make each batch's text, so that the file is the same as from `collect()` and `write`. */
async function* textOf(
  format: Format,
  batches: AsyncIterable<GroupData>,
  options: WriteOptions,
  target: Target,
): AsyncGenerator<Uint8Array> {
  const isArray = format.name === "json" && !isLines("write", target.extension, options);
  let first = true;
  if (isArray) yield Buffer.from("[");
  for await (const batch of batches) {
    const own = isArray ? { lines: true } : first ? options : { ...options, header: false, bom: false };
    if (!isArray) yield* format.write(batch, own as never, target);
    else {
      let lines = "";
      for await (const piece of format.write(batch, own as never, target))
        lines += new TextDecoder().decode(piece);
      const records = lines.slice(0, -1).replaceAll("\n", ",\n");
      if (records) yield Buffer.from(`${first ? "" : ","}\n${records}`);
    }
    first = false;
  }
  if (isArray) yield Buffer.from("\n]\n");
}
