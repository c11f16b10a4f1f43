import { cellReader } from "../../frame/engine/values/cells.js";
import type { Data, FlatData, GroupData } from "../../frame/storage/data.js";
import { MS_PER_DAY } from "../../frame/time/calendar.js";
import { take } from "../../frame/storage/take.js";
import { isValid } from "../../frame/storage/validity.js";
import { clip } from "../../frame/presentation/table/cell-text.js";
import { extentOf, isTime, type Measure, measureOf } from "../../frame/presentation/table/measure.js";
import type { Header, Summary } from "../../frame/presentation/table/model.js";
import { binsOf } from "../../frame/presentation/plot/bins.js";
import { shortTimeText } from "../../frame/presentation/table/preview.js";
import { sampleRows } from "../../frame/presentation/table/sample.js";

const SAMPLE = 2000;
const BINS = 18;
const TOP = 3;

/** Gives each column of the header its summary, and tells how many rows were read for them. */
export function summarize(header: Header, data: GroupData): number {
  const rows = sampleRows(data.length, SAMPLE);
  const visit = ({ columns }: Header, group: GroupData): void =>
    columns.forEach((column, i) => {
      const each = group.columns[i];
      column.summary = { nulls: each.nullCount, ...spreadOf(each, rows) };
      if (each.type === "group" && column.inner) visit(column.inner, each);
    });
  visit(header, data);
  return rows.length;
}

function spreadOf(data: Data, sample: Int32Array): Partial<Summary> {
  if (data.type === "object" || !("values" in data)) return {};
  const rows = data.validity ? sample.filter((row) => isValid(data.validity, row)) : sample;
  if (data.type === "string" || data.type === "boolean") return topValues(data, rows);
  return histogram(measureOf(take(data, rows))!);
}

function topValues(data: FlatData, rows: Int32Array): Partial<Summary> {
  const seen = new Map<unknown, { row: number; count: number }>();
  for (const row of rows) {
    const entry = seen.get(data.values[row]);
    if (entry) entry.count++;
    else seen.set(data.values[row], { row, count: 1 });
  }
  if (seen.size > TOP && seen.size === rows.length) return { distinct: true };
  const read = cellReader(data);
  const commonest = [...seen.values()].sort((a, b) => b.count - a.count).slice(0, TOP);
  return { top: commonest.map(({ row, count }) => [clip(String(read(row)), 30), count / rows.length]) };
}

function histogram(sample: Measure): Partial<Summary> {
  const { min, max } = extentOf(sample);
  if (min > max) return {};
  const { ids, count } = binsOf(sample, BINS);
  const counts = new Array<number>(count).fill(0);
  for (const id of ids) if (id >= 0) counts[id]++;
  const label = (value: number): string => {
    if (isTime(sample)) return shortTimeText(max - min > 2 * MS_PER_DAY ? "date" : sample.type, value);
    const size = Math.abs(value);
    if (size >= 1e10 || (size > 0 && size < 1e-3)) return Number(value.toPrecision(3)).toExponential();
    return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
  };
  return { histogram: { counts, min: label(min), max: label(max) } };
}
