import ts from "typescript";
import { isGroupType, mayHaveMore, columnsOf } from "../compiler/frame-types.js";
import type { Explainer, Explanation, Mistake, WrongCall } from "./explanation.js";
import { noSuchColumn } from "./misspelt-column.js";
import { computingAdvice } from "./operators.js";
import { accessAt, columnTypeOf, frameBehind, verbOf } from "./origins.js";
import { callsLibrary, takesColumns, typesTaken } from "./parameters.js";
import { unsuitableColumn } from "./unsuitable-column.js";
import { kindOfValue, quoteCode, usageOf } from "./wording.js";
import { namesIn, wrongString } from "./wrong-string.js";

/** The errors that say that a call's arguments, or the value that it is called on, fit no signature. */
const misfits = new Set([
  2322, 2345, 2353, 2554, 2555, 2556, 2559, 2560, 2561, 2575, 2684, 2739, 2740, 2741, 2769, 2820,
]);

/** The verbs that have another spelling for a computed value. */
const computingVerbs = /^(sum|mean|min|max|median|std|groupBy|sortBy|sortByDesc|distinctBy)$/;

/** The call that an error finds fault with. An error among a callback's own statements has none. */
export function blamedCall({ code, node }: Pick<Mistake, "code" | "node">): ts.CallExpression | undefined {
  if (!misfits.has(code)) return undefined;
  const start =
    code === 2684 || ts.isCallExpression(node.parent) || ts.isArrowFunction(node.parent) ? node.parent : node;
  const found = ts.findAncestor(start, (each) => ts.isCallExpression(each) || ts.isStatement(each));
  return found && ts.isCallExpression(found) ? found : undefined;
}

/** A call of the library's with wrong arguments. It is explained from the verb and the frame, not from the compiler's text. */
export const wrongArgument: Explainer = (mistake) => {
  const { checker, node } = mistake;
  const call = blamedCall(mistake);
  if (!call || !callsLibrary(checker, call)) return undefined;
  const argument = call.arguments.find((each) => each.pos <= node.pos && node.end <= each.end);
  const wrong = { ...mistake, call, verb: verbOf(call), argument };
  const names = (argument ? [argument] : call.arguments).flatMap((each) => namesIn(checker, each));
  const narrowed = namesIn(checker, ts.isPropertyAssignment(node.parent) ? node.parent : node);
  const blamed = narrowed.length > 0 ? narrowed : names;
  for (const name of blamed) {
    const found = wrongString(wrong, name);
    if (found) return found;
  }
  return unsuitableColumn(wrong) ?? wrongShape(wrong);
};

/**
 * A misspelt column that the compiler lets pass, because the call fits another signature, and blames on the next link:
 * `into` in `df.rename("aeg").into("years")`.
 */
export const earlierSlip: Explainer = ({ checker, node }) => {
  const call = accessAt(node)?.expression;
  if (!call || !ts.isCallExpression(call) || !callsLibrary(checker, call)) return undefined;
  const row = frameBehind(checker, call.expression)?.row;
  if (!row || mayHaveMore(checker, row)) return undefined;
  const slip = call.arguments
    .filter(ts.isStringLiteralLike)
    .find((each) => takesColumns(checker, call, each) && !columnTypeOf(checker, row, each.text));
  return slip && noSuchColumn(checker, slip, row);
};

function wrongShape({ checker, call, verb, argument, code, node }: WrongCall): Explanation {
  const advice = usageOf(checker, call);
  const kindOf = (value: ts.Node): string => kindOfValue(checker, checker.getTypeAtLocation(value)).one;
  const culprit = argument ?? (call.arguments.length === 1 && code === 2769 ? call.arguments[0] : undefined);
  if (!culprit)
    return {
      lines: [
        `${verb} ${code === 2769 || code === 2684 ? "cannot take these arguments" : "needs more arguments"}.`,
        advice,
      ],
    };
  const wantsMore = checker
    .getTypeAtLocation(call.expression)
    .getCallSignatures()
    .some(({ parameters }) => parameters.length > call.arguments.length);
  if (
    code === 2769 &&
    wantsMore &&
    ts.isStringLiteralLike(culprit) &&
    typesTaken(checker, call, culprit).some(({ flags }) => flags & ts.TypeFlags.String)
  )
    return { lines: [`${verb} needs more arguments.`, advice] };
  if (code === 2554) return { lines: [`${verb} has too many arguments.`, advice] };
  const value = ts.isPropertyAssignment(node.parent) ? node.parent.initializer : undefined;
  if (value && code === 2322) {
    const wanted = checker.getContextualType(value);
    const needs =
      wanted && !checker.getNonNullableType(wanted).isUnion()
        ? ` It needs ${kindOfValue(checker, wanted).one}.`
        : "";
    return { lines: [`${verb} cannot take ${kindOf(value)} for ${node.getText()}.${needs}`, advice] };
  }
  if (ts.isArrowFunction(culprit)) {
    const result = checker.getTypeAtLocation(culprit).getCallSignatures()[0].getReturnType();
    const isCompare = culprit.parameters.length > 1 || ts.isBlock(culprit.body);
    const gives = isCompare ? "this function" : `a function that gives ${kindOfValue(checker, result).one}`;
    const computes = !isCompare && computingVerbs.test(verb) && !ts.isPrefixUnaryExpression(culprit.body);
    return { lines: [`${verb} cannot take ${gives}.`, computes ? computingAdvice(culprit.body) : advice] };
  }
  const taken = typesTaken(checker, call, culprit);
  const shown = quoteCode(culprit, "this argument");
  if (ts.isObjectLiteralExpression(culprit)) {
    const given = checker.getTypeAtLocation(culprit);
    const [options, ...others] = taken.filter(
      (type) => isGroupType(checker, type) && columnsOf(given).some(({ name }) => type.getProperty(name)),
    );
    const lacking =
      options && others.length === 0
        ? columnsOf(options).filter(
            ({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !given.getProperty(name),
          )
        : [];
    return {
      lines: [
        lacking.length > 0
          ? `${verb} also needs ${lacking.map(({ name }) => name).join(" and ")}.`
          : `${verb} cannot take ${shown}.`,
        advice,
      ],
    };
  }
  const leaves = taken.filter(
    (type) =>
      !type.isUnion() &&
      !(type.flags & (ts.TypeFlags.Instantiable | ts.TypeFlags.Null | ts.TypeFlags.Undefined)),
  );
  const [needed, ...more] = new Set(leaves.map((type) => kindOfValue(checker, type).one));
  const needs =
    more.length === 0 && needed && ![kindOf(culprit), "an object"].includes(needed)
      ? ` It needs ${needed}.`
      : "";
  if (/^(groupBy|pivot|valueCounts)$/.test(verb) && kindOf(culprit) === "a column")
    return {
      lines: [
        `${verb} cannot take a column without a name for it.`,
        `Write ${verb}({ key: ${quoteCode(culprit)} }), or give a column's name.`,
      ],
    };
  const isUnparsed = needed === "a date" && more.length === 0 && kindOf(culprit) === "text";
  const parsing = `For text such as "2024-01-31", write new Date(${shown}), and for other spellings dt.parse(text, pattern).\nconvert("a").to("date") makes dates of a whole column.`;
  return {
    lines: [
      `${verb} cannot take ${shown}, which is ${kindOf(culprit)}.${needs}`,
      isUnparsed ? parsing : advice,
    ],
  };
}
