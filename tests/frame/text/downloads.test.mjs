import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { read } from "typeframe";
import { notices } from "./support.mjs";

/** A server whose `at(answer)` gives a new URL that `answer(response, request)` serves. */
async function startSite() {
  const answers = [];
  const server = createServer((request, response) => answers[request.url.slice(1)](response, request));
  await once(server.listen(0, "127.0.0.1"), "listening");
  after(() => server.close().closeAllConnections());
  return (answer) => `http://127.0.0.1:${server.address().port}/${answers.push(answer) - 1}`;
}
const [at, atOther] = [await startSite(), await startSite()];
const serving = (headers, body) => at((response) => response.writeHead(200, headers).end(body));
const redirect = (location) => (response) => response.writeHead(302, { location }).end();
const fails = (url, message, options) =>
  assert.rejects(read(url, options), { name: "TypeframeError", message });

const NUMBERS = Array.from({ length: 5000 }, (_, i) => i * 7919);
const TEXT = Buffer.from(`n\n${NUMBERS.join("\n")}\n`);

for (const [name, encoding, pack] of [
  ["gzip", "gzip", gzipSync],
  ["x-gzip", "X-Gzip", gzipSync],
  ["deflate", "deflate", deflateSync],
  ["deflate without its header", "deflate", deflateRawSync],
  ["Brotli", "br", brotliCompressSync],
  ["two compressions", "deflate, br", (bytes) => brotliCompressSync(deflateSync(bytes))],
]) {
  const body = pack(TEXT);
  const half = body.subarray(0, body.length >> 1);
  const headers = { "content-encoding": encoding };

  test(`${name}: a whole body is read, and half of one is cut off, however it is framed`, async () => {
    assert.deepEqual((await read(serving(headers, body))).n.toArray(), NUMBERS);
    const dropped = (more) =>
      at((response) =>
        response.writeHead(200, { ...headers, ...more }).write(half, () => response.destroy()),
      );
    const unframed = at(({ socket }) =>
      socket.end(
        Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\ncontent-encoding: ${encoding}\r\n\r\n`), half]),
      ),
    );
    for (const url of [
      dropped({}),
      dropped({ connection: "close" }),
      dropped({ "content-length": body.length }),
      unframed,
      serving(headers, half),
      serving(headers, body.subarray(0, -1)),
    ]) {
      await fails(url, /cut off/);
    }
    await fails(serving(headers, ""), /is empty/);
  });

  test(`${name}: maxBytes ends a download that has not finished`, async () => {
    const url = at((response) => response.writeHead(200, headers).write(body));
    await fails(url, /unpacks to more than 1,000 bytes\n.*maxBytes/, { maxBytes: 1000 });
  });
}

test("the unpacking limit holds without maxBytes, also for gzip inside gzip", async () => {
  const bomb = Buffer.concat(new Array(260).fill(gzipSync(Buffer.alloc(2 ** 20, "a\n"))));
  await fails(serving({ "content-encoding": "gzip" }, bomb), /unpacks to more than 256 MB/);
  const larger = gzipSync(Buffer.concat(new Array(8).fill(bomb)));
  await fails(serving({ "content-encoding": "gzip" }, larger), /unpacks to more than 256 MB/);
});

test("a damaged body is named, and an encoding that is no compression is ignored", async () => {
  await fails(serving({ "content-encoding": "gzip" }, TEXT), /is damaged gzip/);
  await fails(serving({ "content-encoding": "br" }, Buffer.alloc(99, 255)), /is damaged Brotli/);
  assert.equal((await read(serving({ "content-encoding": "UTF-8" }, TEXT))).rowCount, 5000);
});

test("the charset in Content-Type decodes CSV and JSON", async () => {
  const city = async (input, options) => (await read(input, options)).city.get(0);
  const labelled = (charset, body) => serving({ "content-type": `text/plain; charset=${charset}` }, body);
  const polish = Buffer.from("city\n\xa3\xf3d\x9f\n", "latin1");
  assert.equal(await city(labelled("windows-1250", polish)), "Łódź");
  assert.equal(
    await city(labelled('"Shift_JIS"', Buffer.from('[{"city":"\x93\x8c\x8b\x9e"}]', "latin1"))),
    "東京",
  );
  assert.equal(await city(labelled("iso-8859-1", Buffer.from("city\nK\xf6ln", "latin1"))), "Köln");
  assert.equal(await city(new Blob([polish], { type: "text/csv;charset=windows-1250" })), "Łódź");
  assert.equal(await city(`data:text/csv;charset=windows-1250;base64,${polish.toString("base64")}`), "Łódź");
  assert.equal(await city(labelled("koi8-r", polish), { encoding: "windows-1250" }), "Łódź");
  assert.equal(await city(labelled("iso-8859-1", "\ufeffcity\nŁódź")), "Łódź");
  assert.equal(await city(labelled("binary", "city\nŁódź")), "Łódź");
  assert.deepEqual(notices, []);
  assert.equal(await city(labelled("iso-8859-1", "city\nŁódź")), "Łódź");
  assert.match(notices.join(), /labelled iso-8859-1, but was read as UTF-8.*encoding/);
});

test("the user's headers and login follow a redirect only within the origin", async () => {
  const echo = (response, { headers }) =>
    response.end(JSON.stringify([{ key: headers["x-api-key"], login: headers.authorization, n: 1 }]));
  const sent = async (url) =>
    (await read(url.replace("//", "//me:p%40ss@"), { httpHeaders: { "X-Api-Key": "secret" } })).toObjects();
  const local = new URL(at(echo)).pathname;
  assert.deepEqual(await sent(at(redirect(local))), [{ key: "secret", login: "Basic bWU6cEBzcw==", n: 1 }]);
  assert.deepEqual(await sent(at(redirect(at(echo)))), [
    { key: "secret", login: "Basic bWU6cEBzcw==", n: 1 },
  ]);
  assert.deepEqual(await sent(at(redirect(atOther(echo)))), [{ n: 1 }]);
  assert.deepEqual(await sent(at(redirect(atOther(redirect(at(echo)))))), [{ n: 1 }]);
  const refusing = atOther((response) => response.writeHead(401).end());
  await assert.rejects(sent(at(redirect(refusing))), /HTTP 401.*\n.*not sent to another origin/);
});

test("a redirect that loops or leaves HTTP, and a bad header, are errors", async () => {
  await fails(
    at((response, { url }) => redirect(url)(response)),
    /redirects more than 20 times/,
  );
  await fails(at(redirect("data:,a%0A1")), /not http or https/);
  await fails(at(redirect("/")), /^(?![^]*secret).*httpHeaders/, { httpHeaders: { key: "secret\nx" } });
});

test("silence in a body of no stated length is a time-out, not its end", async () => {
  await fails(
    at(({ socket }) => socket.write("HTTP/1.1 200 OK\r\n\r\nn\n1\n")),
    /timed out/,
    { timeout: 200 },
  );
});

test("a time-out of ten minutes ends the wait then, and no sooner", async (t) => {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const silentFor = (ms) => at((response) => (t.mock.timers.tick(ms), response.end(TEXT)));
  // The mock's timers have no refresh.
  const mocked = globalThis.setTimeout;
  t.mock.method(globalThis, "setTimeout", (...args) => Object.assign(mocked(...args), { refresh() {} }));
  assert.equal((await read(silentFor(599_000), { timeout: 600_000 })).rowCount, 5000);
  await fails(silentFor(601_000), /sent nothing for 600 s/, { timeout: 600_000 });
});
