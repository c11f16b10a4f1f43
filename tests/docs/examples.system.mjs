// Runs the manual. Each page gets a fresh kernel in an empty folder, and each `ts` block is a cell:
// `ts error` must fail, `ts file=NAME` is written to that file, and a `text` block right after a cell is its output.
// commands.system.mjs runs the `sh`, `console` and `js` blocks.
import assert from "node:assert/strict";
import { test } from "node:test";
import { startKernel } from "../support/kernel.mjs";
import { pages, plain, writeIfFile } from "./pages.mjs";

function printed({ stdout, stderr, outputs, error }) {
  const shown = outputs.map((output) => output.data?.["text/plain"] ?? "");
  return plain([stdout, stderr, ...shown, error?.message, ...(error?.traceback ?? [])].join("\n"));
}

for (const { page, blocks } of pages.filter(({ blocks }) => blocks.some(({ lang }) => /^ts\b/.test(lang)))) {
  test(`the examples in ${page} run`, async (t) => {
    const kernel = await startKernel();
    t.after(() => kernel.close());
    for (const [i, { lang, text }] of blocks.entries()) {
      if (!writeIfFile({ lang, text }, kernel.cwd) && /^ts\b/.test(lang)) {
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
