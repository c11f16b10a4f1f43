/** A spreadsheet runs a cell that starts like this. A bare number or sign does no harm, and is left alone. */
const RISKY = /^'*(?![+-]?[\d.,]*$)[=+\-@\t\r]/;

/** Puts an apostrophe before a formula, and one more before a formula that has some already, so that it can be undone. */
export function guardFormula(text: string): string {
  return RISKY.test(text) ? `'${text}` : text;
}

export function unguard(text: string): string {
  return text.startsWith("'") && RISKY.test(text) ? text.slice(1) : text;
}
