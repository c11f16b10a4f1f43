// Rows of awkward values, and the text of random callbacks on them.
import fc from "fast-check";

const VALUES = {
  i: [null, 0, -3, 2, 2 ** 31 - 1],
  n: [1, 0, -7, 12],
  f: [null, 0, -0, 0.5, NaN, -Infinity, 3],
  big: [null, 0n, -5n, 2n ** 62n],
  b: [null, false, true],
  s: [null, "", "x", " Ab ", "12", "constructor"],
  w: ["x", "a,b", "é😀", "3"],
  d: [null, new Date(0), new Date("1969-12-31"), new Date("1970-01-20")],
  t: [new Date(-1), new Date("2024-02-29T23:59:59.999Z"), new Date("1600-03-01"), new Date(0)],
  l: [null, [], [1, null], [2, 0, 12]],
  g: [{ c: 1 }, { c: null }],
  h: [null, { c: 2, s: null }, { c: 0, s: "x" }],
};

/** The same rows for the same length, and those of a shorter length first. */
export function randomRows(length) {
  let state = 1;
  const pick = (values) => values[(state = (state * 48_271) % 2_147_483_647) % values.length];
  const columns = Object.entries(VALUES);
  return Array.from({ length }, () =>
    Object.fromEntries(columns.map(([name, values]) => [name, pick(values)])),
  );
}

/** A callback with variables of its own. `log` records its effects, and `change` gives the variables other values. */
export function closureOf(text) {
  return new Function(`"use strict";
    const log = [];
    let k = 2, word = "x", calls = 0, day = new Date(0), twice = (x) => x * k;
    const effect = (x) => (log.push(x instanceof Object ? "object" : x), x);
    const list = [0, 12, "x"], set = new Set([null, "x", 2, NaN]), map = new Map([["x", 1.5], [2, null]]);
    const rates = { x: 2, 12: 0.5 }, loud = { get x() { return effect(1); }, valueOf: () => effect(2) };
    const module = { get f() { return twice; }, inner: { orElse(x, y = 1) { return x ?? y; } } };
    const { floor } = Math, sticky = /x/g, isNaN = (x) => x === 0, parseInt = effect;
    const change = () => { k = k === 2 ? -0.5 : 2; word += "1"; day.setTime(+day + 5); set.add(12); rates.x++; twice = (x) => x + k; };
    return { log, change, callback: ${text} };`)();
}

const from = (format, ...parts) => fc.tuple(...parts).map((values) => format(...values));
const oneOf = (texts) => fc.constantFrom(...texts.split(/\s+/));
/** Fills each `#` of a random form with a random part. */
const filled = (forms, ...parts) =>
  from((form, ...values) => `(${form.replace(/#/g, () => values.shift())})`, oneOf(forms), ...parts);
const infix = (left, operators, right) =>
  from((x, op, y) => `(${x} ${op} ${y})`, left, oneOf(operators), right);

