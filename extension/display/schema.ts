import type { MimeBundle } from "../../frame/messages/host.js";
import { type ColumnSchema, type Schema, typeLabel, type TypeSchema } from "../../frame/types/schema.js";
import { clip, counted } from "../../frame/presentation/table/cell-text.js";
import type { DisplaySettings } from "../../frame/presentation/table/settings.js";
import { faint } from "./browser/markup.js";
import { storedSize } from "./fit.js";
import { outline, type OutlineLine } from "./outline.js";

function linesOf(columns: readonly ColumnSchema[], depth: number): OutlineLine[] {
  return columns.flatMap((column) => {
    let inner: TypeSchema = column;
    while (inner.type === "list") inner = inner.item;
    const line = { name: clip(column.name, 200), depth, html: faint("span", typeLabel(column)) };
    return [line, ...("columns" in inner ? linesOf(inner.columns, depth + 1) : [])];
  });
}

/** A schema, with as many of its lines as fit in one output. */
export function schemaBundle(schema: Schema, { maxBytes }: DisplaySettings): MimeBundle {
  const lines = linesOf(schema.columns, 0);
  const texts = schema.toString().split("\n");
  for (let shown = Math.min(lines.length, maxBytes >> 7); ; shown = Math.floor(shown * 0.7)) {
    const more = shown < lines.length ? [`${counted(lines.length - shown, "more column")} not shown`] : [];
    const html = outline(
      lines.slice(0, shown),
      `Schema of ${counted(schema.columns.length, "column")}`,
      ...more,
    );
    const text = [...texts.slice(0, shown), ...more].join("\n");
    if (storedSize(html) + storedSize(text) <= maxBytes) return { "text/html": html, "text/plain": text };
  }
}
