// Times the display of a frame at several sizes, and compares a chart's aggregation with the same sums in Arquero.
// Usage: node bench/display/run.mjs [ROWS]
import * as aq from "arquero";
import { dataFrameOf } from "typeframe";
import { toBundle } from "../../dist/extension/display/bundle.js";

const LARGE = Number(process.argv[2] ?? 10_000_000);
const SMALL = 10_000;

function columnsOf(length) {
  const price = Float64Array.from({ length }, (_, i) => Math.round(5000 + 4000 * Math.sin(i) ** 3) / 100);
  const cities = Array.from({ length: 20 }, (_, i) => `city ${i}`);
  return { price, city: Array.from({ length }, (_, i) => cities[(i * 7) % 20]) };
}

/** The fastest of `runs` runs, in milliseconds. */
function best(runs, work) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...times);
}

function report(name, ours, otherName, other) {
  const ms = (time) => `${time.toFixed(1)} ms`;
  console.log(`${name}: ${ms(ours)}, ${otherName}: ${ms(other)}, ratio ${(ours / other).toFixed(2)}`);
}

const columns = columnsOf(LARGE);
const [small, large, peer] = [dataFrameOf(columnsOf(SMALL)), dataFrameOf(columns), aq.table(columns)];
const table = (df) => best(30, () => toBundle(df));
table(small);
report(`Table of ${LARGE} rows`, table(large), `of ${SMALL}`, table(small));

const { op } = aq;
const quartiles = Object.fromEntries([0.25, 0.5, 0.75].map((q) => [`q${q}`, op.quantile("price", q)]));
const CHARTS = {
  bar: [{ x: "city", y: "price" }, () => peer.groupby("city").rollup({ y: op.sum("price") })],
  histogram: [{ x: "price" }, () => peer.groupby({ x: aq.bin("price", { maxbins: 40 }) }).count()],
  box: [{ x: "city", y: "price" }, () => peer.groupby("city").rollup(quartiles)],
};
for (const [kind, [options, same]] of Object.entries(CHARTS)) {
  report(
    `plot.${kind}`,
    best(2, () => large.plot[kind](options)),
    "Arquero",
    best(2, same),
  );
}
