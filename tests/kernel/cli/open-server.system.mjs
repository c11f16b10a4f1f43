// `typeframe run --server` on a server with no token and low rate limits.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import {
  python,
  readJson,
  runProgram,
  temporaryFolder,
  typeframe,
  whenPrinted,
  writeNotebook,
} from "../../support/command.mjs";

const folder = temporaryFolder();
const env = { HOME: folder, JUPYTER_DATA_DIR: join(folder, "data"), JUPYTER_TOKEN: undefined };
await typeframe(["install"], { env });
const settings = [
  "--ip=127.0.0.1",
  "--allow-root",
  "--IdentityProvider.token=",
  "--ZMQChannelsWebsocketConnection.iopub_msg_rate_limit=30",
  "--ZMQChannelsWebsocketConnection.iopub_data_rate_limit=10000",
];
const server = runProgram(python, ["-m", "jupyter_server", ...settings], { env, cwd: folder });
after(() => server.child.kill() && server);
const [, address] = await whenPrinted(server.child.stderr, /running at:[^]*?(http:\/\/127\.0\.0\.1:\d+)\//);

const [input, output] = [join(folder, "in.ipynb"), join(folder, "out.ipynb")];
const run = (cells, ...flags) =>
  typeframe(["run", writeNotebook(input, cells), "--server", address, "--output", output, ...flags], { env });

test("a server without a token runs a notebook, and its kernel is shut down", async () => {
  const { code, stderr } = await run(['console.error("IOPub data rate exceeded.")', "6 * 7"]);
  assert.equal(code, 0, stderr);
  assert.equal(readJson(output).cells[1].outputs[0].data["text/plain"], "42");
  assert.deepEqual(await (await fetch(`${address}/api/kernels`)).json(), []);
});

test("output that the server drops fails the run, and the error names the limit", async () => {
  for (const [cell, setting] of [
    ['console.log("x".repeat(100_000))', /iopub_data_rate_limit=0/],
    ["for (let i = 0; i < 1000; i++) display(i)", /iopub_msg_rate_limit=0/],
  ]) {
    const { code, stderr } = await run(["1", cell], "--allow-errors");
    assert.equal(code, 1);
    assert.match(stderr, /the server dropped some of this cell's output/);
    assert.match(stderr, setting);
    assert.deepEqual(
      readJson(output).cells.map((each) => each.execution_count),
      [1, 2],
    );
  }
});
