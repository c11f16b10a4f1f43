import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, toDataFrame } from "typeframe";
import { z } from "zod";

test("a callback reads null from a column that no value has made", () => {
  const users = toDataFrame([{ name: "Al" }, { name: "Bo" }]);
  assert.equal(
    users.count((r) => r.email !== null),
    0,
  );
  assert.deepEqual(
    users.map(({ email }) => email),
    [null, null],
  );
  assert.equal(
    users.count((r) => r.nick !== undefined),
    0,
  );
  assert.throws(() => toDataFrame([]).groupBy("name"), /no column "name"/);
});

test("a class's getters are columns, at any depth", () => {
  class Square {
    side = 3;
    get area() {
      return this.side ** 2;
    }
  }
  class Tile extends Square {}
  assert.deepEqual(toDataFrame([new Tile()]).toObjects(), [{ side: 3, area: 9 }]);
  assert.equal(toDataFrame([{ shape: new Square() }]).shape.area.sum(), 9);
});

test("columns without values work as groups and frame columns", () => {
  const df = toDataFrame([{ home: null, pets: [] }]);
  assert.deepEqual(df.home.city.toArray(), [null]);
  assert.deepEqual(
    df.map((r) => r.pets.rowCount),
    [0],
  );
  const cast = df.cast(
    z.object({
      home: z.object({ city: z.string() }).nullable(),
      pets: z.array(z.object({ kind: z.string() })),
    }),
  );
  assert.deepEqual([cast.home.columnNames(), cast.pets.get(0).columnNames()], [["city"], ["kind"]]);
});

test("filter checks the columns that it is told have no nulls", () => {
  const df = dataFrameOf("a", "b")(1, null, null, 2);
  assert.equal(df.filter((r) => r.a !== null, "a").rowCount, 1);
  assert.throws(() => df.filter((r) => r.a !== null, "b"), /the test leaves nulls in b/);
});
