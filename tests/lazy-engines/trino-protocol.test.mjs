// The faults of gateways and networks, which a real cluster does not show on demand. The rest is in trino.system.mjs.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { connect } from "typeframe";

const columns = [{ name: "n", type: "bigint", typeSignature: { rawType: "bigint", arguments: [] } }];
const page = (fields) => (response) => response.end(JSON.stringify({ id: "q", columns, ...fields }));
const status = (code, headers) => (response) => response.writeHead(code, headers).end("<b>Sorry</b>");
const cutOff = (response) =>
  response.writeHead(200, { "content-length": 99 }).write('{"id"', () => response.destroy());

async function listen(t, handle) {
  const server = createServer(handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return { server, host: `127.0.0.1:${server.address().port}` };
}

/** A lazy frame whose query gets these answers in turn, the last one again and again, and the requests that it made. */
async function answering(t, answers, options) {
  const requests = [];
  let ready = false;
  const { server, host } = await listen(t, (request, response) => {
    if (!ready) return page({})(response);
    requests.push(`${request.method} ${request.url}`);
    if (request.method === "DELETE") return status(204)(response);
    (answers.length > 1 ? answers.shift() : answers[0])(response);
  });
  const db = await connect(`trino://me@${host}/c/s`, options);
  const lazy = await db.query`select n`;
  ready = true;
  return { lazy, requests, server };
}

test("every page is followed, and a busy gateway or a cut answer is asked again", async (t) => {
  const { lazy, requests } = await answering(t, [
    ...[status(503), page({ nextUri: "/1" }), status(502), page({ nextUri: "/2", data: [[1]] })],
    ...[cutOff, page({ nextUri: "/3" }), status(504), page({ data: [[2]] })],
  ]);
  assert.deepEqual((await lazy.collect()).n.toArray(), [1, 2]);
  assert.equal(
    requests.join(),
    "POST /v1/statement,POST /v1/statement,GET /1,GET /1,GET /2,GET /2,GET /3,GET /3",
  );
});

test("Retry-After is obeyed, unless it is longer than the timeout", async (t) => {
  const times = [];
  const timed = (answer) => (response) => answer(response, times.push(Date.now()));
  const { lazy } = await answering(t, [
    timed(status(429, { "retry-after": "1" })),
    timed(page({ data: [[1]] })),
  ]);
  assert.equal((await lazy.collect()).rowCount, 1);
  assert.ok(times[1] - times[0] >= 990);
  const busy = await answering(t, [status(429, { "retry-after": "3600" })]);
  await assert.rejects(busy.lazy.collect(), /stayed busy \(HTTP 429: Sorry\)/);
});

test("a fault after some rows gives none of them, and cancels the query", async (t) => {
  const faults = [
    [status(500), /failed \(HTTP 500/],
    [status(410), /does not know the query/],
    [(response) => response.end("<html>"), /does not answer as Trino does/],
    [(response) => response.end("{}"), /does not answer as Trino does/],
    [cutOff, /collect: lost the connection to trino:\/\/me@127/],
  ];
  for (const [fault, message] of faults) {
    const { lazy, requests } = await answering(t, [page({ nextUri: "/1", data: [[1]] }), fault], {
      timeout: 2000,
    });
    await assert.rejects(lazy.collect(), message);
    assert.equal(requests.at(-1), "DELETE /1");
  }
});

test("leaving a loop, or an interrupt while the server is silent, cancels the query", async (t) => {
  const left = await answering(t, [page({ nextUri: "/1", data: [[1]] })]);
  for await (const batch of left.lazy) if (batch.rowCount > 0) break;
  assert.deepEqual(left.requests, ["POST /v1/statement", "DELETE /1"]);
  const controller = new AbortController();
  const { lazy, requests } = await answering(t, [page({ nextUri: "/1" }), () => controller.abort()]);
  await assert.rejects(lazy.collect({ signal: controller.signal }), /collect: interrupted/);
  assert.deepEqual(requests, ["POST /v1/statement", "GET /1", "DELETE /1"]);
});

test("neither a nextUri nor a redirect leads to another origin", async (t) => {
  let visits = 0;
  const other = await listen(t, (_, response) => response.end(String(++visits)));
  const { lazy, requests } = await answering(t, [
    page({ nextUri: `http://${other.host}/1?x=1` }),
    page({ nextUri: `http://${other.host}//${other.host}/2` }),
    status(307, { location: `http://${other.host}/3` }),
  ]);
  await assert.rejects(lazy.collect(), /redirects elsewhere/);
  assert.deepEqual([requests[1], visits], ["GET /1?x=1", 0]);
});

test("a server that is gone is named", async (t) => {
  const { lazy, server } = await answering(t, []);
  server.close().closeAllConnections();
  await assert.rejects(lazy.collect(), /collect: cannot connect to trino:\/\/me@127.*ECONNREFUSED/);
});
