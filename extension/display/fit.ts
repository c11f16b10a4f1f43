import type { Header, RowModel, Rows, TableModel } from "../../frame/presentation/table/model.js";
import type { DisplaySettings } from "../../frame/presentation/table/settings.js";
import { type Limits, snapshot } from "../../frame/presentation/table/snapshot.js";
import type { View } from "../../frame/presentation/table/view.js";
import { INNER_PAGE_ROWS } from "./browser/state.js";

/** The approximate bytes of the script and the style. */
const OVERHEAD = 24_000;
/** The approximate bytes of one cell's markup, without its text. */
const MARKUP = 60;

/** Renders a model as HTML. `innerPageRows` rows of each frame cell are written out, for viewers that run no script. */
export type Draw = (model: TableModel, innerPageRows: number) => string;

/** The bytes that text takes in a notebook file, which stores each line as a separate JSON string. */
export function storedSize(text: string): number {
  return Buffer.byteLength(JSON.stringify(text)) + 12 * text.split("\n").length;
}

/** Ever tighter limits to try: first fewer rows in frame cells, then shorter text, fewer levels and fewer columns. */
function* leaner(limits: Limits): Generator<Limits> {
  let { columns, nesting } = limits;
  for (const innerRows of [100, 10, 5, 3]) yield { ...limits, innerRows };
  const lean = { ...limits, innerRows: 2, text: 60 };
  yield lean;
  while (nesting > 2) yield { ...lean, nesting: (nesting = Math.min(nesting - 1, 4)) };
  for (; columns > 1; columns = Math.floor(columns * 0.7)) yield { ...lean, nesting, columns };
}

/** Estimates how many HTML cells these rows need. An inner table counts extra for its header and rows. */
function countCells({ columns }: Header, rows: readonly RowModel[], innerRows: number): number {
  let count = 0;
  for (const row of rows) {
    columns.forEach(({ inner, kind }, i) => {
      if (!inner || row[i] === null) count++;
      else if (kind === "group") count += countCells(inner, [row[i] as RowModel], innerRows);
      else {
        const shown = (row[i] as Rows).rows.slice(0, innerRows);
        count += 4 + 2 * (inner.columns.length + shown.length) + countCells(inner, shown, innerRows);
      }
    });
  }
  return count;
}

/** Renders as much of a view as fits in `room` bytes. A full first page has priority, and then further rows. */
export function fit(view: View, settings: DisplaySettings, room: number, draw: Draw): string {
  const rows = Math.min(view.data.length, Math.max(settings.rows, settings.heldRows));
  const page = Math.min(rows, settings.rows, 20);
  const budget = room - OVERHEAD;
  for (const limits of leaner({ ...settings, rows, innerRows: 0, text: 200, budget })) {
    const model = snapshot(view, limits);
    const markup = (inner: number): number =>
      MARKUP * countCells(model.header, model.rows.slice(0, page), inner);
    if (markup(1) > budget) continue;
    const innerPageRows = [INNER_PAGE_ROWS, 5, 3].find((inner) => markup(inner) < budget / 2) ?? 1;
    // Prefer dropping rows inside frame cells to dropping rows of the outer frame.
    const least = limits.innerRows > INNER_PAGE_ROWS && model.nested ? rows : page;
    for (let held = model.rows.length; held >= least;) {
      const html = draw({ ...model, rows: model.rows.slice(0, held) }, innerPageRows);
      const size = storedSize(html);
      if (size <= room) return html;
      if (held === least) break;
      held = Math.max(least, Math.floor((0.9 * held * budget) / (size - OVERHEAD)));
    }
  }
  return draw(
    snapshot(view, { ...settings, rows: page, innerRows: 0, columns: 1, nesting: 0, text: 60, budget }),
    1,
  );
}
