// The README and the pages of the manual, as Markdown blocks.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { lexer } from "marked";

export const pages = ["README.md", ...readdirSync("docs").map((name) => join("docs", name))]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({
    page,
    blocks: lexer(readFileSync(page, "utf8")).filter(({ type }) => type !== "space"),
  }));

/** Text without colours or alignment. */
export const plain = (text) =>
  stripVTControlCharacters(text)
    .replace(/[ \t]+/g, " ")
    .replace(/ ?\n ?/g, "\n")
    .trim();

/** If the block is marked `file=NAME`, writes it to that file in `folder` and returns true. */
export function writeIfFile({ lang, text }, folder) {
  const file = /\bfile=(\S+)/.exec(lang)?.[1];
  if (!file) return false;
  mkdirSync(dirname(join(folder, file)), { recursive: true });
  writeFileSync(join(folder, file), `${text}\n`);
  return true;
}
