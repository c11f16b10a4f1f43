import { cellsOf, type PlainRow, rowReader } from "../../engine/values/cells.js";
import { concatData } from "../../engine/values/concat.js";
import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { maskRows, rowRange, slice, take } from "../../storage/take.js";
import { childrenOf, freeName, groupOf, type Located, type Path } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { allValid, setNull } from "../../storage/validity.js";
import { groupRows, Groups } from "../../engine/keys/groups.js";
import { groupByColumns, sortGroups } from "./group-by.js";
import type { Grouped } from "./handle.js";
import type { Pivoted } from "./pivot-handle.js";
import { requireValues } from "../../storage/dry-run.js";
import { type TotalsOptions, withTotals } from "./pivot-totals.js";

/** More columns than this usually mean that an id column was pivoted by mistake. */
const MOST_COLUMNS = 20_000;

/** Turns each row's column of the table into its cell, in place. */
function toCells(columnIds: Int32Array, rowIds: Int32Array, height: number): Int32Array {
  for (let i = 0; i < columnIds.length; i++) columnIds[i] = columnIds[i] * height + rowIds[i];
  return columnIds;
}

/** How a pivot's result is laid out. */
export interface PivotLayout {
  /** The name of a group to put the new columns in. */
  readonly inside?: string;
  /** Set if the new columns are sorted by their values. */
  readonly sort?: { readonly descending: boolean };
  readonly totals?: Required<TotalsOptions>;
}

/** The cells of a pivot. Cell `column * rows + row` is one group, so that each column of the result is one slice. */
export class PivotTable implements Pivoted {
  readonly data: GroupData;
  readonly keyPaths: readonly Path[];
  readonly groups: Groups;
  readonly #headers: GroupData;
  readonly #keys: GroupData;

  constructor(
    readonly rows: Grouped,
    readonly columns: readonly Located[],
    readonly layout: PivotLayout = {},
  ) {
    requirePivotable(columns);
    let across = groupByColumns("pivot", rows.data, columns);
    if (across.groups.count > MOST_COLUMNS) {
      throw new TypeframeError(
        "pivot",
        `it would make ${across.groups.count} columns, and the limit is ${MOST_COLUMNS}`,
        {
          hint: "Pivot a column with fewer different values, and group by this one.",
        },
      );
    }
    const { sort, totals } = layout;
    if (sort) across = sortGroups("sortColumns", across, [{ data: across.keys, ...sort }]);
    const [down, along] = totals ? withTotals(rows, across.groups, totals) : [rows, across.groups];
    const height = down.groups.count;
    this.data = down.data;
    this.keyPaths = [...rows.keyPaths, ...across.keyPaths];
    this.groups = new Groups(
      toCells(along.ids, down.groups.ids, height),
      requireRows("pivot", height * along.count),
    );
    this.#headers = across.keys;
    this.#keys = down.keys;
  }

  keyOf(cell: number): PlainRow {
    const height = this.#keys.length;
    const column = Math.floor(cell / height);
    return {
      ...rowReader(this.#keys)(cell % height),
      ...(column < this.#headers.length && rowReader(this.#headers)(column)),
    };
  }

  spread(verb: string, cells: Data, whenEmpty: unknown = null): AnyFrame {
    requireValues(verb, this.data, "the columns of a pivot");
    const keys = this.#keys;
    const { inside, totals } = this.layout;
    const filled = this.#fillEmpty(verb, cells, whenEmpty);
    const columnAt = (k: number): Data => slice(filled, k * keys.length, (k + 1) * keys.length);
    let spread = nest(this.#headers.columns, rowRange(0, this.#headers.length), columnAt, keys.length);
    if (totals?.column) {
      if (spread.names.includes(totals.name)) {
        throw new TypeframeError(verb, `the pivot already has a column ${JSON.stringify(totals.name)}`, {
          hint: 'Give the totals another name, with totals({ name: "All" }).',
        });
      }
      spread = groupData(
        [...spread.names, totals.name],
        [...spread.columns, columnAt(this.#headers.length)],
        keys.length,
      );
    }
    const added = inside === undefined ? childrenOf(spread) : [{ name: inside, data: spread }];
    const clash = added.find(({ name }) => keys.names.includes(name));
    if (clash) {
      throw new TypeframeError(
        verb,
        `the pivot would make a column ${JSON.stringify(clash.name)}, which is also a key`,
        {
          hint: 'Put the new columns in a group of their own, with pivot(...).inward("name").',
        },
      );
    }
    return wrapFrame(groupOf(verb, [...childrenOf(keys), ...added], keys.length));
  }

  #fillEmpty(verb: string, cells: Data, whenEmpty: unknown): Data {
    const { sizes, count } = this.groups;
    if (!sizes.includes(0)) return cells;
    if (whenEmpty === null) {
      const present = allValid(count);
      for (let cell = 0; cell < count; cell++) if (sizes[cell] === 0) setNull(present, cell);
      return maskRows(cells, present);
    }
    const rows = allocate(Int32Array, count).map((_, cell) => (sizes[cell] === 0 ? count : cell));
    return take(concatData([cells, dataFromValues(verb, [whenEmpty])]), rows);
  }
}

function requirePivotable(columns: readonly Located[]): void {
  if (columns.length === 0)
    throw new TypeframeError("pivot", "no column was selected", { hint: 'For example: pivot("year")' });
  for (const { data, path } of columns) {
    if (data.type !== "group" && data.type !== "frame" && data.type !== "list") continue;
    throw new TypeframeError(
      "pivot",
      `${showPath(path)} is a ${data.type} column, whose cells cannot be names`,
      {
        hint: data.type === "group" ? "Pivot a column inside it." : "Use explode on it first.",
        path,
      },
    );
  }
}

/** One level of groups for each pivoted column. `members` are the result's columns that belong at this level. */
function nest(
  headers: readonly Data[],
  members: Int32Array,
  columnAt: (k: number) => Data,
  length: number,
): GroupData {
  const [header, ...deeper] = headers;
  const own = take(header, members);
  const { firstRows, layout } = groupRows([own], members.length);
  const taken = new Set<string>();
  const names = cellsOf(take(own, firstRows)).map((value) => {
    const name = freeName(nameOf(value), taken);
    taken.add(name);
    return name;
  });
  const columns = names.map((_, g) => {
    const below = layout.rows.subarray(layout.offsets[g], layout.offsets[g + 1]).map((k) => members[k]);
    return deeper.length === 0 ? columnAt(below[0]) : nest(deeper, below, columnAt, length);
  });
  return groupData(names, columns, length);
}

function nameOf(value: unknown): string {
  if (!(value instanceof Date)) return String(value);
  return value.getTime() % MS_PER_DAY === 0 ? value.toISOString().split("T")[0] : value.toISOString();
}
