// The calls of a random chain that the library is right to refuse. Each reason is checked against the frame.
const startsWith = (path, start) => start.every((name, i) => path[i] === name);
const same = (a, b) => a.length === b.length && startsWith(a, b);
const childrenOf = (columns, parent) =>
  columns.map(({ path }) => path).filter((path) => same(path.slice(0, -1), parent));

/** Whether two different columns among `paths` have this name. */
const clash = (name, paths) => new Set(paths.filter((path) => path.at(-1) === name).map(String)).size > 1;

/** The columns that a `move` or `group` takes, and those that are already where it puts them. */
function afterMove({ code, columns, named }, parent) {
  const byType = /colsOf\("(\w+)"\)/.exec(code)?.[1];
  const moved = byType
    ? columns
        .filter(({ type }) => (byType === "number" ? ["int", "float"] : [byType]).includes(type))
        .map(({ path }) => path)
    : named.slice(0, code.includes(").under(") ? 1 : 2);
  return [...moved, ...childrenOf(columns, parent)];
}

/** A pattern for the message, and whether the call deserves it, given the pattern's groups. */
const REASONS = [
  [
    /^\w+: a result would be named "(.*)", as a key is/,
    ({ code, columns, named: [key, value] }, name) => {
      if (key.at(-1) !== name) return false;
      if (code.endsWith(".count()")) return name === "count";
      return value ? value.at(-1) === name : clash(name, [key, ...childrenOf(columns, [])]);
    },
  ],
  [
    /^move: .* is itself being moved/,
    ({ code, named }) =>
      code.includes(").after(") && named.slice(0, 2).some((moved) => startsWith(named[2], moved)),
  ],
  [
    /^(?:move|group): there is already a column (.*)/,
    (call, place) => {
      const path = place.match(/[\w ]+/g);
      return clash(path.at(-1), afterMove(call, path.slice(0, -1)));
    },
  ],
  [
    /^move: there is no position 1/,
    ({ columns, named }) =>
      columns.every(({ path, type }) => type === "group" || named.some((moved) => startsWith(path, moved))),
  ],
  [/^rename: got 2 names for 1 column/, ({ named }) => same(named[0], named[1])],
  [
    /^(?:select|distinct): the result would have two columns named "(.*)"/,
    ({ code, columns, named }, name) =>
      clash(name, code.includes(".allCols()") ? [named[0], ...childrenOf(columns, named[1])] : named),
  ],
  [
    /^ungroup: the result would have two columns named "(.*)"/,
    ({ columns, named: [group] }, name) => {
      const beside = childrenOf(columns, group.slice(0, -1)).filter((path) => !same(path, group));
      return clash(name, [...beside, ...childrenOf(columns, group)]);
    },
  ],
  [
    /^split: row (\d+) of .* has \d+ pieces, but there are names for 3/,
    ({ rows, named: [path] }, row) => path.reduce((cell, name) => cell[name], rows[row]).length > 3,
  ],
  [/^sample: cannot draw 2 rows/, ({ rows }) => rows.length < 2],
  [
    /^unfold: row \d+ of .* among objects/,
    ({ columns, named }) => columns.some(({ path, type }) => type === "object" && same(path, named[0])),
  ],
];

/** `call` has its `code`, the frame's `rows` and `columns` (at any depth), and the paths that it `named`, in order. */
export function isRightRefusal(message, call) {
  return REASONS.some(([pattern, holds]) => {
    const match = pattern.exec(message);
    return match !== null && holds(call, ...match.slice(1));
  });
}
