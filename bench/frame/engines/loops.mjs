// Loops written by hand for exactly this data, in plain JavaScript on one thread, over the typed arrays that typeframe read.
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { digest, digestOfList, numberOf } from "../digest.mjs";
import { QUANTILES, SIX_KEYS } from "../tasks.mjs";
import { bit, take } from "./loops/columns.mjs";
import {
  counts,
  groupsByHash,
  groupsByTable,
  means,
  mediansAndStds,
  pack,
  pivot,
  sumByCode,
  sums,
} from "./loops/groups.mjs";
import { orderOfNumbers, orderOfStrings, quantile, withoutNulls } from "./loops/order.mjs";
import { join, passing, product } from "./loops/rows.mjs";
import { load as loadFrames } from "./typeframe.mjs";

export async function load(folder) {
  const frames = await loadFrames(folder);
  const table = ({ names, columns }) => Object.fromEntries(names.map((name, k) => [name, columns[k]]));
  return Object.fromEntries(
    ["x", "small", "left", "right"].map((name) => [name, table(dataOf(frames[name]))]),
  );
}

function grouped(x, keys, fields) {
  const groups = groupsByTable(pack(...keys.map((name) => x[name])));
  return { ...take(x, groups.firsts, keys), ...fields(groups) };
}

export const tasks = {
  filter: ({ x }) => take(x, passing(x.v1, x.v3)),
  add: ({ x }) => ({ ...x, y: product(x.v1, x.v3) }),
  sumByOne: ({ x }) => {
    const [id1, v1] = sumByCode(x.id1, x.v1);
    return { id1, v1 };
  },
  sumByTwo: ({ x }) => grouped(x, ["id1", "id2"], (g) => ({ v1: sums(g, x.v1) })),
  sumMeanByMany: ({ x }) => grouped(x, ["id3"], (g) => ({ v1: sums(g, x.v1), v3: means(g, x.v3) })),
  meansByInt: ({ x }) =>
    grouped(x, ["id4"], (g) => ({ v1: means(g, x.v1), v2: means(g, x.v2), v3: means(g, x.v3) })),
  sumsByManyInts: ({ x }) =>
    grouped(x, ["id6"], (g) => ({ v1: sums(g, x.v1), v2: sums(g, x.v2), v3: sums(g, x.v3) })),
  medianStd: ({ x }) => grouped(x, ["id4", "id5"], (g) => mediansAndStds(g, x.v3)),
  bySix: ({ x }) => {
    const g = groupsByHash(pack(x.id1, x.id2, x.id4, x.id5), pack(x.id3), pack(x.id6));
    return { ...take(x, g.firsts, SIX_KEYS), v3: sums(g, x.v3), n: counts(g) };
  },
  joinSmall: ({ x, small }) => join(x, small, "id4"),
  joinBig: ({ left, right }) => join(left, right, "key"),
  sortNumber: ({ x }) => take(x, orderOfNumbers(x.v3)),
  sortString: ({ x }) => take(x, orderOfStrings(x.id3)),
  quantiles: ({ x }) => {
    const values = withoutNulls(x.v3);
    return QUANTILES.map((level) => quantile(values, level));
  },
  distinct: ({ x }) => grouped(x, ["id1", "id2", "id4"], () => ({})),
  pivot: ({ x }) => {
    const [id4, columns] = pivot(x.id4, x.id1, x.v3);
    return { id4, ...columns };
  },
};

export function answerOf(result, { order }) {
  if (Array.isArray(result)) return digestOfList(result);
  const numbersOf = (name) => {
    const { values, validity, dictionary } = result[name];
    const numbers = dictionary?.strings().map(numberOf);
    const cell = (i) => (numbers ? numbers[values[i]] : numberOf(values[i]));
    return new Float64Array(values.length).map((_, i) => (!validity || bit(validity, i) ? cell(i) : 0));
  };
  return digest(Object.values(result)[0].values.length, Object.keys(result), numbersOf, order);
}
