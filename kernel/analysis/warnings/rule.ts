import type ts from "typescript";
import type { Draft } from "../compiler/draft.js";

/** Code that compiles and runs, and that probably does not do what its author meant. */
export interface Warning {
  /** The code to underline. */
  readonly node: ts.Node;
  /** What goes wrong, and the right spelling. */
  readonly message: string;
}

/** Looks at one node of a cell. It is called for every node, so it should test the syntax before it asks for a type. */
export type WarningRule = (node: ts.Node, draft: Draft) => Warning | undefined;
