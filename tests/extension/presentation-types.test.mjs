import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, errorOf } from "../support/types.mjs";

const setup = `
const df = null! as DataFrame<{ name: string; day: Date; price: number | null; info: { age: number } }>;
const untyped = null! as DataFrame;`;

test("charts and formats take names, accessors and selectors", () => {
  const { errors, hover } = compile(`${setup}
    df.plot.line({ x: "day", y: "price", color: "name" }).spec.encoding.x.title = "Day";
    df.plot.scatter({ x: c => c.info.age, y: col("price") });
    untyped.plot.bar({ x: "anything", y: "else" });
    df.format("price").where((price, row) => price !== null && row.info.age > 1).with({ bold: true })
      .format(c => c.info.age).with(age => age > 1 && { color: "red" });
    const named: DataFrame<{ name: string }> = df;
    const svg = df.plot.histogram({ x: "day" }).toSvg();`);
  assert.deepEqual(errors, []);
  assert.equal(hover("svg"), "Promise<string>");
});

test("a wrong name, or a column of the wrong type, does not compile", () => {
  assert.match(errorOf(`df.plot.line({ x: "day", y: "prize" })`, setup), /"prize".*Did you mean '"price"'/s);
  assert.match(errorOf(`df.plot.histogram({ x: "name" })`, setup), /"name"/);
  assert.match(errorOf(`df.plot.box({ y: c => c.name })`, setup), /string/);
  assert.match(errorOf(`df.plot.bar({ x: "info" })`, setup), /"info"/);
  assert.match(errorOf(`df.format("price").where(price => price > 1)`, setup), /possibly 'null'/);
});
