import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { startKernel } from "../support/kernel.mjs";

const kernel = await startKernel();
after(() => kernel.close());

test("a notice of a read stands under its cell, and the columns are typed", async () => {
  writeFileSync(join(kernel.cwd, "days.csv"), "day,n\n03/04/2024,1\n");
  const { outputs, text } = await kernel.run('const days = await read("days.csv"); days.day.get(0).length');
  assert.match(JSON.stringify(outputs), /stays text.*dateOrder/);
  assert.equal(text, "10");
});

test("an interrupt ends a download, and closes its connection", async (t) => {
  const server = createServer((_, response) => response.write("a\n1\n")).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const reply = kernel.execute(
    `await read("http://127.0.0.1:${server.address().port}/a.csv", { timeout: 1e9 })`,
  );
  const [, response] = await once(server, "request");
  await Promise.all([once(response, "close"), kernel.interrupt()]);
  assert.equal((await reply).status, "error");
  assert.equal((await kernel.run("1 + 1")).text, "2");
});
