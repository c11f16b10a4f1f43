// Compares what the compiler says of a row with the schema of the frame at run time.
import ts from "typescript";

const { TypeFlags } = ts;
const FLAGS = {
  string: TypeFlags.StringLike,
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  boolean: TypeFlags.BooleanLike,
};
const HELD = { int: "number", float: "number", date: "Date", timestamp: "Date" };

const isSymbol = (property) => property.escapedName.startsWith("__@");
const symbolOf = (type, name) =>
  type.getProperties().find(({ escapedName }) => escapedName.startsWith(`__@${name}@`));

/** The ways in which a row type is wrong. With `exact`, to leave anything unknown is wrong too. */
export function disagreements(checker, rowType, schema, exact) {
  const faults = [];

  function compareRow(type, columns, place) {
    const properties = type.getProperties().filter((property) => !isSymbol(property));
    const untyped = symbolOf(type, "more") !== undefined;
    if (untyped && exact) faults.push(`${place} is untyped`);
    for (const property of properties) {
      const column = columns.find(({ name }) => name === property.name);
      if (column) compareCell(checker.getTypeOfSymbol(property), column, `${place}.${column.name}`);
      else faults.push(`${place}.${property.name} is in the type, and not in the frame`);
    }
    for (const { name } of untyped || (!exact && place !== "row") ? [] : columns) {
      if (!properties.some((property) => property.name === name))
        faults.push(`${place}.${name} is not in the type`);
    }
  }

  function compareCell(type, column, place) {
    const wrong = (found) => faults.push(`${place} is ${checker.typeToString(type)}, but holds ${found}`);
    if (type.flags & TypeFlags.Any) return wrong("something better than any");
    if (type.flags & TypeFlags.Unknown) return exact && wrong("a type that follows from the arguments");
    const members = type.isUnion() ? type.types : [type];
    const values = members.filter(({ flags }) => !(flags & TypeFlags.Null));
    if (column.nullable && values.length === members.length) wrong("a null");
    const isDate = (member) => member.symbol?.name === "Date";
    const kindOf = (member) => {
      if (checker.isArrayLikeType(member) && !(member.flags & TypeFlags.StringLike)) return "list";
      if (isDate(member)) return "Date";
      const scalar = Object.keys(FLAGS).find((name) => member.flags & FLAGS[name]);
      return scalar ?? (symbolOf(member, "rowType") ? "frame" : "group");
    };
    const kinds =
      column.type === "object"
        ? column.holds.filter((held) => held !== "unknown")
        : [HELD[column.type] ?? column.type];
    for (const kind of kinds) {
      const [member, ...others] = values.filter((each) => kindOf(each) === kind);
      if (!member) wrong(kind);
      else if (others.length > 0) continue;
      else if (kind === "group") compareRow(member, column.columns, place);
      else if (kind === "frame")
        compareRow(checker.getTypeOfSymbol(symbolOf(member, "rowType")), column.columns, place);
      else if (kind === "list") compareCell(member.getNumberIndexType(), column.item, `${place}[]`);
    }
    // A group is a frame at run time, and any other column is not. A type that leaves both open must be `unknown`.
    if (column.type === "group" && values.length > 1) wrong("a group");
  }

  compareRow(rowType, schema.columns, "row");
  return faults;
}
