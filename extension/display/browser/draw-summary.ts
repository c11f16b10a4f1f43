import { counted, unmistakable } from "../../../frame/presentation/table/cell-text.js";
import type { Summary } from "../../../frame/presentation/table/model.js";
import { escapeHtml, tag } from "./markup.js";

/** A percentage that is never rounded to 0% or 100%: it gives "<1%" or ">99%". */
function percent(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return share < 1 && share > 0.99 ? ">99%" : `${Math.round(share * 100)}%`;
}

function pair(left: string, right: string, style?: string): string {
  return tag("div", { class: "tf-pair", style }, ...[left, right].map((x) => tag("span", {}, escapeHtml(x))));
}

export function drawSummary({ nulls, histogram, top, distinct }: Summary, total: number): string {
  const parts = (top ?? []).map(([value, share]) =>
    pair(unmistakable(value), percent(share), `--share:${(share * 100).toFixed(1)}%`),
  );
  if (distinct) parts.push(tag("div", {}, "no repeats"));
  if (histogram) {
    const { counts, min, max } = histogram;
    const most = Math.max(...counts);
    const bars = counts.map((n) => tag("b", { style: `height:${n && Math.max(5, (100 * n) / most)}%` }));
    const label = `Histogram from ${min} to ${max}`;
    parts.push(tag("div", { class: "tf-bars", role: "img", "aria-label": label }, ...bars), pair(min, max));
  }
  const attributes = { class: nulls > 0 ? "tf-nulls" : undefined, title: counted(nulls, "null") };
  return parts.join("") + tag("div", attributes, escapeHtml(`${percent(nulls / total)} null`));
}
