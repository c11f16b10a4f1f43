import { createHash } from "node:crypto";
import type { MimeBundle } from "../../frame/messages/host.js";
import { visible } from "../../frame/presentation/table/cell-text.js";
import { placeColumns } from "../../frame/presentation/table/layout.js";
import type { Header } from "../../frame/presentation/table/model.js";
import type { DisplaySettings } from "../../frame/presentation/table/settings.js";
import { textTable } from "../../frame/presentation/table/text-table.js";
import type { View } from "../../frame/presentation/table/view.js";
import { drawTable } from "./browser/draw-table.js";
import { escapeHtml } from "./browser/markup.js";
import { INNER_PAGE_ROWS, newOutput } from "./browser/state.js";
import { fit, storedSize } from "./fit.js";
import { tableScript } from "./script.js";
import { styled, withFooter } from "./style.js";
import { summarize } from "./summaries.js";

/** Summaries start hidden in tables of up to this many rows. */
const FEW_ROWS = 10;

/** A view as an interactive HTML table, and as plain text. */
export function tableBundle(view: View, settings: DisplaySettings): MimeBundle {
  const text = textTwin(view, settings);
  const summaries = settings.summaries && !view.partial && view.data.length > FEW_ROWS;
  const look = {
    pageRows: settings.rows,
    innerPageRows: INNER_PAGE_ROWS,
    unfold: settings.unfold,
    summaries,
  };

  const html = fit(view, settings, settings.maxBytes - storedSize(text), (held, innerPageRows) => {
    const model = {
      ...held,
      summarized: view.partial ? undefined : summarize(held.header, view.data),
      styles: view.stylesOf?.(held.rows.length, placesOf(held.header)),
    };
    const { grid, pager } = drawTable(newOutput({ ...look, innerPageRows }, false), { ...model, key: "" });
    const id = createHash("sha256")
      .update(JSON.stringify([model, look]))
      .digest("hex")
      .slice(0, 16);
    return styled(withFooter(grid, escapeHtml(visible(model.size)), pager), id, tableScript(id, model, look));
  });
  return { "text/html": html, "text/plain": text };
}

function placesOf(header: Header): Set<string> {
  return new Set(placeColumns(header, () => false).map(({ path }) => path.join(".")));
}

/** The text table, with fewer rows if it would take more than a third of the output. */
function textTwin(view: View, settings: DisplaySettings): string {
  for (let rows = Math.min(settings.rows, settings.maxBytes >> 5); ; rows >>= 1) {
    const text = textTable(view, { ...settings, rows });
    if (rows <= 1 || storedSize(text) <= settings.maxBytes / 3) return text;
  }
}
