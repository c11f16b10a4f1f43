// Grows a chain of calls, step by step, looking at the frame so far to write a next call that suits it.
import * as typeframe from "typeframe";
import { isRightRefusal } from "./refusals.mjs";
import { EXACT, MAKERS, OPEN, START } from "./steps.mjs";

const scope = Object.entries(typeframe).filter(([name]) => /^[a-z]\w*$/.test(name) && name !== "default");
const evaluate = (code, values = {}) => {
  const names = [...scope, ...Object.entries(values)];
  return new Function(...names.map(([name]) => name), code)(...names.map(([, value]) => value));
};
const { start, other } = evaluate(`${START} return { start, other };`);
const quote = JSON.stringify;
const NO_SUCH_COLUMN = new Error("The frame has no column of this kind.");

function allColumns(columns, parent = []) {
  return columns.flatMap((column) => {
    const path = [...parent, column.name];
    return [{ ...column, path }, ...(column.type === "group" ? allColumns(column.columns, path) : [])];
  });
}

/**
 * The `$` of the steps. Accessors are used only while the compiler knows every column.
 * `spellings` gets the path of each column that is written, under the text that stands for it.
 */
function writer(columns, below, exact, names, spellings) {
  const one = (...choices) => choices[below(choices.length)];
  const find = (test) => {
    const found = columns.filter(test);
    if (found.length === 0) throw NO_SUCH_COLUMN;
    return one(...found).path;
  };
  const groups = (path) => path.map((name) => `colGroup(${quote(name)})`);
  const selector = (path) => [...groups(path.slice(0, -1)), `col(${quote(path.at(-1))})`].join(".");
  const note = (path, text) => {
    spellings.set(text, path);
    return text;
  };
  const spell = (path) =>
    note(
      path,
      one(
        selector(path),
        ...(exact ? [`c => c${path.map((name) => `[${quote(name)}]`).join("")}`] : []),
        ...(path.length === 1 ? [quote(path[0])] : []),
      ),
    );
  const top = (test) => {
    const path = find((column) => column.path.length === 1 && test(column));
    return note(path, quote(path[0]));
  };
  const ofType = (...types) => find(({ type }) => types.includes(type));
  return {
    one,
    any: () => spell(find(() => true)),
    top: () => top(() => true),
    topText: () => top(({ type }) => type === "string"),
    selector: () => selector(find(() => true)),
    number: () => spell(ofType("int", "float")),
    text: () => spell(ofType("string")),
    value: () => spell(ofType("int", "float", "string", "boolean", "date")),
    nested: () => spell(ofType("list", "frame")),
    group: () => spell(ofType("group")),
    groupSelector(path = ofType("group")) {
      return note(path, groups(path).join("."));
    },
    groupPath: () =>
      ofType("group")
        .map((name) => quote(name))
        .join(", "),
    byType: () => `${one("", "colsAtAnyDepth().")}colsOf("${one("int", "number", "string")}")`,
    name: () => quote(`${one("n", "new_name ", "Big")}${names.next().value}`),
    maker: () => one(...MAKERS),
  };
}

/** The paths of the columns that a call names, in order. A step may write columns that it then does not use. */
function pathsIn(code, spellings) {
  if (spellings.size === 0) return [];
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map((text) => text.replace(/[^\w ]/g, "\\$&")).join("|"), "g");
  return (code.match(pattern) ?? []).map((text) => spellings.get(text));
}

function* counter() {
  for (let n = 0; ; n++) yield n;
}

/**
 * `below(n)` gives a random whole number under `n`.
 * A call is left out if the library refuses it for a reason that refusals.mjs confirms. Any other error is thrown.
 */
export function randomChain(below, length) {
  const steps = [];
  const names = counter();
  let [frame, exact] = [start, true];
  for (let tries = 0; steps.length < length && tries < 10 * length; tries++) {
    const isOpen = below(6) === 0;
    const choices = Object.entries(isOpen ? OPEN : EXACT);
    const [verb, write] = choices[below(choices.length)];
    const [columns, spellings] = [allColumns(frame.schema().columns), new Map()];
    const before = frame.toObjects();
    let code;
    try {
      code = write(writer(columns, below, exact, names, spellings));
      const result = evaluate(`return SELF.${code};`, { SELF: frame, other });
      exact &&= !isOpen;
      steps.push({ verb, code, exact, input: frame, before, frame: (frame = result) });
    } catch (error) {
      if (error === NO_SUCH_COLUMN) continue;
      const refused = code !== undefined && error instanceof typeframe.TypeframeError;
      if (
        refused &&
        isRightRefusal(error.message, { code, columns, rows: before, named: pathsIn(code, spellings) })
      )
        continue;
      throw new Error(`start.${[...steps.map((step) => step.code), code].join(".")}`, { cause: error });
    }
    if (frame.rowCount === 0 || frame.rowCount > 200) break;
  }
  return steps;
}
