import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import type { ColumnSchema, TypeSchema } from "../../types/schema.js";
import { valueOptionsIn } from "../../engine/text/options.js";
import { requireColumnCount } from "../../storage/limits.js";
import { withUtf8 } from "../scan/encoding.js";
import { type Scanned, scanFile } from "../scan/scan-file.js";
import type { Source } from "../sources/source.js";
import { jsonData } from "../../engine/json/columns.js";
import { revise } from "../../engine/json/keyed.js";
import type { Treatments } from "../../engine/json/node.js";
import { isLines, type JsonReadOptions, requireJsonReadOptions } from "./options.js";
import { MORE_FOLLOWS } from "../../engine/json/record-scanner.js";
import { type JsonSpan, spanOf } from "./span.js";
import { recordsAt, tableOf, tableOfEntries, unwrap } from "./unwrap.js";

export function readJsonData(
  source: Source,
  options: JsonReadOptions,
  wanted?: readonly ColumnSchema[],
): Promise<GroupData> {
  requireJsonReadOptions(source.verb, options);
  const lines = isLines(source.verb, source.extension, options);
  return withUtf8(source, options.encoding, async (text, start) => {
    try {
      // An array in a file named .jsonl is still an array, as long as nothing follows it.
      return await readSpan(text, spanOf(text, start, options.lines !== true), lines, options, wanted);
    } catch (error) {
      if (
        options.lines === false ||
        !(error instanceof TypeframeError && error.problem.endsWith(MORE_FOLLOWS))
      )
        throw error;
      return readSpan(text, spanOf(text, start, false), true, options, wanted);
    }
  });
}

async function readSpan(
  source: Source,
  span: JsonSpan,
  lines: boolean,
  options: JsonReadOptions,
  wanted?: readonly ColumnSchema[],
): Promise<GroupData> {
  const { verb, label, task } = source;
  const { records, keyed, dates = true } = options;
  if (span.inArray && span.isEmpty) return groupData([], [], 0);
  const mayBeDocument = !lines && !span.inArray;
  const { root, rows, treatments } = await scanUntilSettled(source, span, mayBeDocument, keyed);
  const isDocument = mayBeDocument && rows === 1;
  // The schema describes the records, and in a document those are not found yet. Its conversion makes the dates.
  const type: TypeSchema | undefined = wanted && { type: "group", nullable: false, columns: wanted };
  const how = {
    mixed: treatments.mixed,
    verb,
    dates: dates && !(wanted && isDocument) && valueOptionsIn(options),
    notify: (message: string) => task.notify(message),
  };
  const data: Data = jsonData(root, rows, how, type);
  if (data.type === "group") requireColumnCount(verb, label, data.names.length);
  if (records && !isDocument) {
    throw source.error("is not one object, so the option records does not apply", {
      hint: "Leave the option out.",
    });
  }
  if (
    data.type === "frame" &&
    treatments.keyed.includes("") &&
    (isDocument || data.offsets.every((offset, row) => offset === row))
  ) {
    return tableOfEntries(data.items);
  }
  const table = tableOf(data);
  if (!isDocument || records === false || data.type !== "group") return table;
  return records === undefined
    ? unwrap(task, table)
    : recordsAt(verb, table, typeof records === "string" ? [records] : records);
}

/** Scans the file, and starts again whenever a column proves to be mixed or keyed. That mostly shows in the first range. */
async function scanUntilSettled(
  source: Source,
  span: JsonSpan,
  mayBeDocument: boolean,
  keyed: JsonReadOptions["keyed"],
): Promise<{ root: Scanned["columns"][0]; rows: number; treatments: Treatments }> {
  const brief = source.task.silent;
  let treatments: Treatments = {
    mixed: [],
    keyed: keyed === true ? [""] : [],
    keyedNames: typeof keyed === "boolean" ? [] : keyed,
    mayBeDocument,
  };
  for (;;) {
    const known = treatments;
    let before = span.start;
    const enough = ({ columns, rows, position }: Scanned): boolean => {
      const revised = revise(columns[0], known, false);
      const isStuck = position === before;
      before = position;
      if (brief && rows > 0) return true;
      // Late in the file it is cheaper to go on, and find all that needs a second scan.
      return (
        revised !== undefined &&
        (isStuck || revised.keyed.length > known.keyed.length || position < span.end / 4)
      );
    };
    const { columns, rows, position } = await scanFile(source, {
      ...span,
      plan: { format: "json", inArray: span.inArray, size: keyed === false ? Infinity : span.end, ...known },
      enough,
      brief,
    });
    const revised = revise(columns[0], known, mayBeDocument && rows === 1 && position === span.end);
    if (mayBeDocument && rows > 1 && known.keyed.includes(""))
      return scanUntilSettled(source, span, false, keyed);
    if (!revised) return { root: columns[0], rows, treatments };
    treatments = revised;
  }
}
