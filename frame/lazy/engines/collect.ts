import { totalmem } from "node:os";
import { concatData } from "../../engine/values/concat.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { host } from "../../messages/host.js";
import type { Data, GroupData } from "../../storage/data.js";
import { emptyGroup } from "../../storage/empty.js";
import { hasRoomFor } from "../../storage/free-memory.js";
import { showBytes } from "../../storage/limits.js";
import { MAX_ROWS } from "../../storage/memory.js";
import type { Path } from "../../storage/tree.js";
import type { TypeSchema } from "../../types/schema.js";
import { TooWide } from "./conform.js";
import type { Engine, Query, RunOptions } from "./engine.js";

const WAY_OUT =
  "Filter or aggregate first, stream it to a file with write(...), or take it in batches with for await.";

/** A query's whole result. It stops, and cancels the query, once the result is seen not to fit. */
export function collectData(
  engine: Engine,
  query: Query,
  options: RunOptions,
  maxBytes: number = Infinity,
): Promise<GroupData> {
  return withEveryDigit(query, async (exact) => {
    const batches: GroupData[] = [];
    let [rows, bytes] = [0, 0];
    const refusal = (limit: string, cause?: unknown): TypeframeError =>
      new TypeframeError(
        options.verb,
        `the result does not fit in ${limit}: its first ${rows.toLocaleString("en")} rows take ${showBytes(bytes)}`,
        { hint: WAY_OUT, cause },
      );
    try {
      for await (const batch of engine.run(exact, options)) {
        batches.push(batch);
        rows += batch.length;
        bytes += bytesOf(batch);
        if (bytes > maxBytes) throw refusal(`maxBytes, which is ${showBytes(maxBytes)}`);
        // Joining the batches copies them.
        if (rows > MAX_ROWS || 2 * bytes > totalmem() || !hasRoomFor(bytes) || isHeapFull())
          throw refusal("memory");
      }
      return batches.length > 0 ? concatData(batches) : emptyGroup(exact.columns);
    } catch (error) {
      throw error instanceof TypeframeError && error.verb === "out of memory"
        ? refusal("memory", error)
        : error;
    }
  });
}

/**
 * Runs `work`. If a column turns out to hold more digits than a number does, runs it again with that column as bigints
 * or as text, which is what `read` would give.
 */
export async function withEveryDigit<R>(query: Query, work: (query: Query) => Promise<R>): Promise<R> {
  try {
    return await work(query);
  } catch (error) {
    if (!(error instanceof TooWide)) throw error;
    const { columns } = widened(
      { type: "group", nullable: false, columns: query.columns },
      error.path!,
      error.wider,
    );
    const result = await withEveryDigit({ ...query, columns }, work);
    const type = error.wider === "object" ? "an object column" : error.wider === "string" ? "text" : "bigint";
    const advice = error.wider === "object" ? "" : ` ${error.hint}`;
    host.notify(
      `${error.verb}: column ${showPath(error.path!)} is ${type}, since it holds ${error.example}.${advice}`,
    );
    return result;
  }
}

function widened<T extends TypeSchema>(type: T, path: Path, wider: TooWide["wider"]): T {
  if (type.type === "list") return { ...type, item: widened(type.item, path, wider) };
  if (!("columns" in type))
    return { ...type, type: wider, ...(wider === "object" && { holds: ["unknown"] }) };
  return {
    ...type,
    columns: type.columns.map((each) => (each.name === path[0] ? widened(each, path.slice(1), wider) : each)),
  };
}

/** Text and objects live on the JavaScript heap, whose exhaustion ends the process. */
function isHeapFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = process
    .getBuiltinModule("node:v8")
    .getHeapStatistics();
  return used > 0.7 * limit;
}

function bytesOf(data: Data): number {
  if (data.type === "group") return data.columns.reduce((sum, column) => sum + bytesOf(column), 0);
  if ("items" in data) return data.offsets.byteLength + bytesOf(data.items);
  if (data.type === "object") return 64 * data.length;
  if (data.type !== "string") return data.values.byteLength;
  const { dictionary } = data;
  const text =
    dictionary.utf8?.bytes.length ?? dictionary.strings().reduce((sum, each) => sum + each.length, 0);
  return data.values.byteLength + text + 32 * dictionary.size;
}
