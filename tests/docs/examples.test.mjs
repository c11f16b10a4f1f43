// Runs the manual. Each page gets a fresh kernel in an empty folder, and each `ts` block is a cell:
// `ts error` must fail, `ts file=NAME` is written to that file, and a `text` block right after a cell is its output.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { lexer, walkTokens } from "marked";
import { startKernel } from "../support/kernel.mjs";

const pages = ["README.md", ...readdirSync("docs").map((name) => join("docs", name))]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({
    page,
    blocks: lexer(readFileSync(page, "utf8")).filter(({ type }) => type !== "space"),
  }));

const plain = (text) =>
  stripVTControlCharacters(text)
    .replace(/[ \t]+/g, " ")
    .replace(/ ?\n ?/g, "\n")
    .trim();

function printed({ stdout, stderr, outputs, error }) {
  const shown = outputs.map((output) => output.data?.["text/plain"] ?? "");
  return plain([stdout, stderr, ...shown, error?.message, ...(error?.traceback ?? [])].join("\n"));
}

for (const { page, blocks } of pages.filter(({ blocks }) => blocks.some(({ lang }) => /^ts\b/.test(lang)))) {
  test(`the examples in ${page} run`, async (t) => {
    const kernel = await startKernel();
    t.after(() => kernel.close());
    for (const [i, { lang, text }] of blocks.entries()) {
      const file = /\bfile=(\S+)/.exec(lang)?.[1];
      if (file) {
        mkdirSync(dirname(join(kernel.cwd, file)), { recursive: true });
        writeFileSync(join(kernel.cwd, file), `${text}\n`);
      } else if (/^ts\b/.test(lang)) {
        const result = await kernel.execute(text);
        const report = `${text}\n\n${printed(result)}`;
        assert.equal(result.status, lang === "ts error" ? "error" : "ok", report);
        const next = blocks[i + 1];
        if (next?.lang === "text")
          assert.ok(printed(result).includes(plain(next.text)), `${report}\n\nExpected:\n${next.text}`);
      }
    }
  });
}

test("links lead somewhere, and the README lists every page", () => {
  const linked = new Set();
  for (const { page, blocks } of pages) {
    walkTokens(blocks, ({ href }) => {
      if (!href || /^(\w+:|#)/.test(href)) return;
      const target = join(dirname(page), href.split("#")[0]);
      assert.ok(existsSync(target), `${page} links to ${href}`);
      if (page === "README.md") linked.add(target);
    });
  }
  assert.deepEqual(
    pages
      .slice(1)
      .map(({ page }) => page)
      .filter((page) => !linked.has(page)),
    [],
  );
});
