import ts from "typescript";
import { listNames } from "../../../frame/types/lookup.js";
import { frameTypeOf, isGroupType, mayHaveMore, withoutNull } from "../compiler/frame-types.js";
import { isInLibrary } from "../compiler/resolver.js";
import type { Explainer, Explanation, Mistake } from "./explanation.js";
import { cellHabit, columnHabit, frameHabit, groupsHabit } from "./habits.js";
import { nestedPath, respell } from "./misspelt-column.js";
import {
  accessAt,
  accessedName,
  callOf,
  columnNamesOf,
  frameBehind,
  isAccess,
  pickedCellOf,
  verbOf,
} from "./origins.js";
import { computingAdvice } from "./operators.js";
import { methodMismatch } from "./schema-mismatch.js";
import { accessText, columnList, nearestName, quoteCode } from "./wording.js";

const noSuchProperty = new Set([2339, 2551, 7053]);
const untypedAdvice = [
  "The compiler cannot know this frame's columns before it exists. The kernel looks at a frame only at the top level of a cell, outside functions, loops and branches, and only if you wrote no type for it.",
  "Here, declare its schema and cast it: frame.cast<Sale>() or frame.cast(zSale). The command typeframe schema FILE writes both for you.",
];

/** A name that is asked of a value which lacks it. */
interface Missing extends Mistake {
  readonly name: string;
  /** The code that spells the name. */
  readonly key: ts.Node;
  readonly owner: ts.Node;
  readonly type: ts.Type;
  readonly isCalled: boolean;
}

/** `r.aeg`, `df.sort_values("age")`, `df.age.unique()`: no such column or method. */
export const missingMember: Explainer = (mistake) => {
  const missing = noSuchProperty.has(mistake.code) ? missingAt(mistake) : undefined;
  if (!missing) return undefined;
  const { checker, type, owner } = missing;
  const frame = frameTypeOf(checker, type);
  if (frame?.kind === "frame") return ofFrame(missing, frame.carried);
  if (frame) return (frame.kind === "column" ? ofColumn : ofGroups)(missing, frame.carried);
  const declared = type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName ?? "";
  if (mayHaveMore(checker, type) || /\/__types\d*\.d\.ts$/.test(declared)) return ofRow(missing, type, "row");
  if (type.getSymbol()?.name === "Selector" && isInLibrary(declared)) return ofPicked(missing);
  if (!frameBehind(checker, owner)) return isInLibrary(declared) ? ofClause(missing) : undefined;
  if (pickedCellOf(checker, type) && columnNamesOf(type).length === 0) return ofPicked(missing);
  if (isGroupType(checker, type)) return ofRow(missing, type, "row");
  if (!isInLibrary(declared)) return { lines: [mistake.stock, cellHabit(missing.name)] };
  if (type.getCallSignatures().length > 0)
    return { lines: [`${quoteCode(owner, "This")} is a method, so it has to be called: add () after it.`] };
  return ofClause(missing);
};

function missingAt(mistake: Mistake): Missing | undefined {
  const { checker, node } = mistake;
  const access = accessAt(node);
  const owner = access?.expression ?? (ts.isBindingElement(node.parent) ? node.parent.parent : undefined);
  const name = access ? accessedName(access) : ts.isIdentifier(node) ? node.text : undefined;
  if (!owner || name === undefined) return undefined;
  const key = access && ts.isElementAccessExpression(access) ? access.argumentExpression : node;
  const type = withoutNull(checker, checker.getTypeAtLocation(owner));
  const isCalled = access !== undefined && callOf(access) !== undefined;
  return { ...mistake, name, key, owner: access ? owner : owner.parent, type, isCalled };
}

function absent({ name }: Missing, noun: string): string {
  return `Property '${name}' does not exist on this ${noun}.`;
}

/** Suggests the nearest of some names, and adds `more` lines. */
function suggest(missing: Missing, noun: string, names: readonly string[], ...more: string[]): Explanation {
  const guess = nearestName(missing.name, names);
  if (guess === undefined) return { lines: [absent(missing, noun), ...more] };
  const fix = respell(missing.key, guess);
  const shown = fix.text.startsWith("[") ? fix.text : `'${guess}'`;
  return { lines: [`${absent(missing, noun)} Did you mean ${shown}?`, ...more], fixes: [fix] };
}

function ofMethod(
  missing: Missing,
  noun: string,
  habit: string | undefined,
  methods = columnNamesOf(missing.type),
): Explanation {
  if (habit) return { lines: [absent(missing, noun), habit] };
  const near = suggest(missing, noun, methods);
  return near.fixes ? near : { lines: [...near.lines, "Press Tab after the dot to see what it has."] };
}

