import assert from "node:assert/strict";
import { createHmac, randomUUID } from "node:crypto";
import { after, test } from "node:test";
import { Dealer, Request } from "zeromq";
import { sentBeforeFailureOf } from "../../../dist/kernel/protocol/stop-on-error.js";
import { startKernel } from "../../support/kernel.mjs";

const k = await startKernel({ transport: "tcp" });
const { connection } = k.session;
after(() => k.close());

function connect(t, Socket, port) {
  const socket = new Socket({ linger: 0 });
  socket.connect(`tcp://127.0.0.1:${port}`);
  t.after(() => socket.close());
  return socket;
}

const sign = (key, parts) => createHmac("sha256", key).update(parts.join("")).digest("hex");

function frames(code, key, content = JSON.stringify({ code })) {
  const header = { msg_id: code, msg_type: "execute_request", session: randomUUID(), version: "5.3" };
  const parts = [JSON.stringify({ ...header, username: "" }), "{}", "{}", content];
  return ["<IDS|MSG>", key ? sign(key, parts) : "", ...parts];
}

test("badly signed and malformed messages are dropped, and the next good one is answered", async (t) => {
  await k.run("const seen: string[] = []");
  const shell = connect(t, Dealer, connection.shell_port);
  await shell.send(frames('seen.push("wrong key")', "another key"));
  await shell.send(frames('seen.push("unsigned")', ""));
  await shell.send(frames('seen.push("cut")', connection.key).slice(0, 4));
  await shell.send(frames("not JSON", connection.key, "{"));
  await shell.send("no delimiter");
  await shell.send([...frames('seen.push("good")', connection.key), Buffer.from("buffers are not signed")]);

  const [, signature, ...parts] = (await shell.receive()).map(String);
  assert.equal(JSON.parse(parts[1]).msg_id, 'seen.push("good")');
  assert.equal(signature, sign(connection.key, parts));
  assert.equal((await k.run("seen")).text, "[ 'good' ]");
});

test("the heart beats during a busy loop", async (t) => {
  const started = k.printed("busy");
  const cell = k.execute('console.log("busy"); for (;;);');
  await started;
  const heart = connect(t, Request, connection.hb_port);
  await heart.send("ping");
  assert.equal(String(await heart.receive()), "ping");
  await k.interrupt();
  await cell;
});

test("a request still on its way when a cell fails counts as sent before, by the sender's own clock", () => {
  const now = performance.now();
  const arrival = (date, time, session = "s") => ({ request: { header: { date, session } }, time });
  // The failed cell ran for 500 ms.
  const wasBefore = sentBeforeFailureOf(arrival("2001-01-01T00:00:00.000Z", now - 500));
  assert.equal(wasBefore(arrival("2001-01-01T00:00:00.100Z", now + 900)), true);
  assert.equal(wasBefore(arrival("2001-01-01T00:00:00.100Z", now + 900, "other")), false);
  assert.equal(wasBefore(arrival("2001-01-01T00:01:00.000Z", now + 900)), false);
  assert.equal(wasBefore(arrival(undefined, now + 900)), false);
});
