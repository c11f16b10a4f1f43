import { chooseFormat } from "../../io/formats/choose-format.js";
import { withSource } from "../../io/sources/open.js";
import { Place } from "../../io/stored/place.js";
import { requireOneOf, requireOptions } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { embedded, setMemoryLimit } from "../engines/duckdb/engine.js";
import type { Relation } from "../engines/engine.js";
import { scanCsv } from "./csv.js";
import { findFiles } from "./find-files.js";
import type { ScanOptions } from "./index.js";
import { scanJson } from "./json.js";
import { scanParquet } from "./parquet.js";

const FORMATS = {
  parquet: { open: scanParquet, options: ["integers", "decimals"] },
  csv: {
    open: scanCsv,
    options: ["delimiter", "quote", "header", "skip", "types", "decimal", "dateOrder", "nulls"],
  },
  json: { open: scanJson, options: [] },
};

export async function scanFiles(
  places: unknown,
  { format, memoryLimit, ...options }: ScanOptions,
): Promise<Relation> {
  if (format !== undefined) requireOneOf("scan", "format", format, Object.keys(FORMATS));
  return embedded.use({ verb: "scan" }, async (session) => {
    const files = await findFiles(session, Array.isArray(places) ? places : [places]);
    const { open, options: known } = FORMATS[format ?? (await formatOf(files.paths[0]))];
    requireOptions("scan", options, ["format", "memoryLimit", ...known]);
    await setMemoryLimit("scan", memoryLimit);
    return open(session, files, new Place(session.task, options).options);
  });
}

function formatOf(path: string): Promise<keyof typeof FORMATS> {
  const choose = async (source: Parameters<typeof chooseFormat>[0]): Promise<keyof typeof FORMATS> => {
    const { name, title } = chooseFormat(source, undefined);
    if (name !== "arrow" && name !== "excel") return name;
    throw new TypeframeError(
      "scan",
      `${source.label} is ${title}, and only Parquet, CSV and JSON can be scanned`,
      {
        hint: "Use (await read(path)).lazy().",
      },
    );
  };
  return withSource("scan", path, {}, choose, 4096);
}
