// Grows a chain of calls, step by step, looking at the frame so far to write a next call that suits it.
import * as typeframe from "typeframe";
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

/** The `$` of the steps. Accessors are used only while the compiler knows every column. */
function writer(frame, below, exact, names) {
  const one = (...choices) => choices[below(choices.length)];
  const columns = allColumns(frame.schema().columns);
  const find = (test) => {
    const found = columns.filter(test);
    if (found.length === 0) throw NO_SUCH_COLUMN;
    return one(...found).path;
  };
  const groups = (path) => path.map((name) => `colGroup(${quote(name)})`);
  const selector = (path) => [...groups(path.slice(0, -1)), `col(${quote(path.at(-1))})`].join(".");
  const spell = (path) =>
    one(
      selector(path),
      ...(exact ? [`c => c${path.map((name) => `[${quote(name)}]`).join("")}`] : []),
      ...(path.length === 1 ? [quote(path[0])] : []),
    );
  const ofType = (...types) => find(({ type }) => types.includes(type));
  return {
    one,
    any: () => spell(find(() => true)),
    top: () => quote(find(({ path }) => path.length === 1)[0]),
    topText: () => quote(find(({ path, type }) => path.length === 1 && type === "string")[0]),
    selector: () => selector(find(() => true)),
    number: () => spell(ofType("int", "float")),
    text: () => spell(ofType("string")),
    value: () => spell(ofType("int", "float", "string", "boolean", "date")),
    nested: () => spell(ofType("list", "frame")),
    group: () => spell(ofType("group")),
    groupSelector: () => groups(ofType("group")).join("."),
    groupPath: () =>
      ofType("group")
        .map((name) => quote(name))
        .join(", "),
    byType: () => `${one("", "colsAtAnyDepth().")}colsOf("${one("int", "number", "string")}")`,
    name: () => quote(`${one("n", "new_name ", "Big")}${names.next().value}`),
    maker: () => one(...MAKERS),
  };
}

function* counter() {
  for (let n = 0; ; n++) yield n;
}

/** `below(n)` gives a random whole number under `n`. A call that the library refuses is left out. */
export function randomChain(below, length) {
  const steps = [];
  const names = counter();
  let [frame, exact] = [start, true];
  for (let tries = 0; steps.length < length && tries < 10 * length; tries++) {
    const isOpen = below(6) === 0;
    const choices = Object.entries(isOpen ? OPEN : EXACT);
    const [verb, write] = choices[below(choices.length)];
    let code;
    try {
      code = write(writer(frame, below, exact, names));
      const before = frame.toObjects();
      const result = evaluate(`return SELF.${code};`, { SELF: frame, other });
      exact &&= !isOpen;
      steps.push({ verb, code, exact, input: frame, before, frame: (frame = result) });
    } catch (error) {
      if (error === NO_SUCH_COLUMN || error instanceof typeframe.TypeframeError) continue;
      throw new Error(`start.${[...steps.map((step) => step.code), code].join(".")}`, { cause: error });
    }
    if (frame.rowCount === 0 || frame.rowCount > 200) break;
  }
  return steps;
}
