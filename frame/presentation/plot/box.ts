import type { GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import type { Groups } from "../../engine/keys/groups.js";
import { counted, thousands } from "../table/cell-text.js";
import { type Measure, requireMeasure } from "../table/measure.js";
import { sampleRows } from "../table/sample.js";
import { categoriesOf, colorsOf } from "./categories.js";
import type { ChartHandle, SpecObject } from "./chart.js";
import { continuous, discrete } from "./encodings.js";
import type { Reduced } from "./reduced.js";
import { Request } from "./request.js";
import { cross, quantilesOf } from "./tiles.js";

const MOST_BOXES = 200;
const MOST_OUTLIERS = 2000;

interface Box {
  readonly group: number;
  readonly figures: { rows: number; low: number; q1: number; median: number; q3: number; high: number };
  readonly outliers: number[];
  /** How many outliers it has, if `outliers` holds only some. */
  readonly outlierCount?: number;
}

export function box(frame: GroupData, options: Request["options"], reduced?: Reduced): ChartHandle {
  const request = new Request("box", frame, options, ["x", "y", "color"], reduced);
  const [xSource, y] = [request.optional("x"), request.column("y")];
  const measure = requireMeasure(request.verb, "y", y, false);
  const colors = colorsOf(request);
  const x = xSource && categoriesOf(request, xSource, MOST_BOXES, "axis");
  const groups = cross(
    request,
    x ?? { ids: allocate(Int32Array, request.length), count: 1 },
    colors,
    measure,
  );
  const boxes = reduced ? computedBoxes(request, measure, groups) : boxesOf(measure, groups);

  const shades = colors?.count ?? 1;
  const values: SpecObject[] = [];
  let outliers = 0;
  for (const { group, figures, outliers: all, outlierCount } of boxes) {
    const place = { x: x?.labels[Math.floor(group / shades)], color: colors?.labels[group % shades] };
    const drawn = spreadOut(all, outliersPerBox(boxes.length));
    values.push({ ...place, ...figures }, ...drawn.map((outlier) => ({ ...place, y: outlier })));
    outliers += outlierCount ?? all.length;
  }
  if (values.length - boxes.length < outliers) {
    request.notes.push(
      `${thousands(values.length - boxes.length)} of ${counted(outliers, "outlier")} drawn, the extremes among them`,
    );
  }

  const beside = colors && boxes.length > new Set(boxes.map(({ group }) => Math.floor(group / shades))).size;
  const slots = (x?.count ?? 1) * (beside ? shades : 1);
  const width = request.count("width") ?? Math.max(120, Math.min(slots * 80, 640));
  const size = Math.max(2, Math.min(40, Math.floor((0.6 * width) / slots)));
  const encoding = {
    x: x && discrete("x", x, width),
    xOffset: beside ? { field: "color", type: "nominal", scale: { domain: colors.labels } } : undefined,
  };
  const color = colors && discrete("color", colors);
  const at = (name: string): SpecObject => ({
    ...continuous("y", y.title, measure, { zero: false }),
    field: name,
  });
  const tooltip = ["high", "q3", "median", "q1", "low", "rows"].map((field) => ({
    field,
    type: "quantitative",
  }));
  const only = (field: string): SpecObject => ({ transform: [{ filter: { field, valid: true } }] });
  const layer = [
    {
      ...only("rows"),
      mark: { type: "rule", color: "#888" },
      encoding: { y: at("low"), y2: { field: "high" } },
    },
    {
      ...only("rows"),
      mark: { type: "bar", size },
      encoding: { y: at("q1"), y2: { field: "q3" }, color, tooltip },
    },
    {
      ...only("rows"),
      mark: { type: "tick", size, color: "#222", thickness: 2, opacity: 1 },
      encoding: { y: at("median") },
    },
    { ...only("y"), mark: { type: "circle", size: 18, tooltip: true }, encoding: { y: at("y"), color } },
  ];
  return request.chart(values, { encoding, layer }, width);
}

export function outliersPerBox(boxes: number): number {
  return Math.max(4, Math.floor(MOST_OUTLIERS / boxes));
}

/** The boxes that a database computed. Each row has the figures of its box, and may be one of its outliers. */
function computedBoxes(request: Request, measure: Measure, { ids, count }: Groups): Box[] {
  const boxes = new Map<number, Box>();
  ids.forEach((group, row) => {
    const at = (name: string): number => request.figure(name)!.values[row];
    if (group === count - 1) return;
    if (!boxes.has(group)) {
      const [rows, low, q1, median, q3, high] = ["rows", "low", "q1", "median", "q3", "high"].map(at);
      boxes.set(group, {
        group,
        figures: { rows, low, q1, median, q3, high },
        outliers: [],
        outlierCount: at("outliers"),
      });
    }
    if (at("isOutlier")) boxes.get(group)!.outliers.push(measure.values[row]);
  });
  return [...boxes.values()].sort((a, b) => a.group - b.group);
}

/** A Tukey box for each non-empty group. The last group holds the rows that cannot be drawn, and is skipped. */
function boxesOf(measure: Measure, groups: Groups): Box[] {
  const [q1, median, q3] = quantilesOf(measure, groups, [0.25, 0.5, 0.75]).map(({ values }) => values);
  const boxes = Array.from(groups.sizes.subarray(0, -1), (rows, group): Box => {
    const quartiles = { q1: q1[group], median: median[group], q3: q3[group] };
    return { group, figures: { rows, low: quartiles.q1, ...quartiles, high: quartiles.q3 }, outliers: [] };
  });
  const { ids } = groups;
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] === boxes.length) continue;
    const { figures, outliers } = boxes[ids[i]];
    const value = measure.values[i];
    const reach = 1.5 * (figures.q3 - figures.q1);
    if (value < figures.q1 - reach || value > figures.q3 + reach) outliers.push(value);
    else if (value < figures.low) figures.low = value;
    else if (value > figures.high) figures.high = value;
  }
  return boxes.filter(({ figures }) => figures.rows > 0);
}

/** A sample of at most `most` values, spread over their range, that includes the minimum and the maximum. */
function spreadOut(values: readonly number[], most: number): number[] {
  if (values.length <= most) return [...values];
  const sorted = Float64Array.from(values).sort();
  const between = Array.from(sampleRows(sorted.length - 2, most - 2), (i) => sorted[i + 1]);
  return [sorted[0], ...between, sorted[sorted.length - 1]];
}
