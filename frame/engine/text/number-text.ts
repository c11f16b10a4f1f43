import type { Texts } from "./entries.js";
import { NOT_A_NUMBER } from "./nulls.js";
import type { Decimal } from "./options.js";

const PLAIN = /^-?\d+$/;
const FULL_WIDTH = /^[０-９．，＋－]+$/;
const INFINITE = /^[+\-−]?(inf|infinity|∞)$/i;

function pattern(decimal: string, thousands: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${thousands} '’\u00a0\u202f\u2009])\d{3}(?:\1\d{3})*`;
  const lakhs = decimal === "." ? String.raw`|[1-9]\d?(?:,\d\d)+,\d{3}` : "";
  const whole = String.raw`(?:\d+|${grouped}${lakhs})`;
  return new RegExp(
    String.raw`^[+\-−]?(?:${whole}(?:[${decimal}]\d+|\.(?<=^-?\d+\.))?|[${decimal}]\d+)(?:[eE][+-]?\d+)?$`,
  );
}

const PATTERNS: Readonly<Record<Decimal, RegExp>> = { ".": pattern(".", ","), ",": pattern(",", ".") };
const MARKS: Readonly<Record<Decimal, RegExp>> = { ".": /[^\d.eE+-]/g, ",": /[^\d,eE+-]/g };

/** A number as JavaScript spells it, or `undefined` if the text is none. */
export function plainNumber(text: string, decimal: Decimal): string | undefined {
  if (PLAIN.test(text)) return text;
  if (PATTERNS[decimal].test(text))
    return text.replace("−", "-").replace(MARKS[decimal], "").replace(",", ".");
  if (FULL_WIDTH.test(text)) return plainNumber(text.normalize("NFKC"), decimal);
  if (NOT_A_NUMBER.test(text)) return "NaN";
  return INFINITE.test(text) ? (/^[-−]/.test(text) ? "-Infinity" : "Infinity") : undefined;
}

export function looksLikeNumber(text: string): boolean {
  return plainNumber(text, ".") !== undefined || plainNumber(text, ",") !== undefined;
}

/** Takes a currency sign or a percent sign off an amount. */
export function withoutUnit(text: string): string {
  return text.replace(/^(-?)\p{Sc}\s?|\s?[\p{Sc}%]$/u, "$1");
}

/** What a column's own values say of its decimal mark. */
export interface DecimalEvidence {
  /** The mark of the first value that can be read in only one way. */
  readonly decimal?: Decimal;
  /** That value. */
  readonly example?: string;
  /** Without such a value: one like `1,234`, which is another number with each mark. */
  readonly ambiguous?: string;
}

export function decimalEvidence(texts: Texts): DecimalEvidence {
  let ambiguous: string | undefined;
  for (const text of texts) {
    if (text === null || !/[.,](?!$)/.test(text)) continue;
    const [point, comma] = [PATTERNS["."].test(text), PATTERNS[","].test(text)];
    if (point !== comma) return { decimal: point ? "." : ",", example: text };
    if (point) ambiguous ??= text;
  }
  return { ambiguous };
}
