import ts from "typescript";
import { listNames } from "../../../frame/types/lookup.js";
import { frameTypeOf, isGroupType, mayHaveMore } from "../compiler/frame-types.js";
import type { Explanation, WrongCall } from "./explanation.js";
import { argumentHabit, optionHabit } from "./habits.js";
import { noSuchColumn, respell } from "./misspelt-column.js";
import { columnNamesOf, columnTypeOf, frameBehind } from "./origins.js";
import { stringChoices, takesColumns, typesTaken } from "./parameters.js";
import { unsuitable } from "./unsuitable-column.js";
import { isIdentifierName, nearestName } from "./wording.js";

type Name = ts.StringLiteralLike | ts.Identifier;

/** The strings and keys in an argument. */
export function namesIn(checker: ts.TypeChecker, node: ts.Node): Name[] {
  const inside = (each: ts.Node): Name[] => namesIn(checker, each);
  if (ts.isStringLiteralLike(node)) return [node];
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(inside);
  if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) return node.arguments.flatMap(inside);
  if (ts.isObjectLiteralExpression(node)) return node.properties.flatMap(inside);
  if (!ts.isPropertyAssignment(node)) return [];
  const key = ts.isIdentifier(node.name) || ts.isStringLiteral(node.name) ? [node.name] : [];
  return [...key, ...inside(node.initializer)];
}

/** A string or a key that is no column, option or choice of the verb's, or a column that it cannot use. */
export function wrongString(wrong: WrongCall, name: Name): Explanation | undefined {
  const { checker, call, verb, project, draft } = wrong;
  const row = frameBehind(checker, call.expression)?.row;
  const columns = row ? columnNamesOf(row) : [];
  const isKey = ts.isPropertyAssignment(name.parent) && name.parent.name === name;
  if (isKey) return wrongKey(wrong, name, row);
  const choices = ts.isStringLiteralLike(name) ? stringChoices(project, draft, name) : [];
  // The choices of a span are its units, which columns are often named after. "7 days" is a span too.
  const isSpan = choices.includes("millisecond") && choices.includes("quarter");
  if (isSpan && /^-?\d+ \w+$/.test(name.text)) return undefined;
  const isColumn =
    !isSpan &&
    (choices.some((each) => columns.includes(each)) ||
      (!ts.isPropertyAssignment(name.parent) && takesColumns(checker, call, name)));
  // A later string that is like no column may be another library's option, as in `sortBy("age", "desc")`.
  const withHabit = (found: Explanation): Explanation =>
    (found.fixes || name === call.arguments[0]) && !name.text.startsWith("-")
      ? found
      : { ...found, lines: [...found.lines, argumentHabit(verb)] };
  const other = call.arguments
    .map((each) => frameTypeOf(checker, checker.getTypeAtLocation(each)))
    .find((each) => each?.kind === "frame");
  if (other && /join/i.test(verb) && row) {
    const key = ts.findAncestor(name, (each) => each === call || ts.isPropertyAssignment(each));
    const option = key && ts.isPropertyAssignment(key) ? key.name.getText() : undefined;
    const sides = [
      ...(option === undefined || option === "left" ? [row] : []),
      ...(option === undefined || option === "right" ? [other.carried] : []),
    ];
    const lacking = sides.find(
      (each) => !mayHaveMore(checker, each) && !columnTypeOf(checker, each, name.text),
    );
    const side =
      lacking !== row
        ? " in the right frame"
        : columnTypeOf(checker, other.carried, name.text)
          ? " in the left frame"
          : "";
    if (sides.length > 0) return lacking && withHabit(noSuchColumn(checker, name, lacking, side));
  }
  if (row && isColumn) {
    const cell = columnTypeOf(checker, row, name.text);
    if (!cell) return mayHaveMore(checker, row) ? undefined : withHabit(noSuchColumn(checker, name, row));
    const isRefused = !choices.includes(name.text) && (choices.length > 0 || name === wrong.node);
    return isRefused
      ? unsuitable(
          wrong,
          name,
          name.text,
          cell,
          columns.filter((each) => choices.includes(each)),
        )
      : undefined;
  }
  const isListed = ts.isArrayLiteralExpression(name.parent) && ts.isPropertyAssignment(name.parent.parent);
  if (
    row &&
    isListed &&
    choices.length === 0 &&
    !columns.includes(name.text) &&
    nearestName(name.text, columns)
  )
    return noSuchColumn(checker, name, row);
  if (choices.length === 0 || choices.includes(name.text)) return undefined;
  return noSuchChoice(
    name,
    `${verb} cannot take ${name.getText()} here.`,
    "It takes",
    choices.toSorted((a, b) => a.localeCompare(b, "en")),
  );
}

function wrongKey(
  { checker, call, verb }: WrongCall,
  key: Name,
  row: ts.Type | undefined,
): Explanation | undefined {
  if (key.parent.parent.parent !== call) return undefined;
  const records = typesTaken(checker, call, key).filter((type) => isGroupType(checker, type));
  const options = [...new Set(records.flatMap(columnNamesOf))];
  if (options.includes(key.text) || (row && columnTypeOf(checker, row, key.text))) return undefined;
  if (row && nearestName(key.text, columnNamesOf(row)) && !nearestName(key.text, options))
    return noSuchColumn(checker, key, row);
  if (options.length === 0 || (argumentHabit(verb) && !nearestName(key.text, options))) return undefined;
  return noSuchChoice(key, `${verb} has no option ${key.text}.`, "Options", options);
}

function noSuchChoice(node: Name, head: string, label: string, choices: readonly string[]): Explanation {
  const guess =
    choices.find((each) => each === optionHabit(node.text)) ??
    nearestName(node.text, choices) ??
    choices.find((each) => node.text.startsWith(each));
  const plain = choices.filter(isIdentifierName);
  const list = `${label}: ${choices.length > 30 && plain.length > 0 ? `${plain.slice(0, 40).join(", ")}${choices.length > Math.min(plain.length, 40) ? " and more" : ""}` : listNames(choices)}`;
  if (guess === undefined) return { node, lines: [head, list] };
  return {
    node,
    lines: [`${head} Did you mean ${JSON.stringify(guess)}?`, list],
    fixes: [respell(node, guess)],
  };
}
