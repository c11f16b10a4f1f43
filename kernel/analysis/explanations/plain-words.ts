import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import { isInLibrary } from "../compiler/resolver.js";

/** Types that the manual speaks of. Every other type that the library declares is its own business. */
const documented = new Set([
  "DataFrame",
  "DataColumn",
  "GroupBy",
  "LazyFrame",
  "Row",
  "Untyped",
  "Schema",
  "Chart",
]);
const aboutOverloads = /^\s*(Overload \d+ of \d+|The last overload gave)/;
const internals = new WeakMap<ts.Program, Set<string>>();

function internalNames({ program }: Draft): Set<string> {
  let names = internals.get(program);
  if (names) return names;
  const typesIn = (files: readonly ts.SourceFile[]): string[] =>
    files.flatMap(({ statements }) =>
      statements.flatMap((each) =>
        ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each) || ts.isClassDeclaration(each)
          ? (each.name?.text ?? [])
          : [],
      ),
    );
  const files = program.getSourceFiles();
  // A name that the user or the standard library declares too, such as `Pick`, is not hidden.
  const isUsers = (file: ts.SourceFile): boolean =>
    !isInLibrary(file.fileName) &&
    (!file.fileName.includes("/node_modules/") || file.fileName.endsWith("lib.es5.d.ts"));
  const known = new Set([...documented, ...typesIn(files.filter(isUsers))]);
  names = new Set(
    typesIn(files.filter(({ fileName }) => isInLibrary(fileName))).filter((name) => !known.has(name)),
  );
  internals.set(program, names.add("NoInfer"));
  return names;
}

/** Whether a printed type shows the library's inner types, or a member that is named by a symbol. */
export function showsInternals(draft: Draft, type: string): boolean {
  const code = type.replace(/"(?:[^"\\]|\\.)*"/g, '""');
  const names = internalNames(draft);
  // A word before a colon is a property, which may be a user's column.
  const words = code.match(/(?<![\w$.])[A-Z]\w*(?![\w$]|\??:)/g) ?? [];
  return (
    /Symbol\.\w|\[(rowType|cellType|picked|more)\]|__@/.test(code) || words.some((word) => names.has(word))
  );
}

/**
 * Every message passes through this last. It keeps one overload's complaint out of a list, leaves out the details
 * that speak of the library's inner types, and shortens such a type in the first line.
 */
export function inPlainWords(draft: Draft, message: string): string {
  const [head, ...details] = oneOverload(
    withoutKernelNames(message)
      .replace(/\b(HasRows|Frame)</g, "DataFrame<")
      .replace(/\bHasCells</g, "DataColumn<")
      .split("\n"),
  );
  const quoted = /(?<=^|[\s(])'(.+?)'(?=$|[\s.,:?)])/g;
  // Only a type has punctuation or follows the word "type": `Property 'Name'` may be about a column.
  const isInternal = (text: string, before: string): boolean =>
    (/\W/.test(text) || /type $/i.test(before)) && showsInternals(draft, text);
  const shorten = (line: string): string =>
    line.replace(quoted, (whole, text: string, at: number) => {
      if (!isInternal(text, line.slice(0, at))) return whole;
      const outer = /^\w+(?=<)/.exec(text)?.[0] ?? "";
      return documented.has(outer) ? `'${outer}<…>'` : "'…'";
    });
  const isPlain = (line: string): boolean =>
    shorten(line) === line && !/\[(rowType|cellType|Symbol\.\w+)\]|'Iterator\w*Result</.test(line);
  const first = shorten(head)
    .replace(/ (of|on) type '…'/g, (_, word) => (word === "on" ? " here" : ""))
    .replace(/\btype '…'/g, "the type that is needed here")
    .replace(/^Type '…'/, "This value");
  const isNew = (line: string, i: number): boolean => line.trim() !== (details[i - 1] ?? head).trim();
  let depth = 0;
  const kept = details
    .filter((line, i) => isPlain(line) && isNew(line, i))
    .map((line) => {
      // No line is indented by more than one step under the line before it.
      depth = Math.min(depth + 2, line.search(/\S|$/));
      return " ".repeat(depth) + line.trimStart();
    });
  return [first, ...kept].join("\n");
}

/** The kernel's own names have a ǂ in them. It gives one to a step of a chain, and to a variable's earlier value. */
function withoutKernelNames(message: string): string {
  return message
    .replace(/ǂ\d+ǂ\d/g, "")
    .replace(/ of ǂ./gu, " of this frame")
    .replace(/ǂ. */gu, "(…)");
}

function oneOverload(lines: readonly string[]): string[] {
  if (!lines[0].startsWith("No overload matches"))
    return lines.map((line) =>
      line.replace(
        /^No overload expects (\d+) arguments, but overloads do exist that expect/,
        "This call has $1 arguments, but needs",
      ),
    );
  const last = lines.findLastIndex((line) => aboutOverloads.test(line));
  return lines.slice(last + 1).map((line) => line.replace(/^ {4}/, ""));
}
