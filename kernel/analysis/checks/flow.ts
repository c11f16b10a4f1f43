import ts from "typescript";
import { typeWord } from "../../../extension/declarations/interfaces.js";
import { wordsIn } from "../compiler/chains.js";
import type { Draft } from "../compiler/draft.js";
import { isFilled } from "../compiler/evolving.js";
import { boundIdentifiers, declaredNames, mentionedNames } from "../compiler/names.js";
import { identifiersIn } from "../compiler/references.js";
import type { Scope } from "../compiler/scope.js";

/** Follows types from name to name in a cell. It goes by spelling alone, so it may find too much and never too little. */
export class TypeFlow {
  /** For each name, the code that its type comes from. */
  readonly #sources = new Map<string, ts.Node[]>();

  constructor(
    draft: Draft,
    private readonly scope: Scope,
  ) {
    const note = (name: string, source: ts.Node): unknown =>
      this.#sources.set(name, [...(this.#sources.get(name) ?? []), source]);
    const visit = (node: ts.Node): void => {
      if (ts.isExpression(node)) {
        for (const filled of identifiersIn(node).filter(isFilled)) note(filled.text, node);
      } else if (ts.isVariableDeclaration(node) || ts.isParameter(node)) {
        const loop = node.parent.parent;
        const source = ts.isForOfStatement(loop) || ts.isForInStatement(loop) ? loop.expression : node;
        for (const { text } of boundIdentifiers(node.name)) note(text, source);
      } else if (ts.isStatement(node)) {
        for (const { name, node: declaration } of declaredNames(node))
          if (declaration === node) note(name, node);
      }
      if (!ts.isExpression(node)) ts.forEachChild(node, visit);
    };
    draft.statements.forEach(visit);
  }

  /** The names whose types decide whether the code around a node is right. */
  namesBehind(node: ts.Node): Set<string> {
    const isUnit = (each: ts.Node): boolean =>
      ts.isStatement(each) &&
      !ts.findAncestor(each.parent, (above) => ts.isExpression(above) || ts.isClassLike(above));
    const names = new Set<string>();
    const reach = (source: ts.Node): void => {
      for (const name of mentionedNames(source)) names.add(name);
      // A frame method is called as a property.
      for (const word of wordsIn([source])) if (this.#isFunction(word)) names.add(word);
    };
    reach(ts.findAncestor(node, isUnit) ?? node);
    for (const name of names) this.#sources.get(name)?.forEach(reach);
    return names;
  }

  #isFunction(name: string): boolean {
    return (
      this.scope.values.get(name)?.kind === "function" ||
      Boolean(this.#sources.get(name)?.some(ts.isFunctionDeclaration))
    );
  }
}

/** Whether a type's name may be one that the hook gives for a variable, as `DfSchema` and `DfInfoSchema` for `df`. */
export function isSchemaNameOf(type: string, variable: string): boolean {
  return /Schema\d*$/.test(type) && type.replace(/^Data(?=\d)/, "").startsWith(typeWord(variable));
}
