import ts from "typescript";
import { splitMagics } from "../../../extension/magics/parse.js";
import { isObjectLiteral } from "../compiler/draft.js";
import { parse, parseErrors } from "../compiler/names.js";
import type { Completeness } from "./replies.js";

const unterminatedString = 1002;

/** Tells a console whether Enter should run the text or start another line. */
export function isComplete(text: string): Completeness {
  const { code } = splitMagics(text);
  const first = parseErrors(parse(isObjectLiteral(code) ? `(${code})` : code)).at(0);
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
