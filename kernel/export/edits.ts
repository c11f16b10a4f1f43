/** Text that may name something whose name is chosen last. */
export type Later = string | (() => string);

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: Later;
}

/** Changes to a text, by its original positions. Insertions at one position stay in the order they were made. */
export class Edits {
  readonly #edits: Edit[] = [];

  constructor(private readonly original: string) {}

  replace(start: number, end: number, text: Later): void {
    this.#edits.push({ start, end, text });
  }

  insert(position: number, text: Later): void {
    this.replace(position, position, text);
  }

  /** An edit that lies inside what another replaces is lost with it. */
  toString(): string {
    let [result, done] = ["", 0];
    const isInsertion = ({ start, end }: Edit): number => Number(start === end);
    const ordered = this.#edits.toSorted(
      (a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end,
    );
    for (const { start, end, text } of ordered) {
      if (start < done) continue;
      result += this.original.slice(done, start) + (typeof text === "string" ? text : text());
      done = end;
    }
    return result + this.original.slice(done);
  }
}
