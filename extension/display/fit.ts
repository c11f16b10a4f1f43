import type { TableModel } from "../../frame/presentation/model.js";
import type { DisplaySettings } from "../../frame/presentation/settings.js";
import { type Limits, snapshot } from "../../frame/presentation/snapshot.js";
import type { View } from "../../frame/presentation/view.js";

/** About what the script, the style and the header take. */
const OVERHEAD = 28_000;

/** The size of text once it stands in a notebook file, which writes each line as a JSON string of its own. */
export function storedSize(text: string): number {
  return Buffer.byteLength(JSON.stringify(text)) + 12 * text.split("\n").length;
}

/** Ever less of each row: first fewer rows of its frame cells, then shorter text, fewer levels and fewer columns. */
function* leaner(limits: Limits): Generator<Limits> {
  let { columns, nesting } = limits;
  for (const innerRows of [100, 10, 5, 3]) yield { ...limits, innerRows };
  const lean = { ...limits, innerRows: 2, text: 60 };
  while (nesting > 2) yield { ...lean, nesting: (nesting = Math.min(nesting - 1, 4)) };
  for (; columns > 1; columns = Math.floor(columns * 0.7)) yield { ...lean, nesting, columns };
  yield { ...lean, columns, nesting: 0 };
}

/** Draws as much of a view as takes no more than `room` bytes: a full page if it can, and then further rows. */
export function fit(
  view: View,
  settings: DisplaySettings,
  room: number,
  draw: (model: TableModel) => string,
): string {
  const rows = Math.min(view.data.length, Math.max(settings.rows, settings.heldRows));
  const page = Math.min(rows, settings.rows, 20);
  const budget = room - OVERHEAD;
  let html = "";
  for (const limits of leaner({ ...settings, rows, innerRows: 0, text: 200, budget })) {
    const model = snapshot(view, limits);
    // Many rows of a frame cell are not worth losing rows of the frame itself.
    const least = limits.innerRows > 10 && model.nested ? rows : page;
    for (let held = model.rows.length; held >= least;) {
      html = draw({ ...model, rows: model.rows.slice(0, held) });
      const size = storedSize(html);
      if (size <= room) return html;
      if (held === least) break;
      held = Math.max(least, Math.floor((0.9 * held * budget) / (size - OVERHEAD)));
    }
  }
  return draw(snapshot(view, { rows: 1, innerRows: 0, columns: 1, nesting: 0, text: 60, digits: 6, budget }));
}
