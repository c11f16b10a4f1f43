// Single verbs on tables in the shape of the H2O db-benchmark. Polars here is nodejs-polars.
import { totalmem } from "node:os";
import { inScript } from "../harness/engine-process.mjs";
import { tablesFor } from "./data.mjs";
import { agree } from "./digest.mjs";
import { TASKS } from "./tasks.mjs";

export const frame = {
  name: "frame",
  tasks: TASKS,
  groups: {},
  engines: ["polars", "duckdb", "arquero", "loops"],
  sizeOption: "rows",
  smallSize: 5000,
  heading: (rows) => `Single verbs, ${rows.toLocaleString("en")} rows`,
  tablesFor,
  async commandFor(engine) {
    if (engine === "polars") await import("../../scripts/install-polars.mjs");
    // Only Arquero keeps its columns on the heap.
    const heap =
      engine === "arquero" ? [`--max-old-space-size=${Math.floor((totalmem() / 2 ** 20) * 0.8)}`] : [];
    return inScript(new URL(`engines/${engine}.mjs`, import.meta.url), heap);
  },
  difference: (a, b) => (agree(a, b) ? undefined : `${JSON.stringify(a)}\n${JSON.stringify(b)}`),
};
