import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import fc from "fast-check";
import { startKernel } from "../../support/kernel.mjs";

const k = await startKernel();
after(() => k.close());
await k.run(`
  const tick = () => new Promise((done) => setTimeout(done, 1));
  const go = () => console.log("running");`);

async function interrupted(code, mode) {
  const started = k.printed("running");
  const cell = k.execute(code);
  await Promise.race([started, cell]);
  await k.interrupt(mode);
  return cell;
}

const STUCK = {
  "a busy loop": "go(); for (;;);",
  "a busy loop after an await": "await tick(); go(); for (;;);",
  "a loop of resolved awaits": "go(); for (;;) await null;",
  "a loop that waits for timers": "go(); for (;;) await tick();",
  "a loop that catches everything": "go(); for (;;) try { for (;;); } catch {}",
  "a loop that prints": "for (;;) go();",
  "a promise that never settles": "go(); await new Promise(() => {});",
  "a busy timer": "await new Promise(() => setTimeout(() => { go(); for (;;); }));",
  "a busy immediate behind another":
    "setImmediate(() => {}); await new Promise(() => setImmediate(() => { go(); for (;;); }));",
  "a busy row callback": 'dataFrameOf("a")(1).filter(() => { go(); for (;;); });',
  "a cell that would exit on Ctrl-C":
    'process.removeAllListeners("SIGINT").on("SIGINT", () => process.exit()); go(); await new Promise(() => {});',
  "a runaway regular expression": 'go(); /^(a+)+$/.test("a".repeat(60) + "b");',
};

for (const mode of ["signal", "message"]) {
  for (const [what, code] of Object.entries(STUCK)) {
    test(`a ${mode} ends ${what}, and variables survive`, async () => {
      const { error } = await interrupted(`const before = ${code.length}; ${code}`, mode);
      assert.equal(error?.name, "Interrupted");
      const next = await k.run('await tick(); console.log("alive"); before');
      assert.deepEqual([next.stdout, next.text], ["alive\n", String(code.length)]);
    });
  }
}

test("an interrupt ends a program that the cell waits for", async () => {
  const { status } = await interrupted(`
    import { execFileSync } from "node:child_process";
    execFileSync(process.execPath, ["-e", "console.log('running'); for (;;);"], { stdio: "inherit" });`);
  assert.equal(status, "error");
});

test("an interrupt frees a kernel that a timer holds between cells", async () => {
  await interrupted("void setTimeout(() => { go(); for (;;); }, 1); await new Promise(() => {})");
  const started = k.printed("running");
  const cell = k.execute("void setTimeout(() => { go(); for (;;); }, 50)");
  await started;
  await k.interrupt();
  await cell;
  assert.equal((await k.run("await tick(); 1")).text, "1");
});

test("a module whose loading was interrupted loads afresh", async () => {
  const source = 'if (!process.env.LOADED) { process.env.LOADED = "1"; console.log("running"); for (;;); }';
  writeFileSync(join(k.cwd, "slow.cjs"), `${source}\nexports.whole = true;`);
  await interrupted('require("./slow.cjs")');
  assert.equal((await k.run('require("./slow.cjs").whole')).text, "true");
});

test("an interrupt of an idle kernel does nothing", async () => {
  await k.interrupt();
  assert.equal((await k.run("await tick(); 2")).text, "2");
});

test("interrupts at any moment of a long compilation leave the compiler right", async () => {
  const filler = Array.from({ length: 150 }, (_, i) => `[${i}].map((x) => ({ x })).filter((r) => r.x > 1);`);
  for (const delay of fc.sample(fc.nat(150), { seed: 7, numRuns: 5 })) {
    const cell = k.execute(`{ ${filler.join("\n")} }\nfor (;;);`);
    const interrupts = setInterval(() => k.session.process.kill("SIGINT"), delay + 1);
    const { error } = await cell.finally(() => clearInterval(interrupts));
    assert.equal(error.name, "Interrupted");
    await k.isComplete("");
    assert.match((await k.execute("const wrong: string = go")).error.message, /not assignable/);
  }
  assert.equal((await k.run("await tick(); 3")).text, "3");
});

test("an interrupt is survived with async hooks on", async () => {
  await k.run('import { AsyncLocalStorage, AsyncResource, createHook } from "node:async_hooks";');
  const survives = async (code) => {
    assert.equal((await interrupted(code)).error.name, "Interrupted", code);
    assert.equal((await k.run("await tick(); 4")).text, "4");
  };
  await survives("await new AsyncLocalStorage().run(1, async () => { await tick(); go(); for (;;); });");
  await survives("createHook({ init() {} }).enable(); await 0; go(); for (;;);");
  await k.run("void createHook({ before() {}, after() {}, destroy() {} }).enable()");
  for (const code of Object.values(STUCK)) await survives(code);
  await survives('go(); const scope = new AsyncResource("x"); for (;;) scope.runInAsyncScope(() => {});');
  await survives("await new Promise(() => process.nextTick(() => { go(); for (;;); }));");
});
