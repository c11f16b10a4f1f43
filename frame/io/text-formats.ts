import { schemaOf } from "../storage/schema-of.js";
import {
  CSV_READ_OPTIONS,
  CSV_WRITE_OPTIONS,
  type CsvReadOptions,
  type CsvWriteOptions,
} from "./csv/options.js";
import type { Format } from "./formats/format.js";
import { JSON_READ_OPTIONS, type JsonReadOptions, type JsonWriteOptions } from "./json/options.js";
import { readCsvData } from "./csv/read.js";
import { csvPieces } from "./csv/write.js";
import { readJsonData } from "./json/read.js";
import { jsonPieces } from "./json/write.js";

/** A peek at JSON that is one value has to read all of it, so it gives up on a larger file. */
const PEEK_BYTES = 4 * 2 ** 20;

// A source that is opened for a peek is silent, and the readers then stop after their first range.

export const csv: Format<CsvReadOptions, CsvWriteOptions> = {
  name: "csv",
  title: "CSV",
  extensions: [".csv", ".tsv", ".tab"],
  readOptions: CSV_READ_OPTIONS,
  writeOptions: CSV_WRITE_OPTIONS,
  read: readCsvData,
  peek: async (source, options) => schemaOf(await csv.read(source.upTo(PEEK_BYTES), options)),
  write: csvPieces,
};

export const json: Format<JsonReadOptions, JsonWriteOptions> = {
  name: "json",
  title: "JSON",
  extensions: [".json", ".jsonl", ".ndjson", ".geojson"],
  readOptions: JSON_READ_OPTIONS,
  writeOptions: ["lines"],
  read: readJsonData,
  peek: async (source, options) => schemaOf(await json.read(source.upTo(PEEK_BYTES), options)),
  write: jsonPieces,
};
