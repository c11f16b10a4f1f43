import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { cleanHeader } from "../../engine/scan/header.js";

/** A header cell above a column. Columns under one merged cell share its `id`. */
export interface Label {
  readonly id: string;
  readonly name: string;
}

/** A distinct path for each column, from the labels above it. */
export function pathsOf(
  columns: readonly (readonly Label[])[],
  trims: boolean,
  depth: number = 0,
): string[][] {
  const isGroup = (run: typeof columns): boolean => run.some((labels) => labels.length > depth + 1);
  // A header that is merged over several columns and has nothing under it names each of them.
  const parts = runsOf(columns, (labels) => labels[depth]?.id).flatMap((run) =>
    isGroup(run) ? [run] : run.map((labels) => [labels]),
  );
  const given = parts.map(([labels]) => labels.at(depth)?.name);
  const names = cleanHeader(trims ? given.map((name) => name?.trim() || null) : given);
  return parts.flatMap((run, k) =>
    isGroup(run) ? pathsOf(run, trims, depth + 1).map((path) => [names[k], ...path]) : [[names[k]]],
  );
}

/** Puts neighbours whose paths start alike into groups. */
export function nestColumns(
  columns: readonly (readonly [path: readonly string[], data: Data])[],
  length: number,
): GroupData {
  const runs = runsOf(columns, ([path]) => path[0]);
  const inner = (run: typeof columns): typeof columns => run.map(([path, data]) => [path.slice(1), data]);
  return groupData(
    runs.map(([[path]]) => path[0]),
    runs.map((run) => (run[0][0].length > 1 ? nestColumns(inner(run), length) : run[0][1])),
    length,
  );
}

/** Neighbours with the same key. An item without a key stands alone. */
function runsOf<T>(items: readonly T[], keyOf: (item: T) => string | undefined): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && keyOf(item) !== undefined && keyOf(run[0]) === keyOf(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
