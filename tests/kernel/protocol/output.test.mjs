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
