import { Task } from "../../../io/system/task.js";
import { TypeframeError } from "../../../messages/error.js";
import type { GroupData } from "../../../storage/data.js";
import { schemaOf } from "../../../storage/schema-of.js";
import { conformBatch, placeOfColumn } from "../conform.js";
import type { Engine, NumberOptions, Query, Relation, RunOptions } from "../engine.js";
import { nameOfParts, partsOfName, quoteName, quoteParts, quoteText } from "../quoting.js";
import {
  missingTable,
  relationOf,
  relationOfQuery,
  requireDistinctMembers,
  tableExists,
} from "../relation.js";
import type { Server } from "../server.js";
import { Work } from "../work.js";
import { TrinoClient, TrinoError } from "./client.js";
import { fieldOf } from "./types.js";
import { selectsOf, uploadedFields } from "./upload.js";
import { columnOf } from "./values.js";

/** An upload of up to this many characters is written into each query, and needs no right to make tables. */
const INLINE_LENGTH = 100_000;
/** Marks a user's query that sorts. Trino drops the ORDER BY of a subquery unless it is told not to. */
const SORTED = "/* sorted */";
const KEEP_SORT = { "X-Trino-Session": "skip_redundant_sort=false" };
const OWN_TABLE = /^typeframe_[0-9a-f]{32}$/;

export async function connectTrino(server: Server, uploadSchema: string | undefined): Promise<Engine> {
  const engine = new TrinoEngine(
    server,
    uploadSchema === undefined ? [] : partsOfName("connect", uploadSchema),
  );
  await engine.check();
  return engine;
}

class TrinoEngine implements Engine {
  readonly dialect: "trino" = "trino" as const;
  readonly #client: TrinoClient;
  readonly #uploadSchema: readonly string[];
  readonly #work: Work = new Work();
  readonly #uploads: Set<string> = new Set();

  constructor(server: Server, uploadSchema: readonly string[]) {
    this.#client = new TrinoClient(server);
    this.#uploadSchema = uploadSchema;
  }

