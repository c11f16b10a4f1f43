import { lentFrames, nextFrameId, SCAN } from "../../../io/sql/frame-scan.js";
import { lend } from "../../../io/sql/lend.js";
import { usableNames } from "../../../io/sql/usable-names.js";
import { Task } from "../../../io/system/task.js";
import type { GroupData } from "../../../storage/data.js";
import { schemaOf } from "../../../storage/schema-of.js";
import type { Engine, NumberOptions, Query, Relation, RunOptions } from "../engine.js";
import { nameOfParts, partsOfName, quoteName, quoteParts, quoteText } from "../quoting.js";
import { closedError, missingTable, relationOf, requireDistinctMembers, tableExists } from "../relation.js";
import { Session } from "./session.js";
import { fieldOf, type Known } from "./types.js";

const unreachable = new FinalizationRegistry<number>((id) => lentFrames.delete(id));

/** The embedded DuckDB, or a database file that is attached to it. */
export class DuckDbEngine implements Engine {
  readonly dialect: "duckdb" = "duckdb" as const;
  #closing: Promise<void> | undefined;

  constructor(
    readonly database?: string,
    readonly detach?: () => Promise<void>,
  ) {}

  async session(options: RunOptions): Promise<Session> {
    if (this.#closing) throw closedError(options.verb);
    return Session.open(options, this.database);
  }

  async use<R>(options: RunOptions, work: (session: Session) => Promise<R>): Promise<R> {
    return (await this.session(options)).use(work);
  }

  async *run(query: Query, options: RunOptions): AsyncGenerator<GroupData> {
    const session = await this.session(options);
    try {
      yield* session.batches(query);
    } catch (cause) {
      throw session.explain(cause);
    } finally {
      session.end();
    }
  }

  canRead(other: Engine): boolean {
    return other === this || other === embedded;
  }

  async table(name: string, options: RunOptions & NumberOptions): Promise<Relation> {
    const parts = await this.#find(name, options);
    if (!parts) throw missingTable(options.verb, name, await this.tables(options));
    const from = quoteParts(parts.slice(0, 3));
    return this.use(options, async (session) => {
      const columns = await session.columnsOf(`SELECT * FROM ${from}`);
      const known = new Map<string, Known>();
      for (const [column, type, nullable] of await session.ask(`DESCRIBE ${from}`)) {
        // stats() prints what the table's metadata says. A view would have to run for its first row.
        const [[stats] = []] =
          parts[3] === "BASE TABLE" && /^U?(BIG|HUGE)INT$/.test(type!)
            ? await session.ask(`SELECT stats(${quoteName(column!)}) FROM ${from} LIMIT 1`)
            : [];
        const ends = /Min: (-?\d+), Max: (-?\d+)/.exec(stats ?? "");
        known.set(column!, {
          nullable: nullable !== "NO",
          range: ends ? [BigInt(ends[1]), BigInt(ends[2])] : undefined,
        });
      }
      const fields = columns.map(([column, type]) =>
        fieldOf(column, type, options, (path) => (path.length === 1 ? known.get(column) : undefined)),
      );
      return relationOf(from, fields);
    });
  }

  describe(sql: string, options: RunOptions & NumberOptions): Promise<Relation> {
    return this.use(options, async (session) => {
      const columns = await session.columnsOf(`SELECT * FROM (${sql})`);
      return relationOf(
        `(${sql})`,
        columns.map(([name, type]) => fieldOf(name, type, options)),
      );
    });
  }

  async tables(options: RunOptions): Promise<string[]> {
    const rows = await this.#catalogue(options, "table_catalog = current_database()");
    return rows.map(([, schema, name]) => nameOfParts(schema === "main" ? [name] : [schema, name]));
  }

  async save(name: string, query: Query, options: RunOptions & { readonly replace: boolean }): Promise<void> {
    if (!options.replace && (await this.#find(name, options))) throw tableExists(options.verb, name);
    const table = quoteParts(partsOfName(options.verb, name));
    const create = `CREATE ${options.replace ? "OR REPLACE " : ""}TABLE ${table} AS ${named(query)}`;
    await this.use(options, (session) => session.ask(create));
  }

  async upload(data: GroupData, { verb }: RunOptions): Promise<Relation> {
    if (this.#closing) throw closedError(verb);
    return lentRelation(verb, data);
  }

  async close(): Promise<void> {
    await (this.#closing ??= this.detach?.());
  }

  /** The database, schema, name and kind of a table. */
  async #find(name: string, options: RunOptions): Promise<string[] | undefined> {
    const [table, schema = "main", database] = partsOfName(options.verb, name).reverse();
    const is = (column: string, value: string): string => `lower(${column}) = lower(${quoteText(value)})`;
    const inDatabase = database ? is("table_catalog", database) : "table_catalog = current_database()";
    const where = `${inDatabase} AND ${is("table_schema", schema)} AND ${is("table_name", table)}`;
    return (await this.#catalogue(options, where))[0];
  }

  #catalogue(options: RunOptions, where: string): Promise<string[][]> {
    const sql = `SELECT table_catalog, table_schema, table_name, table_type FROM information_schema.tables WHERE ${where} ORDER BY table_schema <> 'main', 2, 3`;
    return this.use(options, (session) => session.ask(sql)) as Promise<string[][]>;
  }
}

/** The engine of `scan` and `df.lazy()`. */
export const embedded: DuckDbEngine = new DuckDbEngine();

/** The query, with its columns under the frame's names. */
export function named({ sql, columns }: Query): string {
  const names = usableNames(columns.map(({ name }) => name));
  return `SELECT * FROM (${sql}) AS result(${names.map(quoteName).join(", ")})`;
}

/** A frame as a relation, without a copy. DuckDB can read it for as long as the relation is in use. */
export function lentRelation(verb: string, data: GroupData, id: number = nextFrameId()): Relation {
  requireDistinctMembers(verb, schemaOf(data));
  const frame = lend(new Task(verb, "the frame"), data, new Map());
  lentFrames.set(id, frame);
  const fields = schemaOf(data).map((column, k) => ({
    name: column.name,
    type: column,
    nativeName: frame.type.entryNames[k],
    nativeType: frame.type.entryTypes[k].alias ?? String(frame.type.entryTypes[k]),
  }));
  const relation = relationOf(`${SCAN}(${id})`, fields);
  unreachable.register(relation, id);
  return relation;
}

/** Lends a frame for as long as `work` runs. */
export async function withLentFrame<R>(
  verb: string,
  data: GroupData,
  work: (relation: Relation) => Promise<R>,
): Promise<R> {
  const id = nextFrameId();
  return work(lentRelation(verb, data, id)).finally(() => lentFrames.delete(id));
}

/** Sets the memory that the embedded DuckDB may use before it spills to disk. */
export async function setMemoryLimit(verb: string, limit: string | undefined): Promise<void> {
  if (limit === undefined) return;
  await embedded.use({ verb }, (session) =>
    session.ask(`SET GLOBAL memory_limit = ${quoteText(String(limit))}`),
  );
}
