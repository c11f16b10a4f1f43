import ts from "typescript";
import { declaredNames, mentionedNames, parse } from "../analysis/compiler/names.js";
import type { RecordedCell } from "./record.js";

/**
 * Appends to each cell the interfaces that the kernel generated there and that the notebook goes on to name:
 * `Person` after `useSchema("Person", …)`, or `DfSchema`.
 */
export function withGeneratedTypes(cells: readonly RecordedCell[]): string[] {
  const wanted = new Set<string>();
  const texts = cells.toReversed().map(({ code, generated }) => {
    const own = parse(code);
    const interfaces = parse(generated).statements.filter(ts.isInterfaceDeclaration);
    const candidates = [...new Map(interfaces.map((each) => [each.name.text, each])).values()];
    const declared = own.statements
      .flatMap(declaredNames)
      .filter(({ kind }) => kind === "type" || kind === "both");
    const chosen = new Set<ts.InterfaceDeclaration>();
    for (const name of mentionedNames(own)) wanted.add(name);
    for (let size = -1; size !== chosen.size;) {
      size = chosen.size;
      for (const { name } of declared) wanted.delete(name);
      for (const each of candidates.filter(({ name }) => wanted.has(name.text))) {
        chosen.add(each);
        for (const name of mentionedNames(each)) wanted.add(name);
      }
    }
    for (const name of [...chosen].map((each) => each.name.text).concat(declared.map((each) => each.name)))
      wanted.delete(name);
    return [code, ...[...chosen].map((each) => each.getText())].join("\n");
  });
  return texts.reverse();
}
