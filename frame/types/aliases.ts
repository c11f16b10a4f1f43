/** A property name that a schema gave to a column: `firstName` for `"first name"`. A real column of that name wins. */
export interface Alias {
  readonly property: string;
  readonly column: string;
  /** All the columns that the schema has at that place. */
  readonly among: readonly string[];
}

const aliases = new Map<string, Alias[]>();

function others(alias: Alias): Alias[] {
  const isSame = ({ column, among }: Alias): boolean =>
    column === alias.column &&
    among.length === alias.among.length &&
    among.every((name, i) => name === alias.among[i]);
  return (aliases.get(alias.property) ?? []).filter((each) => !isSame(each));
}

export function addAlias(alias: Alias): void {
  aliases.set(alias.property, [alias, ...others(alias)]);
}

/** Lets a newer schema have the property where both would fit. Frames that have only this column still answer to it. */
export function retireAlias(alias: Alias): void {
  aliases.set(alias.property, [...others(alias), { ...alias, among: [] }]);
}

/**
 * The columns among `names` that a property may stand for, the likeliest first. Orders may call "Order ID" `id` and
 * also hold the "Customer ID" that customers call so: the schema with the most columns here wins, then the newest.
 */
export function aliasTargets(property: string, names: readonly string[] = []): readonly string[] {
  const known = aliases.get(property) ?? [];
  if (known.length < 2) return known.map((alias) => alias.column);
  const present = new Set(names);
  return known
    .map(({ column, among }) => ({ column, fit: among.filter((name) => present.has(name)).length }))
    .sort((a, b) => b.fit - a.fit)
    .map(({ column }) => column);
}

export function aliasProperties(): Iterable<string> {
  return aliases.keys();
}
