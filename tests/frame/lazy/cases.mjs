// Callbacks and analyses that must give the same rows in memory and on every engine.
import { colsOf, desc, dt, expr } from "typeframe";

const least = 2;
const start = new Date("2024-02-29");
const words = ["a%b", "O'Neil", null];
const sizes = new Set([1, 7, 2.5, NaN]);
const names = new Map([
  ["a", "first"],
  ["b", "second"],
]);
const rates = { a: 1.5, B: 2 };
const oslo = { zone: "Europe/Oslo" };
const twice = (value) => value * 2;

// prettier-ignore
export const CALLBACKS = {
  comparisons: [
    (r) => r.n !== 1, (r) => r.n === r.m, (r) => r.n > least, (r) => r.n < least, (r) => r.n >= 0, (r) => !(r.x <= r.n),
    (r) => r.w > 1, (r) => r.w < r.x, (r) => r.w >= r.w, (r) => r.w === r.w, (r) => r.w !== 2, (r) => r.x === r.n, (r) => r.n == null,
    (r) => r.n === undefined, (r) => r.s === r.k, (r) => r.s < "a", (r) => r.s >= r.k, (r) => r.ok === true, (r) => r.ok !== false,
    (r) => r.big > 0n, (r) => r.big === 9007199254740993n, (r) => r.big < r.m, (r) => r.day >= start, (r) => r.day < start,
    (r) => r.at > r.day, (r) => r.at <= start, (r) => words.includes(r.s), (r) => !sizes.has(r.w), (r) => sizes.has(r.n),
    (r) => [r.n, r.x].includes(r.m), (r) => r.s?.length > 3,
  ],
  logic: [
    (r) => r.ok && r.m > 1, (r) => r.ok || r.m > 1, (r) => !r.ok, (r) => !r.w, (r) => !!r.s, (r) => r.n ?? r.x, (r) => r.s || "none",
    (r) => r.w || -1, (r) => r.n && r.m, (r) => r.m - 1 && r.x, (r) => (r.ok ? r.n : 0.5), (r) => (r.m > 2 ? null : r.s), (r) => r.day ?? r.at, (r) => r.day && dt.year(r.day),
    (r) => names.get(r.k) ?? "other", (r) => rates[r.k] ?? 0, (r) => ["x", "y", "z"][r.m], ({ m, x }) => twice(m) + x,
    (r) => { const half = r.m / 2; if (half > 1) return "high"; return "low"; },
  ],
  arithmetic: [
    (r) => r.n / 2, (r) => r.n * r.n, (r) => r.n + r.x, (r) => r.m / r.n, (r) => r.x / r.w, (r) => r.n / r.n, (r) => r.n % 3, (r) => r.x % 2,
    (r) => r.m % r.n, (r) => r.w - r.w, (r) => -r.n, (r) => r.m ** 2, (r) => r.m ** -0.5, (r) => r.ok + 1, (r) => r.at - r.day, (r) => (r.big ?? 0n) * 2n,
    (r) => (r.big ?? 0n) / 2n, (r) => Number(r.big), (r) => Number(r.s), (r) => Math.round(r.x), (r) => Math.round(r.w), (r) => Math.floor(r.x), (r) => Math.ceil(r.w),
    (r) => Math.trunc(r.x), (r) => Math.abs(r.w), (r) => Math.sign(r.w), (r) => Math.sqrt(r.w), (r) => Math.log(r.w), (r) => Math.log10(r.x),
    (r) => Math.max(r.w, r.n), (r) => Math.min(r.m, 2), (r) => Math.sin(r.w), (r) => Math.acos(r.x), (r) => Math.exp(r.m),
    (r) => Number.isNaN(r.w), (r) => Number.isFinite(r.w), (r) => Number.isInteger(r.x), (r) => isFinite(r.w),
  ],
  text: [
    (r) => r.s?.includes("%"), (r) => r.s?.startsWith("a_"), (r) => r.s?.endsWith("\\slash"), (r) => r.s?.startsWith(r.k), (r) => r.s?.endsWith(r.k),
    (r) => r.s?.length, (r) => r.s?.indexOf("b"), (r) => r.s?.slice(1, 3), (r) => r.s?.slice(-1), (r) => r.s?.slice(0, -1), (r) => r.s?.substring(3, 1),
    (r) => r.s?.[0], (r) => r.s?.at(-1), (r) => r.s?.charAt(3), (r) => r.s?.toUpperCase(), (r) => r.s?.toLowerCase(), (r) => r.s?.trim(), (r) => r.s?.trimEnd(),
    (r) => r.s?.padStart(6, "ab"), (r) => r.s?.replace("a", "'"), (r) => r.s?.replaceAll("a", ""), (r) => r.s?.replace(/\s+/g, "_"), (r) => r.s?.replace(/\D/g, ""),
    (r) => `${r.k}:${r.n}:${r.ok}:${r.big}`, (r) => "'; --" + r.s, (r) => String(r.m), (r) => /^a.b$/.test(r.s), (r) => /two.*lines/.test(r.s),
    (r) => /^z[a-f]|\d{2}$/i.test(r.s), (r) => /a.*b/.test(r.s), (r) => /[\\%]/.test(r.s),
  ],
  times: [
    (r) => dt.year(r.at), (r) => dt.year(r.at) === 2024, (r) => dt.year(r.day) !== 2023, (r) => dt.quarter(r.day), (r) => dt.week(r.day), (r) => dt.weekday(r.at), (r) => dt.second(r.at), (r) => dt.hour(r.day),
    (r) => dt.hour(r.at, oslo), (r) => dt.day(r.at, { zone: "-05:00" }), (r) => dt.floor(r.at, "month"), (r) => dt.floor(r.at, "week"), (r) => dt.floor(r.day, "2 years"),
    (r) => dt.floor(r.at, "15 minutes"), (r) => dt.floor(r.at, "day", oslo), (r) => dt.add(r.day, "1 month"), (r) => dt.add(r.at, "-90 days"),
    (r) => dt.add(r.at, "1 day", oslo), (r) => dt.add(r.day, "36 hours"), (r) => dt.diff(r.at, r.day, "day"), (r) => dt.diff(r.day, r.at, "month"),
    (r) => dt.diff(r.at, start, "second"), (r) => dt.same(r.at, r.day, "month"), (r) => dt.format(r.at, "yyyy-MM-dd HH:mm:ss.SSS"),
    (r) => dt.format(r.day, "EEE d MMMM yy, QQQ"), (r) => r.at?.getTime(), (r) => r.at?.getUTCMonth(), (r) => r.day?.getUTCDay(), (r) => r.at?.toISOString(),
  ],
};

