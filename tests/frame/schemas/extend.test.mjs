import assert from "node:assert/strict";
import { test } from "node:test";
import { addFrameMethods, addRenderer, dataFrameOf, useSchema } from "typeframe";
import { z } from "zod";
import { registeredSchemas } from "../../../dist/frame/schemas/registry.js";
import { renderByLibrary } from "../../../dist/frame/schemas/renderers.js";

const zLight = z.object({ state: z.enum(["on", "off"]) });

test("a method runs on frames that fit, old ones too, and says why another does not", () => {
  const lights = dataFrameOf({ state: ["on", "off", "on"] });
  addFrameMethods(zLight, {
    countOf(state) {
      return this.count((r) => r.state === state);
    },
  });
  assert.equal(lights.countOf("on"), 2);
  assert.throws(
    () => dataFrameOf({ state: ["on", "dim"] }).countOf("on"),
    /state: expected "on" \| "off".*row 1: "dim"/,
  );
  assert.deepEqual(dataFrameOf({ countOf: [1] }).countOf.toArray(), [1]);
});

test("a library cannot replace typeframe's methods", () => {
  for (const name of ["filter", "constructor", "then"]) {
    assert.throws(() => addFrameMethods({ [name]() {} }), /is reserved on frames/);
  }
  assert.throws(() => addFrameMethods(zLight), /the methods are missing/);
});

test("the newest renderer that takes a frame shows it", () => {
  addRenderer(z.object({ state: z.string() }), () => ({ "text/plain": "any" }));
  addRenderer(zLight, (lights) => (lights.rowCount > 1 ? { "text/plain": "lights" } : undefined));
  const shown = (columns) => renderByLibrary(dataFrameOf(columns))?.["text/plain"];
  const frames = [{ state: ["on", "on"] }, { state: ["on"] }, { state: ["dim", "on"] }, { other: [1] }];
  assert.deepEqual(frames.map(shown), ["lights", "any", "any", undefined]);
});

test("a module that declares a name again replaces its schema, which is plain data", () => {
  useSchema("Light", z.object({ watts: z.number() }));
  useSchema("Light", zLight);
  const type = { kind: "literal", values: ["on", "off"], nullable: false };
  const descriptors = JSON.parse(JSON.stringify(registeredSchemas().map(({ descriptor }) => descriptor)));
  assert.deepEqual(descriptors, [{ shapes: [{ fields: [{ property: "state", type }] }] }]);
});
