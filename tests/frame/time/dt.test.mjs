import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, dt } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { at, iso, MACHINE_ZONES } from "./support.mjs";

const BERLIN = { zone: "Europe/Berlin" };
const db = await openDuckDB();
after(() => db.close());

const EDGES = [
  "2024-03-31T01:00",
  "2024-10-27T01:00",
  "2024-03-10T07:00",
  "2024-11-03T06:00",
  "2024-02-29",
  "1900-03-01",
  "1970-01-01",
  "2021-01-03",
  "1947-05-11",
];
const nearEdges = EDGES.flatMap((edge) =>
  [-90_000, -3600, -1, 0, 1800, 90_000].map((s) => at(edge).getTime() + s * 1000),
);
const random = fc.sample(fc.integer({ min: -2.1e12, max: 3e12 }), { seed: 1, numRuns: 500 });
const times = [...nearEdges, ...random].map((ms) => new Date(ms));
const rows = times.map((a, i) => ({ a, b: times[(i * 7 + 3) % times.length] }));
await db.load("t", { a: "timestamp", b: "timestamp" }, rows);

async function agree(zone, cases) {
  await db.query(`set TimeZone = '${zone}'`);
  for (const [sql, compute] of cases) {
    const from = "(select rowid as i, a at time zone 'UTC' as a, b at time zone 'UTC' as b from t)";
    const expected = await db.query(`select ${sql} as x from ${from} order by i`);
    for (const machineZone of MACHINE_ZONES) {
      process.env.TZ = machineZone;
      rows.forEach((row, i) => {
        const { x } = expected[i];
        const label = `${sql} of ${iso(row.a)} and ${iso(row.b)}`;
        assert.deepEqual(compute(row, { zone }), typeof x === "bigint" ? Number(x) : x, label);
      });
    }
  }
}

const PARTS = {
  year: "year",
  quarter: "quarter",
  month: "month",
  day: "day",
  dayOfYear: "dayofyear",
  weekday: "isodow",
  week: "week",
  weekYear: "isoyear",
  hour: "hour",
  minute: "minute",
  second: "second",
};

for (const zone of ["UTC", "Europe/Berlin", "America/New_York", "Asia/Kolkata", "Australia/Lord_Howe"]) {
  test(`parts, floor and format agree with DuckDB in ${zone}`, () =>
    agree(zone, [
      ...Object.entries(PARTS).map(([name, sql]) => [`${sql}(a)`, ({ a }, o) => dt[name](a, o)]),
      ...["day", "week", "month", "quarter", "year"].map((unit) => [
        `date_trunc('${unit}', a)`,
        ({ a }, o) => dt.floor(a, unit, o),
      ]),
      [
        "strftime(a, '%a %A %-d %b %B %Y %y %m %j %H %I:%M:%S.%g %p')",
        ({ a }, o) => dt.format(a, "EEE EEEE d MMM MMMM yyyy yy MM DDD HH hh:mm:ss.SSS a", o),
      ],
    ]));
}

test("add, diff and spans of several units agree with DuckDB", () =>
  agree("UTC", [
    ...["1 month", "-13 months", "4 years", "3 weeks", "-1 day", "90 minutes"].map((span) => [
      `a + interval '${span}'`,
      ({ a }) => dt.add(a, span),
    ]),
    ...["year", "quarter", "month", "day", "hour", "second"].map((unit) => [
      `date_sub('${unit}', b::timestamp, a::timestamp)`,
      ({ a, b }) => dt.diff(a, b, unit),
    ]),
    ...["15 minutes", "5 hours", "3 days", "5 months", "10 years"].map((span) => [
      `time_bucket(interval '${span}', a::timestamp, timestamp '1970-01-01')`,
      ({ a }) => dt.floor(a, span),
    ]),
  ]));

