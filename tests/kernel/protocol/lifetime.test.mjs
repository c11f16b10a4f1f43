import assert from "node:assert/strict";
import { once } from "node:events";
import { connect } from "node:net";
import { totalmem } from "node:os";
import { test } from "node:test";
import { KernelMessage } from "@jupyterlab/services";
import { startKernel } from "../../support/kernel.mjs";

async function start(t, options) {
  const k = await startKernel(options);
  t.after(() => k.close());
  return k;
}

/** Keeps the cells' process busy, and gives a promise of its end: that is when its socket closes. */
async function occupy(k) {
  const { text } = await k.run(`
    import { createServer } from "node:net";
    const server = createServer();
    await new Promise<void>((ready) => server.listen(0, "127.0.0.1", ready));
    (server.address() as { port: number }).port`);
  const socket = connect(Number(text), "127.0.0.1").on("error", () => {});
  await once(socket, "connect");
  const started = k.printed("busy");
  k.execute('console.log("busy"); for (;;);').catch(() => {});
  await started;
  return { ended: new Promise((resolve) => socket.resume().on("close", resolve)) };
}

test("a shutdown during a busy loop is answered, and ends the kernel cleanly", async (t) => {
  const k = await start(t);
  const { ended } = await occupy(k);
  const exit = once(k.session.process, "exit");
  const request = {
    msgType: "shutdown_request",
    channel: "control",
    session: "s",
    content: { restart: true },
  };
  const reply = await k.session.kernel.sendControlMessage(KernelMessage.createMessage(request), true).done;
  assert.deepEqual(reply.content, { status: "ok", restart: true });
  assert.deepEqual(await exit, [0, null]);
  await ended;
});

test("a killed kernel leaves no busy process, and its client fails instead of waiting", async (t) => {
  const k = await start(t);
  const { ended } = await occupy(k);
  k.session.process.kill("SIGKILL");
  await ended;
  await assert.rejects(k.execute("1"), /the kernel died \(SIGKILL\)/);
});

test("the heap is sized from the machine, and a cell that exits says so", async (t) => {
  const k = await start(t, { env: { NODE_OPTIONS: "" } });
  const { text } = await k.run('import v8 from "node:v8"; v8.getHeapStatistics().heap_size_limit');
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  assert.ok(Number(text) > 0.7 * memory && Number(text) < memory, `${text} of ${memory}`);

  const exit = once(k.session.process, "exit");
  const { stdout, error } = await k.execute('console.log("last words"); process.exit(3)');
  assert.equal(stdout, "last words\n");
  assert.match(error.message, /exited with code 3.*variables are lost/);
  assert.deepEqual(await exit, [1, null]);
});

test("an abort with another cause is not blamed on memory", async (t) => {
  const k = await start(t);
  const { error } = await k.execute('process.kill(process.pid, "SIGABRT"); for (;;);');
  assert.match(error.message, /ended by SIGABRT\. Its variables are lost/);
});

test("the user's own heap size holds, and a full heap is named as the cause", async (t) => {
  const k = await start(t, { env: { NODE_OPTIONS: "--max-old-space-size=200" } });
  const { error } = await k.execute("const hoard = []; for (;;) hoard.push(new Array(1e6).fill(0.5));");
  assert.match(error.message, /memory ran out/);
});
