// Escapes, comments, columns parted by spaces, short rows and Markdown fences, in small files and in large ones.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { read } from "typeframe";
import { csv, inFolder, notices, seeded } from "./support.mjs";

const rows = async (text, options) => (await csv(text, options)).toObjects().map(Object.values);
const { raw } = String;

test("a backslash before a quote is found to be an escape, wherever it first stands", async () => {
  assert.deepEqual(await rows(raw`id,t${"\n"}1,"say \"hi\", then go"`), [[1, 'say "hi", then go']]);
  assert.match(notices.pop(), /backslash.*escape/);
  assert.deepEqual(await rows('a;b\n"5\\"";1\n"x\\";y";2\n'), [
    ['5"', 1],
    ['x";y', 2],
  ]);
  assert.deepEqual((await csv('"a \\"1\\"",b,c\nx,y,z\nu,v,w')).columnNames(), ['a "1"', "b", "c"]);
  const late = await csv(`n,t\n${'1,"x"\n'.repeat(30_000)}2,"\\"y\\" \\\\"\n`);
  assert.deepEqual(late.row(-1), { n: 2, t: '"y" \\' });
  await assert.rejects(csv('a,b\n1,"\\"y"', { escape: false }), /not closed.*\n.*escape/);
  await assert.rejects(csv('a,b\n1,"\\"y"\n2,"z'), { line: 3, message: /never closed/ });
});

test("in a file that is sound by the standard, a backslash is text", async () => {
  assert.deepEqual(await rows('dir,n\n"C:\\a,b\\",1\n\\\\host,2'), [
    ["C:\\a,b\\", 1],
    ["\\\\host", 2],
  ]);
  assert.deepEqual(notices, []);
});

test("escape works outside quotes too, and leaves other characters alone", async () => {
  const text = 'a,b\nx\\,y , \\N\nl1\\\r\nl2,"""C:\\dir\\\\"\nz,end\\';
  assert.deepEqual(await rows(text, { escape: "\\" }), [
    ["x,y", null],
    ["l1\r\nl2", '"C:\\dir\\'],
    ["z", "end\\"],
  ]);
  assert.deepEqual(await rows('a\n"x""y"', { escape: '"' }), [['x"y']]);
  assert.deepEqual(notices, []);
});

test("comment leaves out whole lines, and a notice names it", async () => {
  const text = '# by: us, "them\nday,tag\n1,#a\n# moved, see log\n2,"x\n# y"\n#end\n';
  assert.deepEqual(await rows(text, { comment: "#" }), [
    [1, "#a"],
    [2, "x\n# y"],
  ]);
  assert.deepEqual(await rows("a,b\n  // no\n/1,2", { comment: "//" }), [["/1", 2]]);
  assert.deepEqual(await rows("id,color\n#1,#fff\n2,red\n#N/A,x"), [
    ["#1", "#fff"],
    ["2", "red"],
    [null, "x"],
  ]);
  assert.deepEqual(notices, []);
  await csv("a,b\n1,2\n# moved, see log\n3,4");
  assert.match(notices[0], /in line 3\..*\{ comment: "#" \}/);
  for (const line of ["# x, y, z\n3,4", "# end", '# a,"b\n3,4'])
    await assert.rejects(csv(`a,b\n1,2\n${line}`), { line: 3, message: /comment: "#"/ });
});

test("whitespace parts columns by any run of spaces and tabs", async () => {
  const text = '  name \t n    x \r\n "Ann Lee"   1  1,5\n\n   \n\tBo\t\t22 -3  \n';
  assert.deepEqual(await rows(text, { delimiter: "whitespace" }), [
    ["Ann Lee", 1, 1.5],
    ["Bo", 22, -3],
  ]);
  assert.deepEqual(notices, []);
  await assert.rejects(csv("a b\n1 2\n3 4 5\n6 7", { delimiter: "whitespace" }), {
    line: 3,
    message: /has 3 cells/,
  });
  await csv("x  y\n1  2.5\n3  4.5");
  assert.match(notices[0], /delimiter: "whitespace"/);
});

