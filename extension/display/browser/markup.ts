export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => ENTITIES[char]);
}

/** An element. Attribute values are escaped here; `content` is HTML, so text must go through `escapeHtml`. */
export function tag(name: string, attributes: Attributes, ...content: readonly string[]): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined || value === false) return "";
    return value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`;
  });
  return `<${name}${written.join("")}>${name === "input" ? "" : `${content.join("")}</${name}>`}`;
}

/** Sets both the attribute and the style: JupyterLab's CSS overrides the attribute, and GitHub strips the style. */
export function aligned(side: "left" | "right" | "center", style?: string): Attributes {
  return { align: side, style: `text-align:${side}${style ? `;${style}` : ""}` };
}

/** Dimmed text. The style is inline, so that it survives where `<style>` tags are stripped. */
export function faint(name: "i" | "small" | "span", text: string): string {
  return tag(name, { style: "opacity:0.65;font-weight:normal" }, escapeHtml(text));
}
