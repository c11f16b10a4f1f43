import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { assertClose } from "./close.mjs";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const parse = (text) => text.trim().split("\n").map(JSON.parse);

test("the stored table is what NumPy gives", () => {
  const made = execFileSync(path("../../../.venv/bin/python"), [path("numpy-table.py")], {
    encoding: "utf8",
  });
  assertClose(parse(readFileSync(path("numpy-table.jsonl"), "utf8")), parse(made));
});
