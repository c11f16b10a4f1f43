import type { AnyNode, BinaryExpression, LogicalExpression } from "acorn";

/** What a piece of code can give, as a set of these bits. */
export type Outcomes = number;

export const NULL: Outcomes = 1;
const UNDEFINED: Outcomes = 2;
/** A falsy value other than those two. */
const FALSY: Outcomes = 4;
/** A truthy boolean, number, bigint or string. */
export const TRUTHY: Outcomes = 8;
/** A truthy value whose conversion could run code. */
export const OBJECT: Outcomes = 16;
/** Code that was not followed: it could do or give anything. */
const UNKNOWN: Outcomes = 32;
/** A statement after which the next one runs. */
const GOES_ON: Outcomes = 64;

export const NULLISH: Outcomes = NULL | UNDEFINED;
export const FAILS_TEST: Outcomes = NULLISH | FALSY;
export const PASSES_TEST: Outcomes = TRUTHY | OBJECT;

/** What an expression can give if it reads a cell of the row, or else nothing. */
type Cells = (node: AnyNode) => Outcomes | undefined;

/** Whether a function's body is sure to give one of `allowed`, and to do nothing else on its way. */
export function onlyGives(body: AnyNode, cells: Cells, allowed: Outcomes): boolean {
  const outcomes = body.type === "BlockStatement" ? ofStatements(body.body, cells) : ofValue(body, cells);
  return (((outcomes & ~GOES_ON) | (outcomes & GOES_ON && UNDEFINED)) & ~allowed) === 0;
}

function ofStatements(statements: readonly AnyNode[], cells: Cells): Outcomes {
  // A function is hoisted, so it can replace the row before the first statement runs.
  if (statements.some(({ type }) => type === "FunctionDeclaration" || type === "LabeledStatement")) {
    return UNKNOWN;
  }
  let outcomes = GOES_ON;
  for (const statement of statements) {
    if (outcomes & GOES_ON) outcomes = (outcomes & ~GOES_ON) | ofStatement(statement, cells);
  }
  return outcomes;
}

function ofStatement(node: AnyNode | null | undefined, cells: Cells): Outcomes {
  if (!node) return GOES_ON;
  if (node.type === "ReturnStatement") return node.argument ? ofValue(node.argument, cells) : UNDEFINED;
  // A longer block could declare the row's name anew.
  if (node.type === "BlockStatement" && node.body.length <= 1) return ofStatement(node.body[0], cells);
  if (node.type !== "IfStatement") return UNKNOWN;
  const [yes, no] = [ofStatement(node.consequent, cells), ofStatement(node.alternate, cells)];
  return choose(ofValue(node.test, cells), yes, no);
}

function ofValue(node: AnyNode, cells: Cells): Outcomes {
  switch (node.type) {
    case "Literal":
      return node.regex ? UNKNOWN : node.raw === "null" ? NULL : node.value ? TRUTHY : FALSY;
    case "UnaryExpression":
      if (node.operator === "!") return choose(ofValue(node.argument, cells), FALSY, TRUTHY);
      return node.operator === "-" && node.argument.type === "Literal" ? FALSY | TRUTHY : UNKNOWN;
    case "ConditionalExpression":
      return choose(
        ofValue(node.test, cells),
        ofValue(node.consequent, cells),
        ofValue(node.alternate, cells),
      );
    case "LogicalExpression":
      return ofLogical(node, cells);
    case "BinaryExpression":
      return ofComparison(node, cells);
    case "ChainExpression":
      return stopsAtNull(node.expression, cells) ? UNDEFINED : UNKNOWN;
    default:
      return cells(node) ?? UNKNOWN;
  }
}

function choose(test: Outcomes, yes: Outcomes, no: Outcomes): Outcomes {
  return (test & UNKNOWN) | (test & PASSES_TEST && yes) | (test & FAILS_TEST && no);
}

const NEEDS_RIGHT = { "&&": PASSES_TEST, "||": FAILS_TEST, "??": NULLISH };

function ofLogical(node: LogicalExpression, cells: Cells): Outcomes {
  const [left, needsRight] = [ofValue(node.left, cells), NEEDS_RIGHT[node.operator]];
  return (left & ~needsRight) | (left & needsRight && ofValue(node.right, cells));
}

function ofComparison({ operator, left, right }: BinaryExpression, cells: Cells): Outcomes {
  const [a, b] = [ofValue(left, cells), ofValue(right, cells)];
  if ((a | b) & UNKNOWN) return UNKNOWN;
  if (/^[=!]==?$/.test(operator) && (a === NULL || b === NULL)) {
    const [other, equal] = [a === NULL ? b : a, operator.length === 3 ? NULL : NULLISH];
    const [same, different] = operator[0] === "=" ? [TRUTHY, FALSY] : [FALSY, TRUTHY];
    return (other & equal && same) | (other & ~equal && different);
  }
  return /^([=!]==?|[<>]=?)$/.test(operator) && !((a | b) & OBJECT) ? FALSY | TRUTHY : UNKNOWN;
}

/** Whether a chain such as `r.name?.trim().length` starts with a cell that is null. */
function stopsAtNull(link: AnyNode, cells: Cells): boolean {
  if (link.type !== "MemberExpression" && link.type !== "CallExpression") return false;
  const before = link.type === "MemberExpression" ? link.object : link.callee;
  return (link.optional && cells(before) === NULL) || stopsAtNull(before, cells);
}
