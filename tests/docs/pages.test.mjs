// The manual's links and kinds of code block. examples.system.mjs and commands.system.mjs run the blocks.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { walkTokens } from "marked";
import { pages } from "./pages.mjs";

test("every code block is of a kind that a test runs", () => {
  for (const { page, blocks } of pages) {
    walkTokens(blocks, (block) => {
      if (block.type !== "code") return;
      const i = blocks.indexOf(block);
      const isOutput = block.lang === "text" && /^ts( error)?$/.test(blocks[i - 1]?.lang);
      const runs = i >= 0 && /^(ts|ts error|js|sh|console|\w+ file=\S+)$/.test(block.lang);
      assert.ok(isOutput || runs, `No test runs this block of ${page}:\n${block.raw}`);
    });
  }
});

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
