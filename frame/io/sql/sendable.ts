import { showValue, TypeframeError } from "../../messages/error.js";

/** Refuses the values that a database's client would change in silence. `label` is such as "value 2". */
export function requireSendable(verb: string, value: unknown, label: string): void {
  if (value === undefined || (value instanceof Date && Number.isNaN(+value))) {
    throw new TypeframeError(verb, `${label} is ${showValue(value)}`, { hint: "Use null for SQL's NULL." });
  }
  if (typeof value === "string" && /\p{Surrogate}/u.test(value)) {
    throw new TypeframeError(
      verb,
      `${label} is ${showValue(value)}, with half of a character, which UTF-8 cannot store`,
      {
        hint: "Was the text cut in the middle of an emoji? Mend it with text.toWellFormed().",
      },
    );
  }
}
