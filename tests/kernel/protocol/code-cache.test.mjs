import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { temporaryFolder } from "../../support/command.mjs";
import { startKernel } from "../../support/kernel.mjs";

const home = temporaryFolder();
const folder = join(home, "typeframe");
const files = () => readdirSync(folder).map((name) => join(folder, name));

/** Starts a kernel, and runs two cells: the cache is saved between them. */
async function assertStarts(env = {}) {
  const k = await startKernel({ env: { XDG_CACHE_HOME: home, ...env } });
  try {
    assert.equal((await k.run("const n: number = 41; n + 1")).text, "42");
    assert.equal(
      (await k.run('Object.keys(process.env).some((name) => name.includes("CODE_CACHE"))')).text,
      "false",
    );
  } finally {
    await k.close();
  }
}

function preloading(code) {
  writeFileSync(join(home, "preload.cjs"), code);
  return { NODE_OPTIONS: `--require ${JSON.stringify(join(home, "preload.cjs"))}` };
}

await assertStarts();
const [path] = files();
const sound = readFileSync(path);

test("a sound cache is used as it is", async () => {
  const { ino } = statSync(path);
  await assertStarts();
  assert.equal(statSync(path).ino, ino);
});

test("a cache that is cut short, or is a pipe, is replaced", async () => {
  for (const damage of [
    () => writeFileSync(path, sound.subarray(0, 9999)),
    () => execFileSync("mkfifo", [path]),
  ]) {
    rmSync(path);
    damage();
    await assertStarts();
    assert.ok(statSync(path).size > sound.length / 2);
  }
});

test("bytecode that passes the checksum and still crashes V8 is replaced", async () => {
  // V8's own header stays whole, so that V8 accepts the rest.
  const crashing = Buffer.from(sound).fill(0xff, 1000);
  crashing.writeUInt32LE(crc32(crashing.subarray(4), crc32(basename(path, ".bin"))));
  writeFileSync(path, crashing);
  await assertStarts();
  assert.ok(!readFileSync(path).equals(crashing));
});

test("a cache that cannot be written leaves no file behind", async () => {
  rmSync(path);
  mkdirSync(path);
  await assertStarts();
  assert.deepEqual(files(), [path]);
});

test("another release of Node has its own cache, although V8's tag is the same", async () => {
  await assertStarts(
    preloading('Object.defineProperty(process.versions, "node", { value: process.versions.node + "1" })'),
  );
  assert.equal(files().length, 2);
});
