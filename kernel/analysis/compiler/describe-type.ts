import ts from "typescript";
import { showPath, TypeframeError } from "../../../frame/messages/error.js";
import type { Descriptor, Field, FieldType, Literal, Shape } from "../../../frame/schemas/descriptor.js";
import { columnsOf, frameTypeOf, isGroupType } from "./frame-types.js";

const { TypeFlags } = ts;
const absent = TypeFlags.Null | TypeFlags.Undefined | TypeFlags.Void;
const plainKinds = [
  [TypeFlags.String, "string"],
  [TypeFlags.Number, "number"],
  [TypeFlags.BigInt, "bigint"],
] as const;
/** A generic type can unfold for ever. */
const mostShapes = 1000;

/**
 * The run-time schema of a row type. What no column could be checked against is an error of `verb`.
 * With `only`, it has just the properties that pass, and such a cell is `unknown`.
 */
export function describeRowType(
  checker: ts.TypeChecker,
  root: ts.Type,
  verb: string,
  only?: (property: ts.Symbol) => boolean,
): Descriptor {
  const shapes: Shape[] = [];
  const positions = new Map<ts.Type, number>();

  function refuse(type: ts.Type, path: readonly string[]): never {
    const what = checker.typeToString(type);
    if (path.length === 0) {
      throw new TypeframeError(verb, `${what} is not a schema`, {
        hint: "Name an interface or an object type whose properties are all known.",
      });
    }
    throw new TypeframeError(
      verb,
      `a column cannot be checked against ${what}, the type of ${showPath(path)}`,
      {
        hint: "Use number, bigint, boolean, string, Date, literals, arrays, interfaces or DataFrame<T>; or unknown for anything else.",
        path,
      },
    );
  }

  function isShape(type: ts.Type): boolean {
    return isGroupType(checker, type) && !type.getStringIndexType() && shapes.length <= mostShapes;
  }

  function shapeOf(type: ts.Type, path: readonly string[]): number {
    const known = positions.get(type);
    if (known !== undefined) return known;
    if (!isShape(type)) refuse(type, path);
    const position = shapes.push({ fields: [] }) - 1;
    if (!only || position > 0) positions.set(type, position);
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const isNamed = symbol !== undefined && !symbol.name.startsWith("__") && !type.aliasTypeArguments;
    const closed = symbol?.declarations?.some((each) => /^closed\b/.test(tagText(each, "dataSchema") ?? ""));
    const fields = columnsOf(type)
      .filter((property) => !only || position > 0 || only(property))
      .map((property) => fieldOf(property, [...path, property.name]));
    shapes[position] = { ...(isNamed && { name: symbol.name }), ...(closed && { closed }), fields };
    return position;
  }

  function fieldOf(property: ts.Symbol, path: readonly string[]): Field {
    const tag = property.declarations
      ?.map((each) => tagText(each, "columnName"))
      .find((text) => text !== undefined);
    const column = tag === undefined ? property.name : columnName(tag, path);
    return {
      property: property.name,
      ...(column !== property.name && { column }),
      ...(property.flags & ts.SymbolFlags.Optional && { optional: true }),
      type: cellOf(checker.getTypeOfSymbol(property), path),
    };
  }

  function cellOf(type: ts.Type, path: readonly string[]): FieldType {
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return { kind: "unknown", nullable: true };
    const parts = type.isUnion() ? type.types : type.flags & TypeFlags.Never ? [] : [type];
    const nullable = parts.some(({ flags }) => flags & TypeFlags.Null);
    const present = parts.filter(({ flags }) => !(flags & absent));
    let values = present.map(literalOf).filter((value) => value !== undefined);
    const options = present
      .filter((part) => literalOf(part) === undefined)
      .map((part) => presentOf(part, path));
    if (values.includes(true) && values.includes(false)) {
      options.push({ kind: "boolean" });
      values = values.filter((value) => typeof value !== "boolean");
    }
    if (values.length > 0) options.push({ kind: "literal", values });
    return options.length > 1
      ? { kind: "union", options, nullable }
      : { ...(options[0] ?? { kind: "never" }), nullable };
  }

  function literalOf(type: ts.Type): Literal | undefined {
    if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
    return type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined;
  }

  function presentOf(type: ts.Type, path: readonly string[]): FieldType {
    // A brand, as in `string & { brand: "id" }`, exists only for the compiler.
    const parts = type.isIntersection() ? type.types : [type];
    for (const [flag, kind] of plainKinds) if (parts.some(({ flags }) => flags & flag)) return { kind };
    if (type.getSymbol()?.name === "Date" && type.getProperty("getTime")) return { kind: "Date" };
    if (checker.isArrayType(type))
      return { kind: "list", item: cellOf(type.getNumberIndexType() as ts.Type, path) };
    const frame = frameTypeOf(checker, type);
    if (only && !isShape(frame?.kind === "frame" ? frame.carried : type)) return { kind: "unknown" };
    if (frame?.kind === "frame") return { kind: "frame", shape: shapeOf(frame.carried, path) };
    return { kind: "group", shape: shapeOf(type, path) };
  }

  function columnName(text: string, path: readonly string[]): string {
    const quoted = /^"(?:[^"\\]|\\.)*"/.exec(text)?.[0];
    try {
      if (quoted !== undefined) return JSON.parse(quoted) as string;
    } catch {
      // Falls to the error below, which says what is expected.
    }
    throw new TypeframeError(verb, `the @columnName of ${showPath(path)} needs a name in double quotes`, {
      hint: 'Write it as /** @columnName "first name" */, with escapes as in JSON.',
    });
  }

  shapeOf(root, []);
  return { shapes };
}

/** What follows a tag in a declaration's doc comment, read from the source: a name may hold `@` or `{@link}`. */
export function tagText(declaration: ts.Node, name: string): string | undefined {
  // The parser drops a doc comment that follows code on its line, so the text before the declaration is searched.
  const before = declaration.getSourceFile().text.slice(declaration.pos, declaration.getStart());
  const comment =
    before
      .match(/\/\*\*[^]*?\*\//g)
      ?.at(-1)
      ?.slice(3, -2) ?? "";
  return new RegExp(`(?:^|[\\s*])@${name}(?!\\w)(.*)`).exec(comment)?.[1].trim();
}
