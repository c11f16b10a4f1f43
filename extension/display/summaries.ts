import { cellReader } from "../../frame/core/cells.js";
import type { Data, FlatData, GroupData } from "../../frame/core/data.js";
import { isValid } from "../../frame/core/validity.js";
import { clip } from "../../frame/presentation/cell-text.js";
import type { Header, Summary } from "../../frame/presentation/model.js";
import { timeText } from "../../frame/presentation/preview.js";
import { sampleRows } from "../../frame/presentation/sample.js";

const SAMPLE = 2000;
const BINS = 12;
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
  return data.type === "string" || data.type === "boolean" ? topValues(data, rows) : histogram(data, rows);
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

function histogram(data: FlatData, rows: Int32Array): Partial<Summary> {
  const values: number[] = [];
  let [min, max] = [Infinity, -Infinity];
  for (const row of rows) {
    const value = Number(data.values[row]);
    if (!Number.isFinite(value)) continue;
    values.push(value);
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  if (values.length === 0) return {};
  // Bins that hold unequal numbers of integers would draw a comb.
  const step = data.type === "int" ? Math.ceil((max - min + 1) / BINS) : max / BINS - min / BINS || 1;
  const bins = Math.min(BINS, Math.floor(max / step - min / step + 1e-9) + 1);
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) counts[Math.min(bins - 1, Math.floor(value / step - min / step + 1e-9))]++;
  const label = (value: number): string => {
    if (data.type === "date") return timeText("date", value);
    if (data.type === "timestamp") return timeText(max - min > 2 * 86_400_000 ? "date" : "timestamp", value);
    const size = Math.abs(value);
    if (size >= 1e10 || (size > 0 && size < 1e-3)) return Number(value.toPrecision(3)).toExponential();
    return String(size >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
  };
  return { histogram: { counts, min: label(min), max: label(max) } };
}