  /** A wrong login or catalog is an error at once. */
  async check(): Promise<void> {
    const [catalog] = this.#client.endpoint.path;
    await this.#work.use({ verb: "connect" }, (task) =>
      this.#client.ask(
        task,
        catalog ? `SELECT 1 FROM ${quoteName(catalog)}.information_schema.schemata LIMIT 0` : "SELECT 1",
      ),
    );
  }

  run({ sql, columns }: Query, options: RunOptions): AsyncIterable<GroupData> {
    const client = this.#client;
    return this.#work.stream(options, async function* (task) {
      let types;
      for await (const page of client.pages(task, sql, sql.includes(SORTED) ? KEEP_SORT : {})) {
        const [rows, known] = [page.data ?? [], (types ??= page.columns)];
        if (rows.length === 0) continue;
        const decoded = columns.map((column, k) =>
          columnOf(
            placeOfColumn(task, column),
            known![k].typeSignature,
            rows.map((row) => row[k]),
          ),
        );
        yield conformBatch(task, decoded, rows.length, columns);
      }
    });
  }

  canRead(other: Engine): boolean {
    return other === this;
  }

  table(name: string, options: RunOptions & NumberOptions): Promise<Relation> {
    return this.#work.use(options, async (task) => {
      const parts = this.#fullName(task, partsOfName(task.verb, name));
      const from = quoteParts(parts);
      const { columns } = await this.#client
        .ask(task, `SELECT * FROM ${from} LIMIT 0`)
        .catch(async (error: unknown) => {
          const isMissing = error instanceof TrinoError && error.errorName === "TABLE_NOT_FOUND";
          throw isMissing ? missingTable(task.verb, name, await this.tables(options)) : error;
        });
      const { data } = await this.#client.ask(
        task,
        `SELECT column_name FROM ${inCatalogue("columns", parts)} AND is_nullable = 'NO'`,
      );
      const required = new Set(data.flat());
      return relationOf(
        from,
        columns.map((column) => fieldOf(column, options, !required.has(column.name))),
      );
    });
  }

  describe(sql: string, options: RunOptions & NumberOptions): Promise<Relation> {
    return this.#work.use(options, async (task) => {
      const { columns } = await this.#client.ask(task, `SELECT * FROM (${sql}) LIMIT 0`);
      const marked = /\border\s+by\b/i.test(sql) ? `${SORTED} ${sql}` : sql;
      return relationOfQuery(
        marked,
        columns.map(({ name }) => name),
        (name, k) => fieldOf({ ...columns[k], name }, options),
      );
    });
  }

  async tables(options: RunOptions): Promise<string[]> {
    const [catalog, schema] = this.#client.endpoint.path;
    const sql = catalog
      ? `SELECT ${schema ? "" : "table_schema, "}table_name FROM ${quoteName(catalog)}.information_schema.tables WHERE table_schema ${schema ? `= ${quoteText(schema.toLowerCase())}` : "<> 'information_schema'"}`
      : "SELECT table_cat, table_schem, table_name FROM system.jdbc.tables WHERE table_cat <> 'system' AND table_schem <> 'information_schema'";
    const rows = (await this.#work.use(options, (task) => this.#client.ask(task, sql))).data as string[][];
    return rows
      .filter((parts) => !OWN_TABLE.test(parts.at(-1)!))
      .map(nameOfParts)
      .sort();
  }

  /** Few of Trino's catalogs have transactions, so the table is filled under another name and then renamed. */
  save(
    name: string,
    { sql, columns }: Query,
    options: RunOptions & { readonly replace: boolean },
  ): Promise<void> {
    return this.#work.use(options, async (task) => {
      const parts = this.#fullName(task, partsOfName(task.verb, name));
      const exists =
        (await this.#client.ask(task, `SELECT 1 FROM ${inCatalogue("tables", parts)}`)).data.length > 0;
      if (exists && !options.replace) throw tableExists(task.verb, name);
      const [table, draft, old] = [
        quoteParts(parts),
        ownTable(parts.slice(0, 2)),
        ownTable(parts.slice(0, 2)),
      ];
      const names = columns.map((column) => column.name);
      // Once the table is whole, an interrupt must not come between the renames.
      const finish = (statement: string): Promise<unknown> =>
        this.#client.ask(new Task(task.verb, task.label, true), statement);
      try {
        await this.#client.ask(task, `CREATE TABLE ${draft} (${names.map(quoteName).join(", ")}) AS ${sql}`);
        if (exists) await finish(`ALTER TABLE ${table} RENAME TO ${old}`);
        await finish(`ALTER TABLE ${draft} RENAME TO ${table}`).catch(async (error: unknown) => {
          if (exists) await finish(`ALTER TABLE ${old} RENAME TO ${table}`);
          throw error;
        });
      } catch (error) {
        await this.#drop(draft);
        throw error;
      }
      if (exists) await this.#drop(old);
      const cased = names.find((each) => each !== each.toLowerCase());
      if (cased)
        task.notify(
          `Trino keeps names in lower case, so db.table(...) will have "${cased.toLowerCase()}" for "${cased}".`,
        );
    });
  }

  upload(data: GroupData, options: RunOptions): Promise<Relation> {
    return this.#work.use(options, async (task) => {
      const fields = uploadedFields(data);
      requireDistinctMembers(task.verb, schemaOf(data));
      let table: string | undefined;
      try {
        for (const [select, done] of selectsOf(task, data)) {
          if (!table && select.length <= INLINE_LENGTH) return relationOf(`(${select})`, fields);
          const start = table
            ? `INSERT INTO ${table}`
            : `CREATE TABLE ${(table = ownTable(this.#fullName(task, [...this.#uploadSchema, ""]).slice(0, 2)))} AS`;
          this.#uploads.add(table);
          await this.#client.ask(task, `${start} ${select}`);
          await task.step(done, data.length);
        }
      } catch (error) {
        if (table) await this.#drop(table);
        if (!(error instanceof TrinoError) || !/^(NOT_SUPPORTED|PERMISSION_DENIED)$/.test(error.errorName!))
          throw error;
        throw new TypeframeError(task.verb, `a frame of this size needs a table: ${error.problem}`, {
          hint: 'Name a place for it, as in connect(address, { uploadSchema: "memory.default" }).',
        });
      }
      return relationOf(table!, fields);
    });
  }

  async close(): Promise<void> {
    this.#work.close();
    await Promise.all([...this.#uploads].map((table) => this.#drop(table)));
    await this.#client.close();
  }

  /** It runs after an interrupt too. If it fails, as when the server is gone, the table stays under its own name. */
  async #drop(table: string): Promise<void> {
    this.#uploads.delete(table);
    await this.#client
      .ask(new Task("close", "the query", true), `DROP TABLE IF EXISTS ${table}`)
      .catch(() => {});
  }

  /** The catalog, schema and name, with those that are left out taken from the address. */
  #fullName({ verb }: Task, parts: readonly string[]): string[] {
    const full = [...this.#client.endpoint.path.slice(0, Math.max(0, 3 - parts.length)), ...parts];
    if (full.length === 3) return full.map((part) => part.toLowerCase());
    throw new TypeframeError(verb, "a table in Trino needs a catalog, a schema and a name", {
      hint: 'Write "catalog.schema.table", or connect to trino://host/catalog/schema.',
    });
  }
}

function ownTable(schema: readonly string[]): string {
  return quoteParts([...schema, `typeframe_${crypto.randomUUID().replaceAll("-", "")}`]);
}

function inCatalogue(view: string, [catalog, schema, table]: readonly string[]): string {
  return `${quoteName(catalog)}.information_schema.${view} WHERE table_schema = ${quoteText(schema)} AND table_name = ${quoteText(table)}`;
}
