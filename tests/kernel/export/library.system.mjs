import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { root } from "../../support/command.mjs";
import { startKernel } from "../../support/kernel.mjs";
import { newProject } from "../../support/project.mjs";

const project = newProject();
const PEOPLE = 'dataFrameOf("name", "age")("Alice", 15, "Bob", 20)';

before(async () => {
  const installed = join(project.folder, "node_modules", "typeframe-people");
  cpSync(join(root, "examples", "people"), installed, { recursive: true });
  await project.tsc([], installed);
  project.write(
    "staff.mjs",
    `import { addFrameMethods, useSchema } from "typeframe";
    import { z } from "zod";
    const zPerson = z.object({ staffId: z.number() });
    useSchema("Person", zPerson);
    addFrameMethods(zPerson, { countAdults() { return "all of them"; } });`,
  );
});

test("the example library works in plain Node, beside another with the same names", async () => {
  project.write(
    "main.ts",
    `import { dataFrameOf } from "typeframe";
    import "typeframe-people";
    import "./staff.mjs";
    console.log(${PEOPLE}.countAdults());
    // @ts-expect-error The types of this frame's library are not declared.
    console.log(dataFrameOf({ staffId: [1] }).countAdults());
    try {
      // @ts-expect-error It has no age.
      dataFrameOf({ name: ["Alice"] }).countAdults();
    } catch (error) {
      console.log((error as Error).message.split("\\n")[0]);
    }`,
  );
  await project.compile("main.ts");
  assert.equal(
    await project.node(["main.js"]),
    "1\nall of them\ncountAdults: the frame does not fit this method's schema\n",
  );
});

test("in a notebook it needs no cast, and shows its frames", async (t) => {
  const kernel = await startKernel({ cwd: project.folder });
  t.after(() => kernel.close());
  project.write("people.csv", "name,age\nAlice,15\nBob,20\n");
  await kernel.run('const df = await read("people.csv");');
  await kernel.run('import "typeframe-people";');
  assert.equal((await kernel.run("const typed: DataFrame<Person> = df; df.countAdults()")).text, "1");
  assert.match((await kernel.run("df")).text, /^2 people, 1 of them adult\n[^]*Alice/);
  assert.equal((await kernel.execute('df.remove("age").countAdults()')).status, "error");
  await kernel.run('import "./staff.mjs"; const staff = dataFrameOf({ staffId: [1] });');
  const listed = await kernel.run("%schemas");
  assert.match(listed.stdout + JSON.stringify(listed.displays), /Person[^]*\bdf\b[^]*Person[^]*\bstaff\b/);
  assert.match(
    (await kernel.run('df.generateZod("Row")')).data["text/markdown"],
    /^```typescript\nimport \{ z \}/,
  );
});
