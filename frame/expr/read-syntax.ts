// Reads expressions and statements. Properties and calls are in members.ts.
import type * as acorn from "acorn";
import { assuming, type Context, giveUp, refined } from "./context.js";
import { canBeMissing, isPrimitive, typeOfValue } from "./expr-type.js";
import { SYNTAX } from "./functions.js";
import { call, callMethod, callValue, member, record } from "./members.js";
import { binary, conditional, constant, letIn, logical, operatorProblem, unary } from "./operators.js";
import { bindAll, declaring, isReadable } from "./patterns.js";
import { fixedKey } from "./parse.js";
import type { Expr } from "./tree.js";

type Node = acorn.AnyNode;

/** The result of calling a function with these arguments. */
export function readFunction(outer: Context, node: acorn.Function, args: readonly Expr[]): Expr {
  const { body, params, id } = node;
  if (node.async || node.generator) return giveUp(outer, node as Node, "it is async or a generator");
  const pairs = params.map((pattern, k) => [pattern, () => args[k] ?? constant(undefined)] as const);
  const result = bindAll(declaring(outer, id ? [id, ...params] : params), pairs, read, (context) => {
    if (body.type !== "BlockStatement") return read(context, body);
    // Even a statement that is never reached can declare a name, as `var` and `function` do.
    const other = body.body.find((statement) => !isReadable(statement));
    if (other) return giveUp(context, other, "a body may hold only const, if and return");
    return readStatements(context, [body], () => constant(undefined));
  });
  return args.slice(params.length).reduceRight((rest, unused) => letIn(unused, rest), result);
}

/** `after` reads what follows if none of the statements returns. */
function readStatements(
  context: Context,
  statements: readonly Node[],
  after: (context: Context) => Expr,
): Expr {
  const [node, ...others] = statements;
  if (!node) return after(context);
  if (context.budget.nodes-- < 0) return giveUp(context, node, "the callback is too long");
  const rest = (next: Context): Expr => readStatements(next, others, after);
  switch (node.type) {
    case "ReturnStatement":
      return node.argument ? read(context, node.argument) : constant(undefined);
    case "BlockStatement": {
      const names = node.body.flatMap((each) =>
        each.type === "VariableDeclaration" ? each.declarations : [],
      );
      const inner = declaring(
        context,
        names.map(({ id }) => id),
      );
      return readStatements(inner, node.body, (end) => rest({ ...end, locals: context.locals }));
    }
    case "IfStatement":
      return branch(context, read(context, node.test), (taken, outcome) => {
        const statement = outcome ? node.consequent : node.alternate;
        return readStatements(taken, statement ? [statement] : [], rest);
      });
    case "VariableDeclaration": {
      const pairs = node.declarations.map(({ id, init }) => [id, (at: Context) => read(at, init!)] as const);
      return bindAll(context, pairs, read, rest);
    }
    default:
      return rest(context);
  }
}

function branch(context: Context, test: Expr, side: (context: Context, outcome: boolean) => Expr): Expr {
  return conditional(
    test,
    side(assuming(context, test, true), true),
    side(assuming(context, test, false), false),
  );
}

