// Work whose time should grow as its size does. `prepare(size)` makes the input, and gives the function to time.
import { all, dataFrameOf } from "typeframe";

const array = (length, value) => Array.from({ length }, (_, i) => value(i));
const wide = (rows, columns, cell = (i, k) => i + k) =>
  dataFrameOf(Object.fromEntries(array(columns, (k) => [`c${k}`, array(rows, (i) => cell(i, k))])));
const on = (make, work) => (size) => {
  const df = make(size);
  return () => work(df, size);
};

const strings = (text) => (size) =>
  dataFrameOf({ key: array(size, (i) => Math.floor(i / 5)), text: array(size, text) }).groupBy("key");
const withNulls = (columns) => wide(20_000, columns, (i, k) => (k === 1 && i % 2 ? null : i + k));
const oneRow = (columns) => wide(1, columns);

export const WORKS = {
  convert: {
    title: "`convert` inside `aggregate`",
    size: 5000,
    unit: "distinct strings",
    prepare: on(
      strings((i) => `${i}`),
      (groups) => groups.aggregate((g) => ({ sum: g.convert("text").to("int").text.sum() })),
    ),
  },
  split: {
    title: "`split` inside `aggregate`",
    size: 5000,
    unit: "distinct strings",
    prepare: on(
      strings((i) => `a${i},b${i}`),
      (groups) => groups.aggregate((g) => ({ last: g.split("text").by(",").into("a", "b").b.max() })),
    ),
  },
  update: {
    title: "`update(all()).with((v, r) => …)` on 10 rows",
    size: 100,
    unit: "columns",
    prepare: on(
      (columns) => wide(10, columns),
      (df) => df.update(all()).with((v, r) => v + r.c0),
    ),
  },
  fillNulls: {
    title: '`fillNulls("c1").with(r => r.c0)` on 20,000 rows',
    size: 20,
    unit: "columns",
    prepare: on(withNulls, (df) => df.fillNulls("c1").with((r) => r.c0)),
  },
  addFilled: {
    title: "the same by `add`, to compare",
    size: 20,
    unit: "columns",
    prepare: on(withNulls, (df) => df.add("filled", (r) => r.c1 ?? r.c0)),
  },
  addLoop: {
    title: "`add` in a loop on 3 rows",
    size: 100,
    unit: "times",
    prepare: on(
      () => wide(3, 1),
      (df, times) => {
        for (let k = 0; k < times; k++) df = df.add(`added${k}`, (r) => r.c0 + k);
        return df;
      },
    ),
  },
  move: {
    title: "`move(all())`",
    size: 2000,
    unit: "columns",
    prepare: on(oneRow, (df) => df.move(all()).into((column) => ["moved", column.name])),
  },
  group: {
    title: "`group`",
    size: 2000,
    unit: "columns",
    prepare: on(oneRow, (df) => df.group(all()).into("inner")),
  },
  flatten: {
    title: "`flatten`",
    size: 2000,
    unit: "columns",
    prepare: on(
      (columns) => dataFrameOf({ id: [1] }).add("inner", oneRow(columns)),
      (df) => df.flatten(),
    ),
  },
};
