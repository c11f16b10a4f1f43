import assert from "node:assert/strict";
import { after, test } from "node:test";
import { KernelMessage } from "@jupyterlab/services";
import { startKernel } from "../../support/kernel.mjs";

const k = await startKernel();
const { kernel } = k.session;
after(() => k.close());

/** Sends any request, and gives its reply and what was broadcast for it. */
async function exchange(msgType, content, { channel = "shell", expectReply = true } = {}) {
  const message = KernelMessage.createMessage({ msgType, content, channel, session: kernel.clientId });
  const future = kernel[channel === "shell" ? "sendShellMessage" : "sendControlMessage"](
    message,
    expectReply,
  );
  const broadcast = [];
  future.onIOPub = ({ header, content }) => void broadcast.push(content.execution_state ?? header.msg_type);
  const reply = await future.done;
  return { type: reply?.header.msg_type, content: reply?.content, broadcast };
}
const execute = (code, options) => exchange("execute_request", { code, ...options });

test("a cell's messages come in the protocol's order", async () => {
  const { content, broadcast } = await execute('console.log("a"); 6 * 7');
  assert.deepEqual(broadcast, ["busy", "execute_input", "stream", "execute_result", "idle"]);
  assert.deepEqual(content, { status: "ok", execution_count: 1, user_expressions: {}, payload: [] });
});

test("an error is broadcast once, and is in the reply", async () => {
  const { content, broadcast } = await execute('throw new RangeError("too far")');
  assert.deepEqual(broadcast, ["busy", "execute_input", "error", "idle"]);
  assert.deepEqual([content.status, content.ename, content.evalue], ["error", "RangeError", "too far"]);
});

test("a silent cell runs, shows nothing and is not counted", async () => {
  const before = (await execute("1")).content.execution_count;
  const silent = await execute('const quiet = 5; console.log("a"); quiet', { silent: true });
  assert.deepEqual(silent.broadcast, ["busy", "idle"]);
  assert.equal(silent.content.execution_count, before);
  assert.equal((await execute("2", { store_history: false })).content.execution_count, before);
  const next = await k.run("quiet");
  assert.deepEqual([next.text, next.reply.execution_count], ["5", before + 1]);
});

test("an error aborts the cells sent before it was known, and no later one", async () => {
  await k.run("const ran: number[] = []");
  const cells = ["ran.push(1)", "throw new Error()", "ran.push(2)", "ran.push(3)"];
  const statuses = async (options) =>
    (await Promise.all(cells.map((code) => execute(code, options)))).map(({ content }) => content.status);
  assert.deepEqual(await statuses({}), ["ok", "error", "aborted", "aborted"]);
  assert.deepEqual(await statuses({ stop_on_error: false }), ["ok", "error", "ok", "ok"]);
  assert.equal((await k.run("ran")).text, "[ 1, 1, 2, 3 ]");
});

test("an aborted cell has no execution count, and uses none up", async () => {
  const [failed, aborted] = await Promise.all(["throw new Error()", "1"].map((code) => execute(code)));
  assert.deepEqual(aborted.content, { status: "aborted" });
  assert.equal((await k.run("1")).reply.execution_count, failed.content.execution_count + 1);
});

test("each user expression has its own outcome", async () => {
  const user_expressions = { sum: "base + 1", broken: "missing" };
  const { sum, broken } = (await execute("const base = 2", { user_expressions })).content.user_expressions;
  assert.deepEqual(sum, { status: "ok", data: { "text/plain": "3" }, metadata: {} });
  assert.equal(broken.status, "error");
  assert.match(broken.evalue, /missing/);
});

test("cursors count code points", async () => {
  const code = '"😀😀"; Math.sq; "😀"';
  const { matches, cursor_start, cursor_end } = await k.complete(code, 13);
  assert.deepEqual([matches, cursor_start, cursor_end], [["sqrt", "SQRT1_2", "SQRT2"], 11, 13]);
  assert.match((await k.inspect('"😀😀😀😀😀😀"; Math.abs; 1', 16)).text, /absolute value/);
});

test("a column's completion is labelled with its type", async () => {
  await k.run('const people = dataFrameOf("age")(1, null)');
  assert.equal((await k.complete("people.row(0).ag")).items[0].type, "number\u00a0|\u2060\u00a0null");
});

test("history by tail, range and search", async () => {
  const line = (await k.run("100 + 1")).reply.execution_count;
  await k.run("100 * 2");
  await k.run("100 + 1");
  const history = async (request) => (await exchange("history_request", request)).content.history;
  assert.deepEqual(await history({ hist_access_type: "tail", n: 1, output: true }), [
    [1, line + 2, ["100 + 1", "101"]],
  ]);
  assert.deepEqual(
    await history({ hist_access_type: "range", session: 0, start: line + 1, stop: line + 2 }),
    [[1, line + 1, "100 * 2"]],
  );
  assert.deepEqual(await history({ hist_access_type: "search", pattern: "1?? + *", unique: true }), [
    [1, line + 2, "100 + 1"],
  ]);
});

test("there are no comms, and one that is opened is closed", async () => {
  const { type, content } = await exchange("comm_info_request", {});
  assert.deepEqual([type, content], ["comm_info_reply", { status: "ok", comms: {} }]);
  const opened = await exchange(
    "comm_open",
    { comm_id: "c", target_name: "t", data: {} },
    { expectReply: false },
  );
  assert.deepEqual(opened.broadcast, ["busy", "comm_close", "idle"]);
});

test("an unknown or incomplete request gets an error reply", async () => {
  const unknown = await exchange("teleport_request", {});
  assert.deepEqual(
    [unknown.type, unknown.content.evalue],
    ["teleport_reply", "teleport_request is not supported."],
  );
  assert.equal(
    (await exchange("execute_request", {})).content.evalue,
    'execute_request needs "code", a string.',
  );
});

test("the control channel answers while a cell is busy", async () => {
  const started = k.printed("busy");
  const cell = k.execute('console.log("busy"); for (;;);');
  await started;
  const { content } = await exchange("kernel_info_request", {}, { channel: "control" });
  assert.equal(content.language_info.name, "typescript");
  await k.interrupt();
  assert.equal((await cell).status, "error");
});
