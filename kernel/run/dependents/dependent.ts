import ts from "typescript";
import { isHoisted } from "../../analysis/checks/plan.js";
import { wordsIn } from "../../analysis/compiler/chains.js";
import { holdsFunctions, isDeferred, isFunctionType } from "../../analysis/compiler/deferred.js";
import type { Declarations, Draft } from "../../analysis/compiler/draft.js";
import { declaredNames, isAugmentation } from "../../analysis/compiler/names.js";
import { identifiersIn, isInType, refersToTopLevel } from "../../analysis/compiler/references.js";
import { isDataSchema } from "../../analysis/compiler/schema-syntax.js";
import type { Binding, Scope } from "../../analysis/compiler/scope.js";
import { identifierOf } from "../../analysis/compiler/written-type.js";
import type { Box } from "../runtime/variables.js";

/** What the names of a notebook mean at some moment. */
export type Meanings = Pick<Scope, "values" | "types" | "ambient">;

/** A use of a variable that the statement made as it ran. A new declaration of the name does not change what it got. */
export interface EagerUse {
  readonly name: string;
  /** Where it stands in the statement's text. */
  readonly start: number;
  readonly isShorthand: boolean;
  readonly binding: Binding;
  /** Whether the statement keeps the function itself, or one that it made, so that the function's new type applies. */
  readonly keepsFunction: boolean;
}

/** A statement that has run, and whose functions or types go on using the notebook's names. */
export interface Dependent {
  /** `Cell [3]`. */
  readonly label: string;
  readonly text: string;
  /** The statements before it that may narrow a constant, such as `if (!path) throw …`, with the names that they use. */
  readonly guards: readonly { text: string; uses: ReadonlyMap<string, string> }[];
  /** The names that it goes on using, each with its `signatureOf` when the statement last passed the check. */
  readonly uses: Map<string, string>;
  /** The same when it was last checked, whether or not it passed. */
  readonly seen: Map<string, string>;
  readonly eager: readonly EagerUse[];
  /** The names that were not the notebook's, with their module, or "" for a global. They keep that meaning. */
  readonly builtIns: ReadonlyMap<string, string>;
  /** The functions, types and holders of functions that it declared, with the bindings that it gave them. */
  readonly owns: Map<string, Binding>;
  readonly links: ReadonlyMap<string, (box: Box) => void>;
  /** The arguments that its calls such as `cast<T>()` get at run time. */
  readonly schemas: readonly unknown[][];
  /** The first error, if it failed the last check. */
  problem?: string;
}

/** Changes whenever the type of a name may have changed. */
export function signatureOf({ values, types, ambient }: Meanings, name: string): string {
  const [value, type] = [values.get(name), types.get(name)];
  return [value?.generated ?? value?.module, value?.outdated, type?.module, ambient.get(name)].join("\n");
}

/** Groups the overloads of a function, which are one declaration. */
export function unitsOf(statements: readonly ts.Statement[]): ts.Statement[][] {
  const units: ts.Statement[][] = [];
  statements.forEach((statement, i) => {
    const before = statements[i - 1];
    const isOverload =
      before && ts.isFunctionDeclaration(before) && !before.body && ts.isFunctionDeclaration(statement);
    if (isOverload) units[units.length - 1].push(statement);
    else units.push([statement]);
  });
  return units;
}

/** Finds what some statements depend on. `meanings` are those that they were checked with, and `module` has their declarations. */
export function describeDependent(
  { scope, ambient }: Declarations,
  draft: Draft,
  unit: readonly ts.Statement[],
  meanings: Meanings,
  module: string | undefined,
): Omit<Dependent, "label" | "links" | "schemas"> | undefined {
  const [first, last] = [unit[0], unit[unit.length - 1]];
  if (ts.isImportDeclaration(first) || isAugmentation(first) || isDataSchema(first)) return undefined;
  const { checker } = draft;
  const declared = unit.flatMap(declaredNames);
  const typeOf = (each: (typeof declared)[number]): ts.Type => checker.getTypeAtLocation(identifierOf(each));
  const holders = declared.filter(
    (each) => !ts.isVariableDeclaration(each.node) || holdsFunctions(draft, typeOf(each)),
  );
  const identifiers = unit
    .flatMap(identifiersIn)
    .filter(({ text }) => !declared.some(({ name }) => name === text));
  const isNotebooks = (name: string): boolean =>
    meanings.values.has(name) ||
    meanings.types.has(name) ||
    /^\.\/__(types|alias)/.test(meanings.ambient.get(name) ?? "");
  const names = new Set<string>();
  const eager: EagerUse[] = [];
  const builtIns = new Map<string, string>();
  for (const node of identifiers) {
    const { text: name, parent } = node;
    const binding = meanings.values.get(name);
    if (!isNotebooks(name)) builtIns.set(name, meanings.ambient.get(name) ?? "");
    else if (isInType(node)) {
      if (holders.length > 0 || isDeferred(draft, node)) names.add(name);
    } else if (!binding || !refersToTopLevel(draft, node)) continue;
    else if (isDeferred(draft, node)) names.add(name);
    else {
      const isCalled = ts.isCallExpression(parent) && parent.expression === node;
      const keepsFunction = isCalled
        ? holders.some((each) => isFunctionType(typeOf(each)))
        : holders.length > 0;
      if (keepsFunction && holdsFunctions(draft, checker.getTypeAtLocation(node))) names.add(name);
      const isShorthand = ts.isShorthandPropertyAssignment(parent);
      eager.push({ name, start: node.getStart() - first.getStart(), isShorthand, binding, keepsFunction });
    }
  }
  for (const word of holders.length > 0 ? wordsIn(unit) : []) {
    if (ambient.methods.has(word) && !declared.some(({ name }) => name === word)) names.add(word);
  }
  if (names.size === 0) return undefined;
  const signatures = (all: Iterable<string>): Map<string, string> =>
    new Map([...all].map((name) => [name, signatureOf(meanings, name)]));
  const owns = new Map<string, Binding>();
  for (const { name, kind } of holders) {
    const binding = (kind === "type" ? scope.types : scope.values).get(name);
    if (binding && binding.module === module) owns.set(name, binding);
  }
  const guards = draft.statements
    .filter(
      (each) =>
        each.end <= first.pos &&
        !isHoisted(first) &&
        (ts.isIfStatement(each) || /^assert/.test(each.getText())),
    )
    .map((each) => ({ text: each.getText(), uses: signatures(identifiersIn(each).map(({ text }) => text)) }));
  const text = draft.file.text.slice(first.getStart(), last.end);
  return { text, guards, uses: signatures(names), seen: signatures(names), eager, builtIns, owns };
}
