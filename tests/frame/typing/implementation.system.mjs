import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, errorOf } from "../../support/types.mjs";

const SETUP = `
  interface Verbs {
    pick<T>(this: DataFrame<T>, count: number): DataFrame<T>;
    pick<T>(this: DataFrame<T>, test: (row: T) => boolean, label?: string): DataFrame<T>;
  }
  type Methods = import("../../dist/frame/handles/methods.js").Implementation<Verbs>;`;
const implemented = (parameters) => `const methods: Methods = { pick(${parameters}) {} };`;
const EITHER = "first: number | ((row: unknown) => boolean)";

test("an implementation must accept the arguments of every overload", () => {
  assert.deepEqual(compile(`${SETUP} ${implemented(`${EITHER}, label?: string`)}`).errors, []);
  for (const wrong of [
    "first: string",
    "first: number",
    "first: (row: unknown) => boolean",
    `${EITHER}, label?: number`,
    `${EITHER}, label: string`,
  ]) {
    assert.match(errorOf(implemented(wrong), SETUP), /is not assignable to type/, wrong);
  }
});
