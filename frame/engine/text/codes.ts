import type { Texts } from "./entries.js";
import type { ValueContext } from "./options.js";

const PHONE_NAME = /phone|^tel|mobile|fax/i;
const CODE_NAME =
  /\b(ids?|ips?|ipv4|addr|address|addresses|version|codes?|ssn|serial|sku|ref|tags|(account|part|order) (no|number))$/i;
const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const PADDED_IP_ADDRESS = /^([12]\d\d\.){3}[012]\d\d$|^[12]\d\d(\.[012]\d\d){2}\.(?!000)[012]\d\d$/;
const IN_THREES = /^\d{3}(\D\d{3})*$/;
const GROUPED = /^[1-9]\d{0,2}(?:(\D)\d{3}(?:\1\d{3})+|[^\d.]\d{3})$/;

/** Whether a column's name may make codes of what would else be numbers. */
export function mayNameCodes(name: string): boolean {
  return isPostalName(name) || PHONE_NAME.test(name);
}

function isPostalName(name: string | undefined): boolean {
  return /(?<![a-z])(zip|plz)(?![a-z])|zip.?code|post(al)?.?code|^postal$/i.test(wordsOf(name));
}

function wordsOf(name: string = ""): string {
  return name.replace(/([a-z])([A-Z])/g, "$1 $2").replaceAll("_", " ");
}

/**
 * A value whose marks may part the items of a list or a code, and not thousands. Its column is named like `ids`, or
 * has only groups of three digits at several lengths: `101`, `101,102` and `102,103,104`.
 */
export function groupedCode(texts: Texts, { name, nearbyMark }: ValueContext): string | undefined {
  const isNamed = CODE_NAME.test(wordsOf(name));
  if (!isNamed && !texts.every((text) => text === null || IN_THREES.test(text))) return undefined;
  const values = texts.filter((text) => text !== null);
  if (values.some((text) => /\D000$/.test(text))) return undefined;
  if (isNamed) {
    const marked = values.filter((text) => /\D/.test(text));
    const isFraction = (text: string): boolean => nearbyMark?.decimal === "," && /^\d+,\d+$/.test(text);
    return marked.every((text) => GROUPED.test(text) && !isFraction(text)) ? marked.at(0) : undefined;
  }
  const lengths = new Set(values.map((text) => text.length));
  return values.length > 2 && lengths.size > 1 ? values.find((text) => text.length > 7) : undefined;
}

/** Digits that name something, and would be damaged as numbers: `007`, ZIP codes, phone numbers, IP addresses. */
export function areCodes(texts: Texts, plain: Texts, { name }: ValueContext): boolean {
  const all = (shape: RegExp): boolean => texts.every((text) => text === null || shape.test(text));
  if ((isPostalName(name) && all(/^\d{3,9}$/)) || all(IP_ADDRESS) || all(PADDED_IP_ADDRESS)) return true;
  if (PHONE_NAME.test(name ?? "") && texts.some((text) => text?.includes(" "))) return true;
  if (plain.some((text) => text !== null && /^\+\d{8,}$/.test(text))) return true;
  if (!plain.some((text) => text !== null && /^[+-]?0\d/.test(text))) return false;
  // Codes such as 008.45 are padded to one width. Among fractions of many widths, a leading zero is only a habit.
  const widths = new Set(plain.map((text) => text?.match(/\d+/)?.[0].length).filter(Boolean));
  return widths.size === 1 || !plain.some((text) => text?.includes("."));
}