test("the options refuse what cannot work", async () => {
  for (const options of [
    { comment: "" },
    { comment: " #" },
    { comment: 1 },
    { escape: "ab" },
    { escape: ";", delimiter: ";" },
  ])
    await assert.rejects(csv("a\n1", options), /(comment|escape) cannot be/);
});

test("short rows are filled with a notice, unless the file may be cut off", async () => {
  assert.deepEqual(await rows("a,b,c\n1,2,3\n4\n5,6\n"), [
    [1, 2, 3],
    [4, null, null],
    [5, 6, null],
  ]);
  assert.match(notices.pop(), /filled 2 short rows .* first in line 3.*padRows/);
  assert.deepEqual(await rows('"a","b",\n"x","y",\n"u","v"'), [
    ["x", "y"],
    ["u", "v"],
  ]);
  assert.deepEqual(await rows("a,b\n1,2,\n3,4,\n5,6\n"), [
    [1, 2],
    [3, 4],
    [5, 6],
  ]);
  assert.equal((await csv("a,b,c\n1,2\n3,4,5\n6,7\n8,9")).rowCount, 4);
  await assert.rejects(csv("a,b\n1\n2\n"), { line: 2, message: /option delimiter or skip/ });
  assert.equal((await csv("name,age,note\nAnn,n/a\nBo,3\nCy,4\n")).rowCount, 3);
  for (const cut of ["a,b,c\n1,2,3\n4,5", "a,b,c\n1,2\n3,4\n5,6,7\n8"])
    await assert.rejects(csv(cut), /may be cut off/);
});

test("a table in a Markdown fence is read", async () => {
  const table = "a;b\n1;x\n2;y\n";
  const fence = "```";
  for (const text of [
    `${fence}csv\n${table}${fence}\n`,
    `Here, as asked:\n\n~~~\n${table}~~~\nAnything else?`,
    `${fence}\n${table}`,
  ]) {
    assert.deepEqual(await rows(text), [
      [1, "x"],
      [2, "y"],
    ]);
    assert.match(notices.splice(0).join(), /Markdown fence/);
  }
  assert.deepEqual(await rows(`a,b\n1,"\n${fence}\nx\n${fence}\n"`), [[1, `\n${fence}\nx\n${fence}\n`]]);
  assert.deepEqual(await rows(`a\n${fence}\nx\n${fence}`), [[fence], ["x"], [fence]]);
});

test("each dialect holds across the ranges and threads of a large file", async () => {
  const random = seeded(9);
  const pieces = ["a", "é", " ", ",", '"', "\\", "\n", "\n# ", '",', "long text without a mark"];
  const texts = Array.from(
    { length: 500 },
    () => `x${Array.from({ length: random(30) }, () => pieces[random(10)]).join("")}y`,
  );
  const expected = Array.from({ length: 90_000 }, (_, id) => ({
    id,
    text: texts[random(500)],
    n: id % 7 ? id / 4 : null,
  }));
  const DIALECTS = [
    [{ escape: "\\" }, () => ",", (text) => text.replace(/[\\",\n]/g, "\\$&")],
    [{}, () => ",", (text) => `"${text.replace(/[\\"]/g, "\\$&")}"`],
    [
      { delimiter: "whitespace" },
      () => [" ", "\t", "  \t "][random(3)],
      (text) => `"${text.replaceAll('"', '""')}"`,
    ],
  ];
  for (const [options, delimiter, cell] of DIALECTS) {
    const cells = new Map(texts.map((text) => [text, cell(text)]));
    const lines = [
      ["id", "text", "n"],
      ...expected.map(({ id, text, n }) => [id, cells.get(text), ...(n === null ? [] : [n])]),
    ];
    const file = lines
      .map((line) => `${line.join(delimiter())}\n${random(2) ? "" : `# a "comment, ${"-".repeat(80)}\n`}`)
      .join("");
    assert.ok(file.length > 2 ** 23);
    writeFileSync(inFolder("large.csv"), file);
    const frame = await read(inFolder("large.csv"), { ...options, comment: "#" });
    assert.ok(JSON.stringify(frame) === JSON.stringify(expected), JSON.stringify(options));
    assert.match(notices.splice(0).join(), /filled 12,858 short rows/);
  }
});
