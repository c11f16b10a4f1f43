import { Marked } from "marked";
import type { MimeBundle } from "../../../frame/messages/host.js";
import { joinText, type Text } from "../../client/notebook.js";
import { escapeHtml } from "../../../extension/display/browser/markup.js";
import { highlight } from "./highlight.js";

export function imageUrl(bundle: MimeBundle): string | undefined {
  const type = Object.keys(bundle).find((name) => /^image\/[\w+.-]+$/.test(name));
  if (!type) return undefined;
  const data = joinText(bundle[type] as Text);
  // Jupyter holds SVG as text, and all other images in base 64.
  const isText = type === "image/svg+xml" && data.includes("<");
  return `data:${type};base64,${isText ? Buffer.from(data).toString("base64") : data.replace(/\s/g, "")}`;
}

export function renderMarkdown(source: string, attachments: Record<string, MimeBundle> = {}): string {
  const marked = new Marked({
    walkTokens(token) {
      if (token.type !== "image" || !token.href.startsWith("attachment:")) return;
      const named = ([name]: [string, MimeBundle]): boolean =>
        [name, encodeURI(name)].includes(token.href.slice("attachment:".length));
      token.href = imageUrl(Object.entries(attachments).find(named)?.[1] ?? {}) ?? token.href;
    },
    renderer: {
      code({ text, lang = "" }) {
        const html = /^(ts|js|typescript|javascript)\b/.test(lang) ? highlight(text) : escapeHtml(text);
        return `<pre><code>${html}</code></pre>\n`;
      },
    },
  });
  return marked.parse(source, { async: false });
}