test("the calendar agrees with Date over all its years", () => {
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => {
      assert.deepEqual(
        [dt.year(date), dt.month(date), dt.day(date), dt.weekday(date), dt.second(date)],
        [
          date.getUTCFullYear(),
          date.getUTCMonth() + 1,
          date.getUTCDate(),
          date.getUTCDay() || 7,
          date.getUTCSeconds(),
        ],
      );
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("a day has 23 or 25 hours when the clocks change", () => {
  for (const [noon, hours] of [
    ["2024-03-31T12:00", 23],
    ["2024-10-27T12:00", 25],
  ]) {
    const start = dt.floor(at(noon), "day", BERLIN);
    const end = dt.add(start, "day", BERLIN);
    assert.deepEqual(
      [dt.diff(end, start, "hour"), dt.diff(end, start, "day", BERLIN), dt.diff(start, end, "day", BERLIN)],
      [hours, 1, -1],
    );
    assert.equal(dt.diff(new Date(end - 1), start, "day", BERLIN), 0);
  }
});

test("a skipped time moves forward, and a repeated one is the first", () => {
  assert.equal(iso(dt.parse("2024-03-31 02:30", "yyyy-MM-dd HH:mm", BERLIN)), "2024-03-31T01:30");
  assert.equal(iso(dt.parse("2024-10-27 02:30", "yyyy-MM-dd HH:mm", BERLIN)), "2024-10-27T00:30");
  assert.equal(iso(dt.add(at("2024-03-30T01:30"), "1 day", BERLIN)), "2024-03-31T01:30");
  assert.equal(iso(dt.add(at("2024-10-27T01:30"), "0 days", BERLIN)), "2024-10-27T01:30");
});

test("a period starts at its first instant, whatever the clocks did", () => {
  const floor = (time, span, zone) => iso(dt.floor(at(time), span, { zone }));
  assert.equal(floor("2024-10-27T00:30", "hour", "Europe/Berlin"), "2024-10-27");
  assert.equal(floor("2024-10-27T01:30", "hour", "Europe/Berlin"), "2024-10-27T01:00");
  assert.equal(floor("2024-10-27T02:30", "6 hours", "Europe/Berlin"), "2024-10-26T22:00");
  assert.equal(floor("2024-03-31T01:30", "2 hours", "Europe/Berlin"), "2024-03-31T01:00");
  assert.equal(floor("2018-11-04T12:00", "day", "America/Sao_Paulo"), "2018-11-04T03:00");
  assert.equal(floor("1919-03-31T12:00", "day", "America/Toronto"), "1919-03-31T04:30");
  assert.equal(floor("2024-01-01T00:10", "hour", "+05:45"), "2023-12-31T23:15");
});

test("same compares instants, or periods", () => {
  const [a, b] = [at("2024-01-31T22:30"), at("2024-01-31T23:30")];
  assert.deepEqual(
    [dt.same(a, new Date(a)), dt.same(a, b), dt.same(a, b, "month"), dt.same(a, b, "month", BERLIN)],
    [true, false, true, false],
  );
});

test("null gives null", () => {
  const now = new Date();
  const results = [
    dt.year(null),
    dt.hour(undefined),
    dt.floor(null, "day"),
    dt.add(null, "day"),
    dt.diff(now, null, "day"),
    dt.same(null, null),
    dt.format(null, "yyyy"),
    dt.parse(null, "yyyy"),
  ];
  assert.deepEqual(new Set(results), new Set([null]));
});

test("parse reads what its pattern says", () => {
  for (const [text, pattern, expected, options] of [
    ["15.01.2024", "dd.MM.yyyy", "2024-01-15"],
    ["5.1.2024", "dd.MM.yyyy", "2024-01-05"],
    ["20240229", "yyyyMMdd", "2024-02-29"],
    ["sep 1947", "MMM yyyy", "1947-09-01"],
    ["Monday, 1 January 2024 12:05 AM", "EEEE, d MMMM yyyy h:mm a", "2024-01-01T00:05"],
    ["6/17/47", "M/d/yy", "2047-06-17"],
    ["6/17/47", "M/d/yy", "1947-06-17", { firstYear: 1930 }],
    ["2024-Q3", "yyyy-QQQ", "2024-07-01"],
    ["2020-W53", "YYYY-'W'ww", "2020-12-28"],
    ["2024.366", "yyyy.DDD", "2024-12-31"],
    ["10/Oct/2000:13:55:36 -0700", "dd/MMM/yyyy:HH:mm:ss Z", "2000-10-10T20:55:36", BERLIN],
    ["2024年1月5日", "yyyy年M月d日", "2024-01-05"],
  ])
    assert.equal(iso(dt.parse(text, pattern, options)), expected, text);
  for (const [text, pattern] of [
    ["29.02.2023", "dd.MM.yyyy"],
    ["1.1.24", "dd.MM.yyyy"],
    ["2024115", "yyyyMMdd"],
    ["2021-W53", "YYYY-'W'ww"],
    ["2023.366", "yyyy.DDD"],
    ["Tue 2024-01-01", "EEE yyyy-MM-dd"],
    ["2024 24:00", "yyyy HH:mm"],
    ["1x1x2024", "d.M.yyyy"],
  ])
    assert.throws(() => dt.parse(text, pattern), /does not fit the pattern/, text);
});

test("parse undoes format", () => {
  const pattern = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
  for (const zone of ["UTC", "America/St_Johns", "Africa/Monrovia"])
    for (const time of times) assert.deepEqual(dt.parse(dt.format(time, pattern, { zone }), pattern), time);
  assert.equal(
    dt.format(at("2024-07-01T10:00"), "h 'o''clock' XXX QQQ YYYY-'W'ww-e", BERLIN),
    "12 o'clock +02:00 Q3 2024-W27-1",
  );
});

test("a wrong zone, span or pattern is an error that names the right one", () => {
  const now = new Date();
  const suggests = (work, right) =>
    assert.throws(work, ({ message }) => message.includes(`Did you mean "${right}"?`), right);
  for (const [zone, right] of Object.entries({
    "Europe/Berln": "Europe/Berlin",
    "New York": "America/New_York",
    Kolkata: "Asia/Kolkata",
    "America/Tokyo": "Asia/Tokyo",
  }))
    suggests(() => dt.year(now, { zone }), right);
  for (const [span, right] of Object.entries({
    mnth: "month",
    "15min": "15 minutes",
    "3 dyas": "3 days",
    "1mo": "1 month",
    MS: "month",
    "1M": "1 month",
    Day: "day",
    weekly: "week",
  }))
    suggests(() => dt.floor(now, span), right);
  for (const [pattern, right] of Object.entries({
    "YYYY-MM-DD": "yyyy-MM-dd",
    "yyyy-mm-dd": "yyyy-MM-dd",
    "dd/mm/yyyy HH:MM:SS": "dd/MM/yyyy HH:mm:ss",
    "mm/dd/yyyy HH:mm": "MM/dd/yyyy HH:mm",
  }))
    suggests(() => dt.format(now, pattern), right);
  for (const pattern of ["mm:ss", "HH:mm", "yyyyMMddHHmmss", "d HH'h'mm", "yyyy-DDD HHmm"])
    dt.format(now, pattern);
  assert.throws(() => dt.year(now, { zone: "BST" }), /no time zone "BST"/);
  assert.throws(() => dt.year(now, { timeZone: "UTC" }), /an option cannot be "timeZone"/);
  assert.throws(() => dt.floor(now, "0 days"), /longer than zero/);
  assert.throws(() => dt.add(now, "1.5 days"), /whole number/);
  assert.throws(() => dt.format(now, "%Y-%m"), /strftime/);
  assert.throws(() => dt.format(now, "yyyy-MM-ddTHH"), /unknown field T/);
  assert.throws(() => dt.parse("2024 01", "yyyy hh"), /without AM or PM/);
  assert.throws(() => dt.year("2024-01-01"), /expected a Date, but got "2024-01-01"/);
  assert.throws(
    () => dt.add(now, "250000 years") && dt.add(new Date(8e15), "100000 years"),
    /outside the years/,
  );
  assert.throws(
    () => dataFrameOf({ s: ["2024", "x"] }).add("d", (r) => dt.parse(r.s, "yyyy")),
    /row 1: dt.parse: "x" does not fit/,
  );
});
