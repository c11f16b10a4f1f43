export const TITLES = {
  typeframe: "typeframe",
  kernel: "In the kernel",
  polars: "Polars",
  pandas: "pandas",
  duckdb: "DuckDB",
  arquero: "Arquero",
  loops: "Loops",
};

const geometricMean = (values) => Math.exp(values.reduce((sum, x) => sum + Math.log(x), 0) / values.length);
export const figure = (x) =>
  x >= 100 ? Math.round(x).toLocaleString("en") : x.toPrecision(2).replace("1.0e+2", "100");
const row = (cells) => `| ${cells.join(" | ")} |`;
export const table = (head, rows) =>
  [row(head), row(head.map((_, k) => (k ? "--:" : "---"))), ...rows.map(row)].join("\n");

export const timeOf = (result) =>
  result?.fault ?? (result ? `${result.isStopped ? "over " : ""}${figure(result.ms)}` : "");

/**
 * Times, with typeframe's time as a share of each peer's in brackets: below 1, typeframe is faster. A task that was
 * stopped counts with the time limit, so its share is a bound, and so is a mean that includes it.
 */
export function timesTable(measured, tasks, groups) {
  const { typeframe: own, ...peers } = measured;
  const names = Object.keys(own.results);
  const forPeers = (cell) => Object.values(peers).map(cell);
  const shares = (peer, chosen, field = "ms") =>
    chosen
      .map((task) => [task, own.results[task], peer.results[task]])
      .filter(([, a, b]) => b && !a.fault && !b.fault && !(a.isStopped && b.isStopped))
      .map(([task, a, b]) => ({
        task,
        value: a[field] / b[field],
        bound: a.isStopped ? ">" : b.isStopped ? "<" : "",
      }));
  const mean = (list) => {
    const bounds = [...new Set(list.map(({ bound }) => bound))].join("");
    return `${bounds.length > 1 ? "~" : bounds}${figure(geometricMean(list.map(({ value }) => value)))}`;
  };
  const worst = (list) => {
    const { task, value, bound } = list.reduce((a, b) => (b.value > a.value ? b : a));
    return `${bound}${figure(value)} (\`${task}\`)`;
  };
  const summary = (title, summarise, chosen, field) => [
    title,
    "",
    ...forPeers((peer) => shares(peer, chosen, field)).map((list) =>
      list.length > 0 ? summarise(list) : "",
    ),
  ];
  const cell = (peer, task) =>
    [timeOf(peer.results[task]), ...shares(peer, [task]).map((share) => `(${mean([share])})`)].join(" ");
  const parts = Object.entries(groups)
    .map(([group, title]) => [title, names.filter((task) => tasks[task].group === group)])
    .filter(([, chosen]) => chosen.length > 0 && chosen.length < names.length);
  const bold = (cells) => cells.map((text) => text && `**${text}**`);
  return table(
    ["Task, in ms", ...Object.keys(measured).map((name) => TITLES[name])],
    [
      ...names.map((task) => [
        tasks[task].title,
        timeOf(own.results[task]),
        ...forPeers((peer) => cell(peer, task)),
      ]),
      bold(summary("geometric mean", mean, names)),
      bold(summary("worst task", worst, names)),
      ...parts.map(([title, chosen]) => summary(`${title}: geometric mean`, mean, chosen)),
      summary("first runs: geometric mean", mean, names, "firstMs"),
      summary("first runs: worst task", worst, names, "firstMs"),
      [
        "peak memory, in MB",
        figure(own.peakMb),
        ...forPeers(({ peakMb }) => `${figure(peakMb)} (${figure(own.peakMb / peakMb)})`),
      ],
    ],
  );
}

/** How each engine's time and memory grow from the smaller size to the larger. */
export function growthTable(small, large) {
  const engines = Object.keys(large);
  const isTimed = (result) => result && !result.fault && !result.isStopped;
  const growth = (name, engineOfTasks) => {
    const ratios = Object.keys(large[engineOfTasks].results)
      .map((task) => [small[name].results[task], large[name].results[task]])
      .filter((pair) => pair.every(isTimed))
      .map(([before, after]) => after.ms / before.ms);
    return ratios.length > 0 ? figure(geometricMean(ratios)) : "";
  };
  return table(
    ["Growth", ...engines.map((name) => TITLES[name])],
    [
      ["time, all its tasks", ...engines.map((name) => growth(name, name))],
      ...(large.loops ? [["time, the loops' tasks", ...engines.map((name) => growth(name, "loops"))]] : []),
      ["peak memory", ...engines.map((name) => figure(large[name].peakMb / small[name].peakMb))],
    ],
  );
}
