import type { Range } from "./address.js";
import type { Sheet } from "./sheet.js";

/** How many rows are looked at. */
const HEAD = 50;

function cellsAt({ columns }: Sheet, index: number, left: number = 0, right: number = Infinity): unknown[] {
  return [...columns].flatMap(([column, cells]) =>
    column >= left && column <= right && cells[index] != null ? [cells[index]] : [],
  );
}

function allText(cells: readonly unknown[]): boolean {
  return cells.every((cell) => typeof cell === "string");
}

/** The index of the header's first row. Above it may stand a few narrow rows before a gap, and then lone titles. */
export function findHeader(sheet: Sheet): number {
  const { rows, merges, columns } = sheet;
  const head = rows.slice(0, HEAD).map((_, index) => cellsAt(sheet, index));
  const width = Math.max(...head.map((cells) => cells.length));
  const narrow = (index: number): boolean =>
    head[index].length <= Math.max(1, width / 2) &&
    !merges.some(({ top, bottom }) => top === rows[index] && bottom >= rows[index + 1]);
  if (width < 2) return 0;
  let start = 0;
  for (let index = 0; index + 1 < head.length && narrow(index); index++) {
    if (rows[index + 1] > rows[index] + 1 && allText(head[index + 1])) start = index + 1;
  }
  const left = Math.min(
    ...[...columns].flatMap(([column, cells]) =>
      cells.slice(start, HEAD).some((cell) => cell != null) ? [column] : [],
    ),
  );
  let index = start;
  while (
    index + 1 < head.length &&
    head[index].length === 1 &&
    narrow(index) &&
    cellsAt(sheet, index, left, left).length === 1
  )
    index++;
  // Under a title comes a header. If data comes, the lone cell was the header.
  const named = head[index].filter((cell) => typeof cell === "string").length;
  return named === head[index].length || (named > 0 && width > 2 && head[index].length > width / 2)
    ? index
    : start;
}

/** The number of rows in the header. It goes on below a row with a cell that is merged over several headers. */
export function headerDepth(sheet: Sheet, start: number): number {
  const { rows, merges } = sheet;
  let last = start;
  for (; last + 1 < rows.length && last - start < HEAD; last++) {
    const own = merges.filter(
      ({ top, bottom }) => top >= rows[start] && top <= rows[last] && bottom >= rows[last],
    );
    if (own.some(({ bottom }) => bottom >= rows[last + 1])) continue;
    const below = cellsAt(sheet, last + 1);
    const spansHeaders = ({ left, right }: Range): boolean =>
      cellsAt(sheet, last + 1, left, right).length > 1;
    // Years may stand under a group too. Then the plain headers beside it are in one of the two rows only.
    const shared = cellsAt(sheet, last).length - own.filter(spansHeaders).length;
    if (!own.some(spansHeaders) || !(allText(below) || shared === 0)) break;
  }
  return last - start + 1;
}
