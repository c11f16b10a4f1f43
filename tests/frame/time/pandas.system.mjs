import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { dataFrameOf } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { assertCells, MACHINE_ZONES } from "./support.mjs";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const script = [path("pandas-series.py"), path("../../../node_modules/vega-datasets/data")];
const { tables, cases } = JSON.parse(
  execFileSync(path("../../../.venv/bin/python"), script, { maxBuffer: 2 ** 29 }),
);
host.notify = () => {};

const frameOf = (columns) => dataFrameOf({ ...columns, at: columns.at.map((ms) => new Date(ms)) });

const VERBS = {
  resample: (series, { span, zone }) =>
    series
      .resample("at", span, { zone })
      .aggregate((g) => ({ size: g.rowCount, sum: g.n.sum(), mean: g.n.mean(), max: g.n.max() })),
  rolling(series, { span, expected }) {
    const windows = series.rolling(span, { by: "at" });
    return dataFrameOf(
      Object.fromEntries(Object.keys(expected).map((name) => [name, windows[name]("n").n.toArray()])),
    );
  },
  asofJoin: (series, { right, direction, tolerance }) =>
    series.asofJoin(frameOf(right), "at", { direction, tolerance: tolerance ?? undefined }),
  complete: (series, { span }) => series.complete("at", span),
  interpolate: (series, { by }) => series.interpolate("n", { by }),
};

for (const machineZone of MACHINE_ZONES) {
  for (const [verb, run] of Object.entries(VERBS)) {
    test(`${verb} agrees with pandas on a machine in ${machineZone}`, () => {
      process.env.TZ = machineZone;
      const own = cases.filter((each) => each.verb === verb);
      assert.ok(own.length > 0);
      for (const each of own) {
        const { expected, right: _, ...label } = each;
        const frame = frameOf(tables[each.table]);
        const result = run(each.grouped ? frame.groupBy("key") : frame, each);
        for (const [name, cells] of Object.entries(expected))
          assertCells(result.col(name).toArray(), cells, `${name} in ${JSON.stringify(label)}`);
      }
    });
  }
}
