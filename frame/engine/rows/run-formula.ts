import { booleanData, type Data, floatData, intData } from "../../storage/data.js";
import { fill, fillWithRows, type Numbers } from "./fill-numbers.js";
import type { Formula } from "../../expr/formula.js";
import { isInt } from "../values/from-values.js";
import { nullData } from "../../storage/object-data.js";
import { inBlocks, type Loop, type Stop } from "./run-rows.js";
import { specialise } from "./specialise.js";
import { allValid, type Validity } from "../../storage/validity.js";

const BLOCK = 1024;
/** Up to about this many characters, a step costs less than the loop around it, so a turn takes four. */
const SHORT = 200;

/** A loop that runs `sink` after the formula's statements for each row `i`. The sink may count in `n`, or `return i`. */
function loopOf(
  { code }: Formula,
  sink: string,
  scope: { out?: Numbers; [name: string]: unknown },
  stop: Stop = { count: 0 },
): Loop {
  const step = `{ ${code.statements} ${sink} } i = (i + 1) | 0;`;
  const source = `function (start, limit${scope.out ? "" : ", out"}) {
    const end = limit | 0;
    let i = start | 0, n = stop.count | 0;
    ${step.length <= SHORT ? `while (i < end - 3) { ${step.repeat(4)} }` : ""}
    while (i < end) { ${step} }
    stop.count = n;
    return end;
  }`;
  return inBlocks(specialise<Loop>(source, { ...code.constants, ...scope, stop }), BLOCK);
}

/** The rows among `unguarded` for which a test's formula gives `wanted`. */
export function formulaRows(
  formula: Formula,
  length: number,
  unguarded: Validity,
  wanted: boolean,
): Int32Array {
  const { code } = formula;
  const passes = code.and(formula.present, formula.value);
  const kept = code.and(code.isValid(unguarded), wanted ? passes : code.not(passes));
  const sink = `out[n] = i; n = (n + ${kept}) | 0;`;
  return fillWithRows(length, (out, stop) => loopOf(formula, sink, { out }, stop));
}

/** The formula's results in the narrowest type that holds them, with null outside `unguarded`. */
export function formulaColumn(formula: Formula, length: number, unguarded: Validity): Data {
  const { code, present, value } = formula;
  let validity = unguarded;
  let store = `const x = ${value}; out[i] = x;`;
  if (present !== "1") {
    validity = allValid(length);
    validity.set(unguarded?.subarray(0, validity.length) ?? []);
    store += `validity[i >> 3] &= ~((${present} ^ 1) << (i & 7));`;
  }
  const into =
    (sink: string) =>
    (out?: Numbers): Loop =>
      loopOf(formula, sink, { validity, isInt, ...(out && { out }) });
  const numbers = (): Data => {
    const ints = fill(
      Int32Array,
      length,
      [],
      into(`${store} if (!isInt(x) && ${code.isValid(validity)}) return i;`),
    );
    if (ints.length === length) return intData(ints, validity);
    return floatData(fill(Float64Array, length, [ints], into(store)), validity);
  };
  const data =
    formula.type === "number" ? numbers() : booleanData(fill(Uint8Array, length, [], into(store)), validity);
  return data.nullCount < length ? data : nullData(length);
}
