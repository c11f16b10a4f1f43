import { isTime, type Measure } from "../table/measure.js";
import type { Categories } from "./categories.js";
import type { SpecObject } from "./chart.js";
import type { TileStatistic } from "./tiles.js";

/**
 * Appends a zero-width space to names such as "constructor", which break Vega because it uses plain objects as maps.
 */
export function harmlessKey(text: string): string {
  return text in Object.prototype ? `${text}\u200b` : text;
}

/**
 * A field definition with a title. Vega-Lite inserts the title into tooltip expressions without escaping it, so a
 * title that could end a string literal is altered there. The axis or legend, which is safe, gets the original title.
 */
export function field(
  name: string,
  title: string,
  guide?: "axis" | "legend",
  more: SpecObject = {},
): SpecObject {
  const plain = harmlessKey(
    title
      .replaceAll('"', "”")
      .replaceAll("\\", "∖")
      // Vega's tooltip gives the keys "title" and "image" a special meaning.
      .replace(/^(title|image|)$/, "$1\u200b"),
  );
  const own = { ...(plain !== title && { title: harmlessKey(title) }), ...more };
  return { field: name, title: plain, ...(guide && Object.keys(own).length > 0 && { [guide]: own }) };
}

export function guideOf(channel: string): "axis" | "legend" {
  return channel === "color" ? "legend" : "axis";
}

/** Dates are drawn in UTC, so that a chart is the same in every time zone. */
export function continuous(
  name: string,
  title: string,
  data: Measure,
  scale: SpecObject = {},
  guide: SpecObject = {},
): SpecObject {
  const base = field(name, title, guideOf(name), guide);
  return isTime(data)
    ? { ...base, type: "temporal", scale: { type: "utc" } }
    : { ...base, type: "quantitative", scale };
}

/** The two encodings for bins whose edges are in the fields `name` and `name2`. */
export function binned(name: "x" | "y", title: string, data: Measure): SpecObject {
  const start = { ...continuous(name, title, data, { zero: false, nice: false }), bin: "binned" };
  return { [name]: start, [`${name}2`]: { field: `${name}2` } };
}

/** The encoding of an aggregate. An axis of counts has ticks only at whole numbers. */
export function quantity(name: string, { title, aggregate }: TileStatistic): SpecObject {
  return {
    ...field(name, title, guideOf(name), aggregate === "count" ? { tickMinStep: 1 } : {}),
    type: "quantitative",
  };
}

/** A value as the chart's data stores it: a number, or an ISO string for a date. */
export function plotted(data: Measure, value: number): number | string {
  return isTime(data) ? new Date(Math.floor(value)).toISOString() : value;
}

/** The order is given as the scale's domain, since Vega-Lite turns a `sort` list into one deeply nested expression. */
export function discrete(name: string, { title, labels, ordered }: Categories, width?: number): SpecObject {
  const longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
  // Overlapping labels of numbers or dates can be dropped. Text labels are all needed, so they are slanted instead.
  const slanted = width !== undefined && !ordered && longest * 6 > width / labels.length;
  const axis =
    name === "color"
      ? {}
      : { labelAngle: slanted ? -40 : 0, labelOverlap: ordered, ticks: labels.length <= 60 };
  const scheme = name === "color" && labels.length > 10 ? "tableau20" : undefined;
  return { ...field(name, title, guideOf(name), axis), type: "nominal", scale: { domain: labels, scheme } };
}
