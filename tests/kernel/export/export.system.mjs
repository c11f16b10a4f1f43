import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { runProgram, typeframe, writeNotebook } from "../../support/command.mjs";
import { newProject } from "../../support/project.mjs";

const project = newProject();
const PEOPLE = "first name,age,city\nAlice,15,Rome\nBob,20,\nCleo,40,Oslo\n";

// Each line that the module must print, worked out by hand, stands beside the cell that prints it.
const STEPS = [
  [{ cell_type: "markdown", source: "# People */\n@ts-nocheck" }],
  [
    '%trackExecution -off\nconst df = await read("people.csv")\nconst adults = df.filter(r => r.age > 18)\nadults.rowCount',
    "2",
  ],
  ['[df.age.sum()].join("")', "75"],
  // Names declared twice, as values, types, imports and shorthands.
  ['const df = await read("pets.json");\nconst box = { df };\nbox.df.row(0).pets.row(0).kind', "cat"],
  ["interface Point { x: number }\nconst { x }: Point = { x: 1 };\nconst Point = 5;\nx + Point", "6"],
  [
    'interface Point { y: string }\nconst { y: x }: Point = { y: "b" };\n[1].map((Point) => x + Point)[0] + Point',
    "b15",
  ],
  [
    'import { join } from "node:path";\nimport { twice } from "./lib";\nconsole.log(join("a"), twice(2), desc.name);',
    "a 4 desc",
  ],
  [
    'import { z } from "zod";\nconst join = 1, desc = 2;\nconst named = structuredClone(join + desc);\nnamed',
    "3",
  ],
  ['import { z } from "zod";\nexport const structuredClone = "mine";\ndisplay(structuredClone);', "mine"],
  ["{ a: 1, named }", "{ a: 1, named: 3 }"],
  ['import * as tslab from "tslab";\ntslab.display.html("<b>bold</b>");', "<b>bold</b>"],
  // Spellings that only the kernel can type.
  [
    'const gaps = dataFrameOf("q")(1, null);\nconst next = (d: typeof gaps) => d.filter(r => r.q !== null).map(r => r.q + 1);\nconst size = (d: DataFrame) => d["q"].length;\nnext(gaps)[0] + size(gaps)',
    "4",
  ],
  // Functions see the newest declaration.
  ["let count = 0;\nconst rate = 2;\nfunction tax(n: number) { count++; return n * rate; }\ntax(10)", "20"],
  ["const rate = 3;\nlet count = 100;\n`${tax(10)} ${count}`", "30 101"],
  // A `let` is given other columns.
  [
    'let work = await read("people.csv");\nwork = work.add("old", r => r.age > 30);\nwork.count(r => r.old)',
    "1",
  ],
  ['if (work.rowCount > 0) work = await read("pets.json");\nwork.row(0).owner', "Alice"],
  [
    'const [a, b] = await Promise.all([read("people.csv"), read("pets.json")]);\n`${a.age.max()} ${b.owner.get(0)}`',
    "40 Alice",
  ],
  // Types that only the data sharpens, and types that only the compiler knows.
  ['const placed = a.filter(r => r.city !== null);\nconst city = a.getColumn("first name");'],
  ["placed.row(1).city.length + city.get(0).length", "9"],
  [
    'const mapped = (await read("people.csv")).add("m", () => new Map([[1, 2]]));\n`${mapped.row(0).m.size} ${mapped.age.get(0)}`',
    "1 15",
  ],
  // Steps that the kernel names itself, a schema's name, and a variable whose type evolves.
  ['(await read("people.csv")).filter(r => r.age > 18).age.sum()', "60"],
  [
    'const wide = (await read("people.csv")).groupBy("age").pivot("first name").count().filter(r => r.Bob === 1)\nwide.age.get(0)',
    "20",
  ],
  ['{ n: (await read("people.csv")).age.max() }', "{ n: 40 }"],
  ["const oldest = (d: DataFrame<ASchema>) => d.age.max();\noldest(a)", "40"],
  ['const c = await read("people.csv"), most = c.age.max();\nmost', "40"],
  ["const ages = [];"],
  ["for (const r of a) ages.push(r.age);\nages[1] + 1", "21"],
  // Schemas and methods.
  [
    '/** @dataSchema */\ninterface Person {\n  /** @columnName "first name" */\n  firstName: string;\n  age: number;\n}',
  ],
  [
    "function eldest(this: DataFrame<Person>) { return this.sortBy('age').row(-1).firstName; }\na.eldest() + a.firstName.get(1)",
    "CleoBob",
  ],
  ["function eldest(this: DataFrame<Person>) { return this.age.max(); }\na.eldest()", "40"],
  ["a.convertTo<{ age: string }>().row(0).age + a.cast<Person>().row(0).firstName", "15Alice"],
  ["try { b.cast<Person>(); } catch (error) { console.log((error as TypeframeError).verb); }", "cast"],
  ['useSchema("Owner", z.object({ owner: z.string() }));'],
  ["const ownerOf = (pets: DataFrame<Owner>) => pets.owner.get(0);\nownerOf(b)", "Alice"],
  [{ source: "a.nothing", metadata: { tags: ["raises-exception"] } }],
];

let text;
before(async () => {
  project.write("people.csv", PEOPLE);
  project.write("pets.json", '[{ "owner": "Alice", "pets": [{ "kind": "cat" }] }]');
  project.write("lib.ts", "export const twice = (n: number): number => n * 2;");
  writeNotebook(
    join(project.folder, "work.ipynb"),
    STEPS.map(([cell]) => cell),
  );
  const { code, stderr } = await typeframe(["export", "work.ipynb", "--output", "src/work.ts"], {
    cwd: project.folder,
  });
  const output = join(project.folder, "src/work.ts");
  text = existsSync(output) ? readFileSync(output, "utf8") : "";
  assert.equal(code, 0, `${stderr}\n${text}`);
  await project.compile("src/work.ts");
});

test("the module computes what the notebook did", async () => {
  assert.deepEqual(
    (await project.node(["src/work.js"])).trimEnd().split("\n"),
    STEPS.flatMap(([, line]) => line ?? []),
  );
});

test("it exports the last declaration of each name", async () => {
  const script =
    'const m = await import("./src/work.js"); console.log(m.rate, m.df.columnNames().join(), m.structuredClone)';
  assert.match(await project.node(["--input-type=module", "-e", script]), /\n3 owner,pets mine\n$/);
});

test("it casts where the compiler cannot know, and nowhere else", () => {
  assert.match(text, /const df_1 = \(await read\("people.csv"\)\)\.cast\(zDf\)/);
  assert.doesNotMatch(text, /\bany\b|@ts-/);
  assert.match(text, /const adults\w* = df_1\.filter\(r => r\.age > 18\)/);
});

test("its casts stop data that has drifted", async () => {
  project.write("people.csv", PEOPLE.replace("15", ""));
  const { code, stderr } = await runProgram(process.execPath, ["src/work.js"], { cwd: project.folder });
  project.write("people.csv", PEOPLE);
  assert.equal(code, 1);
  assert.match(stderr, /age: expected number, found number \| null; row 0: null/);
});

test("a cell that fails is named, and nothing is written", async () => {
  writeNotebook(join(project.folder, "bad.ipynb"), ["1", 'throw new Error("no luck")']);
  const { code, stderr } = await typeframe(["export", "bad.ipynb", "--output", "bad.ts"], {
    cwd: project.folder,
  });
  assert.equal(code, 1);
  assert.match(stderr, /cell 2 of the notebook fails[^]*no luck/);
  assert.equal(existsSync(join(project.folder, "bad.ts")), false);
});
