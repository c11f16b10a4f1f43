import { booleanData } from "../../storage/data.js";
import { type Reading, type Texts, validityOf } from "./entries.js";

type Pair = readonly [no: string, yes: string];

/** These tell a boolean on their own. All but the first are how spreadsheets save them in other languages. */
const SURE: readonly Pair[] = [
  ["false", "true"],
  ["falsch", "wahr"],
  ["faux", "vrai"],
  ["falso", "verdadero"],
  ["onwaar", "waar"],
];

/** Of these a column must have both: `F` alone may be a sex, and `NO` alone Norway. */
const LIKELY: readonly Pair[] = [
  ["no", "yes"],
  ["n", "y"],
  ["f", "t"],
];

const WORDS: ReadonlySet<string> = new Set([...SURE, ...LIKELY].flat());

export function looksLikeBoolean(text: string): boolean {
  return text.length < 10 && WORDS.has(text.toLowerCase());
}

/** With `demanded`, any spelling counts, and so do 0 and 1. */
export function readBooleans(texts: Texts, demanded: boolean = false): Reading {
  const words = texts.map((text) => text?.toLowerCase());
  const pairs: readonly Pair[] = demanded
    ? [...SURE, ...LIKELY, ["0", "1"], ["off", "on"]]
    : [
        ...SURE.filter((pair) => pair.some((word) => words.includes(word))),
        ...LIKELY.filter((pair) => pair.every((word) => words.includes(word))),
      ];
  if (pairs.length === 0) return {};
  const values = new Map(pairs.flatMap((pair) => pair.map((word, value) => [word, value] as const)));
  const misfit = words.findIndex((word) => word !== undefined && !values.has(word));
  if (misfit >= 0) return { misfit };
  return {
    entries: booleanData(
      Uint8Array.from(words, (word) => values.get(word ?? "") ?? 0),
      validityOf(texts),
    ),
  };
}
