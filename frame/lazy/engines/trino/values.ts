import { flatColumn, validityOf } from "../../../io/sql/postgres-text.js";
import { fromList, fromStruct } from "../../../io/stored/nesting.js";
import type { Place } from "../../../io/stored/place.js";
import { fromIntervals, warnRounded } from "../../../io/stored/times.js";
import { booleanData, type Data, floatData, intData } from "../../../storage/data.js";
import { objectData } from "../../../storage/object-data.js";
import { MS_PER_DAY } from "../../../time/calendar.js";
import { requireZone } from "../../../time/find-zone.js";
import { membersOf, type Signature } from "./types.js";

const TIME = /^([+-]?\d+)(-\d\d-\d\d)(?: (\d\d:\d\d:\d\d)(\.\d+)?(?: (.+))?)?$/;

/** One column of a page. A map's keys are text, whatever their type. */
export function columnOf(place: Place, type: Signature, cells: readonly unknown[]): Data {
  const validity = validityOf(cells);
  const each = <V>(convert: (cell: never) => V): (V | null)[] =>
    cells.map((cell) => (cell === null ? null : convert(cell as never)));
  const rawType = type.rawType.toLowerCase();
  switch (rawType) {
    case "boolean":
      return booleanData(
        Uint8Array.from(cells, (cell) => Number(cell === true || cell === "true")),
        validity,
      );
    case "tinyint":
    case "smallint":
    case "integer":
      return intData(Int32Array.from(cells, Number), validity);
    case "real":
      return floatData(
        Float64Array.from(cells, (cell) => Math.fround(Number(cell))),
        validity,
      );
    case "double":
      return floatData(Float64Array.from(cells, Number), validity);
    case "bigint":
      // Only an integer of 16 digits or more arrives as text.
      return cells.some((cell) => typeof cell === "string")
        ? flatColumn(place, "int64", each(String))
        : floatData(Float64Array.from(cells, Number), validity);
    case "decimal":
      return flatColumn(place, "decimal", each(String));
    case "date":
    case "timestamp":
    case "timestamp with time zone":
      return flatColumn(
        place,
        rawType === "date" ? "date" : "timestamp",
        each((text: string) => inPostgresFormat(place, text)),
      );
    case "interval day to second":
      return floatData(Float64Array.from(each(milliseconds), Number), validity);
    case "interval year to month":
      return fromIntervals(cells.length, validity, (i) => [signed(cells[i] as string, [12, 1]), 0, 0]);
    case "varbinary":
      return objectData(each((text: string) => new Uint8Array(Buffer.from(text, "base64"))));
    case "row":
      return rowColumn(place, type, cells);
    case "array":
    case "map": {
      const lists = each((cell: object) => (rawType === "map" ? Object.entries(cell) : (cell as unknown[])));
      const offsets = new Int32Array(cells.length + 1);
      lists.forEach((list, i) => (offsets[i + 1] = offsets[i] + (list?.length ?? 0)));
      const items = lists.flatMap((list) => list ?? []);
      return fromList(
        offsets,
        rawType === "map" ? rowColumn(place, type, items) : columnOf(place, membersOf(type)[0][1], items),
        validity,
      );
    }
    default:
      return cells.every((cell) => cell === null || typeof cell === "string")
        ? flatColumn(place, "text", each(String))
        : objectData([...cells]);
  }
}

function rowColumn(place: Place, type: Signature, cells: readonly unknown[]): Data {
  const members = membersOf(type);
  const columns = members.map(([name, member], k) =>
    columnOf(
      place.child(name),
      member,
      cells.map((cell) => (cell as unknown[] | null)?.[k] ?? null),
    ),
  );
  return fromStruct(
    place,
    members.map(([name]) => name),
    columns,
    cells.length,
    validityOf(cells),
  );
}

/** Trino's times differ from PostgreSQL's in the years before 1, in their zones, and in having up to 12 decimals. */
function inPostgresFormat(place: Place, text: string): string {
  const [, year, day, clock, fraction = "", zone = "UTC"] = TIME.exec(text) ?? [];
  if (!year) throw place.error(`holds "${text}", which is not a time`);
  if (/[1-9]/.test(fraction.slice(7))) warnRounded(place);
  const offset =
    zone === "UTC"
      ? ""
      : /^[+-]/.test(zone)
        ? zone
        : offsetText(place, zone, Date.parse(`${year}${day}T${clock}Z`));
  const time = clock ? ` ${clock}${fraction}${offset}` : "";
  return `${String(+year > 0 ? +year : 1 - +year).padStart(4, "0")}${day}${time}${+year > 0 ? "" : " BC"}`;
}

function offsetText(place: Place, zone: string, clock: number): string {
  const ms = clock - requireZone(place.verb, zone).instantAt(clock);
  return `${ms < 0 ? "-" : "+"}0:0:${Math.abs(ms) / 1000}`;
}

/** Such as `-3 04:05:06.789`. */
function milliseconds(text: string): number {
  return signed(text, [MS_PER_DAY, 3_600_000, 60_000, 1000, 1]);
}

/** The sum of the numbers in an interval's text, each times its unit. One sign holds for all. */
function signed(text: string, units: readonly number[]): number {
  const sum = text.match(/\d+/g)!.reduce((total, digits, k) => total + Number(digits) * units[k], 0);
  return text.startsWith("-") ? -sum : sum;
}
