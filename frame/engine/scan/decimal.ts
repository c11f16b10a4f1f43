import { POWERS, productError } from "../text/powers.js";

/** `(high * 10^lowDigits + low) / 10^scale`, worked out in twice the precision; NaN if too close to a tie to tell. */
function divideLong(high: number, low: number, lowDigits: number, scale: number): number {
  const top = high * POWERS[lowDigits];
  const power = POWERS[scale];
  const quotient = top / power;
  const rest =
    top - quotient * power - productError(quotient, power) + productError(high, POWERS[lowDigits]) + low;
  const above = quotient + (rest / power) * (1 + 1e-9);
  return above === quotient + (rest / power) * (1 - 1e-9) ? above : NaN;
}

/** Reads numbers as JSON spells them, with any decimal mark, and rounds them as `Number` does. */
export class NumberScanner {
  /** A typed array, since a float in a field would be boxed. */
  readonly result: Float64Array = new Float64Array(1);
  /** Whether it had neither a fraction nor an exponent. */
  whole: boolean = false;

  /** Gives the position after the number, or -1 if none starts here. */
  scan(bytes: Buffer, start: number, mark: number): number {
    const negative = bytes[start] === 45;
    const first = negative ? start + 1 : start;
    let [high, low, digits, point] = [0, 0, 0, -1];
    let at = first;
    for (; ; at++) {
      const digit = bytes[at] - 48;
      if (digit >= 0 && digit <= 9) {
        if (digits < 15) high = high * 10 + digit;
        else low = low * 10 + digit;
        if (high !== 0) digits++;
      } else if (bytes[at] === mark && point < 0 && bytes[at + 1] >= 48 && bytes[at + 1] <= 57) point = at;
      else break;
    }
    const wholeDigits = (point < 0 ? at : point) - first;
    if (wholeDigits === 0 || (wholeDigits > 1 && bytes[first] === 48)) return -1;
    let scale = point < 0 ? 0 : at - point - 1;
    this.whole = point < 0;
    if ((bytes[at] | 32) === 101) {
      const sign = bytes[++at] === 45 ? -1 : 1;
      if (bytes[at] === 45 || bytes[at] === 43) at++;
      const exponentStart = at;
      let exponent = 0;
      for (; bytes[at] >= 48 && bytes[at] <= 57; at++) exponent = exponent * 10 + bytes[at] - 48;
      if (at === exponentStart) return -1;
      scale -= sign * exponent;
      this.whole = false;
    }
    let value = NaN;
    if (digits <= 15 && Math.abs(scale) <= 22)
      value = scale < 0 ? high * POWERS[-scale] : high / POWERS[scale];
    else if (digits <= 22 && scale >= 0 && scale <= 22) value = divideLong(high, low, digits - 15, scale);
    if (Number.isNaN(value)) value = Number(bytes.toString("latin1", first, at).replace(",", "."));
    this.result[0] = negative ? -value : value;
    return at;
  }
}
