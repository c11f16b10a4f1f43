import ts from "typescript";

/** Whether a type is `Date`, with or without `null` and `undefined`. */
export function isDateObjectType(type: ts.Type | undefined): boolean {
  const parts = type?.isUnion() ? type.types : type ? [type] : [];
  const present = parts.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  return present.length > 0 && present.every((part) => part.getSymbol()?.name === "Date");
}
