// An ESLint rule: at run time the source's folders keep their order and form no cycle, at any depth.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { importsOf } from "./imports.mjs";

const withSlashes = (path) => path.split(sep).join("/");

/**
 * The two folders between which an import runs, just below the folder that holds both files. The files that stand
 * directly in that folder count as one more: `io/read.ts` to `io/csv/read.ts` runs from `io/` to `io/csv/`.
 */
function foldersOf(file, target) {
  const [from, to] = [file, target].map((path) => path.split("/").slice(0, -1));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [from, to].map((steps) => `${steps.slice(0, shared + 1).join("/")}/`);
}

/** Imports are keyed by their parent folder too, since `io/` as a whole and `io/` as its own files are two things. */
function edgeOf(file, target) {
  const [from, to] = foldersOf(file, target);
  const depth = Math.max(from.split("/").length, to.split("/").length);
  return from === to ? undefined : { from: `${depth} ${from}`, to: `${depth} ${to}` };
}

function readGraph(root, tops) {
  const graph = new Map();
  const files = tops.flatMap((top) =>
    readdirSync(join(root, top), { recursive: true }).map((f) => join(top, f)),
  );
  for (const file of files.filter((each) => each.endsWith(".ts")).map(withSlashes)) {
    for (const { target } of importsOf(file, readFileSync(join(root, file), "utf8"))) {
      const edge = edgeOf(file, target);
      if (edge) graph.set(edge.from, (graph.get(edge.from) ?? new Set()).add(edge.to));
    }
  }
  return graph;
}

/** The folders on a shortest way from one to another, or undefined. */
function wayBetween(graph, start, end) {
  const ways = new Map([[start, [start]]]);
  for (const [folder, way] of ways) {
    if (folder === end) return way;
    for (const next of graph.get(folder) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

// ESLint asks file by file. An editor keeps it running, so the graph is read again once it is old.
const graphs = new Map();
const FRESH_MS = 30_000;

function graphOf(root, order) {
  if (!(Date.now() - graphs.get(root)?.time < FRESH_MS)) {
    const tops = [...new Set(order.map((folder) => folder.split("/")[0]))];
    graphs.set(root, { graph: readGraph(root, tops), time: Date.now() });
  }
  return graphs.get(root).graph;
}

/** The options are the folders in order. Each may import only those before it. */
export const folders = {
  meta: { type: "problem", schema: { type: "array", items: { type: "string" } } },
  create: ({ cwd, filename, options: order, sourceCode, report }) => ({
    Program() {
      const file = withSlashes(relative(cwd, filename));
      const placeOf = (path) => order.findIndex((folder) => path.startsWith(`${folder}/`));
      for (const { target, offset } of importsOf(file, sourceCode.text)) {
        const loc = sourceCode.getLocFromIndex(offset);
        const [own, other] = [placeOf(file), placeOf(target)];
        if (own >= 0 && other > own) {
          report({ loc, message: `${order[own]}/ may not import ${order[other]}/, which comes after it.` });
          continue;
        }
        const edge = edgeOf(file, target);
        const back = edge && wayBetween(graphOf(cwd, order), edge.to, edge.from);
        if (!back) continue;
        const cycle = [edge.from, ...back].map((folder) => folder.split(" ")[1]).join(" → ");
        report({ loc, message: `This import is part of a cycle of folders: ${cycle}` });
      }
    },
  }),
};
