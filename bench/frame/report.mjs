import { TASKS } from "./tasks.mjs";

export const TITLES = {
  typeframe: "typeframe",
  polars: "Polars",
  duckdb: "DuckDB",
  arquero: "Arquero",
  loops: "Loops",
};

const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);
const largest = (values) => Math.max(...values);
const figure = (x) =>
  x >= 100 ? Math.round(x).toLocaleString("en") : x.toPrecision(2).replace("1.0e+2", "100");
const row = (cells) => `| ${cells.join(" | ")} |`;
const table = (head, rows) =>
  [row(head), row(head.map((_, k) => (k ? "--:" : "---"))), ...rows.map(row)].join("\n");

/** Times, with typeframe's time as a share of each peer's in brackets: below 1, typeframe is faster. */
export function timesTable(measured) {
  const { typeframe: own, ...peers } = measured;
  const forPeers = (cell) => Object.values(peers).map(cell);
  const withShare = (ownValue, value) => `${figure(value)} (${figure(ownValue / value)})`;
  const cell = ({ results, stopped }, task) => {
    if (results[task]) return withShare(own.results[task].ms, results[task].ms);
    return stopped[task] ? `over ${figure(stopped[task])}` : "";
  };
  const summary = (title, summarise, time) => [
    title,
    "",
    ...forPeers(({ results }) => {
      const ratios = Object.keys(results).map((task) => own.results[task][time] / results[task][time]);
      return ratios.length > 0 ? figure(summarise(ratios)) : "";
    }),
  ];
  const bold = (cells) => cells.map((text) => text && `**${text}**`);
  return table(
    ["Task, in ms", ...Object.keys(measured).map((name) => TITLES[name])],
    [
      ...Object.entries(own.results).map(([task, { ms }]) => [
        TASKS[task].title,
        figure(ms),
        ...forPeers((peer) => cell(peer, task)),
      ]),
      bold(summary("geometric mean", geometricMean, "ms")),
      bold(summary("worst task", largest, "ms")),
      summary("first runs: geometric mean", geometricMean, "firstMs"),
      summary("first runs: worst task", largest, "firstMs"),
      ["peak memory, in MB", figure(own.peakMb), ...forPeers((peer) => withShare(own.peakMb, peer.peakMb))],
    ],
  );
}

/** How each engine's time and memory grow from the smaller size to the larger. */
export function growthTable(small, large) {
  const engines = Object.keys(large);
  const growth = (name, tasks) => {
    const ratios = tasks
      .filter((task) => large[name].results[task] && small[name].results[task])
      .map((task) => large[name].results[task].ms / small[name].results[task].ms);
    return ratios.length > 0 ? figure(geometricMean(ratios)) : "";
  };
  const looped = Object.keys(large.loops?.results ?? {});
  return table(
    ["Growth", ...engines.map((name) => TITLES[name])],
    [
      ["time, all its tasks", ...engines.map((name) => growth(name, Object.keys(TASKS)))],
      ["time, the loops' tasks", ...engines.map((name) => growth(name, looped))],
      ["peak memory", ...engines.map((name) => figure(large[name].peakMb / small[name].peakMb))],
    ],
  );
}
