import { visible } from "../../frame/presentation/cell-text.js";
import { aligned, escapeHtml, tag } from "./browser/markup.js";
import { styled, withFooter } from "./style.js";

export interface OutlineLine {
  readonly name: string;
  readonly depth: number;
  readonly html: string;
}

/** Columns down the page, nested ones indented, each with something beside it. The footer is HTML. */
export function outline(lines: readonly OutlineLine[], ...footer: readonly string[]): string {
  const rows = lines.map(({ name, depth, html }) => {
    const heading = tag("th", aligned("left"), "\u2003\u2002".repeat(depth), escapeHtml(visible(name)));
    return tag("tr", {}, heading, tag("td", aligned("left"), html));
  });
  return styled(withFooter(tag("table", {}, tag("tbody", {}, ...rows)), ...footer));
}
