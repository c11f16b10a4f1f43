import { showPath, TypeframeError } from "../messages/error.js";
import { indexOfColumn } from "../types/lookup.js";
import { type Named, namedIn, type Names, namesOf } from "../types/names.js";
import { type Data, groupData, type GroupData } from "./data.js";
import type { Path } from "./tree.js";
import { eitherValid, type Validity } from "./validity.js";

/** A group in which columns are being replaced and added. It is copied once, however many there are. */
export class GroupDraft {
  readonly #columns: (Data | GroupDraft)[];
  readonly #added: Named[] = [];
  /** The positions of the added columns, by name and by property name. */
  readonly #positions = new Map<string, number>();
  #validity: Validity;

  constructor(
    private readonly verb: string,
    private readonly group: GroupData,
  ) {
    this.#columns = [...group.columns];
    this.#validity = group.validity;
  }

  has([name, ...rest]: Path): boolean {
    const index = this.#indexOf(name);
    return index >= 0 && (rest.length === 0 || Boolean(this.#draftAt(index)?.has(rest)));
  }

  /** As `withColumn`. */
  put(path: Path, data: Data, properties?: readonly string[], depth: number = 0): this {
    const { length } = this.group;
    const isLast = depth === path.length - 1;
    let index = this.#indexOf(path[depth]);
    if (index < 0) {
      index = this.#add({ name: path[depth], properties: isLast ? properties : undefined });
      this.#columns[index] = groupData([], [], length, this.#validity);
    }
    const inner = isLast ? undefined : this.#draftAt(index);
    if (isLast) this.#columns[index] = data;
    else if (inner) inner.put(path, data, properties, depth + 1);
    else {
      const [parent, { type }] = [path.slice(0, depth + 1), this.#columns[index] as Data];
      throw new TypeframeError(this.verb, `${showPath(parent)} is not a group: its type is ${type}`, {
        path: parent,
      });
    }
    if (this.#validity)
      this.#validity = eitherValid(this.#validity, inner ? inner.#validity : data.validity, length);
    return this;
  }

  finish(): GroupData {
    const columns = this.#columns.map((column) => (column instanceof GroupDraft ? column.finish() : column));
    return groupData(this.#names(), columns, this.group.length, this.#validity);
  }

  #names(): Names {
    const { names } = this.group;
    if (this.#added.length === 0) return names;
    const added = namesOf(this.#added);
    return names.properties || added.properties
      ? namesOf([...namedIn(names), ...this.#added])
      : [...names, ...added];
  }

  #indexOf(name: string): number {
    const index = indexOfColumn(this.group.names, name);
    return index >= 0 ? index : (this.#positions.get(name) ?? -1);
  }

  #add(named: Named): number {
    const index = this.group.names.length + this.#added.push(named) - 1;
    for (const each of [named.name, ...(named.properties ?? [])])
      if (!this.#positions.has(each)) this.#positions.set(each, index);
    return index;
  }

  /** The draft of an inner group, or nothing for another kind of column. */
  #draftAt(index: number): GroupDraft | undefined {
    const column = this.#columns[index];
    if (column instanceof GroupDraft) return column;
    return column.type === "group" ? (this.#columns[index] = new GroupDraft(this.verb, column)) : undefined;
  }
}
