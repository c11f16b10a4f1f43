// An answer is compared by its digest: the row count, the column names, each column's sum, the sum of its products
// with the column before (which ties cells to their rows), and for ordered answers the sum of position times value.
// A string counts as the number after its "id", and a null as 0.

export function numberOf(cell) {
  return typeof cell === "string" ? Number(cell.slice(2)) : Number(cell ?? 0) || 0;
}

/** `numbersOf(name)` gives one column as numbers. */
export function digest(rows, columnNames, numbersOf, order) {
  const names = columnNames.toSorted();
  const sums = [];
  let before;
  for (const name of names) {
    const values = numbersOf(name);
    let [sum, product, placed] = [0, 0, 0];
    for (let i = 0; i < rows; i++) {
      sum += values[i];
      if (before) product += values[i] * before[i];
      if (name === order) placed += values[i] * i;
    }
    sums.push(sum, product, placed);
    before = values;
  }
  return { rows, names, sums };
}

export function digestOfList(values) {
  return { rows: 1, names: [], sums: [...values] };
}

export function agree(a, b) {
  const close = (x, y) => Math.abs(x - y) <= 1e-9 * Math.max(Math.abs(x), Math.abs(y));
  const sameShape = a.rows === b.rows && a.names.join() === b.names.join() && a.sums.length === b.sums.length;
  return sameShape && a.sums.every((sum, k) => close(sum, b.sums[k]));
}
