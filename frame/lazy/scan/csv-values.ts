import { AMONG_VALUES, EVERYWHERE } from "../../engine/text/nulls.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { groupData, type GroupData } from "../../storage/data.js";
import { slice } from "../../storage/take.js";
import { withLentFrame } from "../engines/duckdb/engine.js";
import type { Session } from "../engines/duckdb/session.js";
import { quoteText } from "../engines/quoting.js";
import type { Field } from "../engines/relation.js";
import type { ScanOptions } from "./index.js";
import { FLAT_TYPES } from "./json.js";
import { type Spelling, spellingsOf, unguarded } from "./spellings.js";

/** The first rows of the files, twice: as DuckDB's text, and as the values that `read` gives. */
export interface Sample {
  readonly head: string;
  readonly values: GroupData;
  readonly rows: number;
  /** Whether these are all the rows. */
  readonly whole: boolean;
}

const USE_READ = "use (await read(path)).lazy()";

/** Gives each field of text the SQL that makes its values, by trying which spelling gives the same values as `read`. */
export async function typeFields(
  session: Session,
  sample: Sample,
  texts: readonly Field[],
  options: ScanOptions,
): Promise<Field[]> {
  const { values, rows, whole } = sample;
  const expected = slice(
    groupData(
      values.names.map((_, k) => `v${k}`),
      values.columns,
      values.length,
    ),
    0,
    rows,
  );
  const columns = texts.map((field, k) => `${field.value} AS t${k}`);
  const limit = whole ? "" : ` LIMIT ${rows}`;
  await session.ask(`CREATE TEMP TABLE texts AS SELECT ${columns.join(", ")} FROM ${sample.head}${limit}`);
  const [[count]] = await session.ask("SELECT count(*) FROM texts");
  if (Number(count) !== rows) {
    throw new TypeframeError(
      "scan",
      "the file has blank lines or empty rows that DuckDB does not treat as read does",
      {
        hint: `Remove them, or ${USE_READ}.`,
      },
    );
  }
  await withLentFrame("scan", expected, ({ from }) =>
    session.ask(`CREATE TEMP TABLE sample AS SELECT * FROM texts POSITIONAL JOIN ${from}`),
  );
  const fields: Field[] = [];
  for (const [k, field] of texts.entries()) {
    const { name, type } = field;
    if (type.type === "object" && type.holds.length === 0) {
      fields.push(
        whole
          ? { ...field, nativeType: "NULL", value: "NULL" }
          : { ...field, type: { type: "string", nullable: true } },
      );
      continue;
    }
    const agrees = async (spelling: Spelling): Promise<boolean> =>
      (await session.ask(`SELECT 1 FROM sample WHERE (${spelling(`t${k}`)}) IS DISTINCT FROM v${k} LIMIT 1`))
        .length === 0;
    const spellings = type.type === "string" ? textSpellings(options) : spellingsOf(type.type, options);
    let found = 0;
    while (found < spellings.length && !(await agrees(spellings[found]))) found++;
    if (found === spellings.length) {
      throw new TypeframeError(
        "scan",
        `column ${showPath([name])} spells its values in a way that only read understands`,
        {
          path: [name],
          hint: `${type.type === "string" ? "Instead," : `Keep it as text with { types: { ${JSON.stringify(name)}: "string" } }, or`} ${USE_READ}.`,
        },
      );
    }
    const value = spellings[found](field.value!);
    const nativeType = FLAT_TYPES[type.type as keyof typeof FLAT_TYPES];
    fields.push({
      ...field,
      nativeType,
      value: type.type === "string" ? value : `coalesce(${value}, ${nullOrError(field, options)})`,
    });
  }
  return fields;
}

/** DuckDB does not say which cells had quotes, and only the others lose their padding. */
function textSpellings({ nulls }: ScanOptions): Spelling[] {
  const trimmed = (t: string): string => `nullif(trim(${t}, e' \\t'), '')`;
  const words = ["", ...(nulls ?? EVERYWHERE)].map(quoteText).join(", ");
  return [
    unguarded,
    (t) => unguarded(trimmed(t)),
    (t) => `CASE WHEN ${trimmed(t)} NOT IN (${words}) THEN ${unguarded(trimmed(t))} END`,
  ];
}

function nullOrError({ name, type, value }: Field, { nulls }: ScanOptions): string {
  const words = ["", ...(nulls ?? AMONG_VALUES)].map(quoteText).join(", ");
  const before = `column ${showPath([name])} is ${type.type} in the first rows, but later holds "`;
  const after = `"\nGive its type, as in scan(path, { types: { ${JSON.stringify(name)}: "string" } }).`;
  return `CASE WHEN trim(${value}) NOT IN (${words}) THEN error(${quoteText(before)} || ${value} || ${quoteText(after)}) END`;
}
