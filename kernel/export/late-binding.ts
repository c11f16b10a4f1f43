import ts from "typescript";
import "../../index.js";
import { framePrototype } from "../../frame/handles/frame.js";
import { groupByPrototype } from "../../frame/verbs/grouping/handle.js";
import { quote } from "../../frame/schemas/print-type.js";
import type { Version, Versions } from "./versions.js";

/** The methods of these call their callbacks before they return, but for those that store their arguments. */
const EAGER: readonly object[] = [framePrototype, groupByPrototype, Array.prototype];
const STORING = ["push", "unshift", "splice", "fill", "concat", "with"];

/** Whether this code may run after its statement has ended, when a later cell may have declared its names anew. */
export function mayRunLater(node: ts.Node): boolean {
  const keeper = ts.findAncestor(node, (each) => {
    if (ts.isTypeNode(each) && !ts.isExpressionWithTypeArguments(each)) return "quit";
    return ts.isPropertyDeclaration(each) || (ts.isFunctionLike(each) && !isCalledAtOnce(each));
  });
  return keeper !== undefined;
}

function isCalledAtOnce({ parent: call }: ts.Node): boolean {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return false;
  const method = call.expression.name.text;
  return !STORING.includes(method) && EAGER.some((owner) => method in owner);
}

/** In a notebook a function sees the newest declaration of a name. In the module it goes through one object for that. */
export class LateBinding {
  readonly #watched = new Set<Version>();
  readonly #object: string;
  readonly #function: string;

  constructor(private readonly versions: Versions) {
    this.#object = versions.fresh("newest");
    this.#function = versions.fresh("redirect");
  }

  /** Notes that code which was written against this version may run later. */
  watch(version: Version): void {
    this.#watched.add(version);
  }

  /** How such code refers to the version. */
  spell(version: Version): string {
    return this.#isReplaced(version) ? `${this.#object}.${version.name}` : version.name;
  }

  /** The statement, if any is needed, that makes a version the one that functions see. */
  announce({ name, original, isMutable }: Version): string {
    const keys = this.#replaced().filter((each) => each.original === original);
    if (keys.length === 0) return "";
    const setter = isMutable ? `, set: (${name}Value) => (${name} = ${name}Value)` : "";
    return `\n${this.#function}([${keys.map((key) => quote(key.name)).join(", ")}], { get: () => ${name}${setter} });`;
  }

  declarations(): string[] {
    const members = this.#replaced().map(({ name }) => `${name}: typeof ${name}`);
    if (members.length === 0) return [];
    return [
      `/** As in the notebook, a function sees the newest declaration of a name. */
const ${this.#object} = {} as { ${members.join("; ")} };

function ${this.#function}(keys: string[], to: PropertyDescriptor): void {
  for (const key of keys) Object.defineProperty(${this.#object}, key, { set: undefined, ...to, configurable: true });
}`,
    ];
  }

  #replaced(): Version[] {
    return [...this.#watched].filter((version) => this.#isReplaced(version));
  }

  #isReplaced(version: Version): boolean {
    let last = this.versions.current(version.original, "value");
    // A constant that was only given another type is still the same value.
    while (last !== version && last?.retypes && !last.isMutable) last = last.retypes;
    return last !== version;
  }
}
