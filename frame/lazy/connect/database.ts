import { dataOf, isFrame } from "../../handles/frame.js";
import type { HasCells, HasRows } from "../../handles/types.js";
import { requireOptionsObject } from "../../io/formats/read-as.js";
import { requireOneOf, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Untyped } from "../../verbs/typing/shape.js";
import type { Engine, NumberOptions } from "../engines/engine.js";
import { isLazyFrame, planIn, wrapPlan } from "../handle.js";
import { openRelation } from "../open.js";
import type { LazyFrame } from "../types.js";
import { textOfTemplate } from "./template.js";

type Single = string | number | bigint | boolean | Date | Uint8Array | null;
type QueryValue = Single | HasRows<unknown> | HasCells<unknown> | readonly Single[] | ReadonlySet<Single>;

/**
 * An open connection, from `connect`.
 * @example
 * const db = await connect("shop.duckdb");
 */
export class Database {
  readonly #engine: Engine;
  readonly #label: string;
  readonly #numbers: NumberOptions;

  /** `label` is the address without its secrets. */
  constructor(engine: Engine, label: string, options: NumberOptions) {
    this.#engine = engine;
    this.#label = label;
    this.#numbers = numberOptions("connect", options);
  }

  /**
   * A table or view as a lazy frame, typed from the catalogue. The name may start with a schema: `"sales.orders"`.
   * @example
   * const orders = await (await connect("shop.duckdb")).table("orders");
   */
  async table(name: string, options: NumberOptions = {}): Promise<LazyFrame<Untyped>> {
    requireOptionsObject("table", options);
    requireOptions("table", options, ["integers", "decimals"]);
    const numbers = numberOptions("table", { ...this.#numbers, ...options });
    return openRelation(this.#engine, await this.#engine.table(name, { ...numbers, verb: "table" }));
  }

  /**
   * The names of the tables and views, as `table` takes them.
   * @example
   * await (await connect("shop.duckdb")).tables();
   */
  tables(): Promise<string[]> {
    return this.#engine.tables({ verb: "tables" });
  }

  /**
   * A SELECT in the database's own SQL, as a lazy frame. A value is escaped, and a frame stands as a table.
   * @example
   * const large = await (await connect("shop.duckdb")).query`select * from orders where total > ${100}`;
   */
  async query(pieces: TemplateStringsArray, ...values: readonly QueryValue[]): Promise<LazyFrame<Untyped>> {
    const { sql, sources } = await textOfTemplate(this.#engine, pieces, values);
    const relation = await this.#engine.describe(sql, { ...this.#numbers, verb: "query" });
    // A frame that DuckDB reads in place is released once nothing refers to it.
    return openRelation(this.#engine, Object.assign(relation, { sources }));
  }

  /**
   * Sends a frame to the database, where it stays until the connection is closed. To keep it, use `saveAs`.
   * A DuckDB file also takes a frame from `scan`.
   * @example
   * await (await (await connect("shop.duckdb")).upload(df)).saveAs("people");
   */
  async upload<T>(frame: HasRows<T>): Promise<LazyFrame<T>> {
    if (arguments.length > 1)
      throw new TypeframeError("upload", "it takes only the frame", {
        hint: "To name the table, call saveAs on the result.",
      });
    if (isLazyFrame(frame) && this.#engine.canRead(planIn(frame).engine))
      return wrapPlan({ ...planIn(frame), engine: this.#engine }) as LazyFrame<unknown> as LazyFrame<T>;
    if (!isFrame(frame)) {
      throw new TypeframeError(
        "upload",
        `expected a frame in memory, but got ${isLazyFrame(frame) ? "a lazy frame of another connection" : showValue(frame)}`,
        {
          hint: "For a lazy frame, collect() first.",
        },
      );
    }
    const relation = await this.#engine.upload(dataOf(frame), { verb: "upload" });
    return openRelation(this.#engine, relation) as LazyFrame<unknown> as LazyFrame<T>;
  }

  /**
   * Removes what was uploaded, and ends the connection.
   * @example
   * await (await connect("shop.duckdb")).close();
   */
  close(): Promise<void> {
    return this.#engine.close();
  }

  toString(): string {
    return `Database ${this.#label}`;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

function numberOptions(verb: string, { integers, decimals }: NumberOptions): NumberOptions {
  if (integers !== undefined) requireOneOf(verb, "integers", integers, ["bigint"]);
  if (decimals !== undefined) requireOneOf(verb, "decimals", decimals, ["number", "string"]);
  return { integers, decimals };
}
