import { joinText, type NotebookFile, type NotebookCell } from "../../client/notebook.js";
import { escapeHtml } from "../../../extension/display/browser/markup.js";
import { highlight } from "./highlight.js";
import { renderMarkdown } from "./markdown.js";
import { renderOutput } from "./output.js";
import { STYLE } from "./style.js";
import { hidePasswords } from "../../../extension/display/passwords.js";

function renderCell(cell: NotebookCell): string {
  const source = joinText(cell.source);
  if (source.trim() === "") return "";
  if (cell.cell_type === "markdown") {
    return `<section class="prose">${renderMarkdown(source, cell.attachments)}</section>`;
  }
  if (cell.cell_type !== "code") return `<section><pre>${escapeHtml(source)}</pre></section>`;
  const outputs = (cell.outputs ?? []).map((output) => `<div class="output">${renderOutput(output)}</div>`);
  return `<section class="cell">
<span class="count">[${escapeHtml(String(cell.execution_count ?? " "))}]</span>
<pre class="source"><code>${highlight(hidePasswords(source))}</code></pre>
${outputs.join("\n")}
</section>`;
}

/** A notebook as one HTML file that needs nothing else. It follows the reader's light or dark theme. */
export function renderPage(notebook: NotebookFile, name: string): string {
  const opening = notebook.cells.find((cell) => cell.cell_type === "markdown");
  const title = /^# +(.+)/m.exec(joinText(opening?.source ?? ""))?.[1] ?? name;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${notebook.cells.map(renderCell).join("\n")}
</main>
</body>
</html>
`;
}
