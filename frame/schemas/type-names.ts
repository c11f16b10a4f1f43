import { camelCase } from "../verbs/columns/camel-case.js";
import { showValue, TypeframeError } from "../messages/error.js";

/** Words that cannot name an interface, and the types that generated code refers to. */
export const RESERVED: ReadonlySet<string> = new Set(
  `any as await bigint boolean break case catch class const continue debugger default delete do else enum export
  extends false finally for function if implements import in infer instanceof interface keyof let never new null number
  object package private protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield DataFrame Date Promise RowOf`.split(/\s+/),
);

export function requireSchemaName(verb: string, name: unknown): string {
  if (typeof name === "string" && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.has(name))
    return name;
  throw new TypeframeError(verb, `${showValue(name)} cannot be the name of a type`, {
    hint: 'Give a name such as "Person".',
  });
}

/** `unit price` as `UnitPrice`, for part of a type's name. Only ASCII stays, which every compiler takes. */
export function pascalCase(name: string): string {
  const ascii = camelCase(name).normalize("NFKD").replace(/\W/g, "");
  return ascii.charAt(0).toUpperCase() + ascii.slice(1);
}
