import { visible } from "../../frame/presentation/table/cell-text.js";
import { aligned, escapeHtml, tag } from "./browser/markup.js";
import { styled, withFooter } from "./style.js";

export interface OutlineLine {
  readonly name: string;
  readonly depth: number;
  readonly html: string;
}

/** A table with one line for each column: its name, indented by depth, and some HTML. The footer is HTML too. */
export function outline(lines: readonly OutlineLine[], ...footer: readonly string[]): string {
  const rows = lines.map(({ name, depth, html }) => {
    const heading = tag("th", aligned("left"), "\u2003\u2002".repeat(depth), escapeHtml(visible(name)));
    return tag("tr", {}, heading, tag("td", aligned("left"), html));
  });
  return styled(withFooter(tag("table", {}, tag("tbody", {}, ...rows)), ...footer));
}
