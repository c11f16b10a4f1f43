import { isColumn } from "../../handles/column.js";
import { type Data, floatData, groupData, intData } from "../../storage/data.js";
import { dataFromValues, isInt } from "../../engine/values/from-values.js";
import { refusePromise } from "../../engine/rows/synchronous.js";
import { keepShape } from "../../storage/keep-shape.js";
import { allocate } from "../../storage/memory.js";
import { allNull, isValid, setValid } from "../../storage/validity.js";

/** Collects one value for each group. Numbers go straight into a typed array, so that many groups make no garbage. */
export class Results {
  readonly #numbers: Float64Array;
  readonly #validity: Uint8Array;
  #allInts: boolean = true;
  #others: unknown[] | undefined;

  constructor(length: number) {
    this.#numbers = allocate(Float64Array, length);
    this.#validity = allNull(length);
  }

  set(group: number, value: unknown): void {
    if (typeof value === "number") {
      this.#numbers[group] = value;
      setValid(this.#validity, group);
      if (this.#allInts && !isInt(value)) this.#allInts = false;
    } else if (value != null) {
      this.#others ??= new Array<unknown>(this.#numbers.length).fill(null);
      this.#others[group] = isColumn(value) ? value.toArray() : value;
    }
  }

  finish(verb: string): Data {
    const [numbers, validity, others] = [this.#numbers, this.#validity, this.#others];
    if (others)
      return dataFromValues(
        verb,
        others.map((value, g) => (isValid(validity, g) ? numbers[g] : refusePromise(verb, value))),
      );
    const data = this.#allInts ? intData(new Int32Array(numbers), validity) : floatData(numbers, validity);
    return data.nullCount === data.length
      ? dataFromValues(verb, new Array<null>(data.length).fill(null))
      : data;
  }
}

/** Collects one object for each group, as a column for each of its fields. */
export class FieldResults {
  readonly #names: string[] = [];
  readonly #fields: Results[] = [];

  constructor(private readonly length: number) {}

  set(group: number, record: Record<string, unknown>): void {
    let position = 0;
    for (const name in record) {
      // The fields nearly always come in the same order.
      if (this.#names[position] !== name) position = this.#positionOf(name);
      this.#fields[position++].set(group, record[name]);
    }
  }

  #positionOf(name: string): number {
    const known = this.#names.indexOf(name);
    if (known >= 0) return known;
    this.#fields.push(new Results(this.length));
    return this.#names.push(name) - 1;
  }

  finish(verb: string): Data {
    return groupData(
      this.#names,
      this.#fields.map((field) => field.finish(verb)),
      this.length,
    );
  }
}

keepShape(new Results(0));
keepShape(new FieldResults(0));
