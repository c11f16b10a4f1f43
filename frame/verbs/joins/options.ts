import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";

const CARDINALITIES = ["one-to-one", "one-to-many", "many-to-one", "many-to-many"] as const;

export type Suffixes = readonly [left: string, right: string];

export interface SuffixOption {
  /** What to add to a name that both frames have, on the left and on the right. One of them may be `""`. */
  readonly suffixes?: Suffixes;
}

export interface JoinOptions extends SuffixOption {
  /** Makes it an error if a side that is said to be "one" is not. `"many-to-one"` checks the right frame. */
  readonly validate?: (typeof CARDINALITIES)[number];
}

export const JOIN_OPTIONS: readonly string[] = ["validate", "suffixes"];

export function readJoinOptions(verb: string, { validate, suffixes }: JoinOptions): JoinOptions {
  if (validate !== undefined) requireOneOf(verb, "validate", validate, CARDINALITIES);
  const isPair =
    Array.isArray(suffixes) && suffixes.length === 2 && suffixes.every((each) => typeof each === "string");
  if (suffixes !== undefined && !(isPair && suffixes[0] !== suffixes[1])) {
    throw new TypeframeError(verb, `suffixes must be two different strings, but is ${showValue(suffixes)}`, {
      hint: 'For example, pass { suffixes: ["", "_right"] }.',
    });
  }
  return { validate, suffixes };
}
