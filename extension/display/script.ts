import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { TableModel } from "../../frame/presentation/table/model.js";
import type { Look } from "./browser/state.js";

let program: string | undefined;

/** The compiled files of browser/main.ts and all it imports, as one expression whose value is its exports. */
function link(): string {
  const files = [join(__dirname, "browser", "main.js")];
  const modules: string[] = [];
  for (const file of files) {
    const code = readFileSync(file, "utf8")
      .replace(/require\("(.+?)"\)/g, (_, path: string) => {
        const target = join(dirname(file), path);
        if (!files.includes(target)) files.push(target);
        return `load(${files.indexOf(target)})`;
      })
      // Every output carries the script, so it goes without comments, indentation and the compiler's preamble.
      .replace(/^\s*(\/\/.*|\/\*\*[^]*?\*\/|"use strict";|.*"__esModule".*)$/gm, "")
      .replace(/\(0, (\w+\.\w+)\)/g, "$1")
      .replace(/^\s+/gm, "");
    modules.push(`(exports)=>{${code}}`);
  }
  const load = "const load=(i)=>{if(!loaded[i])modules[i](loaded[i]={});return loaded[i]}";
  return `(()=>{"use strict";const loaded=[],modules=[${modules.join(",")}];${load};return load(0)})()`;
}

/**
 * The self-contained script that makes the table of this `id` interactive. It fetches nothing, and shares no state
 * with other tables.
 */
export function tableScript(id: string, model: TableModel, look: Look): string {
  // Escaping "<" keeps the data from closing the script tag or opening an HTML comment.
  const values = JSON.stringify([id, model, look]).replaceAll("<", "\\u003c");
  return `<script>${(program ??= link())}.main(document,...${values})</script>`;
}
