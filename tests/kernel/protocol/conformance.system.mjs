import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { python, root, runProgram, temporaryFolder, typeframe } from "../../support/command.mjs";

const folder = temporaryFolder();

test("jupyter_kernel_test, jupyter_client and nbclient pass, with nothing skipped", async () => {
  const env = { JUPYTER_PATH: join(folder, "share", "jupyter") };
  await typeframe(["install", "--prefix", folder]);
  const suite = join(root, "tests", "kernel", "protocol", "conformance.py");
  const { code, stderr } = await runProgram(python, [suite], { cwd: folder, env });
  assert.equal(code, 0, stderr);
  assert.match(stderr, /^Ran 14 tests.*\n\nOK$/m);
});
