import assert from "node:assert/strict";
import { after, test } from "node:test";
import { startKernel } from "../../support/kernel.mjs";

const k = await startKernel();
after(() => k.close());

test("100,000 printed lines all arrive, in order, within the cell", async () => {
  const { stdout } = await k.run("for (let i = 0; i < 100_000; i++) console.log(`${i}`)");
  assert.ok(stdout === Array.from({ length: 100_000 }, (_, i) => `${i}\n`).join(""));
});

test("no message is dropped when thousands cannot be merged", async () => {
  const { outputs } = await k.run("for (let i = 0; i < 3000; i++) console[i % 2 ? 'error' : 'log'](`${i}`)");
  assert.deepEqual(
    outputs.map(({ name, text }) => name + text),
    Array.from({ length: 3000 }, (_, i) => `${i % 2 ? "stderr" : "stdout"}${i}\n`),
  );
});

test("bytes may split a character, and a write calls back", async () => {
  const { stdout } = await k.run(`
    const bytes = Buffer.from("é😀\\u2028");
    for (const byte of bytes) process.stdout.write(Uint8Array.of(byte));
    await new Promise((done) => process.stdout.write("6869", "hex", done));`);
  assert.equal(stdout, "é😀\u2028hi");
});

test("half an emoji is replaced, since Jupyter could not save it", async () => {
  const { stdout } = await k.run(String.raw`console.log("😀"[0], "\\ud83d", "\\" + "😀"[1], "😀")`);
  assert.equal(stdout, "\ufffd \\ud83d \\\ufffd 😀\n");
});

test("a cell that ends standard output does not end it for the next", async () => {
  assert.equal((await k.run('void process.stdout.end("last")')).stdout, "last");
  assert.equal((await k.run('import fs from "node:fs"; fs.writeSync(1, "next")')).stdout, "next");
});

test("what a child program prints shows in the cell", async () => {
  const { stdout, stderr } = await k.run(`
    import { execFileSync } from "node:child_process";
    execFileSync(process.execPath, ["-e", "console.log('out'); console.error('err')"], { stdio: "inherit" });`);
  assert.deepEqual([stdout, stderr], ["out\n", "err\n"]);
});

test("tslab's display API shows, in order with printed text, and updates from a later cell", async () => {
  const { outputs } = await k.run(`
    import * as tslab from "tslab";
    tslab.display.html("<b>bold</b>");
    console.log("between");
    tslab.display.png(Uint8Array.of(1, 2, 3));
    const status = tslab.newDisplay();
    status.text("first");`);
  const shown = () => outputs.map((output) => output.data ?? output.text);
  const fixed = [{ "text/html": "<b>bold</b>" }, "between\n", { "image/png": "AQID" }];
  assert.deepEqual(shown(), [...fixed, { "text/plain": "first" }]);
  assert.deepEqual((await k.run('status.text("second")')).outputs, []);
  assert.deepEqual(shown(), [...fixed, { "text/plain": "second" }]);
});

test("bytes in a display become base64 or text, as a notebook file needs", async () => {
  const { displays, data } = await k.run(`
    const shown = (bundle: object) => ({ [Symbol.for("Jupyter.display")]: () => ({ "text/plain": "x", ...bundle }) });
    const three = Uint8Array.of(0, 1, 2, 3).subarray(1);
    display(shown({ "image/jpeg": Buffer.from(three), "application/pdf": three.slice().buffer, "image/gif": new DataView(three.buffer, 1) }));
    display(shown({ "image/svg+xml": Buffer.from("<svg>é</svg>"), "application/json": Buffer.from("[1]"), "text/html": null }));
    display(shown({ "image/png": "data:image/png;base64,AQID", "text/plain": 5, "application/geo+json": { a: 1 } }));
    ({ [Symbol.for("Jupyter.display")]: async () => ({ "image/png": three, "text/plain": "x" }) })`);
  assert.deepEqual(
    [...displays, data],
    [
      { "text/plain": "x", "image/jpeg": "AQID", "application/pdf": "AQID", "image/gif": "AQID" },
      { "text/plain": "x", "image/svg+xml": "<svg>é</svg>", "application/json": [1] },
      { "text/plain": "5", "image/png": "AQID", "application/geo+json": { a: 1 } },
      { "text/plain": "x", "image/png": "AQID" },
    ],
  );
  for (const code of ['shown({ "image/png": [1, 2] })', 'display(shown({ "image/png": new Blob([]) }))']) {
    assert.match((await k.execute(code)).error.message, /image\/png must be a string or bytes/);
  }
});

test("printing stops at the cap, and the cell's end, its result and the next cell still show", async () => {
  const { outputs, text } = await k.run(
    'for (let i = 0; i < 30; i++) console.log("x".repeat(999_999)); console.log("done"); 7',
  );
  const [head, notice, tail] = outputs.map((output) => output.text);
  // The one output counts as 100 characters.
  assert.equal(head.length, 9_999_900);
  assert.match(
    notice,
    /limit of 10,000,000 characters[^]*TYPEFRAME_MAX_OUTPUT[^]*Left out: 19,990,105 characters/,
  );
  assert.equal(tail, `${"x".repeat(9994)}\ndone\n`);
  assert.equal(text, "7");
  assert.equal((await k.run('console.log("next")')).stdout, "next\n");
});

test("the cap can be set, counts displays and other programs, and starts again after a clear", async (t) => {
  const small = await startKernel({ env: { TYPEFRAME_MAX_OUTPUT: "1000" } });
  t.after(() => small.close());
  const many = await small.run("for (let i = 0; i < 25; i++) display(i)");
  assert.equal(many.displays.length, 10);
  assert.match(many.stderr, /0 characters and 15 displays/);
  const child = await small.run(
    `require("node:child_process").execFileSync(process.execPath, ["-p", "'y'.repeat(2e4)"], { stdio: "inherit" })`,
  );
  assert.match(child.stderr, /Left out: 9,101 characters/);
  const cleared = await small.run(
    'for (let i = 0; i < 25; i++) { console.clear(); console.log("z".repeat(500)); }',
  );
  assert.deepEqual([cleared.stdout.length, cleared.stderr], [501, ""]);
});

for (const [what, code, report] of [
  [
    "a rejected promise",
    'void Promise.reject(new Error("nobody waits"))',
    /Unhandled rejection.*nobody waits/s,
  ],
  ["a throwing timer", 'void setTimeout(() => { throw new Error("too late") })', /Uncaught error.*too late/s],
  ["a thrown null", "void setTimeout(() => { throw null })", /Uncaught error.*null/s],
]) {
  test(`${what} is reported, and the kernel lives`, async () => {
    const reported = k.printed("\n");
    await k.run(`const kept = 7; ${code}`);
    assert.match(await reported, report);
    assert.equal((await k.run("kept")).text, "7");
  });
}