const { body } = fc.letrec((tie) => {
  const [number, boolean, text, time, any, statement] = "number boolean text time any statement"
    .split(" ")
    .map(tie);
  const depth = { maxDepth: 3, depthIdentifier: "value" };
  const either = (value) => [
    infix(value, "&& || ??", value),
    filled("#?#:#", fc.oneof(boolean, any), value, value),
  ];
  return {
    number: fc.oneof(
      depth,
      oneOf(
        "r.i r.i r.n r.f r.f r.g.c r.h?.c r['n'] i k (0) (1) (-0) (0.5) NaN null undefined rates.x r.l?.[0] r.l?.length",
      ),
      infix(number, "+ - * / % ** & | ^ << >> >>>", number),
      infix(fc.oneof(number, time, boolean), "- * /", any),
      filled(
        "-# +# ~# Math.abs(#) floor(#) Math.round(#) Math.sqrt(#) twice(#) (0,module.f)(#) module.inner.orElse(#)",
        number,
      ),
      filled("Math.max(#,#) Math.min(#,#) module.inner.orElse(#,#)", number, number),
      filled("#?.length #.length #?.indexOf('x') Number(#) rates[#] map.get(#) #?.codePointAt(1)", text),
      filled(
        "#?.getTime() #.getUTCFullYear() #?.getUTCMonth() #?.getUTCDate() #?.getUTCDay() #?.getUTCHours() #?.getUTCMinutes() #?.getUTCSeconds() #?.getUTCMilliseconds() #?.getDate() +#",
        time,
      ),
      filled("r.l?.find(x=>x>#) r.l?.map(x=>x+#).at(-1) list.indexOf(#) [1,#,3][r.n]", number),
      ...either(number),
    ),
    boolean: fc.oneof(
      depth,
      fc.oneof(
        oneOf("r.b r.b true false null"),
        infix(oneOf("r.i r.f r.b r.s r.d r.h r.l r.big"), "=== !== == !=", oneOf("null null undefined")),
      ),
      infix(any, "< <= > >= === !== == !=", any),
      ...[number, text, boolean].map((value) => infix(value, "=== !== == < >=", value)),
      infix(time, "< <= > >=", time),
      filled(
        "!# set.has(#) list.includes(#) isNaN(#) Number.isNaN(#) r.l?.some(x=>x===#) list.some(x=>x==#)",
        any,
      ),
      filled("/x|^1/.test(#) #?.startsWith(word) #.includes('b')", text),
      ...either(boolean),
    ),
    text: fc.oneof(
      depth,
      oneOf("r.s r.s r.w r.w r.h?.s word 'x' '' '12'"),
      filled(
        "#?.trim() #.toUpperCase() #?.slice(1) #?.[0] #?.split(',')[1] #?.replace(/[ax]/g,word) #?.match(/(b)|x/)?.[1]",
        text,
      ),
      filled("`${#}-${#}` #+#", text, any),
      filled("String(#) typeof(#) r.l?.join(#)", any),
      filled("#?.toISOString().slice(0,7)", time),
      ...either(text),
    ),
    time: fc.oneof(
      depth,
      oneOf("r.d r.t r.t day"),
      filled("new(Date)(#)", fc.oneof(time, oneOf("r.n r.f"))),
      ...either(time),
    ),
    any: fc.oneof(
      depth,
      { weight: 1, arbitrary: oneOf("r.i r.s r.big r.big r.b r.h.c (2n) r.d") },
      ...[number, boolean, text].map((arbitrary) => ({ weight: 6, arbitrary })),
      time,
      infix(any, "&& || ?? + *", any),
      infix(oneOf("r.big (2n)"), "+ - * / & ??", oneOf("r.big (3n)")),
      filled("r.h&&# r.l&&# r.d&&#", any),
      fc.oneof(
        filled("effect(#) parseInt(#) sticky.test(#) loud*#", any),
        oneOf("(calls++) loud.x r.missing nowhere"),
      ),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      from((x) => `return ${x};`, any),
      from((x, yes) => `if (${x}) ${yes}`, boolean, statement),
      from((x, yes, no) => `if (${x}) { ${yes} } else ${no}`, any, statement, statement),
      from(
        (name, x, next) => `{ const ${name} = ${x}; ${next} }`,
        oneOf("k k word Math undefined"),
        any,
        statement,
      ),
      from((next) => `{ const { c: k = 5 } = r.g, [i = 4] = r.w.split(","); ${next} }`, statement),
      fc.constantFrom("return;", "{}", "{}", "effect(i);", "{ var day; }"),
    ),
    body: fc.oneof(
      any,
      number,
      boolean,
      time,
      from((x, y) => `r.i === null || r.${x} === null ? null : ${y}`, oneOf("f s d h"), any),
      fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => `{ ${all.join(" ")} }`),
    ),
  };
});

export const callbacks = fc.oneof(
  { weight: 5, arbitrary: body.map((text) => `(r, i) => ${text}`) },
  body.map(
    (text) =>
      `({ n, f, s, h }, i) => ${text.replace(/\br\.(n|f|s|h)\b/g, "$1").replace(/\br(\.\w+|\['n'\])/g, "n")}`,
  ),
);
