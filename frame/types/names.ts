/**
 * The names of a group's columns, in order. A schema may give a column property names as well: `firstName` for
 * "first name". They are kept on this array, so a verb that reuses the array keeps them.
 */
export interface Names extends ReadonlyArray<string> {
  /** The property names of each column. Absent if no column has any. */
  readonly properties?: readonly (readonly string[])[];
}

/** One column's name, and its property names if it has any. */
export interface Named {
  readonly name: string;
  readonly properties?: readonly string[];
}

/** The names of these columns. A property is dropped if it is a column's name, or a property of an earlier column. */
export function namesOf(columns: readonly Named[]): Names {
  const names = columns.map(({ name }) => name);
  if (!columns.some(({ properties }) => properties?.length)) return names;
  const taken = new Set(names);
  const properties = columns.map(({ properties = [] }) =>
    properties.filter((property) => taken.size < taken.add(property).size),
  );
  return taken.size === names.length ? names : Object.assign(names, { properties });
}

export function namedAt(names: Names, index: number): Named {
  const properties = names.properties?.[index];
  return properties?.length ? { name: names[index], properties } : { name: names[index] };
}

/** The reverse of `namesOf`. */
export function namedIn(names: Names): Named[] {
  return names.map((_, index) => namedAt(names, index));
}

/** `names`, and one more column. */
export function withName(names: Names, added: Named): Names {
  return names.properties || added.properties ? namesOf([...namedIn(names), added]) : [...names, added.name];
}

/** Each name of any of the lists once, with the properties that it has in any of them. */
export function unitedNames(lists: readonly Names[]): Names {
  if (lists.every((names) => names === lists[0])) return lists[0];
  const united = new Map<string, readonly string[]>();
  for (const names of new Set(lists)) {
    names.forEach((name, i) => {
      const [known = [], own] = [united.get(name), names.properties?.[i]];
      united.set(name, own ? [...new Set([...known, ...own])] : known);
    });
  }
  return namesOf(Array.from(united, ([name, properties]) => ({ name, properties })));
}

/** Every name and property name by which a column of the group can be selected. */
export function spellingsOf(names: Names): readonly string[] {
  return names.properties ? [...names, ...names.properties.flat()] : names;
}
