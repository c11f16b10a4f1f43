import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as arrow from "apache-arrow";
import { dataFrameOf, fromArrow, read, readCsv, readJson } from "typeframe";
import { z } from "zod";
import { temporaryFolder } from "../../support/command.mjs";
import { openDuckDB } from "../../support/duckdb.mjs";
import { noticed } from "../binary/support.mjs";
import { at, isoList, MACHINE_ZONES } from "./support.mjs";

const BERLIN = { zone: "Europe/Berlin" };
const folder = temporaryFolder();

/** Every way from text to a column of dates. */
const WAYS = {
  csv: (t, options) => readCsv(Buffer.from(`t\n${t.join("\n")}\n`), options),
  "csv with a schema": (t, options) =>
    readCsv(Buffer.from(`t\n${t.join("\n")}\n`), { ...options, schema: z.object({ t: z.date() }) }),
  json: (t, options) => readJson(Buffer.from(JSON.stringify(t.map((each) => ({ t: each })))), options),
  parse: (t, options) => dataFrameOf({ t }).parse(options),
  convert: (t, options) => dataFrameOf({ t }).convert("t").to("Date", options),
  convertTo: (t, options) => dataFrameOf({ t }).convertTo(z.object({ t: z.date() }), options),
};

for (const [way, run] of Object.entries(WAYS)) {
  const times = async (texts, options) => isoList((await run(texts, options)).t);

  test(`${way}: zone is for times that name none`, async () => {
    for (const machineZone of MACHINE_ZONES) {
      process.env.TZ = machineZone;
      const texts = [
        "2024-01-15 12:00",
        "2024-07-15T12:00:00",
        "2024-07-15T12:00Z",
        "2024-07-15T12:00-04:00",
        "1947-06-01",
      ];
      const expected = [
        "2024-01-15T11:00",
        "2024-07-15T10:00",
        "2024-07-15T12:00",
        "2024-07-15T16:00",
        "1947-05-31T21:00",
      ];
      assert.deepEqual(await times(texts, BERLIN), expected);
      assert.deepEqual(await times([...texts, "2024-07-15T12:00+0100"], BERLIN), [
        ...expected,
        "2024-07-15T11:00",
      ]);
      assert.deepEqual(await times(["2024-02-29"], BERLIN), ["2024-02-29"]);
    }
    for (const [text, instant, notice] of [
      ["2024-03-31 02:30", "2024-03-31T01:30", /02:30:00 is skipped/],
      ["2024-10-27 02:30", "2024-10-27T00:30", /occurs twice in Europe\/Berlin/],
    ]) {
      const [found, told] = await noticed(() => times([text], BERLIN));
      assert.deepEqual(found, [instant]);
      assert.match(told, notice);
    }
    await assert.rejects(times(["2024-02-29"], { zone: "Berlin" }), /Did you mean "Europe\/Berlin"/);
  });

  test(`${way}: dateFormat and firstYear`, async () => {
    assert.deepEqual(await times(["20240115", "19470617"], { dateFormat: "yyyyMMdd" }), [
      "2024-01-15",
      "1947-06-17",
    ]);
    assert.deepEqual(await times(["2024-03-04"], { dateFormat: "yyyy-dd-MM" }), ["2024-04-03"]);
    assert.deepEqual(
      await times(["01.07.47 12h"], { dateFormat: "dd.MM.yy HH'h'", firstYear: 1930, ...BERLIN }),
      ["1947-07-01T10:00"],
    );
    await assert.rejects(
      times(["01/02/2024", "02/02/2024", "12/25/2024"], { dateFormat: "dd/MM/yyyy" }),
      /"12\/25\/2024".* row 2|row 2.*"12\/25\/2024"/s,
    );
  });
}

test("a long CSV file is read as a short one", async () => {
  const line = "20240115,2024-03-04,2024-07-01 12:00,7\n";
  const df = await readCsv(Buffer.from(`a,b,c,n\n${line.repeat(60_000)}`), {
    dateFormat: "yyyyMMdd",
    ...BERLIN,
  });
  assert.deepEqual(df.distinct().toObjects(), [
    { a: at("2024-01-15"), b: at("2024-03-04"), c: at("2024-07-01T10:00"), n: 7 },
  ]);
});

