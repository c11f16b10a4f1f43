import ts from "typescript";
import { splitMagics } from "../../extension/magics/parse.js";
import { parse } from "../compiler/names.js";
import type { Completeness } from "../evaluator/contract.js";

const unterminatedString = 1002;

/** Tells a console whether Enter should run the text or start another line. */
export function isComplete(text: string): Completeness {
  const { code } = splitMagics(text);
  // Parse errors are not in the public type of a source file, and a program for them would cost far more.
  const { parseDiagnostics } = parse(code) as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] };
  const [first] = parseDiagnostics;
  if (!first) return { status: "complete" };
  if (first.code === unterminatedString || !onlyTriviaFrom(code, first.start)) return { status: "invalid" };
  const line = code.slice(code.lastIndexOf("\n") + 1);
  const indent = /^\s*/.exec(line)?.[0] ?? "";
  return { status: "incomplete", indent: /[{[(]\s*$/.test(line) ? `${indent}  ` : indent };
}

function onlyTriviaFrom(code: string, position: number): boolean {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, code, undefined, position);
  return scanner.scan() === ts.SyntaxKind.EndOfFileToken;
}
