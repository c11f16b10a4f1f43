import { cellText, clip, counted } from "../../../frame/presentation/table/cell-text.js";
import { cellAt, isNumeric, placeColumns } from "../../../frame/presentation/table/layout.js";
import type { CellModel, ColumnModel, Rows } from "../../../frame/presentation/table/model.js";
import { arrange } from "./arrange.js";
import { drawNotice, drawPager } from "./draw-footer.js";
import { drawHeader } from "./draw-header.js";
import { aligned, escapeHtml, faint, tag } from "./markup.js";
import { control, type TableOutput, pageRowsOf, stateOf, type Table, toggle } from "./state.js";

const SHORT_TEXT = 60;
const FOLDED_TEXT = 24;

/** The HTML of a table's current page, and of its pager. */
export function drawTable(output: TableOutput, table: Table): { grid: string; pager: string } {
  const state = stateOf(output, table);
  const placed = placeColumns(table.header, (path) => state.folded.has(path.join(".")));
  const leaves = placed.filter(({ leaf }) => leaf);
  const found = arrange(table, state);
  const size = pageRowsOf(output, table);
  const rows = found.slice(state.page * size, (state.page + 1) * size).map((i) => {
    const cells = leaves.map(({ column, path }) => {
      const cell = cellAt(table.rows[i], path);
      const look = aligned(isNumeric(column) ? "right" : "left", table.styles?.[i][path.join(".")]);
      return tag("td", look, drawCell(output, column, cell, `${table.key}/${i}:${path}`));
    });
    if (table.header.omitted > 0) cells.push(tag("td", aligned("left"), faint("span", "…")));
    return tag("tr", {}, tag("th", { scope: "row" }, faint("small", `${i}`)), ...cells);
  });
  const grid = tag("table", {}, drawHeader(output, table, placed), tag("tbody", {}, ...rows));
  return { grid, pager: drawPager(output, table, found.length) };
}

/** The HTML inside a cell. `key` identifies the cell within the output. */
export function drawCell(output: TableOutput, column: ColumnModel, cell: CellModel, key: string): string {
  if (cell === null) return faint("i", "null");
  if (column.kind === "frame") {
    return drawFrameCell(output, { ...(cell as Rows), key, header: column.inner!, unit: "row" });
  }
  const text = cellText(column, cell);
  const length = column.kind === "group" ? FOLDED_TEXT : SHORT_TEXT;
  const rounded = typeof cell === "number" && Number(text) !== cell;
  if (!output.live || (!rounded && text.length <= length)) return escapeHtml(clip(text, length));
  return tag("span", { title: rounded ? `${cell}` : text }, escapeHtml(clip(text, length)));
}

function drawFrameCell(output: TableOutput, table: Table): string {
  const size = counted(table.total, "row");
  if (table.rows.length === 0) return faint("span", size);
  const open = output.toggled.has(table.key) !== output.unfold;
  const summary = tag(
    "summary",
    control(output, `open ${table.key}`, () => toggle(output.toggled, table.key)),
    size,
  );
  // Without a script, the inner table must already be in the HTML, so that `<details>` can show it.
  if (output.live && !open) return tag("details", {}, summary);
  const { grid, pager } = drawTable(output, table);
  const footer = pager && tag("div", { class: "tf-pager" }, pager);
  return tag(
    "details",
    { open },
    summary,
    tag("div", { class: "tf-inner" }, drawNotice(output, table), grid, footer),
  );
}
