import ts from "typescript";
import { magics } from "../../../extension/magics/magics.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import { nodeAt } from "../compiler/draft.js";
import { library } from "../compiler/library.js";
import { accessText } from "../explanations/wording.js";
import type { Completions } from "./replies.js";
import type { Item } from "./members.js";
import { dataMembers, matching, typePrinter } from "./members.js";
import { magicAt, openPreview } from "./preview.js";
import { completeString } from "./strings.js";
import type { TableLister } from "./tables.js";

/** Past this many choices nobody reads their types, and printing them takes time. */
const mostTyped = 60;

/** What may be typed at a position of a cell that has not run. */
export async function findCompletions(
  declarations: Declarations,
  text: string,
  position: number,
  listTables: TableLister = async () => [],
): Promise<Completions> {
  const magic = magicAt(text, position);
  if (magic) {
    const typed = text.slice(magic.position, position);
    const items = [...magics].map(([name, { summary }]) => ({
      text: `%${name}`,
      kind: "magic",
      signature: summary,
    }));
    return {
      start: magic.position,
      end: position,
      items: items.filter((each) => each.text.startsWith(typed)),
    };
  }
  return openPreview(declarations, text, position, (draft) =>
    completeCode(declarations, draft, position, listTables),
  );
}

function completeCode(
  declarations: Declarations,
  draft: Draft,
  position: number,
  listTables: TableLister,
): Completions | Promise<Completions> {
  const at = draft.offset + position;
  const node = nodeAt(draft.file, at);
  if (ts.isStringLiteralLike(node) && node.getStart() < at && (at < node.end || node.isUnterminated)) {
    return completeString(declarations.project, draft, node, position, listTables);
  }
  const prefix =
    /[\p{ID_Continue}$]*$/u.exec(draft.code.slice(Math.max(0, position - 200), position))?.[0] ?? "";
  const start = position - prefix.length;
  const access = accessBefore(draft, start);
  const members = access && dataMembers(draft.checker, access.expression);
  const found = matching(
    members ? [...members.columns, ...members.methods] : fromService(declarations, draft, at, prefix),
    prefix,
  );
  // Among variables, case tells a value from its type: `people` from `PeopleSchema`.
  const exact = access ? [] : found.filter(({ text }) => text.startsWith(prefix));
  const items = exact.length > 0 ? exact : found;
  const spelt = items.map((item) =>
    item.isHidden ? `.col(${JSON.stringify(item.text)})` : accessText(item.text),
  );
  if (!access || spelt.every((text) => text.startsWith("."))) {
    const named = items.map(({ kind, signature }, i) => ({
      kind,
      ...(signature && { signature }),
      text: spelt[i].slice(1),
    }));
    return { start, end: position, items: named.filter((_, i) => spelt[i].startsWith(".")) };
  }
  // Brackets take the place of the dot. All choices replace the same text, so the others bring their own dot.
  const isOptional = access.questionDotToken !== undefined;
  return {
    start: isOptional ? start : draft.code.lastIndexOf(".", start - 1),
    end: position,
    items: items.map(({ kind, signature }, i) => ({
      kind,
      ...(signature && { signature }),
      text: isOptional ? spelt[i].replace(/^\./, "") : spelt[i],
    })),
  };
}

/** The property access whose dot comes just before a position. */
function accessBefore(
  { code, file, offset }: Draft,
  position: number,
): ts.PropertyAccessExpression | undefined {
  const dot = code.slice(0, position).trimEnd().length - 1;
  if (code[dot] !== ".") return undefined;
  const holdsDot = (node: ts.Node): node is ts.PropertyAccessExpression =>
    ts.isPropertyAccessExpression(node) && node.name.pos === offset + dot + 1;
  return ts.findAncestor(nodeAt(file, offset + dot), holdsDot);
}

function fromService(declarations: Declarations, draft: Draft, at: number, prefix: string): Item[] {
  const { project, scope } = declarations;
  const found = project.service.getCompletionsAtPosition(project.cellPath, at, { includeSymbol: true });
  if (!found) return [];
  const lower = prefix.toLowerCase();
  const entries = found.entries.filter(({ name }) => name.toLowerCase().startsWith(lower));
  const print = typePrinter(draft.checker);
  const items = entries.map(({ name, kind, symbol }): Item => {
    const typed =
      symbol && kind === ts.ScriptElementKind.memberVariableElement && entries.length <= mostTyped;
    return { text: name, kind, ...(typed && { signature: print(symbol) }) };
  });
  if (found.isMemberCompletion) return items;
  // The draft imports only the names that it mentions, so the service does not know the others.
  const own = scope.names();
  const earlier = [...own].map((text): Item => {
    const binding = scope.values.get(text);
    if (binding) return { text, kind: binding.isCallable ? "function" : "variable" };
    if (text === "display") return { text, kind: "function" };
    const exported = scope.ambient.get(text) === "typeframe" ? library()[text] : undefined;
    if (exported === undefined) return { text, kind: "type" };
    return { text, kind: typeof exported === "function" ? "function" : "variable" };
  });
  return [...earlier, ...items.filter(({ text }) => !own.has(text))];
}
