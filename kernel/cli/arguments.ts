import { parseArgs, type ParseArgsConfig } from "node:util";
import { TypeframeError } from "../../frame/messages/error.js";

type Options = NonNullable<ParseArgsConfig["options"]>;
type Values<Given extends Options> = {
  [Name in keyof Given]?: Given[Name]["type"] extends "string" ? string : boolean;
};

/** Reads a command's options, and its one operand if it has a name for one. */
export function parseCommand<const Given extends Options>(
  command: string,
  args: string[],
  options: Given,
  operandName?: string,
): { values: Values<Given>; operand: string } {
  const fault = (reason: string): Error =>
    new TypeframeError(command, reason, { hint: "See: typeframe --help" });
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw fault((error as Error).message.replace(/ To specify a positional.*/s, ""));
  }
  const expected = operandName ? 1 : 0;
  if (parsed.positionals.length < expected) throw fault(`${operandName} is missing.`);
  if (parsed.positionals.length > expected)
    throw fault(`"${parsed.positionals[expected]}" is one argument too many.`);
  return { values: parsed.values as Values<Given>, operand: parsed.positionals[0] };
}
