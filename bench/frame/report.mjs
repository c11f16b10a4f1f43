import { TASKS } from "./tasks.mjs";

export const TITLES = {
  typeframe: "typeframe",
  polars: "Polars",
  duckdb: "DuckDB",
  arquero: "Arquero",
  loops: "Loops",
};

const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);
const figure = (x) =>
  x >= 100 ? Math.round(x).toLocaleString("en") : x.toPrecision(2).replace("1.0e+2", "100");
const row = (cells) => `| ${cells.join(" | ")} |`;
const table = (head, rows) =>
  [row(head), row(head.map((_, k) => (k ? "--:" : "---"))), ...rows.map(row)].join("\n");

/** Times, with typeframe's time as a share of each peer's in brackets: below 1, typeframe is faster. */
export function timesTable(measured) {
  const { typeframe: own, ...peers } = measured;
  const tasks = Object.keys(own.results);
  const ratio = (peer, task) => own.results[task].ms / peer.results[task].ms;
  const ratios = (peer) => Object.keys(peer.results).map((task) => ratio(peer, task));
  const forPeers = (cell) => Object.values(peers).map(cell);
  return table(
    ["Task, in ms", ...["typeframe", ...Object.keys(peers)].map((name) => TITLES[name])],
    [
      ...tasks.map((task) => [
        TASKS[task].title,
        figure(own.results[task].ms),
        ...forPeers((peer) =>
          peer.results[task] ? `${figure(peer.results[task].ms)} (${figure(ratio(peer, task))})` : "",
        ),
      ]),
      ["**geometric mean**", "", ...forPeers((peer) => `**${figure(geometricMean(ratios(peer)))}**`)],
      ["**worst task**", "", ...forPeers((peer) => `**${figure(Math.max(...ratios(peer)))}**`)],
      [
        "peak memory, in MB",
        figure(own.peakMb),
        ...forPeers((peer) => `${figure(peer.peakMb)} (${figure(own.peakMb / peer.peakMb)})`),
      ],
    ],
  );
}

/** How each engine's time and memory grow from the smaller size to the larger. */
export function growthTable(small, large) {
  const engines = Object.keys(large);
  const growth = (name, tasks) =>
    figure(geometricMean(tasks.map((task) => large[name].results[task].ms / small[name].results[task].ms)));
  const looped = Object.keys(large.loops?.results ?? {});
  return table(
    ["Growth", ...engines.map((name) => TITLES[name])],
    [
      ["time, all its tasks", ...engines.map((name) => growth(name, Object.keys(large[name].results)))],
      [
        "time, the loops' tasks",
        ...engines.map((name) =>
          looped.length > 0
            ? growth(
                name,
                looped.filter((task) => large[name].results[task]),
              )
            : "",
        ),
      ],
      ["peak memory", ...engines.map((name) => figure(large[name].peakMb / small[name].peakMb))],
    ],
  );
}
