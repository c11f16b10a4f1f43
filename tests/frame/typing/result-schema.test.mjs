// The schema that a verb gives without rows is the schema of its result with rows.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as typeframe from "typeframe";
import { z } from "zod";
import { resultSchema } from "../../../dist/frame/verbs/basics/result-schema.js";
import { selectInSchema } from "../../../dist/frame/verbs/selectors/in-schema.js";
import { randomChain } from "./random-chain.mjs";
import { START } from "./steps.mjs";

const { all, colsAtAnyDepth, toDataFrame } = typeframe;
const scope = Object.entries(typeframe).filter(([name]) => /^[a-z]\w*$/.test(name) && name !== "default");
const run = (code, SELF, other) =>
  new Function(...scope.map(([name]) => name), "SELF", "other", code)(
    ...scope.map(([, value]) => value),
    SELF,
    other,
  );
const other = new Function("toDataFrame", `${START} return other;`)(toDataFrame);
const columnsOf = (frame) => frame.schema().columns;

/** The steps whose columns are named or typed by values. */
const NEED_VALUES = new Set(["pivot", "transpose", "intoColumns", "parse", "inferType"]);
/** A callback other than an accessor, or a step that puts unlike types in one column. */
const MAY_BE_UNKNOWN = /(?<!\bc) =>|^(concat|gather|merge|.*describe)\b|^fillNulls.*with\((true|0)\)|null/;

/** The places where the result differs from the prediction. `mayBeUnknown` lets `object` stand for any type. */
function differences(predicted, actual, mayBeUnknown, path = "") {
  if (predicted.type === "object" && mayBeUnknown) return [];
  if (predicted.type !== actual.type) return [`${path}: ${predicted.type} without rows, ${actual.type} with`];
  if (predicted.item) return differences(predicted.item, actual.item, mayBeUnknown, `${path}[]`);
  if (!predicted.columns) return [];
  const [left, right] = [predicted, actual].map(({ columns }) => columns.map(({ name }) => name).join());
  if (left !== right) return [`${path}: {${left}} without rows, {${right}} with`];
  return predicted.columns.flatMap((column, i) =>
    differences(column, actual.columns[i], mayBeUnknown, `${path}.${column.name}`),
  );
}

test("over random chains, the schema without rows is that of the result", () => {
  let state = 15;
  const below = (n) => (state = (state * 48271) % 2147483647) % n;
  const faults = [];
  const checked = new Set();
  for (let chain = 0; chain < 250; chain++) {
    for (const { verb, code, input, frame } of randomChain(below, 6)) {
      // xs takes its argument from a row of the frame.
      const call = (df, right) =>
        run(`return SELF.${code.replace("SELF.row(0)", "other.row(0)")};`, df, verb === "xs" ? input : right);
      const predict = () => resultSchema([columnsOf(input), columnsOf(other)], call);
      if (NEED_VALUES.has(verb)) {
        assert.throws(predict, /cannot be known from a schema alone/, code);
        continue;
      }
      const [predicted, actual] = [predict(), columnsOf(frame)].map((columns) => ({
        type: "group",
        columns,
      }));
      faults.push(
        ...differences(predicted, actual, MAY_BE_UNKNOWN.test(code)).map((each) => `${code} ${each}`),
      );
      checked.add(verb);
    }
  }
  assert.deepEqual(faults, []);
  assert.ok(checked.size > 70, `only ${checked.size} kinds of step were checked`);
});

const people = columnsOf(
  toDataFrame([{ "Full Name": "Al", info: { age: 3, height: null } }]).cast(
    z.object({ name: z.string().meta({ columnName: "Full Name" }) }),
  ),
);

test("selectors resolve against a schema", () => {
  assert.deepEqual(selectInSchema("select", people, [colsAtAnyDepth().colsOf("int"), "name"]), [
    { path: ["info", "age"], schema: { name: "age", type: "int", nullable: false } },
    {
      path: ["Full Name"],
      schema: { name: "Full Name", properties: ["name"], type: "string", nullable: false },
    },
  ]);
  assert.throws(() => selectInSchema("select", people, (c) => c.info.agee), /no column "agee" in info/);
  const empty = all().filter((column) => column.nullCount === column.length);
  assert.throws(
    () => selectInSchema("remove", people, empty),
    /nullCount cannot be known from a schema alone/,
  );
});

test("a resulting schema keeps property names, and may hold nulls anywhere", () => {
  assert.deepEqual(
    resultSchema([people], (df) => df.groupBy("name").mean((c) => c.info.age)),
    [
      { name: "Full Name", properties: ["name"], type: "string", nullable: true },
      { name: "age", type: "float", nullable: true },
    ],
  );
});

test("a field of aggregate is typed by its statistic, or else is unknown", () => {
  const fields = (g) => ({ mean: g.info.age.mean(), half: g.info.age.sum() / 2, last: g.last().name });
  const columns = resultSchema([people], (df) => df.groupBy("name").aggregate(fields));
  assert.deepEqual(
    columns.map(({ type }) => type),
    ["string", "float", "object", "string"],
  );
});
