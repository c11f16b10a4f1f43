/** A `%name arguments` line at the top of a cell. */
export interface MagicLine {
  readonly name: string;
  readonly argument: string;
  /** Where its `%` is in the cell. */
  readonly position: number;
}

// Blank lines and line comments may stand between magics. After any code, `%` is the remainder operator.
const nextMagic = /((?:\s|\/\/.*(?=[\n\r]))*)(%%?(\w*))(.*)/y;

/** Separates a cell's magics from its code. They are replaced with spaces, so positions in the code do not change. */
export function splitMagics(text: string): { magics: MagicLine[]; code: string } {
  const magics: MagicLine[] = [];
  let code = "";
  for (;;) {
    nextMagic.lastIndex = code.length;
    const found = nextMagic.exec(text);
    if (!found) return { magics, code: code + text.slice(code.length) };
    const [, before, word, name, rest] = found;
    // As in IPython, what follows `%time` on its line is code.
    const argument = name === "time" ? "" : rest;
    magics.push({ name, argument: argument.trim(), position: code.length + before.length });
    code += before + " ".repeat(word.length + argument.length);
  }
}
