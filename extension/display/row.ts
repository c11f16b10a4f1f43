import { inspect } from "node:util";
import { groupData } from "../../frame/storage/data.js";
import { dataFromValues } from "../../frame/engine/values/from-values.js";
import type { MimeBundle } from "../../frame/messages/host.js";
import { clip, counted } from "../../frame/presentation/table/cell-text.js";
import { cellAt, placeColumns } from "../../frame/presentation/table/layout.js";
import type { DisplaySettings } from "../../frame/presentation/table/settings.js";
import { frameView } from "../../frame/presentation/table/view.js";
import { drawCell } from "./browser/draw-table.js";
import { faint } from "./browser/markup.js";
import { newOutput } from "./browser/state.js";
import { fit, storedSize } from "./fit.js";
import { outline } from "./outline.js";

/** A row, one column to a line. It shows what the object holds now, since a user may have changed it. */
export function rowBundle(row: object, index: number, settings: DisplaySettings): MimeBundle {
  const text = clip(inspect(row, { depth: settings.nesting }), settings.maxBytes >> 4);
  const columns = Object.values(row).map((value) => dataFromValues("display", [value]));
  const view = frameView(groupData(Object.keys(row), columns, 1));
  const html = fit(
    view,
    settings,
    settings.maxBytes - storedSize(text),
    ({ header, rows }, innerPageRows) => {
      const output = newOutput({ ...settings, pageRows: settings.rows, innerPageRows }, false);
      const lines = placeColumns(header, () => false).map(({ column, path, leaf }) => ({
        name: column.name,
        depth: path.length - 1,
        html: leaf ? drawCell(output, column, cellAt(rows[0], path), `/${path}`) : "",
      }));
      const more =
        header.omitted > 0 ? faint("span", `${counted(header.omitted, "more column")} not shown`) : "";
      return outline(lines, `Row ${index}`, more);
    },
  );
  return { "text/html": html, "text/plain": text };
}
