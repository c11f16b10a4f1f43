import { cellText } from "../../../frame/presentation/table/cell-text.js";
import { cellAt } from "../../../frame/presentation/table/layout.js";
import type {
  CellModel,
  ColumnModel,
  Header,
  RowModel,
  Rows,
} from "../../../frame/presentation/table/model.js";
import type { Table, TableState } from "./state.js";

type SortKey = number | bigint | string | null;

/** The positions of the held rows that match the search, in the order of the sort. Nulls come last. */
export function arrange({ header, rows }: Table, { search, sort }: TableState): number[] {
  const wanted = search.toLowerCase();
  const found = [...rows.keys()].filter((i) => wanted === "" || matches(header, rows[i], wanted));
  if (!sort) return found;
  const [first, ...rest] = sort.path;
  const column = rest.reduce((group, i) => group.inner!.columns[i], header.columns[first]);
  const keys = rows.map((row) => sortKey(column, cellAt(row, sort.path)));
  return found.sort((i, j) => {
    const [a, b] = [keys[i], keys[j]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return (sort.descending ? -1 : 1) * compare(a, b);
  });
}

/** NaN is greater than every number, as in `sortBy`. */
function compare(a: NonNullable<SortKey>, b: NonNullable<SortKey>): number {
  if (a < b) return -1;
  return a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function sortKey({ kind }: ColumnModel, cell: CellModel): SortKey {
  if (cell === null) return null;
  if (kind === "frame") return (cell as Rows).total;
  if (kind === "bigint") return BigInt(cell as string);
  if (kind === "time") return Date.parse(`${(cell as string).replace(" ", "T")}Z`);
  return kind === "number" ? Number(cell) : (cell as string);
}

function matches({ columns }: Header, row: RowModel, wanted: string): boolean {
  return columns.some((column, i) => {
    const cell = row[i];
    if (cell === null || !column.inner) return cellText(column, cell).toLowerCase().includes(wanted);
    const inside = column.kind === "frame" ? (cell as Rows).rows : [cell as RowModel];
    return inside.some((each) => matches(column.inner!, each, wanted));
  });
}
