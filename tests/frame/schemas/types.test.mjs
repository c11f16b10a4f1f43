import assert from "node:assert/strict";
import { test } from "node:test";
import { assertTypes, errorOf } from "../../support/types.mjs";

const setup = 'const { z } = await import("zod"); const df = null! as DataFrame;';

test("a zod schema types the frame as it is stored", () => {
  assertTypes(setup, {
    "df.cast(z.object({ a: z.number(), b: z.enum(['x', 'y']).nullable() }))":
      'DataFrame<{ a: number; b: "x" | "y" | null }>',
    "df.cast(z.object({ a: z.string().optional() })).row(0)": "{ a?: string | null }",
    "df.cast(z.object({ pets: z.array(z.object({ n: z.date() })) })).row(0).pets": "DataFrame<{ n: Date }>",
    "df.cast(z.object({ g: z.object({ tags: z.array(z.string()) }) })).g.tags":
      "DataColumn<readonly string[]>",
    "df.cast(z.looseObject({ a: z.boolean() }))": "DataFrame<{ a: boolean }>",
    "df.cast<{ a: number }>()": "DataFrame<{ a: number }>",
    "df.convertTo(z.object({ a: z.string().transform(Number), b: z.number().default(0) }))":
      "DataFrame<{ a: number; b: number }>",
    "df.convertTo(z.object({ a: z.number() }), { extra: 'keep' })": "DataFrame<{ a: number } & Untyped>",
    "df.convertTo<{ a: number }>({ dateOrder: 'dmy' })": "DataFrame<{ a: number }>",
  });
});

test("a library's method is typed by its schema", () => {
  const code = "addFrameMethods(z.object({ a: z.number() }), { f() { return this.b; } })";
  assert.match(errorOf(code, setup), /Property 'b' does not exist/);
});
