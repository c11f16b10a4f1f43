import { cellsOf } from "../../engine/values/cells.js";
import type { Data, StringData } from "../../storage/data.js";
import { showPath, showValue } from "../../messages/error.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { ColumnSchema } from "../../types/schema.js";
import type { Place } from "../stored/place.js";
import { nullTest } from "../../engine/text/nulls.js";
import { agreedMark, markShownBy } from "../../engine/text/decimal-mark.js";
import { type ShownMark, type ValueOptions, valueOptionsIn } from "../../engine/text/options.js";
import { inferColumn } from "../../engine/parsing/parse.js";

/** How to treat what people typed as text in another program's workbook. */
export interface TextRules extends ValueOptions {
  readonly parseText?: boolean;
  /** The columns of the user's schema. */
  readonly wanted?: readonly ColumnSchema[];
  readonly nearbyMark?: ShownMark;
}

/** The decimal mark that a table's text cells show. A number cell shows none, since it is stored without one. */
export function markOfCells(
  places: readonly Place[],
  columns: readonly unknown[][],
  { nulls }: TextRules,
): ShownMark | undefined {
  return agreedMark(
    places.map(({ verb, path }, c) => {
      const texts = dataFromValues(
        verb,
        columns[c].filter((cell) => typeof cell === "string"),
      );
      return texts.type === "string" ? markShownBy(texts, { nulls, name: path.at(-1) }) : undefined;
    }),
  );
}

/** Without rules, the cells are taken as they are. */
export function columnOfCells(place: Place, cells: unknown[], rules: TextRules | undefined): Data {
  const data = dataFromValues(place.verb, cells);
  if (!rules) return data;
  const parses = rules.parseText !== false && wantedType(place, rules) !== "string";
  if (data.type === "string") return parses ? parse(place, data, rules) : data;
  if (data.type !== "object" || data.holds.length < 2) return data;

  const isNull = nullTest(rules);
  let values = cells.map((cell) => (typeof cell === "string" && isNull(cell.trim()) ? null : cell));
  const texts = dataFromValues(
    place.verb,
    values.map((cell) => (typeof cell === "string" ? cell : null)),
  );
  const notices: string[] = [];
  if (parses && texts.type === "string") {
    const parsed = cellsOf(parse(place, texts, rules, (notice) => notices.push(notice)));
    values = values.map((cell, row) => (typeof cell === "string" ? parsed[row] : cell));
  }
  const whole = values.every(
    (cell) => cell === null || typeof cell === "bigint" || Number.isSafeInteger(cell),
  );
  if (whole && values.some((cell) => typeof cell === "bigint")) {
    values = values.map((cell) => (cell === null ? null : BigInt(cell as number)));
  }
  const uniform = dataFromValues(place.verb, values);
  if (uniform.type === "object")
    warnMixed(
      place,
      cells.map((cell, row) => (values[row] === null ? null : cell)),
    );
  for (const notice of notices)
    if (uniform.type !== "object" || notice.includes(" stays text: ")) place.task.notify(notice);
  return uniform.type === "object" ? data : uniform;
}

function parse(
  place: Place,
  data: StringData,
  rules: TextRules,
  notify = (notice: string): unknown => place.task.notify(notice),
): Data {
  const { nearbyMark } = rules;
  const name = place.path.at(-1);
  const parsed = inferColumn(place.verb, data, {
    ...valueOptionsIn(rules),
    nearbyMark,
    doubtsPoint: true,
    notify,
    name,
  });
  if (parsed.type !== "string") {
    notify(
      `column ${showPath(place.path)} has text cells that were read as ${parsed.type}. To keep them, pass { parseText: false }.`,
    );
  }
  return parsed;
}

function wantedType({ path }: Place, { wanted }: TextRules): string | undefined {
  let column: ColumnSchema | undefined;
  for (const name of path) {
    column = wanted?.find((each) => each.name === name);
    wanted = column?.type === "group" ? column.columns : undefined;
  }
  return column?.type;
}

function warnMixed(place: Place, cells: readonly unknown[]): void {
  const first = cells.find((cell) => cell !== null);
  const row = cells.findIndex((cell) => cell !== null && typeof cell !== typeof first);
  if (row < 0) return;
  place.notify(
    `holds mixed values: ${showValue(first)}, and ${showValue(cells[row])} in row ${row}. List words that mean null in the option nulls.`,
  );
}
