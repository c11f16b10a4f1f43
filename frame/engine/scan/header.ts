/**
 * Distinct column names for the cells of a header. A null cell becomes `column3`, by its position from 1, and a
 * repeated name becomes `name1`, `name2` and so on. A name that stands once is never changed.
 */
export function cleanHeader(cells: readonly (string | null | undefined)[]): string[] {
  const taken = new Set(cells);
  const seen = new Set<string>();
  const suffixes = new Map<string, number>();
  return cells.map((cell, index) => {
    const base = cell ?? `column${index + 1}`;
    let name = base;
    if (seen.has(base) || (cell == null && taken.has(base))) {
      let suffix = suffixes.get(base) ?? 0;
      do name = `${base}${cell == null ? "_" : ""}${++suffix}`;
      while (taken.has(name));
      suffixes.set(base, suffix);
    }
    taken.add(name);
    seen.add(name);
    return name;
  });
}
