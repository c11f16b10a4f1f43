import fc from "fast-check";
import { toDataFrame } from "typeframe";

export const TYPES = { k: "string", i: "int", f: "float", b: "bigint", s: "string", d: "date", o: "boolean" };

const orNull = (values) => fc.option(values, { freq: 5 });
const small = fc.integer({ min: -6, max: 6 });
const mostly = (usual, ...rare) => fc.oneof({ arbitrary: usual, weight: 8 }, fc.constantFrom(...rare));

/** Rows with nulls, ties, NaN, -0, the ends of each range, and text whose UTF-16 order is not its code point order. */
export const randomRows = fc.array(
  fc.record(
    {
      k: orNull(fc.constantFrom("a", "ä", "c")),
      i: orNull(mostly(small, 2 ** 31 - 1, -(2 ** 31))),
      f: orNull(
        mostly(
          small.map((n) => n / 10),
          NaN,
          -0,
          1234.5,
        ),
      ),
      b: orNull(mostly(small.map(BigInt), 2n ** 63n - 1n, 2n ** 63n - 2n)),
      s: orNull(fc.constantFrom("", "a", "B", "é", "\uffff", "😀")),
      d: orNull(small.map((n) => new Date(n * 86_400_000))),
      o: orNull(fc.boolean()),
    },
    { noNullPrototype: true },
  ),
  { maxLength: 40, size: "max" },
);

/** A frame whose columns have the declared types, even those without a value. */
export function typedFrame(rows) {
  const model = { k: "", i: 0, f: 0.5, b: 0n, s: "", d: new Date(0), o: true };
  return toDataFrame([model, ...rows]).slice(1);
}
