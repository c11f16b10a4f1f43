import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, typeframe } from "../../support/command.mjs";
import { newProject } from "../../support/project.mjs";

const project = newProject();
const folder = join(project.folder, "notebooks");
cpSync(join(root, "notebooks"), folder, { recursive: true });
cpSync(join(root, "examples"), join(project.folder, "examples"), { recursive: true });
const names = readdirSync(folder).filter((file) => file.endsWith(".ipynb"));

test("there are notebooks to export", () => assert.ok(names.length > 0));

for (const name of names) {
  test(`${name} exports to a module that compiles and runs`, async () => {
    const module = name.replace(/ipynb$/, "ts");
    const { code, stderr } = await typeframe(["export", name, "--output", module], { cwd: folder });
    assert.equal(code, 0, stderr);
    await project.compile(join(folder, module));
    assert.notEqual(await project.node([module.replace(/ts$/, "js")], folder), "");
  });
}
