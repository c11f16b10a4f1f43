// A picker gets stand-ins for columns, which are objects and so never null or false: `c.sale ?? c.list` would silently
// be `c.sale`. No proxy can trap such a test, so it is looked for in the source. This follows the stand-ins through
// variables, arrays and the user's functions.
import type * as acorn from "acorn";
import { type Callback, fixedKey, type ParsedFunction, parseFunction } from "./parse.js";
import { peekProperty, variablesOf } from "./variables.js";

type Node = acorn.AnyNode;

/**
 * What is sure about a value: it is a column, a non-empty array of columns, some other array, the result of a built-in
 * function of a column, or a function in the source.
 */
type Known = "column" | "columns" | "array" | "derived" | LocalFunction | undefined;

interface LocalFunction {
  readonly node: acorn.Function;
  readonly scope: Scope;
}

interface Scope {
  readonly names: Map<string, Known>;
  readonly variable: ReturnType<typeof variablesOf>;
  readonly results: Known[];
}

/** These take a column and are right to look at it. */
const TAKES_COLUMNS = /^(desc|col|cols|valueCol|colGroup|frameCol|colRange|isArray)$/;
/** More calls than this are not followed, which also ends recursion. */
const MOST_CALLS = 50;

const verdicts = new WeakMap<ParsedFunction, boolean>();

/** Whether a picker tests a column's stand-in or applies an operator to it, as if it were a cell. */
export function pickerComputes(picker: Callback): boolean {
  const code = parseFunction(picker);
  if (!code) return false;
  const known = verdicts.get(code);
  if (known !== undefined) return known;
  const search = new Search();
  search.enter(functionOf(picker)!, ["column"], true);
  // Closures of one text may call different helpers.
  if (!search.usedVariables) verdicts.set(code, search.computes);
  return search.computes;
}

function functionOf(callback: Callback): LocalFunction | undefined {
  const node = parseFunction(callback)?.node;
  return node && { node, scope: { names: new Map(), variable: variablesOf(callback), results: [] } };
}

const isArray = (value: Known): boolean => value === "columns" || value === "array";
const itemOf = (value: Known): Known => (value === "columns" ? "column" : undefined);
const arrayOf = (items: readonly Known[]): Known =>
  items.length > 0 && items.every((item) => item === "column") ? "columns" : "array";
const oneOf = (values: readonly Known[]): Known =>
  values.every((value) => value === values[0]) ? values[0] : values.some(isArray) ? "array" : undefined;

class Search {
  computes: boolean = false;
  usedVariables: boolean = false;
  #calls: number = 0;

