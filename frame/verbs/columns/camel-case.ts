import { type Data, groupData, nestedLike } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import type { Path } from "../../storage/tree.js";
import { type Named, namedIn, namesOf } from "../../types/names.js";

/** Every ASCII character that is neither a letter nor a digit separates words, and so does a no-break space. */
const SEPARATORS = /[ -/:-@[-`{-~\t\r\n\u00a0]/;
type Letters<S, Found = never> = S extends `${infer C}${infer Rest}` ? Letters<Rest, Found | C> : Found;
type Separator = Letters<" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\t\r\n\u00a0">;

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type IsLower<C extends string> = C extends Uppercase<C> ? false : true;
type Head<S> = S extends `${infer C}${string}` ? C : "";

type StartsWord<Before extends string, C extends string, Rest> = Before extends Separator
  ? true
  : IsUpper<C> extends true
    ? IsUpper<Before> extends true
      ? IsLower<Head<Rest>>
      : true
    : false;

type Joined<S, Before extends string = "", Out extends string = ""> = S extends `${infer C}${infer Rest}`
  ? Joined<
      Rest,
      C,
      C extends Separator
        ? Out
        : `${Out}${Out extends "" ? Lowercase<C> : StartsWord<Before, C, Rest> extends true ? Uppercase<C> : Lowercase<C>}`
    >
  : Out;

/** What `camelCase` gives. */
export type CamelCase<S extends string> =
  Joined<S> extends infer Out extends string ? (Out extends "" ? S : Out) : never;

const isUpper = (c: string): boolean => c !== c.toLowerCase();
const isLower = (c: string): boolean => c !== c.toUpperCase();

/** `first name`, `FIRST_NAME` and `FirstName` all give `firstName`. A name without a letter or digit stays. */
export function camelCase(name: string): string {
  let out = "";
  // By UTF-16 units, as the compiler does it.
  for (let i = 0; i < name.length; i++) {
    const [before, c] = [name.charAt(i - 1), name[i]];
    if (SEPARATORS.test(c)) continue;
    const startsWord =
      SEPARATORS.test(before) || (isUpper(c) && (!isUpper(before) || isLower(name.charAt(i + 1))));
    out += out !== "" && startsWord ? c.toUpperCase() : c.toLowerCase();
  }
  return out || name;
}

/** Renames the columns at any depth. */
export function camelCased(data: Data, path: Path): Data {
  if (data.type === "list" || data.type === "frame") {
    return nestedLike(data, data.offsets, camelCased(data.items, path), data.validity);
  }
  if (data.type !== "group") return data;
  const sources = new Map<string, Path>();
  const columns = data.names.map((name, i) => {
    const [own, other] = [[...path, name], sources.get(camelCase(name))];
    if (other) {
      const problem = `${showPath(other)} and ${showPath(own)} would both be named ${JSON.stringify(camelCase(name))}`;
      throw new TypeframeError("renameToCamelCase", problem, {
        hint: "Rename one of them first.",
        path: own,
      });
    }
    sources.set(camelCase(name), own);
    return camelCased(data.columns[i], own);
  });
  return groupData(namesOf(namedIn(data.names).map(inCamelCase)), columns, data.length, data.validity);
}

/** The row type may know a column by a property name, so those are written in camelCase too. */
export function inCamelCase({ name, properties }: Named): Named {
  return { name: camelCase(name), properties: properties?.map(camelCase) };
}
