import assert from "node:assert/strict";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { read, readJson } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { peekSchema } from "../../../dist/frame/io/peek.js";
import { csv, folder, inFolder, notices } from "./support.mjs";

const TEXT = Buffer.from("a,b\n1,x\n");
const ROWS = [{ a: 1, b: "x" }];
const saved = (name, bytes) => (writeFileSync(inFolder(name), bytes), inFolder(name));

let requests = 0;
const server = createServer((request, response) => {
  requests++;
  const route = request.url.split("?")[0];
  if (route === "/data") response.end(TEXT);
  else if (route === "/data.json.gz") response.end(gzipSync(JSON.stringify(ROWS)));
  else if (route === "/moved") response.writeHead(302, { location: "/data" }).end();
  else if (route === "/private") response.writeHead(request.headers.authorization ? 200 : 401).end(TEXT);
  else if (route === "/login.csv") response.end("<!DOCTYPE html><html><body>Sign in</body></html>");
  else if (route === "/cut")
    response.writeHead(200, { "content-length": 99 }).write(TEXT, () => response.destroy());
  else if (route === "/stall") response.write(TEXT);
  else response.writeHead(404).end();
}).listen(0, "127.0.0.1");
await once(server, "listening");
after(() => server.close().closeAllConnections());
const site = `http://127.0.0.1:${server.address().port}`;

test("a path, a URL and bytes read alike, gzipped or not", async () => {
  const inputs = [
    saved("a.csv", TEXT),
    saved("no extension", JSON.stringify(ROWS)),
    saved("misnamed.csv", JSON.stringify(ROWS)),
    saved("A.CSV.GZ", gzipSync(TEXT)),
    pathToFileURL(inFolder("a.csv")),
    ...["/data", "/data.json.gz?v=1", "/moved"].map((route) => site + route),
    gzipSync(TEXT),
    new Uint8Array(TEXT).buffer,
    new Blob([TEXT]),
  ];
  for (const input of inputs) assert.deepEqual((await read(input)).toObjects(), ROWS);
  assert.deepEqual(
    (await read(`${site}/private`, { httpHeaders: { Authorization: "x" } })).toObjects(),
    ROWS,
  );
});

test("the user's bytes are left as they were", async () => {
  const bytes = Buffer.from('a\n"x""y"\n');
  await read(bytes);
  assert.equal(String(bytes), 'a\n"x""y"\n');
});

test("each kind of failure has its own message", async () => {
  const fails = (input, message, options) =>
    assert.rejects(read(input, options), { name: "TypeframeError", message });
  saved("people.csv", TEXT);
  await fails(inFolder("peple.csv"), /there is no file .* Did you mean "people.csv"/);
  await fails(folder, /it is a folder/);
  await fails(saved("empty.csv", ""), /is empty: it has 0 bytes/);
  await fails(saved("blank.csv", "\n \n"), /is empty/);
  await fails(saved("blank.json", "\n \n"), /is empty/);
  await fails(gzipSync(TEXT).subarray(0, -6), /is cut off: its gzip data ends too soon/);
  await fails(saved("old.csv", Buffer.from("d0cf11e0a1b11ae1", "hex")), /old Excel workbook/);
  await fails(
    Uint8Array.from({ length: 999 }, (_, i) => i * 37),
    /is not text/,
  );
  await fails("a,b\n1,2", /looks like the data itself/);
  await fails(5, /expected a path, a URL or bytes, but got 5/);
  await fails(`${site}/nothing?token=secret`, /^read: \S+\/nothing answered HTTP 404 Not Found\n/);
  await fails(`${site}/private`, /HTTP 401.*\n.*httpHeaders/);
  await fails(`${site}/login.csv`, /is a web page, not CSV/);
  await fails(`${site}/cut`, /download of .* was cut off/);
  await fails(`${site}/stall`, /timed out.*\n.*timeout/, { timeout: 50 });
  await assert.rejects(readJson(saved("x.json", "PAR1\0\0\0\0")), /is not JSON: its content is Parquet/);
});

test("a header that spells a format's signature is still a header", async () => {
  assert.deepEqual((await read(Buffer.from("PAR1,PAR2\n1,2"))).columnNames(), ["PAR1", "PAR2"]);
});

test("a file of many doubtful columns gives few notices", async () => {
  await csv(`${"a,".repeat(50)}a\n${"3/4/2024,".repeat(50)}1`);
  assert.equal(notices.length, 1);
  assert.match(
    notices[0],
    /^read: column "a" stays text.* Likewise for columns "a1", .* "a20" and 29 more\.$/,
  );
});

test("limits are refused by name", async () => {
  await assert.rejects(csv(`${"a,".repeat(100_000)}a\n`), /more than 100,000 columns/);
  await assert.rejects(
    read(gzipSync("a\n".repeat(9999)), { maxBytes: 1000 }),
    /unpacks to more than 1,000 bytes\n.*maxBytes/,
  );
});

test("a long read shows progress, and an interrupt ends it", async (t) => {
  let now = 0;
  t.mock.method(performance, "now", () => (now += 100));
  const controller = new AbortController();
  const events = [];
  t.mock.method(host, "signal", () => controller.signal);
  t.mock.method(host, "progress", () => ({
    update: (done, total) => events.push(done / total) && done > total / 2 && controller.abort(),
    end: () => events.push("end"),
  }));
  await assert.rejects(csv(`a,b\n${"1,x\n".repeat(500_000)}`), /interrupted/);
  assert.equal(events.pop(), "end");
  assert.ok(events.at(-1) > 0.5 && events.at(-1) < 1);
});

test("a peek is silent, bounded and local", async () => {
  const peek = async (path) => (await peekSchema(path))?.map(({ name, type }) => `${name} ${type}`);
  const long = `Title\nn,when\n${"1,03/04/2024\n".repeat(200_000)}ragged\n`;
  assert.deepEqual(await peek(saved("long.csv", long)), ["n int", "when string"]);
  assert.deepEqual(await peek(saved("long.csv.gz", gzipSync(long))), ["n int", "when string"]);
  assert.deepEqual(await peek(saved("long.json", `[${'{"a":{"b":1}},'.repeat(500_000)}`)), ["a group"]);
  assert.deepEqual(await peek(saved("wrapped.json", '{"data":[{"a":1}]}')), ["a int"]);
  assert.equal(await peek(inFolder("missing.csv")), undefined);
  const before = requests;
  assert.equal(await peek(`${site}/data`), undefined);
  assert.deepEqual([requests, notices], [before, []]);
});