  enter({ node, scope }: LocalFunction, args: readonly Known[], isPicker: boolean = false): Known {
    if (this.#calls++ > MOST_CALLS) return undefined;
    const inner = { ...scope, names: new Map(scope.names), results: [] };
    const before = this.computes;
    node.params.forEach((pattern, k) =>
      this.#bind(pattern, pattern.type === "RestElement" ? arrayOf(args.slice(k)) : args[k], inner),
    );
    const value = this.#visit(node.body, inner);
    const result = node.body.type === "BlockStatement" ? oneOf(inner.results) : value;
    // A helper that makes a list may test for an optional argument: `(a, b) => b ? [a, b] : [a]`.
    if (!isPicker && isArray(result)) this.computes = before;
    return result;
  }

  #bind(pattern: Node | null, value: Known, scope: Scope): void {
    if (pattern?.type === "Identifier") scope.names.set(pattern.name, value);
    else if (pattern?.type === "AssignmentPattern") this.#bind(pattern.left, value, scope);
    else if (pattern?.type === "RestElement") this.#bind(pattern.argument, value, scope);
    else if (pattern?.type === "VariableDeclaration") this.#bind(pattern.declarations[0].id, value, scope);
    else if (pattern?.type === "ArrayPattern")
      for (const part of pattern.elements)
        this.#bind(part, part?.type === "Identifier" ? itemOf(value) : undefined, scope);
    else if (pattern?.type === "ObjectPattern")
      for (const part of pattern.properties)
        this.#bind(
          part.type === "Property" ? part.value : part,
          value === "column" ? value : undefined,
          scope,
        );
  }

  /** Visits an operand whose value decides something. */
  #use(node: Node | null | undefined, scope: Scope): Known {
    const value = node ? this.#visit(node, scope) : undefined;
    if (value === "column" || value === "derived") this.computes = true;
    return value;
  }

  #visit(node: Node, scope: Scope): Known {
    const visit = (part: Node | null | undefined): Known => (part ? this.#visit(part, scope) : undefined);
    switch (node.type) {
      case "Identifier":
        return scope.names.get(node.name);
      case "ChainExpression":
        return visit(node.expression);
      case "SequenceExpression":
        return node.expressions.map(visit).at(-1);
      case "MemberExpression":
        if (node.computed) visit(node.property);
        return visit(node.object) === "column" ? "column" : undefined;
      case "ArrayExpression":
        return arrayOf(node.elements.map(visit));
      case "SpreadElement":
        return itemOf(visit(node.argument));
      case "ArrowFunctionExpression":
      case "FunctionExpression":
        return { node, scope };
      case "FunctionDeclaration":
        return void this.#bind(node.id, { node, scope }, scope);
      case "CallExpression":
        return this.#call(node, scope);
      case "VariableDeclarator":
        return void this.#bind(node.id, visit(node.init), scope);
      case "AssignmentExpression": {
        const old = node.operator === "=" ? visit(node.left) : this.#use(node.left, scope);
        return void this.#bind(node.left, oneOf([old, visit(node.right)]), scope);
      }
      case "ReturnStatement":
        return void scope.results.push(visit(node.argument));
      case "ForOfStatement":
        this.#bind(node.left, itemOf(visit(node.right)), scope);
        return void visit(node.body);
      case "UnaryExpression":
        return void this.#use(node.argument, scope);
      case "BinaryExpression": {
        // `typeof key === "string"` tells a name from a column.
        const asksForName = node.right.type === "Literal" && node.right.value === "string";
        if (asksForName && node.left.type === "UnaryExpression") return undefined;
        return void [node.left, node.right].forEach((side) => this.#use(side, scope));
      }
      case "LogicalExpression":
        return oneOf([this.#use(node.left, scope), visit(node.right)]);
      case "ConditionalExpression":
        this.#use(node.test, scope);
        return oneOf([visit(node.consequent), visit(node.alternate)]);
    }
    const test = "discriminant" in node ? node.discriminant : "test" in node ? node.test : undefined;
    for (const part of Object.values(node).flat()) {
      if (part && part === test) this.#use(part, scope);
      else if (typeof part?.type === "string") visit(part);
    }
    return undefined;
  }

  #call(node: acorn.CallExpression, scope: Scope): Known {
    // Compilers write a call of an import as `(0, module.f)(x)`.
    const callee = node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1)! : node.callee;
    const isMethod = callee.type === "MemberExpression";
    const name = isMethod
      ? fixedKey(callee.property, callee)
      : callee.type === "Identifier"
        ? callee.name
        : "";
    const owner = this.#visit(isMethod ? callee.object : callee, scope);
    const args = node.arguments.map((arg) => this.#visit(arg, scope));
    if (!isMethod && typeof owner === "object") return this.enter(owner, args);
    const item = isMethod ? itemOf(owner) : undefined;
    if (item && name?.startsWith("find")) this.computes = true;
    for (const arg of args) if (typeof arg === "object") this.enter(arg, [item]);
    if (owner || TAKES_COLUMNS.test(name ?? "")) return undefined;
    if (!args.includes("column") && !args.includes("columns")) return undefined;
    const value = this.#outerValue(callee, scope);
    const helper = typeof value === "function" && functionOf(value as Callback);
    if (helper) return this.enter(helper, args);
    return args.includes("column") ? "derived" : undefined;
  }

  #outerValue(node: Node, scope: Scope): unknown {
    this.usedVariables = true;
    if (node.type === "Identifier")
      return scope.names.has(node.name) ? undefined : scope.variable(node.name)?.value;
    if (node.type !== "MemberExpression") return undefined;
    const [owner, name] = [this.#outerValue(node.object, scope), fixedKey(node.property, node)];
    const property = owner == null || name === undefined ? undefined : peekProperty(Object(owner), name);
    // An import is often a getter that returns a variable.
    return property?.get ? property.get.call(owner) : property?.value;
  }
}
