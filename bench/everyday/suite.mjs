// TPC-H and other everyday work on its tables. Polars here is Polars for Python.
import { fileURLToPath } from "node:url";
import { inScript } from "../harness/engine-process.mjs";
import { tablesFor } from "./data.mjs";
import { difference } from "./difference.mjs";
import { pythonProgram } from "./python.mjs";
import { TASKS } from "./tasks.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

export const everyday = {
  name: "everyday",
  tasks: TASKS,
  groups: { tpch: "TPC-H", verbs: "text, dates and groups", files: "reading and writing" },
  engines: ["kernel", "polars", "pandas", "duckdb"],
  sizeOption: "scale",
  smallSize: 0.002,
  heading: (scale) => `Everyday work, TPC-H scale ${scale}`,
  tablesFor,
  commandFor(engine) {
    if (engine === "kernel") return [process.execPath, pathOf("in-kernel.mjs")];
    if (engine === "polars" || engine === "pandas")
      return [pythonProgram("python"), pathOf("python/measure.py")];
    return inScript(new URL(`engines/${engine}.mjs`, import.meta.url));
  },
  difference,
};
