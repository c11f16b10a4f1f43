import { counted, thousands } from "../../../frame/presentation/table/cell-text.js";
import { escapeHtml, faint, tag } from "./markup.js";
import { control, type TableOutput, pageRowsOf, stateOf, type Table } from "./state.js";

/**
 * The range of rows on the current page, and the paging buttons. `found` is the number of rows that match the search.
 */
export function drawPager(output: TableOutput, table: Table, found: number): string {
  const state = stateOf(output, table);
  const size = pageRowsOf(output, table);
  const held = table.rows.length;
  if (!output.live) {
    const shown = Math.min(size, held);
    return shown < table.total ? faint("span", `showing the first ${counted(shown, table.unit)}`) : "";
  }
  let among = held < table.total ? `the first ${thousands(held)}` : thousands(held);
  if (state.search !== "") among = `${thousands(found)} found in ${among}`;
  if (found <= size) {
    if (state.search !== "") return faint("span", among);
    return held < table.total ? faint("span", `showing ${among}`) : "";
  }
  const last = Math.ceil(found / size) - 1;
  const button = (label: string, sign: string, page: number): string => {
    const to = Math.max(0, Math.min(last, page));
    const turn = control(output, `page ${table.key} ${label}`, () => (state.page = to));
    // `aria-disabled`, because a `disabled` button would lose the keyboard focus on reaching the last page.
    const disabled = `${to === state.page}`;
    return tag("button", { type: "button", "aria-label": label, "aria-disabled": disabled, ...turn }, sign);
  };
  const range = `${thousands(state.page * size + 1)}–${thousands(Math.min(found, (state.page + 1) * size))}`;
  return [
    button("First page", "«", 0),
    button("Previous page", "‹", state.page - 1),
    faint("span", `${range} of ${among}`),
    button("Next page", "›", state.page + 1),
    button("Last page", "»", last),
  ].join("");
}

/** The warning that a sort or a search covered only part of the data. `cut` is whether some cells were truncated. */
export function drawNotice(output: TableOutput, table: Table, cut: boolean = false): string {
  const { sort, search } = stateOf(output, table);
  const done = [...(sort ? ["sorted"] : []), ...(search ? ["searched"] : [])].join(" and ");
  const verbs = [...(sort ? ["sortBy"] : []), ...(search ? ["filter"] : [])].join(" and ");
  const sentences: string[] = [];
  if (done && (table.partial || table.rows.length < table.total)) {
    const part = table.partial
      ? counted(table.rows.length, table.unit)
      : `${thousands(table.rows.length)} of ${counted(table.total, table.unit)}`;
    sentences.push(`Only the first ${part} are ${done}. Use ${verbs} for all of them.`);
  }
  if (search && cut) sentences.push("Columns and parts of cells that were left out are not searched.");
  return sentences.length > 0 ? tag("div", { class: "tf-notice" }, escapeHtml(sentences.join(" "))) : "";
}