function ofFrame(missing: Missing, row: ts.Type): Explanation {
  const { name, type, isCalled } = missing;
  const mismatch = methodMismatch(missing, name, row);
  if (mismatch) return { lines: [absent(missing, "frame"), ...mismatch] };
  const columns = new Set(columnNamesOf(row));
  const methods = columnNamesOf(type).filter((each) => !columns.has(each));
  const habit = frameHabit(name);
  if (isCalled) return ofMethod(missing, "frame", habit, methods);
  const asColumn = ofRow(missing, row, "frame");
  if (asColumn.fixes || nestedPath(missing.checker, row, name)) return asColumn;
  if (habit) return { lines: [absent(missing, "frame"), habit, ...asColumn.lines.slice(1)] };
  const isMethod = methods.some((each) => each.toLowerCase() === name.replaceAll("_", "").toLowerCase());
  return isMethod ? suggest(missing, "frame", methods) : asColumn;
}

function ofRow(missing: Missing, row: ts.Type, noun: string): Explanation {
  const { checker, name, type, owner } = missing;
  const columns = columnNamesOf(row);
  if (mayHaveMore(checker, type)) return suggest(missing, noun, columns, ...untypedAdvice);
  const whole = wholeGroupTest(missing);
  if (whole) return whole;
  const path = nestedPath(checker, row, name);
  if (!path) return suggest(missing, noun, columns, columnList(row));
  const spelling = (ts.isExpression(owner) ? quoteCode(owner) : "r") + path.map(accessText).join("");
  return { lines: [`${absent(missing, noun)} It is inside ${path[0]}: write ${spelling}.`, columnList(row)] };
}

/** `groupBy("k").filter((r, g) => r.a > g.a.mean())`, where the second parameter is the group's keys. */
function wholeGroupTest(missing: Missing): Explanation | undefined {
  const { checker, owner } = missing;
  const callback = ts.findAncestor(owner, ts.isArrowFunction);
  if (!callback || callback.parameters[1]?.name.getText() !== owner.getText()) return undefined;
  const call = callback.parent;
  if (!ts.isCallExpression(call) || !isAccess(call.expression) || verbOf(call) !== "filter") return undefined;
  if (frameTypeOf(checker, checker.getTypeAtLocation(call.expression.expression))?.kind !== "groupBy")
    return undefined;
  return {
    lines: [
      `After groupBy, filter keeps or drops whole groups, and ${owner.getText()} holds only a group's keys.`,
      `To test each row against its group, write filterRows(${quoteCode(callback, "(r, g) => …")}).`,
    ],
  };
}

function ofColumn(missing: Missing, cell: ts.Type): Explanation {
  const { checker, name, owner, isCalled } = missing;
  const isOfCell = checker.getApparentType(checker.getNonNullableType(cell)).getProperty(name) !== undefined;
  const each = `${name} belongs to each cell, not to the column: ${quoteCode(owner)}.map(value => value.${name}${isCalled ? "(…)" : ""}).`;
  return ofMethod(missing, "column", columnHabit(name) ?? (isOfCell ? each : undefined));
}

function ofGroups(missing: Missing, row: ts.Type): Explanation {
  const { name, isCalled } = missing;
  const column = columnNamesOf(row).includes(name) ? name : nearestName(name, columnNamesOf(row));
  const advice =
    column === undefined || isCalled
      ? groupsHabit(name)
      : `Give the column to a statistic, as in mean(${JSON.stringify(column)}), or write aggregate(g => ({ mean: g${accessText(column)}.mean() })).`;
  const near = suggest(missing, "grouped frame", columnNamesOf(missing.type));
  if (!advice && near.fixes) return near;
  const otherwise =
    "Summarise the groups first, with count(), mean(…) or aggregate(…), or get their rows back with concat().";
  return { lines: [absent(missing, "grouped frame"), advice ?? otherwise] };
}

function ofPicked({ name, owner }: Missing): Explanation {
  const column = quoteCode(owner);
  const advice = /^(desc|asc)/.test(name)
    ? `Sorting is upward by default. To sort downward, write desc(${column}).`
    : computingAdvice(owner);
  return { lines: [`${column} only picks a column here, so it has no '${name}'.`, advice] };
}

/** An unfinished verb, such as `df.rename("a")`, or another object of the library's, such as `df.plot`. */
function ofClause(missing: Missing): Explanation {
  const { owner, type } = missing;
  const members = columnNamesOf(type);
  const noun = ts.isCallExpression(owner) ? `step of ${verbOf(owner)}` : "object";
  return suggest(
    missing,
    noun,
    members,
    `${ts.isCallExpression(owner) ? "Continue with one of" : "It has"}: ${listNames(members)}`,
  );
}