const few = (frame) => frame.select("id", "k", "n", "w", "day");

// prettier-ignore
export const ANALYSES = {
  columns: [
    (a) => a.select(colsOf("number")).remove("w").rename("n").into("N").rename({ x: 'a "b"; --' }).add("n", 1).add({ t: "it's", none: null }),
    (a) => a.group("n", "s").into("info").filter((r) => r.info.n > 1).add(["info", "d"], (r) => r.info.n / 2).rename((c) => c.info.s).into("t").flatten(),
    (a) => a.sortBy("m").addId("place").filter((r) => r.place % 2 === 0),
    (a) => a.update("n", "x").where((value, r) => value > 1 && r.ok).with(null).update("s").notNull((s) => s.trim()),
    (a) => a.convert("x").notNull(Math.round).convert("x").to("int").convert("m", "day", "ok").to("string").convert("m").to("float").convert("n").to("bigint"),
    (a) => a.fillNulls("n", "x").with(0).fillNaNs("w").with(null).fillNulls("s").with((r) => r.k),
    (a) => a.fillNA("w").forward().fillNulls("s", "ok", "at").backward(),
    (a) => a.groupBy("k").fillNulls("x").with((r, g) => g.x.mean()).groupBy("m").fillNulls("n").forward(),
  ],
  rows: [
    (a) => a.sortBy("s", desc("w")), (a) => a.sortByDesc("ok", "at").head(30).tail(20).slice(2, 15).reverse(), (a) => a.sortBy(desc(expr((r) => r.m % 2)), "big"),
    (a) => a.dropNulls("n", "s").dropNaNs("w"), (a) => a.dropNA("w", "x", { whereAll: true }), (a) => a.drop((r) => r.n > 1),
    (a) => a.distinct("k", "w"), (a) => a.distinctBy("k", "ok", { keep: "last" }), (a, b) => a.select("n", "s", "day").concat(b.select("x", "s", "at").rename({ x: "n", at: "day" }), b.select("m")),
  ],
  joins: [
    (a, b) => a.join(few(b), "k"), (a, b) => a.leftJoin(few(b), "w"), (a, b) => few(a).rightJoin(b, { left: "n", right: "x" }), (a, b) => few(a).fullJoin(few(b), "k", "n"),
    (a, b) => few(a).fullJoin(few(b), "k", "w", "day", { matchNulls: true }), (a, b) => a.filterJoin(b, "n", "k"), (a, b) => a.excludeJoin(b, "w", "k"),
    (a, b) => few(a).leftJoin(few(b).add("one", 1), "n", { suffixes: ["", "_b"] }).filter((r) => r.one !== 1), (a, b) => few(a).leftJoinWith(few(b), (l, r) => l.n > r.w && l.k === r.k),
    (a, b) => a.excludeJoinWith(b, (l, r) => l.k === r.k && l.x < r.n), (a, b) => few(a).head(3).crossJoin(few(b)),
    (a, b) => few(a).asofJoin(few(b), "day"), (a, b) => few(a).asofJoin(few(b), "n", { by: "k", direction: "forward" }),
    (a, b) => few(a).asofJoin(b.select("at", "id"), { left: "day", right: "at" }, { tolerance: "1 month" }),
  ],
  groups: [
    (a) => a.groupBy("k").aggregate((g) => ({ n: g.rowCount, sum: g.n.sum(), mean: g.x.mean(), std: g.x.std(), v: g.x.variance({ ddof: 0 }), big: g.big.sum(), yes: g.ok.sum() })),
    (a) => a.groupBy("m", "ok").aggregate((g) => ({ sum: g.w.sum(), skip: g.w.mean({ skipNaN: true }), std: g.w.std(), min: g.w.min(), max: g.w.max({ skipNaN: true }), median: g.w.median(), kinds: g.w.countDistinct() })),
    (a) => a.groupBy("k").aggregate((g) => ({ p: g.x.percentile(90), q: g.n.quantile(0.3, { interpolation: "higher" }), s: g.s.median(), least: g.s.min(), last: g.at.max(), any: g.ok.max() })),
    (a) => a.groupBy("w", { odd: (r) => r.m % 2 === 1 }).aggregate((g, key) => ({ share: g.filter((r) => r.ok).x.sum() / g.m.sum(), above: g.count((r) => r.x > g.x.mean()), own: key.w * 2, of: g.sumOf((r) => r.m * r.x) })),
    (a) => a.groupBy("k").aggregate((g) => { const n = g.rowCount; return { first: g.first().s, last: g.last().id, best: g.maxBy("m").id, many: n > 9 }; }),
    (a) => a.filter((r) => r.m > 9).groupBy().sum("n").filter((r) => r.n !== 0),
    (a) => a.groupBy("k").count(), (a) => a.groupBy("k").mean("x", { into: "mean" }), (a) => a.select("k", "m", "x").groupBy("k").sum(), (a) => a.groupBy("k").maxOf((r) => r.m / 2), (a) => a.groupBy("day").medianFor("x", "m"),
    (a) => a.groupBy("k").add({ share: (r, g) => r.m / g.m.sum(), off: (r, g) => r.x - g.x.median(), kinds: (r, g) => g.s.countDistinct() }), (a) => a.groupBy("k").filterRows((r, g) => r.x === g.x.max()),
    (a) => a.groupBy("k").sortBy(desc("x")).head(2), (a) => a.groupBy("ok").last((r) => r.m > 1), (a) => a.groupBy("s").filter((g) => g.rowCount > 2).sum("m"),
    (a) => a.valueCounts("k", "ok", { normalize: true }), (a) => a.groupBy("m").pivot("k").sum("x"), (a) => a.pivot("ok").groupBy("k").median("m"), (a) => a.groupBy("k").pivot("day").count(),
  ],
  windows: [
    (a) => a.cumSum("n", "x", "w"), (a) => a.groupBy("k").cumSum("w", { skipNaN: true, into: "sum" }), (a) => a.cumMax("w", "s").cumMin("x"), (a) => a.groupBy("k").lag("s", "at").lead("n", { by: 2, fill: 0 }),
    (a) => a.diff("n", "at", "big"), (a) => a.groupBy("k").rank("w", "s").rank("x", { method: "average", descending: true }).rank("n", { method: "ordinal" }).rank("m", { method: "dense" }),
    (a) => a.rolling(3).sum("w", "m"), (a) => a.groupBy("k").rolling(4, { minValues: 2, center: true }).mean("x", "w"), (a) => a.rolling(3, { minValues: 1 }).max("s", "w"), (a) => a.rolling(3).count("n"),
    (a) => a.rolling(3).std("m", "w"), (a) => a.rolling("30 days", { by: "day" }).sum("m", { into: "recent" }),
    (a) => a.resample("day", "month").aggregate((g) => ({ n: g.rowCount, sum: g.x.sum(), mean: g.m.mean() })),
    (a) => a.filter((r) => r.at > start).groupBy("k").resample("at", "week", oslo).sum("m").sortBy("k", "at"),
  ],
};