export function read(context: Context, node: Node): Expr {
  if (context.budget.nodes-- < 0) return giveUp(context, node, "the callback is too long");
  const within = (part: Node): Expr => read(context, part);
  const checked = (made: Expr, operator: string, operands: readonly Expr[]): Expr => {
    const problem = operatorProblem(
      operator,
      operands.map(({ type }) => type),
    );
    if (!problem) return made;
    const cause = operands.find(({ kind }) => kind === "unknown") ?? giveUp(context, node, problem);
    return { ...cause, type: made.type };
  };
  switch (node.type) {
    case "Literal":
      return constant(node.regex ? new RegExp(node.regex.pattern, node.regex.flags) : node.value);
    case "Identifier":
      return readName(context, node);
    case "TemplateLiteral": {
      const parts = node.quasis.flatMap(({ value }, k) => [
        ...(value.cooked ? [constant(value.cooked)] : []),
        ...node.expressions.slice(k, k + 1).map(within),
      ]);
      const text = call(context, node, SYNTAX.template, parts);
      return text.kind === "unknown" ? { ...text, type: typeOfValue("") } : text;
    }
    case "ArrayExpression":
      if (node.elements.includes(null)) break;
      return call(context, node, SYNTAX.array, (node.elements as Node[]).map(within));
    case "ObjectExpression": {
      if (context.extension) return context.extension.object(context, node);
      const names = node.properties.map((each) =>
        each.type === "Property" && each.kind === "init" ? fixedKey(each.key, each) : undefined,
      );
      if (names.includes(undefined) || names.includes("__proto__") || new Set(names).size < names.length)
        break;
      return record(
        context,
        node,
        names as string[],
        node.properties.map((each) => within((each as acorn.Property).value)),
      );
    }
    case "UnaryExpression": {
      const operand = within(node.argument);
      if (node.operator === "void") return letIn(operand, constant(undefined));
      return checked(unary(node.operator, operand), node.operator, [operand]);
    }
    case "BinaryExpression": {
      const [left, right] = [within(node.left), within(node.right)];
      return checked(binary(node.operator, left, right), node.operator, [left, right]);
    }
    case "LogicalExpression": {
      const left = within(node.left);
      const next = node.operator === "??" ? context : assuming(context, left, node.operator === "&&");
      return logical(node.operator, left, read(next, node.right));
    }
    case "ConditionalExpression":
      return branch(context, within(node.test), (taken, outcome) =>
        read(taken, outcome ? node.consequent : node.alternate),
      );
    // Compilers write a call of an import as `(0, module.f)(x)`.
    case "SequenceExpression":
      return node.expressions.map(within).reduceRight((rest, first) => letIn(first, rest));
    case "ChainExpression":
      return readChain(context, node.expression, (value) => value);
    case "MemberExpression":
    case "CallExpression":
      return readChain(context, node, (value) => value);
    case "NewExpression": {
      const Class = within(node.callee);
      if (Class.kind !== "constant" || Class.value !== Date) break;
      return call(context, node, SYNTAX.newDate, node.arguments.map(within));
    }
  }
  return giveUp(context, node, "this kind of expression is not supported");
}

function readName(context: Context, node: acorn.Identifier): Expr {
  if (context.locals.has(node.name)) {
    const local = context.locals.get(node.name);
    return local ? refined(context, local) : giveUp(context, node, "it is used before it has a value");
  }
  const variable = node.name === "arguments" ? undefined : context.variable(node.name);
  return variable ? constant(variable.value) : giveUp(context, node, "the variable's value is not available");
}

/** Reads a chain such as `a?.b.c()` link by link. `rest` adds the later links, which a `?.` skips. */
function readChain(context: Context, node: Node, rest: (value: Expr) => Expr): Expr {
  if (node.type !== "MemberExpression" && node.type !== "CallExpression") return rest(read(context, node));
  const link = node.type === "CallExpression" ? node.callee : node;
  const argumentsOf = (receiver?: Expr): Expr[] =>
    (node as acorn.CallExpression).arguments.map((arg) => readArgument(context, arg, receiver));
  if (link.type !== "MemberExpression") {
    return readChain(context, link, (callee) => rest(callValue(context, node, callee, argumentsOf())));
  }
  const name = fixedKey(link.property, link);
  return readChain(context, link.object, (owner) => {
    const key = name === undefined ? read(context, link.property) : constant(name);
    const value = rest(
      link === node
        ? member(context, node, owner, key)
        : (context.extension?.call(context, node as acorn.CallExpression, owner, name ?? "") ??
            callMethod(context, node, owner, key, argumentsOf(owner))),
    );
    if (!link.optional || !canBeMissing(owner.type)) return value;
    return letIn(owner, conditional(binary("==", owner, constant(null)), constant(undefined), value));
  });
}

function readArgument(context: Context, node: Node, receiver?: Expr): Expr {
  const type = receiver?.type.item;
  if (node.type !== "ArrowFunctionExpression" || node.params.length > 1 || !type) return read(context, node);
  const item: Expr = { kind: "item", type };
  const body = readFunction(context, node, [item]);
  if (body.kind === "unknown") return body;
  if (!isPrimitive(body.type)) return giveUp(context, node, "it gives an object");
  return { kind: "lambda", item, body, type: { kind: "object" } };
}
