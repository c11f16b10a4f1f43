// Rewrites a regular expression in the syntax that all engines read alike, and refuses the rest.
import type { Dialect } from "../sql/dialect.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { SPACES } from "./operand.js";

const CLASSES: Readonly<Record<string, string | undefined>> = { d: "0-9", w: "0-9A-Za-z_", s: SPACES };
const CONTROLS: Readonly<Record<string, string | undefined>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  f: "\f",
  v: "\v",
};
const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\.|\(\?[^]|\{\d+(?:,\d*)?\}|[^]/gu;
const MEMBER = /(\\.|[^])(?:-(\\.|[^]))?/gu;

export interface SqlPattern {
  readonly source: string;
  /** Whether it counts characters, of which JavaScript finds two in an emoji. */
  readonly countsUnits: boolean;
}

export function sqlPattern(dialect: Dialect, { source, flags }: RegExp): SqlPattern {
  const refuse = (what: string): never => {
    throw new Untranslatable(`the engines do not agree on ${what} in a regular expression`);
  };
  if (/[^gisu]/.test(flags) || (flags.includes("i") && flags.includes("u"))) refuse(`the flags ${flags}`);
  const character = (token: string): string => {
    if (token.length > 1 && token[0] !== "\\" && !flags.includes("u")) refuse(`${token} without the flag u`);
    if (token[0] !== "\\") return token;
    return CONTROLS[token[1]] ?? (/\w/.test(token[1]) ? refuse(token) : token.slice(1));
  };
  const escaped = (char: string): string => char.replace(/[\\^$.*+?()[\]{}|&-]/, "\\$&");
  const otherCases = (low: string, high: string): string => {
    if (!flags.includes("i")) return "";
    const range = new RegExp(`[${escaped(low)}-${escaped(high)}]`, "i");
    let found = "";
    // Without the flag u, no other character is the same letter as an ASCII one.
    for (let code = 65; code < (high < "\x80" ? 123 : 0xd800); code++) {
      const char = String.fromCharCode(code);
      if ((char < low || char > high) && range.test(char)) found += char;
    }
    return found;
  };
  const member = ([, first, last]: string[]): string => {
    if (first[0] === "\\" && CLASSES[first[1]]) return last ? refuse(`${first}-${last}`) : CLASSES[first[1]]!;
    const [low, high] = [character(first), character(last ?? first)];
    return escaped(low) + (last ? `-${escaped(high)}` : "") + otherCases(low, high);
  };
  const tokens = source.match(TOKEN) ?? [];
  const isWide = (token: string): boolean => /^(\.|\[\^|\\[DWS])/.test(token);
  const parts = tokens.map((token) => {
    if (token === ".") return flags.includes("s") ? "(?:[^\n]|\n)" : "[^\n\r\u2028\u2029]";
    if (token === "$") return dialect.endOfText;
    if (token.startsWith("(?")) return token === "(?:" ? token : refuse(token);
    if (/^([()|^*+?]|\{.+)$/.test(token)) return token;
    if (token[0] === "[") {
      const inside = token.slice(token[1] === "^" ? 2 : 1, -1) || refuse(token);
      return `[${token[1] === "^" ? "^" : ""}${Array.from(inside.matchAll(MEMBER), member).join("")}]`;
    }
    const named = token[0] === "\\" && CLASSES[token[1].toLowerCase()];
    if (named) return `[${isWide(token) ? "^" : ""}${named}]`;
    const char = character(token);
    const others = otherCases(char, char);
    return others ? `[${escaped(char)}${others}]` : escaped(char);
  });
  const countsUnits =
    !flags.includes("u") && tokens.some((token, k) => isWide(token) && tokens[k + 1] !== "*");
  return { source: parts.join(""), countsUnits };
}
