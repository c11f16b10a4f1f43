import { showValue, TypeframeError } from "../messages/error.js";

/** A run of one pattern letter, such as `MMM`. */
export interface PatternField {
  readonly letter: PatternLetter;
  readonly width: number;
}

export type PatternPiece = PatternField | string;

/** The letters of Unicode's date patterns that are known here, and how often each may stand in a row. */
const WIDTHS = {
  ...{ y: 6, Y: 6, Q: 3, M: 4, w: 2, d: 2, D: 3, E: 4, e: 2 },
  ...{ a: 3, H: 2, h: 2, m: 2, s: 2, S: 9, X: 3, x: 3, Z: 3 },
};

export type PatternLetter = keyof typeof WIDTHS;

const EXAMPLE = `A pattern has Unicode's letters, as in "yyyy-MM-dd HH:mm:ss". Put other letters in quotes: 'T'.`;

/** Splits a pattern such as `dd.MM.yyyy` into its fields and the text between them. */
export function splitPattern(verb: string, pattern: unknown): PatternPiece[] {
  if (typeof pattern !== "string")
    throw new TypeframeError(verb, `the pattern must be a string, but is ${showValue(pattern)}`, {
      hint: EXAMPLE,
    });
  const wrong = (problem: string): TypeframeError => patternError(verb, pattern, problem);
  if (/%[a-z]/i.test(pattern)) throw wrong("has the % codes of strftime");
  const mended = withoutSlips(pattern);
  if (mended !== pattern) {
    throw new TypeframeError(
      verb,
      `the pattern ${showValue(pattern)} mixes up its letters. Did you mean ${showValue(mended)}?`,
      {
        hint: "y is the year and Y the year of the ISO week; d is the day of the month and D of the year; M is the month and m the minute.",
      },
    );
  }
  return Array.from(
    pattern.matchAll(/''|'((?:[^']|'')+)'|([a-zA-Z])\2*|[^a-zA-Z']+|'/g),
    ([text, quoted, letter]) => {
      if (text === "'") throw wrong("has a quote that is not closed");
      if (letter === undefined) return (quoted ?? text).replaceAll("''", "'");
      if (!(text.length <= WIDTHS[letter as PatternLetter])) throw wrong(`has the unknown field ${text}`);
      return { letter: letter as PatternLetter, width: text.length };
    },
  );
}

export function hasTimeOfDay(pieces: readonly PatternPiece[]): boolean {
  return pieces.some((piece) => typeof piece !== "string" && "aHhmsSXxZ".includes(piece.letter));
}

export function patternError(verb: string, pattern: string, problem: string): TypeframeError {
  return new TypeframeError(verb, `the pattern ${showValue(pattern)} ${problem}`, { hint: EXAMPLE });
}

/** `YYYY-MM-DD` and `yyyy-mm-dd` are valid patterns, but never mean what their writers think. */
function withoutSlips(pattern: string): string {
  const has = (letters: RegExp): boolean => letters.test(pattern.replace(/'[^']*'/g, ""));
  const mend = (text: string): string => {
    let mended = text.replace(/(?<=[Hh]:)MM?(?!M)/, (run) => run.toLowerCase());
    mended = mended.replace(/(?<=[Hh]:mm?:)SS(?!S)/, "ss");
    if (has(/[yYdD]/) && !has(/M(?<![Hh]:M+)/))
      mended = mended.replace(/(?<![Hh][^a-zA-Z]?|m)m+(?!m|[^a-zA-Z]?s)/, (run) =>
        has(/[Hh]/) && !has(/m[^m]+m|[Hh]:M/) ? run : run.toUpperCase(),
      );
    if (!has(/w/)) mended = mended.replaceAll("Y", "y");
    return (has(/M/) || /M/.test(mended)) && !has(/d/) ? mended.replaceAll("D", "d") : mended;
  };
  return pattern.replace(/'[^']*'|[^']+/g, (text) => (text.startsWith("'") ? text : mend(text)));
}

/** Compiles each pattern once, however many rows use it. */
export function oncePerPattern<R>(compile: (verb: string, pattern: unknown) => R): typeof compile {
  const known = new Map<unknown, R>();
  return (verb, pattern) => {
    if (known.size > 200) known.clear();
    return known.get(pattern) ?? known.set(pattern, compile(verb, pattern)).get(pattern)!;
  };
}
