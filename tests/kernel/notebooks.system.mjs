import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readJson, root, temporaryFolder, typeframe } from "../support/command.mjs";

const notebooks = join(root, "notebooks");
const folder = temporaryFolder();
const codeCells = (file) => readJson(file).cells.filter((cell) => cell.cell_type === "code");

for (const name of readdirSync(notebooks).filter((file) => file.endsWith(".ipynb"))) {
  test(`${name} is stored without outputs, and runs`, async () => {
    const [input, output] = [join(notebooks, name), join(folder, name)];
    assert.deepEqual(
      codeCells(input).flatMap((cell) => cell.outputs),
      [],
    );
    assert.equal(readJson(input).metadata.kernelspec.name, "typeframe");

    const { code, stderr } = await typeframe(["run", input, "--output", output, "--html", `${output}.html`]);
    assert.equal(code, 0, stderr);
    for (const { metadata, outputs, source } of codeCells(output)) {
      const failed = outputs.some(({ output_type }) => output_type === "error");
      assert.equal(failed, metadata.tags?.includes("raises-exception") ?? false, String(source));
    }
  });
}
