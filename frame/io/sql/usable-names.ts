/** DuckDB ignores case in names, and takes no empty one. Such a name gets `_1` added, and is restored in the result. */
export function usableNames(names: readonly string[], renamed: Map<string, string> = new Map()): string[] {
  const all = new Set(names.map((name) => name.toLowerCase()));
  const seen = new Set<string>();
  return names.map((name) => {
    let usable = name;
    if (name === "" || name.includes("\0") || seen.has(name.toLowerCase())) {
      let n = 0;
      do usable = `${name.replaceAll("\0", "")}_${++n}`;
      while (all.has(usable.toLowerCase()) || (renamed.get(usable) ?? name) !== name);
      all.add(usable.toLowerCase());
      renamed.set(usable, name);
    }
    seen.add(usable.toLowerCase());
    return usable;
  });
}
