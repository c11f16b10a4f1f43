import { tag } from "./browser/markup.js";

// Colours are mixed from the text's own, so they suit any theme. The class is tripled to outweigh JupyterLab's rules.
const CSS = `
.tf.tf.tf {
  --line: color-mix(in srgb, currentColor 14%, transparent);
  --wash: color-mix(in srgb, currentColor 5%, transparent);
  --accent: color-mix(in srgb, #2f81f7 85%, currentColor);
  font-size: 13px; line-height: 1.4; font-variant-numeric: tabular-nums; min-width: 0;
  & .tf-scroll { overflow-x: auto; contain: inline-size; }
  & table { border-collapse: collapse; border: 0; margin: 0; width: auto; table-layout: auto; font-size: inherit; color: inherit; }
  & thead, & tr { border: 0; background: none; }
  & th, & td { border: 0; padding: 3px 10px; white-space: pre; vertical-align: baseline; max-width: none; line-height: 1.4; }
  & small { font-size: 11px; }
  & thead th { font-weight: 600; vertical-align: bottom; }
  & thead > tr:last-child { border-bottom: 1px solid color-mix(in srgb, currentColor 45%, transparent); }
  & tbody > tr { border-bottom: 1px solid var(--line); }
  & tbody > tr:hover:not(:has(details[open])) { background: var(--wash); }
  & th[scope=row] { padding: 3px 4px; text-align: right; }
  & .tf-group > div { padding-bottom: 2px; }
  & button { all: unset; cursor: pointer; border-radius: 3px; }
  & button:hover, & summary { color: var(--accent); }
  & :is(button, summary, input):focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  & summary { cursor: pointer; display: block; width: fit-content; border-radius: 3px; }
  & summary::before, & .tf-fold::before {
    content: ""; display: inline-block; width: 4px; height: 4px; margin: 0 7px 2px 0;
    border: solid; border-width: 0 1.5px 1.5px 0; rotate: -45deg;
  }
  & details[open] > summary::before, & .tf-fold[aria-expanded=true]::before { rotate: 45deg; }
  & [aria-sort] > .tf-sort { color: var(--accent); }
  & [aria-sort=ascending] > .tf-sort::after { content: " ↑"; }
  & [aria-sort=descending] > .tf-sort::after { content: " ↓"; }
  & .tf-inner { margin: 4px 0; padding: 2px 6px 6px; border-radius: 4px; background: var(--wash); }
  & .tf-inner > table > tbody > tr:last-child { border: 0; }
  & td.tf-summary { font-size: 10.5px; vertical-align: bottom; text-align: left; padding-bottom: 5px; }
  & .tf-summary > div { min-width: 64px; color: color-mix(in srgb, currentColor 70%, transparent); }
  & .tf-summary > .tf-nulls { color: color-mix(in srgb, #e8790c 70%, currentColor); }
  & .tf-bars { display: flex; align-items: end; gap: 1px; height: 30px; }
  & .tf-bars > b { flex: 1; background: #2f81f7b0; border-radius: 1px 1px 0 0; }
  & .tf-pair { display: flex; justify-content: space-between; gap: 8px; margin-top: 1px; background: linear-gradient(to right, #2f81f740 var(--share, 0), #0000 0); }
  & .tf-pair > span { max-width: 170px; overflow: hidden; text-overflow: ellipsis; }
  & .tf-footer, & .tf-pager, & .tf-tools { display: flex; align-items: center; gap: 4px; font-size: 12px; }
  & .tf-footer { flex-wrap: wrap; gap: 4px 14px; padding: 6px 4px 3px; min-height: 22px; }
  & :is(.tf-pager, .tf-tools):empty { display: none; }
  & .tf-pager > button { padding: 0 6px 2px; font-size: 16px; line-height: 20px; }
  & .tf-pager > [aria-disabled=true] { opacity: .3; cursor: default; color: inherit; }
  & .tf-tools > button, & input { padding: 1px 8px; border: 1px solid var(--line); border-radius: 4px; }
  & .tf-tools > [aria-pressed=true] { background: #2f81f726; }
  & input { font: inherit; color: inherit; background: none; width: 120px; box-sizing: border-box; }
  & input::placeholder { color: inherit; opacity: .65; }
  & .tf-notice { width: fit-content; margin: 2px 0 4px; padding: 3px 8px; border-radius: 4px; font-size: 12px; white-space: normal; background: #f5a62333; }
}`;

const STYLE = tag("style", {}, CSS.replace(/\n\s*/g, "").replace(/(?<=[;:,{]) | (?=[{}])/g, ""));

/** Wraps one output. The `_ignore` classes keep MathJax from reading a cell's dollar signs as a formula. */
export function styled(content: string, id?: string, script: string = ""): string {
  const attributes = { class: "tf tex2jax_ignore mathjax_ignore", "data-tf": id };
  return tag("div", attributes, STYLE, tag("div", { class: "tf-view" }, content), script);
}

/** A table above its footer, as it shows where no script runs. */
export function withFooter(grid: string, ...footer: readonly string[]): string {
  const parts = footer.filter((part) => part !== "").join(" · ");
  return (
    tag("div", { class: "tf-scroll" }, grid) + tag("div", { class: "tf-footer" }, tag("span", {}, parts))
  );
}
