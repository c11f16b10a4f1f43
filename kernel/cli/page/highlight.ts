import ts from "typescript";
import { escapeHtml } from "../../../extension/display/browser/markup.js";

const CLASSES = new Map([
  [ts.ClassificationType.comment, "comment"],
  [ts.ClassificationType.keyword, "keyword"],
  [ts.ClassificationType.numericLiteral, "number"],
  [ts.ClassificationType.bigintLiteral, "number"],
  [ts.ClassificationType.stringLiteral, "string"],
  [ts.ClassificationType.regularExpressionLiteral, "string"],
]);

/** TypeScript as HTML, coloured by the compiler's own scanner. */
export function highlight(code: string): string {
  const { spans } = ts
    .createClassifier()
    .getEncodedLexicalClassifications(code, ts.EndOfLineState.None, true);
  let [html, done] = ["", 0];
  for (let index = 0; index < spans.length; index += 3) {
    const [start, length, type] = spans.slice(index, index + 3);
    const name = CLASSES.get(type);
    if (!name) continue;
    const token = escapeHtml(code.slice(start, start + length));
    html += `${escapeHtml(code.slice(done, start))}<span class="code-${name}">${token}</span>`;
    done = start + length;
  }
  return html + escapeHtml(code.slice(done));
}