test("firstYear needs no pattern, and an unused pattern gets a notice", async () => {
  const file = Buffer.from("who,born\nAnn,6/17/47\nBo,12/25/29\n");
  const [df, told] = await noticed(() => readCsv(file, { firstYear: 1930 }));
  assert.deepEqual([isoList(df.born), told], [["1947-06-17", "2029-12-25"], ""]);
  assert.match((await noticed(() => readCsv(file)))[1], /firstYear/);
  assert.match(
    (await noticed(() => readCsv(Buffer.from("a\nx\n"), { dateFormat: "yyyy" })))[1],
    /no column of text fits/,
  );
  await assert.rejects(readCsv(file, { firstYear: 30 }), /firstYear must be a year/);
});

test("zone moves the times of Excel, Parquet and Arrow that are stored without one", async () => {
  const noon = at("2024-07-01T12:00");
  const expected = [{ local: at("2024-07-01T10:00"), fixed: noon }];
  const db = await openDuckDB();
  await db.query(
    `copy (select timestamp '2024-07-01 12:00' as local, timestamptz '2024-07-01 12:00:00+00' as fixed) to '${join(folder, "t.parquet")}'`,
  );
  db.close();
  assert.deepEqual((await read(join(folder, "t.parquet"), BERLIN)).toObjects(), expected);
  const vector = (zone) => arrow.vectorFromArray([noon.getTime()], new arrow.TimestampMillisecond(zone));
  assert.deepEqual(
    fromArrow(new arrow.Table({ local: vector(), fixed: vector("UTC") }), BERLIN).toObjects(),
    expected,
  );
  await dataFrameOf({ local: [noon], day: [at("2024-07-01")] }).writeExcel(join(folder, "t.xlsx"));
  assert.deepEqual((await read(join(folder, "t.xlsx"), BERLIN)).toObjects(), [
    { local: expected[0].local, day: at("2024-07-01") },
  ]);
});

test("convert makes dates of numbers by a format or a unit", () => {
  const to = (x, type, options) => isoList(dataFrameOf({ x }).convert("x").to(type, options).x);
  assert.deepEqual(to([20240115, null], "date", { format: "yyyyMMdd" }), ["2024-01-15", null]);
  assert.deepEqual(to([1022024, 29022024], "date", { format: "ddMMyyyy" }), ["2024-02-01", "2024-02-29"]);
  assert.deepEqual(to([1947], "date", { format: "yyyy" }), ["1947-01-01"]);
  assert.deepEqual(to([40000, 1, 61], "date", { unit: "excel" }), ["2009-07-06", "1900-01-01", "1900-03-01"]);
  assert.deepEqual(to(["40000.5", at("2024-01-01T10:00")], "timestamp", { unit: "excel", ...BERLIN }), [
    "2009-07-06T10:00",
    "2024-01-01T10:00",
  ]);
  assert.deepEqual(to([1705361400n, -86400n], "timestamp", { unit: "seconds" }), [
    "2024-01-15T23:30",
    "1969-12-31",
  ]);
  assert.deepEqual(to([1705361400], "date", { unit: "seconds", ...BERLIN }), ["2024-01-16"]);
  assert.deepEqual(to([at("2024-01-15T23:30")], "date", BERLIN), ["2024-01-16"]);
  assert.deepEqual(to([at("2024-01-16")], "timestamp", BERLIN), ["2024-01-15T23:00"]);
  assert.deepEqual(to(["15.01.2024 23:30"], "date", { format: "dd.MM.yyyy HH:mm" }), ["2024-01-15"]);
  assert.deepEqual(
    dataFrameOf({ x: [at("2024-01-31T23:30")] })
      .convert("x")
      .to("string", { format: "MMM d", ...BERLIN })
      .x.toArray(),
    ["Feb 1"],
  );
  assert.throws(
    () => to([20240115, 20240230], "date", { format: "yyyyMMdd" }),
    /20240230 in row 1 of x .* pattern "yyyyMMdd"/,
  );
  assert.throws(() => to([20240115], "date", { unit: "excel" }), /20240115 in row 0/);
  assert.throws(() => to([1], "date", { unit: "second" }), /unit cannot be "second"/);
  assert.throws(() => to([1], "int", { unit: "seconds" }), /is for converting to "date"/);
});

test("numbers that all land in the early 1970s get a notice", async () => {
  const told = async (x, options) =>
    (await noticed(() => dataFrameOf({ x }).convert("x").to("date", options)))[1];
  for (const [x, advice] of [
    [20240115, 'format: "yyyyMMdd"'],
    [2024, 'format: "yyyy"'],
    [40000, 'unit: "excel"'],
    [1705361400, 'unit: "seconds"'],
  ])
    assert.ok((await told([null, x])).includes(advice), advice);
  assert.equal(await told([5, 1705361400000]), "");
  assert.equal(await told([5], { unit: "milliseconds" }), "");
});
