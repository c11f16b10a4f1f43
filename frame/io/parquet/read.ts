import type { FileMetaData, RowGroup } from "hyparquet";
import type { GroupData } from "../../storage/data.js";
import { requireRows } from "../../storage/memory.js";
import type { ColumnarOptions } from "../arrow/types.js";
import { requireColumnCount } from "../../storage/limits.js";
import type { Source } from "../sources/source.js";
import { decoding } from "../stored/damage.js";
import { fromExtension } from "../stored/extensions.js";
import { PANDAS_KEY, TopColumns } from "../stored/pandas-index.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksFromText } from "../stored/storable.js";
import { arrowSchemaOf } from "./arrow-schema.js";
import { assemble, type Leaves } from "./assemble.js";
import { decodeLeaves } from "./decode-leaves.js";
import { metadataValue, readFooter, verifiedRowCount } from "./footer.js";
import { leafColumn, meaningOf } from "./leaf-column.js";
import type { Chunk, LeafJob } from "./leaf-job.js";
import { type LeafPlan, leavesOfPlan, type ParquetPlan, planOf } from "./plan.js";

const TOO_LARGE = "Query the file with sql`...`, which does not load it all.";

/** With `columnsOnly`, it reads the footer alone and gives no rows. */
export function readParquetData(
  source: Source,
  options: ColumnarOptions,
  columnsOnly: boolean,
): Promise<GroupData> {
  return decoding(source, "Parquet", async () => {
    const footer = readFooter(source);
    const root = planOf(source, footer.schema);
    requireColumnCount(source.verb, source.label, root.names.length);
    const place = new Place(source.task, options, marksFromText(metadataValue(footer, MARKS_KEY)));
    const groups = columnsOnly ? [] : footer.row_groups.filter((group) => group.num_rows > 0);
    const rows = verifiedRowCount(footer, leavesOfPlan(root).length);
    const length = columnsOnly ? 0 : requireRows(source.verb, rows, TOO_LARGE);
    const top = new TopColumns(place, root.names, options.columns, metadataValue(footer, PANDAS_KEY));
    const arrow = arrowSchemaOf(footer);

    const jobsOf = (at: Place, plan: ParquetPlan, nested: boolean): LeafJob[] => {
      if (plan.kind === "list") return jobsOf(at, plan.item, true);
      if (plan.kind === "struct") {
        const nullable = nested || plan.definition > 0;
        return plan.fields.flatMap((field, k) => jobsOf(at.child(plan.names[k]), field, nullable));
      }
      const isInteger =
        plan.element.type === "INT64" &&
        !meaningOf(plan.element) &&
        arrow.leaves[plan.index]?.duration === undefined;
      const narrow = isInteger && !at.options.integers && at.mark !== "bigint";
      return [{ leaf: plan, chunks: groups.map((group) => chunkOf(source, group, plan)), nested, narrow }];
    };
    const jobs = top.stored.flatMap((k) => jobsOf(place.child(root.names[k]), root.fields[k], false));
    const chunks = jobs.flatMap((job) => job.chunks);
    // Run-length encoding can make many values of few bytes even without compression, so the counts are limited too.
    source.requireUnpacked(chunks.reduce((sum, chunk) => sum + Math.max(chunk.unpackedSize, chunk.count), 0));

    const decoded = await decodeLeaves(source, jobs);
    const unmarkedText = marksNoText(footer);
    const leaves: Leaves = {
      values: (leaf) => decoded.get(leaf.index)!,
      column(at, { element, index }) {
        const { duration, extension } = arrow.leaves[index] ?? {};
        return fromExtension(
          at,
          extension,
          leafColumn(at, element, decoded.get(index)!, { duration, unmarkedText }),
        );
      },
    };
    const columns = top.stored.map((k) => {
      const at = place.child(root.names[k]);
      return fromExtension(at, arrow.nested[k], assemble(at, root.fields[k], length, leaves));
    });
    return top.frame(columns, length);
  });
}

function chunkOf(source: Source, group: RowGroup, leaf: LeafPlan): Chunk {
  const { meta_data: meta, file_path: elsewhere, crypto_metadata: encrypted } = group.columns[leaf.index];
  if (elsewhere)
    throw source.error("only describes other files", {
      hint: 'Read them with sql`from ${"folder/*.parquet"}`.',
    });
  if (!meta || encrypted)
    throw source.error(`has an encrypted column, ${leaf.element.name}`, {
      hint: "Leave it out with the option columns.",
    });
  if (meta.codec === "LZO")
    throw source.error("is compressed with LZO", { hint: "Write it again with Snappy or Zstandard." });
  const offsets = [meta.data_page_offset, meta.dictionary_page_offset]
    .map(Number)
    .filter((offset) => offset > 0);
  const [start, size, count] = [
    Math.min(...offsets),
    Number(meta.total_compressed_size),
    Number(meta.num_values),
  ];
  const unpackedSize = Number(meta.total_uncompressed_size);
  const sound =
    size >= 0 && unpackedSize >= 0 && start + size <= source.size && meta.type === leaf.element.type;
  if (!sound || !(leaf.repetition > 0 ? count >= group.num_rows : count === Number(group.num_rows))) {
    throw new Error(`the footer's entry for ${leaf.element.name} does not fit the file`);
  }
  return { start, size, unpackedSize, count, codec: meta.codec, rows: Number(group.num_rows) };
}

/** Whether the writer may have stored text as plain bytes, as Impala and Hive do. Arrow, DuckDB and typeframe never do. */
function marksNoText(footer: FileMetaData): boolean {
  if (
    metadataValue(footer, "ARROW:schema") ||
    /^(typeframe|DuckDB|parquet-cpp-arrow)/.test(footer.created_by ?? "")
  )
    return false;
  return !footer.schema.some((element) => meaningOf(element) === "STRING");
}
