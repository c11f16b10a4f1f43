import ts from "typescript";

/** What a static type is to typeframe, and the type of the rows or cells that it carries. */
export interface FrameType {
  readonly kind: "frame" | "column" | "groupBy";
  readonly carried: ts.Type;
}

const structured = ts.TypeFlags.Object | ts.TypeFlags.Intersection;

/** The library marks its types with unique symbols, whose properties the compiler names `__@symbol@id`. */
function marker(type: ts.Type, symbol: string): ts.Symbol | undefined {
  if (!(type.flags & structured)) return undefined;
  // The parts of an intersection are asked in turn, since joining a wide frame's properties is slow.
  for (const part of type.isIntersection() ? type.types : [type]) {
    if (type.isIntersection() && symbol !== "more" && isMapped(part)) continue;
    const found = part
      .getProperties()
      .find(({ escapedName }) => String(escapedName).startsWith(`__@${symbol}@`));
    if (found) return found;
  }
  return undefined;
}

function isMapped(type: ts.Type): boolean {
  return (
    (type.flags & ts.TypeFlags.Object) !== 0 &&
    ((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped) !== 0
  );
}

/** Asking the compiler would make it work out all the members of a frame, even of one that cannot be null. */
export function withoutNull(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  return type.flags & structured ? type : checker.getNonNullableType(type);
}

export function frameTypeOf(checker: ts.TypeChecker, nullable: ts.Type): FrameType | undefined {
  const type = withoutNull(checker, nullable);
  const rows = marker(type, "rowType");
  if (rows) return { kind: "frame", carried: checker.getTypeOfSymbol(rows) };
  const cells = marker(type, "cellType");
  if (cells) return { kind: "column", carried: checker.getTypeOfSymbol(cells) };
  const groups = marker(type, "groupTypes");
  const pair = groups && checker.getTypeArguments(checker.getTypeOfSymbol(groups) as ts.TypeReference);
  return pair && { kind: "groupBy", carried: pair[1] };
}

/** Whether this is a lazy frame, or its groups or column, whose rows are in an engine. */
export function isLazyType(checker: ts.TypeChecker, type: ts.Type): boolean {
  const present = withoutNull(checker, type);
  return present.getSymbol()?.name === "LazyColumn" || marker(present, "isLazy") !== undefined;
}

/** Whether this is a grouped frame from `resample`, whose groups may have no rows. */
export function hasEmptyGroups(checker: ts.TypeChecker, type: ts.Type): boolean {
  return marker(withoutNull(checker, type), "emptyGroups") !== undefined;
}

/** The properties of a row type that stand for columns. */
export function columnsOf(row: ts.Type): ts.Symbol[] {
  return row.getProperties().filter(({ escapedName }) => !String(escapedName).startsWith("__@"));
}

/** Whether a cell of this type belongs to a column group: an object that is only data. */
export function isGroupType(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (!(type.flags & structured) || checker.isArrayLikeType(type) || type.getCallSignatures().length > 0)
    return false;
  return (
    !type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method) && !frameTypeOf(checker, type)
  );
}

/** Whether this is a frame, row, column or grouped frame with a part that only the data can tell. */
export function isUntyped(checker: ts.TypeChecker, type: ts.Type): boolean {
  const seen = new Set<ts.Type>();
  const hasGap = (cell: ts.Type): boolean => {
    if (cell.flags & ts.TypeFlags.Unknown) return true;
    if (seen.has(cell) || seen.size > 200) return false;
    seen.add(cell);
    if (cell.isUnion()) return cell.types.some(hasGap);
    const inner = frameTypeOf(checker, cell)?.carried;
    if (inner) return hasGap(inner);
    if (marker(cell, "more")) return true;
    return (
      isGroupType(checker, cell) && columnsOf(cell).some((column) => hasGap(checker.getTypeOfSymbol(column)))
    );
  };
  return (type.isUnion() ? type.types : [type]).some(
    (part) =>
      marker(part, "more") !== undefined || (frameTypeOf(checker, part) !== undefined && hasGap(part)),
  );
}

/** Whether a frame or row may have columns beside those that the compiler knows. */
export function mayHaveMore(checker: ts.TypeChecker, type: ts.Type): boolean {
  const frame = frameTypeOf(checker, type);
  return (
    marker(frame?.carried ?? type, "more") !== undefined ||
    (frame?.kind === "frame" && (frame.carried.flags & ts.TypeFlags.Unknown) !== 0)
  );
}
