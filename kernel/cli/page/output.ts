import type { MimeBundle } from "../../../frame/messages/host.js";
import { type CellOutput, joinText, type Text } from "../../client/notebook.js";
import { ansiToHtml } from "./ansi.js";
import { escapeHtml } from "../../../extension/display/browser/markup.js";
import { imageUrl, renderMarkdown } from "./markdown.js";

function terminal(text: string, kind = "stdout"): string {
  // A parser drops the line break that follows <pre>, so the text's own first one is kept.
  return `<pre class="${kind}">\n${ansiToHtml(text)}</pre>`;
}

/** As in JupyterLab, the script finds its output area in `element`. */
function script(code: string): string {
  const literal = JSON.stringify(code).replaceAll("<", "\\u003c");
  return `<script>new Function("element", ${literal})(document.currentScript.parentElement)</script>`;
}

/** The richest form that a page can show with nothing fetched. */
function renderBundle(data: MimeBundle): string {
  const text = (type: string): string => joinText(data[type] as Text);
  if (data["text/html"] != null) return text("text/html");
  if (data["text/markdown"] != null)
    return `<div class="prose">${renderMarkdown(text("text/markdown"))}</div>`;
  const image = imageUrl(data);
  if (image) return `<img src="${escapeHtml(image)}" alt="${escapeHtml(String(data["text/plain"] ?? ""))}">`;
  const program = ["text/javascript", "application/javascript"].find((type) => data[type] != null);
  if (program) return script(text(program));
  if (data["application/pdf"] != null) {
    return `<a download="output.pdf" href="data:application/pdf;base64,${escapeHtml(text("application/pdf"))}">PDF</a>`;
  }
  const plain = ["text/plain", "text/latex"].find((type) => data[type] != null);
  return terminal(plain ? text(plain) : JSON.stringify(data["application/json"] ?? data, null, 2));
}

export function renderOutput(output: CellOutput): string {
  switch (output.output_type) {
    case "stream":
      return terminal(joinText(output.text), output.name === "stderr" ? "stderr" : "stdout");
    case "error":
      return terminal(output.traceback.join("\n") || `${output.ename}: ${output.evalue}`, "failure");
    default:
      return renderBundle(output.data);
  }
}
