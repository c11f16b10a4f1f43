export type ArrayText = (string | null | ArrayText)[];

/** Parses an array as PostgreSQL prints it: `{1,NULL,"a \"b\""}`, perhaps nested, perhaps after its bounds. */
export function parseArray(text: string): ArrayText | undefined {
  const stack: ArrayText[] = [[]];
  const token = /[{},]|"([^"\\]*(?:\\.[^"\\]*)*)"|[^{},"]+/sy;
  token.lastIndex = text.startsWith("[") ? text.indexOf("=") + 1 : 0;
  while (token.lastIndex < text.length) {
    const match = token.exec(text);
    const top = stack.at(-1);
    if (!match || !top) return undefined;
    const [whole, quoted] = match;
    if (whole === "{") top.push(stack[stack.push([]) - 1]);
    else if (whole === "}") stack.pop();
    else if (whole !== ",") top.push(quoted?.replace(/\\(.)/gs, "$1") ?? (whole === "NULL" ? null : whole));
  }
  const [array, ...rest] = stack.length === 1 ? stack[0] : [];
  return Array.isArray(array) && rest.length === 0 ? array : undefined;
}
