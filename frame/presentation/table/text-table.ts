import { cellText, clip, counted, visible } from "./cell-text.js";
import { cellAt, isNumeric, type Placed, placeColumns } from "./layout.js";
import type { TableModel } from "./model.js";
import type { DisplaySettings } from "./settings.js";
import { snapshot } from "./snapshot.js";
import type { View } from "./view.js";

const GAP = "  ";
const CELL_LENGTH = 40;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60]/gu;
const NO_WIDTH = /[\p{Mn}\p{Cf}]/gu;

/** The width of text in terminal columns. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text.replace(NO_WIDTH, "").replace(WIDE, "  ")].length;
}

function pad(text: string, width: number, right: boolean = false, fill: string = " "): string {
  const space = fill.repeat(Math.max(0, width - widthOf(text)));
  return right ? space + text : text + space;
}

/** A view as lines of text, cut to the settings' rows and width. */
export function textTable(view: View, settings: DisplaySettings): string {
  const limits = { ...settings, innerRows: 0, text: 2 * CELL_LENGTH, budget: Infinity };
  const columns = Math.min(settings.columns, Math.ceil(settings.width / 5));
  const model = snapshot(view, { ...limits, columns });
  const placed = placeColumns(model.header, () => false);
  const leaves = placed.filter(({ leaf }) => leaf);
  const texts = leaves.map(({ column, path }) => [
    nameText(column.name),
    column.type,
    ...model.rows.map((row) => clip(cellText(column, cellAt(row, path)), CELL_LENGTH)),
  ]);
  const widths = texts.map((lines) => lines.reduce((most, line) => Math.max(most, widthOf(line)), 0));
  const groups = placed.filter(({ leaf }) => !leaf);
  for (const { column, start, span } of groups.toReversed()) {
    widths[start + span - 1] += Math.max(
      0,
      widthOf(nameText(column.name)) + 2 - spanned(widths, start, span),
    );
  }

  const margin = String(Math.max(0, model.rows.length - 1)).length;
  let shown = leaves.length;
  while (shown > 1 && margin + GAP.length + spanned(widths, 0, shown) > settings.width) shown--;
  const lines = groupLines(groups, widths.slice(0, shown)).map((line) => pad("", margin) + GAP + line);
  for (let line = 0; shown > 0 && line < model.rows.length + 2; line++) {
    const cells = texts
      .slice(0, shown)
      .map((each, i) => pad(each[line], widths[i], isNumeric(leaves[i].column)));
    lines.push([pad(line < 2 ? "" : String(line - 2), margin, true), ...cells].join(GAP));
  }
  const omitted = model.header.omitted + leaves.length - shown;
  return [...lines.map((line) => line.trimEnd()), footer(model, omitted)].join("\n");
}

function nameText(name: string): string {
  return clip(visible(name), CELL_LENGTH);
}

function spanned(widths: readonly number[], start: number, span: number): number {
  return widths.slice(start, start + span).reduce((sum, width) => sum + width + GAP.length, -GAP.length);
}

/** One line for each level of groups, with a rule over the columns that each spans. */
function groupLines(groups: readonly Placed[], widths: readonly number[]): string[] {
  const lines: string[] = [];
  for (const { column, path, start, span } of groups) {
    if (start >= widths.length) break;
    const before = pad(lines[path.length - 1] ?? "", spanned(widths, 0, start) + GAP.length);
    lines[path.length - 1] =
      before + pad(`${nameText(column.name)} `, spanned(widths, start, span), false, "─");
  }
  return lines;
}

function footer({ size, rows, total, unit }: TableModel, omitted: number): string {
  const cuts = [
    ...(rows.length < total ? [counted(total - rows.length, `more ${unit}`)] : []),
    ...(omitted > 0 ? [counted(omitted, "more column")] : []),
  ];
  return visible(size) + (cuts.length > 0 ? ` (${cuts.join(" and ")} not shown)` : "");
}
