// The lint rule on the order and cycles of folders.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { folders } from "../../scripts/lint/folders.mjs";

function lint(t, files) {
  const cwd = mkdtempSync(join(tmpdir(), "typeframe-lint-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  }
  const config = {
    files: ["**/*.ts"],
    languageOptions: { parser: tseslint.parser },
    plugins: { own: { rules: { folders } } },
    rules: { "own/folders": ["error", "src/low", "src/high"] },
  };
  return Object.entries(files).flatMap(([file, text]) =>
    new Linter({ cwd }).verify(text, config, join(cwd, file)).map(({ message }) => message),
  );
}

test("a folder may load only those before it, and may name any folder's types", (t) => {
  assert.deepEqual(
    lint(t, {
      "src/high/a.ts": 'import "../low/b.js";',
      "src/low/b.ts": 'import type { A } from "../high/a.js";',
    }),
    [],
  );
  assert.deepEqual(lint(t, { "src/low/b.ts": 'await import("../high/a.js");' }), [
    "src/low/ may not import src/high/, which comes after it.",
  ]);
});

test("a cycle between a folder's own files and a folder inside it is found", (t) => {
  const files = { "src/low/a.ts": 'import "./csv/b.js";', "src/low/csv/b.ts": 'export * from "../c.js";' };
  assert.deepEqual(lint(t, files), [
    "This import is part of a cycle of folders: src/low/ → src/low/csv/ → src/low/",
    "This import is part of a cycle of folders: src/low/csv/ → src/low/ → src/low/csv/",
  ]);
});
