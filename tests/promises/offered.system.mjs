// Everything that version 0.1.0 offered is still there. Add to these lists with each release, and never remove from them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { root, temporaryFolder, typeframe } from "../support/command.mjs";
import { startKernel } from "../support/kernel.mjs";
import { surfaceOf } from "./surface.mjs";

const COMMANDS = {
  install: "--user --sys-prefix --prefix DIR",
  doctor: "--prefix DIR",
  run: "--output F --html F --allow-errors --server URL",
  schema: "--name N --zod --camel-case --output F -o F --check F",
  export: "--output F -o F",
  kernel: "",
};
const SETTINGS =
  "rows=5 columns=9 digits=2 nesting=3 unfold=true summaries=false heldRows=50 maxBytes=99000 width=80";
const MAGICS = [
  ...["%help", "%schemas", "%time", "%time 1 + 1", "%config", `%config ${SETTINGS}`, "%config -reset"],
  ...["", " -generated", " -all", " -off"].map((option) => `%trackExecution${option}`),
];

const released = readFileSync(new URL("released.txt", import.meta.url), "utf8")
  .trim()
  .split("\n");

test("the exports, types, methods and options of the release are still there", () => {
  const offered = new Set(surfaceOf(root));
  assert.ok(released.length > 1000);
  assert.deepEqual(
    released.filter((line) => !offered.has(line)),
    [],
  );
});

test("its commands take their flags", async () => {
  const cwd = temporaryFolder();
  for (const [command, flags] of Object.entries(COMMANDS)) {
    // The first unknown flag is the one reported, so this checks all before it, and the command does nothing.
    const args = [command, ...flags.split(" ").filter(Boolean), "--no-such-flag"];
    assert.match((await typeframe(args, { cwd })).stderr, /Unknown option '--no-such-flag'/, command);
  }
  for (const flag of ["help", "--help", "-h"])
    assert.match((await typeframe([flag])).stdout, /typeframe run/);
  for (const flag of ["--version", "-v"]) assert.match((await typeframe([flag])).stdout, /^\d+\.\d+\.\d+/);
});

test("its magics run, and its functions need no import in a cell", async (t) => {
  const kernel = await startKernel();
  t.after(() => kernel.close());
  for (const magic of MAGICS) await kernel.run(magic);
  assert.match((await kernel.execute("%install")).error.message, /no package is named/);
  const names = [...released.filter((line) => /^\w+$/.test(line)), "display"];
  assert.equal((await kernel.run(`[${names}].every((each) => typeof each === "function")`)).text, "true");
});
