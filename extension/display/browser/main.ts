// The script that goes with each table. It replaces the table that the kernel drew with one that has controls.
import { thousands, visible } from "../../../frame/presentation/table/cell-text.js";
import type { RowModel, TableModel } from "../../../frame/presentation/table/model.js";
import type { DomDocument, DomElement } from "./dom.js";
import { drawNotice } from "./draw-footer.js";
import { drawTable } from "./draw-table.js";
import { escapeHtml, faint, tag } from "./markup.js";
import { control, type Look, newOutput, stateOf } from "./state.js";

/** Finds the output by its script, or by its `id` where a front end runs scripts apart from their markup. */
export function main(document: DomDocument, id: string, model: TableModel, look: Look): void {
  const own = document.currentScript?.parentElement;
  const roots = own?.dataset.tf === id ? [own] : document.querySelectorAll(`[data-tf="${id}"]`);
  for (const root of roots) mount(root.querySelector(".tf-view")!, model, look);
}

function holdsCutFrames(row: RowModel): boolean {
  return row.some((cell) => {
    if (typeof cell !== "object" || cell === null) return false;
    return "total" in cell
      ? cell.rows.length < cell.total || cell.rows.some(holdsCutFrames)
      : holdsCutFrames(cell);
  });
}

function mount(view: DomElement, model: TableModel, look: Look): void {
  const output = newOutput(look, true);
  const table = { ...model, key: "" };
  const cut = model.clipped || model.header.omitted > 0 || model.rows.some(holdsCutFrames);
  const search = { type: "search", placeholder: "Search", "aria-label": "Search the table" };
  view.innerHTML = tag(
    "div",
    {},
    tag("div", { class: "tf-status", role: "status" }),
    tag("div", { class: "tf-scroll" }),
    tag(
      "div",
      { class: "tf-footer" },
      tag("span", {}, escapeHtml(visible(model.size))),
      model.rows.length > 0 ? tag("input", { ...search, "data-lm-suppress-shortcuts": "true" }) : "",
      tag("span", { class: "tf-pager" }),
      tag("span", { class: "tf-tools" }),
    ),
  );
  const part = (name: string): DomElement => view.querySelector(`.tf-footer > .tf-${name}`)!;
  const [status, scroll] = [view.querySelector(".tf-status")!, view.querySelector(".tf-scroll")!];

  function tools(): string {
    if (!model.summarized) return "";
    const flip = control(output, "summaries", () => (output.summaries = !output.summaries));
    const button = tag(
      "button",
      { type: "button", "aria-pressed": `${output.summaries}`, ...flip },
      "Summaries",
    );
    const sampled = output.summaries && model.summarized < model.total;
    return (
      button +
      (sampled ? faint("span", `from a sample of ${thousands(model.summarized)}; nulls are exact`) : "")
    );
  }

  /** With `steady`, the table does not shrink, so that the footer's controls stay under the pointer. */
  function draw(steady: boolean): void {
    scroll.style.minHeight = steady ? `${scroll.offsetHeight}px` : "";
    output.actions.clear();
    const { grid, pager } = drawTable(output, table);
    status.innerHTML = drawNotice(output, table, cut);
    scroll.innerHTML = grid;
    part("pager").innerHTML = pager;
    part("tools").innerHTML = tools();
  }

  const root = scroll.parentElement!;
  root.addEventListener("click", (event) => {
    const name = event.target.closest("[data-do]")?.dataset.do;
    if (name === undefined) return;
    event.preventDefault();
    output.actions.get(name)?.();
    draw(name.startsWith("page  "));
    root.querySelector(`[data-do="${name}"]`)?.focus({ preventScroll: true });
  });
  root.addEventListener("input", ({ target }) => {
    Object.assign(stateOf(output, table), { search: target.value, page: 0 });
    draw(target.value !== "");
  });
  // The notebook would take Enter to mean "edit the cell". With a modifier it still runs the cell.
  root.addEventListener("keydown", (event) => {
    const modified = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (!modified && (event.key === "Enter" || event.key === " ")) event.stopPropagation();
  });
  draw(false);
}
