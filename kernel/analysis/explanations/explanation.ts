import type ts from "typescript";
import type { Declarations, Draft } from "../compiler/draft.js";

/** A quick fix: `text` replaces the code from `start` to `end`. */
export interface Fix {
  readonly title: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** An error of the compiler's, with what is needed to explain it. */
export interface Mistake extends Declarations {
  readonly draft: Draft;
  readonly checker: ts.TypeChecker;
  /** The compiler's number for this kind of error. */
  readonly code: number;
  /** The code that the compiler underlines. */
  readonly node: ts.Node;
  /** The compiler's own words. */
  readonly stock: string;
}

export interface Explanation {
  /** What is wrong, and then the way out. */
  readonly lines: readonly (string | undefined)[];
  /** The code to underline, if not what the compiler underlines. */
  readonly node?: ts.Node;
  readonly fixes?: readonly Fix[];
}

/** Explains one kind of mistake, and gives `undefined` for any other. */
export type Explainer = (mistake: Mistake) => Explanation | undefined;

export function replacementFix(node: ts.Node, text: string, title = `Change to ${text}`): Fix {
  return { title, start: node.getStart(), end: node.end, text };
}

/** A call of one of typeframe's functions whose arguments fit no signature. */
export interface WrongCall extends Mistake {
  readonly call: ts.CallExpression;
  readonly verb: string;
  /** The argument that the compiler blames, if it blames one. */
  readonly argument: ts.Expression | undefined;
}
