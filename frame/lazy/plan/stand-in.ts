// Eager verbs run on a frame without rows that stands in for the lazy one. So selectors, checks and the placing of
// columns are the same code in both, and each column of the result is traced back to its term.
import { dataOf, isFrame, wrapFrame } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { dryRun } from "../../storage/dry-run.js";
import { emptyData } from "../../storage/empty.js";
import { childrenOf, type Located, type Path, withColumn } from "../../storage/tree.js";
import { namesOf } from "../../types/names.js";
import { insertColumns } from "../../verbs/columns/place.js";
import { resolveColumns } from "../../verbs/selectors/resolve.js";
import { columnsFor } from "../../verbs/statistics/several-columns.js";
import type { Need } from "../../verbs/statistics/suitability.js";
import { type Term, termOf } from "../sql/term.js";
import { anyOf, isPresent } from "../sql/tests.js";
import { refusal } from "../sql/untranslatable.js";
import {
  type Field,
  schemaOfValue,
  type Struct,
  structOf,
  termsOf,
  type Value,
  valueAt,
  requireTerm,
} from "./fields.js";

/** A column that a selection has picked. */
export interface Chosen extends Located, Field {}

export class StandIn {
  readonly #values = new Map<Data, Value>();
  readonly #root: Struct;
  readonly data: GroupData;

  constructor(
    readonly verb: string,
    fields: readonly Field[],
  ) {
    this.#root = structOf(fields);
    this.data = this.dataFor(this.#root) as GroupData;
  }

  dataFor(value: Value): Data {
    const data =
      value.type === "group"
        ? groupData(
            namesOf(value.fields),
            value.fields.map((field) => this.dataFor(field.value)),
            0,
          )
        : emptyData(schemaOfValue(value));
    this.#values.set(data, value);
    return data;
  }

  /** The columns of a group that a verb has made. `before` is the group that stood in its place. */
  fieldsOf(group: GroupData, before: Value | undefined = this.#root): Field[] {
    return childrenOf(group).map(({ name, properties, data }) => {
      const old = before.type === "group" ? before.fields.find((field) => field.name === name) : undefined;
      return { name, properties, value: this.#valueOf(data, old?.value) };
    });
  }

  #valueOf(data: Data, before?: Value): Value {
    const known = this.#values.get(data);
    if (known) return known;
    if (data.type !== "group") throw refusal(this.verb, "SQL cannot do it inside lists or frame columns");
    const made = structOf(this.fieldsOf(data, before ?? structOf([])));
    if (before?.type !== "group" || !before.marker) return made;
    // A null group stops being null where it gets a value.
    const old = new Set(termsOf(before));
    const added = termsOf(made).filter((term) => !old.has(term));
    const test = anyOf([before.marker, ...added].map(isPresent));
    return {
      ...made,
      marker:
        added.length > 0
          ? termOf(`CASE WHEN ${test} THEN TRUE END`, "boolean", before.marker)
          : before.marker,
    };
  }

  /** The columns that an eager function finds. */
  find<L extends Located>(finder: (data: GroupData) => readonly L[]): (L & Chosen)[] {
    return dryRun(() => finder(this.data)).map((column) => ({
      ...column,
      value: this.#valueOf(column.data),
    }));
  }

  select(selection: unknown): Chosen[] {
    return this.find((data) => resolveColumns(this.verb, data, selection));
  }

  /** The selected columns, which must suit a statistic; or without a selection, those that do and are no keys. */
  suitable(
    need: Need,
    selection: readonly unknown[],
    keyPaths?: readonly Path[],
  ): (Located & { term: Term })[] {
    const columns = dryRun(() => columnsFor(this.verb, need, this.data, selection, keyPaths));
    return columns.map((column) => ({
      ...column,
      term: requireTerm(valueAt(this.#root, column.path), column.path),
    }));
  }

  /** Runs a step of an eager verb that only moves columns. A frame in its result goes through `finish`. */
  run(step: (frame: AnyFrame) => unknown, finish: (fields: Field[]) => unknown): unknown {
    const result = dryRun(() => step(wrapFrame(this.data)));
    if (isFrame(result)) return finish(this.fieldsOf(dataOf(result)));
    // The first half of a verb, such as rename("a").
    const clause = result as Record<string, (...args: unknown[]) => unknown>;
    const steps = Object.keys(clause).map((name) => [
      name,
      { value: (...args: unknown[]) => this.run(() => clause[name](...args), finish) },
    ]);
    return Object.create(clause, Object.fromEntries(steps));
  }

  /** With new columns last in the group at `parent`. */
  inserted(parent: Path, fields: readonly Field[], at?: number): Field[] {
    const columns = fields.map(({ name, value }) => ({ name, data: this.dataFor(value) }));
    return this.fieldsOf(insertColumns(this.verb, this.data, parent, columns, at));
  }

  /** With other values in some columns. */
  replaced(changes: readonly { readonly path: Path; readonly value: Value }[]): Field[] {
    const change = (group: GroupData, { path, value }: (typeof changes)[number]): GroupData =>
      withColumn(this.verb, group, path, this.dataFor(value));
    return this.fieldsOf(changes.reduce(change, this.data));
  }
}
