// One real kernel for a test file, and the assertions that these tests share.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after } from "node:test";
import { startKernel } from "../../support/kernel.mjs";

export async function openNotebook() {
  const kernel = await startKernel();
  after(() => kernel.close());
  await kernel.run(
    "type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false",
  );
  return {
    ...kernel,
    /** Writes files, by their paths in the notebook's folder. */
    write(files) {
      for (const [name, text] of Object.entries(files)) {
        const path = join(kernel.cwd, name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, typeof text === "string" ? text : JSON.stringify(text));
      }
    },
    /** The value of a cell's last expression, through JSON. */
    async value(code) {
      const lines = code.split("\n");
      const { stdout } = await kernel.run(
        [...lines.slice(0, -1), `;console.log(JSON.stringify(${lines.at(-1)}))`].join("\n"),
      );
      return JSON.parse(stdout.trimEnd().split("\n").at(-1));
    },
    async hasType(expression, type) {
      await kernel.run(`{ const it = ${expression}; const same: Same<typeof it, ${type}> = true; }`);
    },
    /** Asserts that a cell fails with such a traceback, and gives its result. */
    async fails(code, pattern) {
      const result = await kernel.execute(code);
      assert.equal(result.status, "error", `The cell should have failed:\n${code}`);
      assert.match(result.error.traceback, pattern);
      return result;
    },
    /** The code that the hook generates for a cell. */
    async generated(code) {
      await kernel.run("%trackExecution");
      try {
        return (await kernel.run(code)).displays.map((each) => each["text/plain"]).join("\n");
      } finally {
        await kernel.run("%trackExecution -off");
      }
    },
  };
}
