import { counted, visible } from "../../../frame/presentation/table/cell-text.js";
import { isNumeric, type Placed } from "../../../frame/presentation/table/layout.js";
import { drawSummary } from "./draw-summary.js";
import { aligned, escapeHtml, faint, tag } from "./markup.js";
import { control, type TableOutput, stateOf, type Table, toggle } from "./state.js";

const RULE = "border-bottom:2px solid #2f81f7";

/** One line for each level of groups, then the names with their types, then the summaries. */
export function drawHeader(output: TableOutput, table: Table, placed: readonly Placed[]): string {
  const leaves = placed.filter(({ leaf }) => leaf);
  const lines: string[] = [];
  const filled: number[] = [];
  const gap = (span: number): string => (span > 0 ? tag("td", { colspan: span }) : "");
  for (const each of placed.filter(({ leaf }) => !leaf)) {
    const level = each.path.length - 1;
    const attributes = { class: "tf-group", colspan: each.span, scope: "colgroup", ...aligned("left") };
    const cell = tag("th", attributes, tag("div", { style: RULE }, groupName(output, table, each)));
    lines[level] = (lines[level] ?? "") + gap(each.start - (filled[level] ?? -1)) + cell;
    filled[level] = each.start + each.span;
  }
  const { omitted } = table.header;
  const more =
    omitted > 0 ? tag("th", aligned("left"), faint("small", `… ${counted(omitted, "more column")}`)) : "";
  const rows = lines.map((line, level) => line + gap(leaves.length - filled[level] + (more ? 1 : 0)));
  rows.push(gap(1) + leaves.map((leaf) => heading(output, table, leaf)).join("") + more);
  if (output.live && output.summaries && leaves.some(({ column }) => column.summary)) {
    const cells = leaves.map(({ column: { summary } }) =>
      tag("td", { class: "tf-summary" }, summary ? drawSummary(summary, table.total) : ""),
    );
    rows.push(gap(1) + cells.join("") + gap(more ? 1 : 0));
  }
  return tag("thead", {}, ...rows.map((row) => tag("tr", {}, row)));
}

function groupName(output: TableOutput, table: Table, { column, path, leaf }: Placed): string {
  const name = escapeHtml(visible(column.name));
  if (!output.live) return name;
  const fold = control(output, `fold ${table.key} ${path}`, () =>
    toggle(stateOf(output, table).folded, path.join(".")),
  );
  const title = leaf ? "Unfold the group" : "Fold the group";
  return tag(
    "button",
    { type: "button", class: "tf-fold", title, "aria-expanded": `${!leaf}`, ...fold },
    name,
  );
}

function heading(output: TableOutput, table: Table, placed: Placed): string {
  const { column, path } = placed;
  const state = stateOf(output, table);
  const sort = `${state.sort?.path}` === `${path}` ? state.sort : undefined;
  let name = escapeHtml(visible(column.name));
  if (column.kind === "group") name = groupName(output, table, placed);
  else if (output.live && column.kind !== "other") {
    const next = control(output, `sort ${table.key} ${path}`, () => {
      state.sort = sort?.descending ? undefined : { path, descending: sort !== undefined };
      state.page = 0;
    });
    const title = table.rows.length < table.total ? "Sort the rows that this table holds" : "Sort";
    name = tag("button", { type: "button", class: "tf-sort", title, ...next }, name);
  }
  const order = sort && (sort.descending ? "descending" : "ascending");
  const attributes = { scope: "col", "aria-sort": order, ...aligned(isNumeric(column) ? "right" : "left") };
  return tag("th", attributes, name, "<br>", faint("small", column.type));
}