/** Steps that keep the columns of the tables, so that any may follow any other. Each leaves a total order. */
// prettier-ignore
export const STEPS = [
  ...[...CALLBACKS.comparisons, ...CALLBACKS.logic].map((test) => Object.assign((a) => a.filter(test), { toString: () => `filter(${test})` })),
  ...[(r) => r.x / r.m, (r) => r.w * r.x, (r) => r.x ?? r.w, (r) => Math.round(r.w / 2)].map((change) => Object.assign((a) => a.convert("w").with((_, r) => change(r)), { toString: () => `w = ${change}` })),
  (a) => a.update("s").notNull((s) => `${s.trim()}'`), (a) => a.update("k").where((_, r) => r.ok).with(null), (a) => a.fillNulls("n").with(3), (a) => a.fillNA("w").forward(),
  (a) => a.sortBy("s"), (a) => a.sortBy(desc("w"), "k"), (a) => a.sortByDesc("at"), (a) => a.head(25), (a) => a.tail(25), (a) => a.reverse(), (a) => a.dropNulls("x"),
  (a) => a.distinctBy("s", "m"), (a) => a.distinct(), (a, b) => a.concat(b), (a, b) => a.filterJoin(b, "k"), (a, b) => a.excludeJoin(b, "w", "m"),
  (a, b) => a.remove("x").leftJoin(b.select("n", "x"), "n"), (a, b) => a.remove("s").fullJoin(b.select("w", "s"), "w"), (a, b) => a.remove("x").asofJoin(b.select("day", "x"), "day"),
  (a) => a.groupBy("k").head(5), (a) => a.groupBy("k").cumSum("x"), (a) => a.lag("s"), (a) => a.groupBy("ok").rank("m"), (a) => a.rolling(2, { minValues: 1 }).max("x"),
  (a) => a.groupBy("m").filterRows((r, g) => r.x >= g.x.median()), (a) => a.remove("x").groupBy("k").add("x", (r, g) => g.m.sum() / 4),
];

// prettier-ignore
export const ENDINGS = [
  (a) => a, (a) => a.valueCounts("w"), (a) => a.groupBy("k", "ok").aggregate((g) => ({ n: g.rowCount, sum: g.x.sum(), top: g.s.max(), p: g.w.percentile(75) })),
];
