/** Property names that schemas gave to columns: `firstName` for `"first name"`. A real column of that name wins. */
const columnNames = new Map<string, string[]>();

export function addAlias(property: string, columnName: string): void {
  const known = columnNames.get(property) ?? [];
  columnNames.set(property, [columnName, ...known.filter((name) => name !== columnName)]);
}

/** The column names that a property may stand for, the newest first. */
export function aliasTargets(property: string): readonly string[] {
  return columnNames.get(property) ?? [];
}

export function aliasProperties(): Iterable<string> {
  return columnNames.keys();
}
