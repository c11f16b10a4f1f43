import { concatData } from "../../engine/values/concat.js";
import { type Data, groupData, type GroupData, intData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import { childrenOf, groupOf, type Located, type Path, withoutColumns } from "../../storage/tree.js";
import { allNull, eitherValid, type Validity } from "../../storage/validity.js";
import { Groups } from "../../engine/keys/groups.js";
import { resolveColumns } from "../selectors/resolve.js";
import { adviseOnPooling } from "./advice.js";
import type { Statistic } from "./catalogue.js";
import { type Division, groupCount } from "../../engine/statistics/blocks.js";
import { asAddends } from "../../engine/statistics/as-numbers.js";
import { countValues } from "../../engine/statistics/counts.js";
import { kindOf, meets, type Need, requireSuitable, suitsByDefault } from "./suitability.js";

/** The selected columns, which must all suit; or without a selection, the top-level ones that do and are no keys. */
export function columnsFor(
  verb: string,
  need: Need,
  data: GroupData,
  selection: readonly unknown[],
  keyPaths: readonly Path[] = [],
): Located[] {
  if (selection.length === 0) {
    return childrenOf(withoutColumns(data, keyPaths)).filter((column) => suitsByDefault(need, column.data));
  }
  const columns = resolveColumns(verb, data, selection);
  for (const column of columns) requireSuitable(verb, need, column);
  return need === "addends"
    ? columns.map((column) => ({ ...column, data: asAddends(column.data) }))
    : columns;
}

/** A column of results for each column, under that column's name. */
export function separately(statistic: Statistic, columns: readonly Located[], groups: Division): GroupData {
  const results = columns.map((column) => ({ ...column, data: statistic.compute(column.data, groups) }));
  return groupOf(statistic.settings.verb, results, groupCount(groups));
}

/** One result for each group, from the values of all the columns. `countDistinct` counts their combinations. */
export function together(statistic: Statistic, columns: readonly Located[], groups: Division): Data {
  adviseOnPooling(statistic.name, columns);
  if (statistic.name !== "countDistinct" || columns.length < 2) return pooled(statistic, columns, groups);
  const parts = columns.map((column) => column.data);
  const { length } = parts[0];
  const any = parts.reduce<Validity>(
    (valid, part) => eitherValid(valid, part.validity, length),
    allNull(length),
  );
  return statistic.compute(
    groupData(
      parts.map((_, k) => `${k}`),
      parts,
      length,
      any,
    ),
    groups,
  );
}

/** One result for each group, as if the columns were one. */
export function pooled(statistic: Statistic, columns: readonly Located[], groups: Division): Data {
  if (columns.length === 1) return statistic.compute(columns[0].data, groups);
  if (statistic.name === "count") return countAll(columns, groups);
  const all = columns.length === 0 ? nullData(0) : concatData(columns.map((column) => column.data));
  if (!meets(statistic.need, all)) {
    const kinds = columns.map(({ path, data }) => `${showPath(path)} ${kindOf(data)}`);
    throw new TypeframeError(
      statistic.settings.verb,
      `the columns have no order in common: ${kinds.join(", ")}`,
      {
        hint: `Select columns of one kind, or get a result for each with ${statistic.name}For(...).`,
      },
    );
  }
  return statistic.compute(all, groups && repeated(groups, columns.length));
}

function repeated({ ids, count }: Groups, times: number): Groups {
  const all = allocate(Int32Array, ids.length * times);
  for (let k = 0; k < times; k++) all.set(ids, k * ids.length);
  return new Groups(all, count);
}

/** Counts each column by itself, which avoids converting them to one type. */
function countAll(columns: readonly Located[], groups: Division): Data {
  const total = allocate(Int32Array, groupCount(groups));
  for (const { data } of columns) countValues(data, groups).forEach((count, g) => (total[g] += count));
  return intData(total);
}
