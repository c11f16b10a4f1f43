import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, dt } from "typeframe";

const df = dataFrameOf({
  name: ["Ann", "Bob", null],
  age: [30, null, 7],
  at: [new Date(0), new Date(1), new Date(2)],
});
const lazy = df.lazy();

test("a callback that cannot become SQL is an error at its verb, with the expression and the way out", () => {
  assert.throws(
    () => lazy.filter((r) => r.age > Math.random()),
    /^TypeframeError: filter: Math\.random\(\) cannot become SQL: .*\n.*collect\(\)/,
  );
  assert.throws(
    () => lazy.add("y", (r) => r.at.getFullYear()),
    /add: .*getFullYear depends on this machine's time zone: use dt/,
  );
  assert.throws(() => lazy.add("i", (r, i) => i), /no position: use sortBy\(\.\.\.\)\.addId\(\)/);
  assert.throws(() => lazy.add("v", (r) => r.name ?? 0), /cannot hold both string and int/);
  assert.throws(() => lazy.add("v", (r) => `${r.age / 2}`), /prints a float unlike JavaScript/);
  assert.throws(() => lazy.add("v", (r) => dt.parse(r.name, "yyyy")), /dt\.parse/);
  assert.throws(() => lazy.filter((r) => /(?<=a)b/.test(r.name)), /do not agree on/);
  assert.throws(() => lazy.filter((r) => r.agee > 1), /r\.agee cannot become SQL: there is no column "agee"/);
  assert.throws(
    () => lazy.groupBy("name").aggregate((g) => ({ all: g.age.toArray() })),
    /aggregate: g\.age\.toArray\(\) cannot become SQL/,
  );
});

test("what needs an order is refused without sortBy", () => {
  const steps = [
    (a) => a.tail(1),
    (a) => a.slice(1),
    (a) => a.reverse(),
    (a) => a.addId(),
    (a) => a.distinctBy("name"),
    (a) => a.cumSum("age"),
    (a) => a.lag("age"),
    (a) => a.rolling(2).sum("age"),
    (a) => a.fillNulls("age").forward(),
    (a) => a.groupBy("name").head(1),
    (a) => a.groupBy("name").aggregate((g) => ({ age: g.first().age })),
  ];
  for (const step of steps) {
    assert.throws(() => step(lazy), /Put sortBy\(\.\.\.\) before it/, String(step));
    assert.match(step(lazy.sortBy("at")).toSql(), /ORDER BY/);
  }
});

test("what a lazy frame lacks says collect()", () => {
  const steps = [
    () => lazy.transpose(),
    () => lazy.rowCount,
    () => lazy.toObjects(),
    () => lazy.age.toArray(),
    () => lazy.groupBy("name").map(() => 1),
    () => lazy.update("age").at(0),
  ];
  for (const step of steps) assert.throws(step, /collect\(\)/, String(step));
  assert.throws(() => lazy.join(df, "name"), /the other frame is in memory\n.*lazy\(\)/);
});

test("a wrong argument gets the error that it gets in memory", () => {
  const steps = [
    (a) => a.select("agee"),
    (a) => a.add("age", 1),
    (a) => a.groupBy("age").mean("name"),
    (a) => a.join(a, { left: "age", right: "name" }),
    (a) => a.rank("age", { method: "best" }),
  ];
  for (const step of steps) {
    let expected;
    assert.throws(
      () => step(df),
      (error) => Boolean((expected = error.message)),
    );
    assert.throws(() => step(lazy), { message: expected });
  }
});

test("rows that SQL may pick anew each time are not read twice", () => {
  const some = lazy.sample(2);
  assert.throws(() => some.join(some, "name"), /Give sample a seed/);
  const any = lazy.head(2);
  assert.throws(() => any.concat(any), /sortBy\(\.\.\.\) before head/);
});

test("a variable has the value that it had at the verb", async () => {
  let least = 10;
  const older = lazy.filter((r) => r.age > least);
  least = 0;
  assert.deepEqual((await older.collect()).name.toArray(), ["Ann"]);
});

test("plain comparisons and keys stay plain, for the optimiser", () => {
  const sql = lazy
    .filter((r) => r.age > 18 && r.name === "Ann")
    .join(lazy, "age")
    .toSql();
  assert.match(sql, /\(t\."age" > 18\) AND \(t\."name" = 'Ann'\)/);
  assert.match(sql, /ON l\."age" = r\."age"$/);
});
