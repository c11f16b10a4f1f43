import { columnFromText } from "../../../io/sql/postgres-text.js";
import { Place } from "../../../io/stored/place.js";
import type { Task } from "../../../io/system/task.js";
import { showValue, TypeframeError } from "../../../messages/error.js";
import type { GroupData } from "../../../storage/data.js";
import { schemaOf } from "../../../storage/schema-of.js";
import { conformBatch, placeOfColumn } from "../conform.js";
import type { Engine, NumberOptions, Query, Relation, RunOptions } from "../engine.js";
import { nameOfParts, partsOfName, quoteName, quoteParts } from "../quoting.js";
import { missingTable, relationOf, relationOfQuery, tableExists } from "../relation.js";
import type { Server } from "../server.js";
import { jsonChunks } from "../upload-rows.js";
import { Work } from "../work.js";
import type { PostgresField } from "./connection.js";
import { Sessions, UPLOAD } from "./sessions.js";
import { fieldOf, uploadedAs } from "./types.js";

const NAME_BYTES = 63;
const CHUNK_LENGTH = 2 ** 21;
const TABLES = `pg_class c JOIN pg_namespace n ON n.oid = relnamespace WHERE relkind IN ('r', 'p', 'v', 'm', 'f')`;

export async function connectPostgres(server: Server): Promise<Engine> {
  const engine = new PostgresEngine(server);
  await engine.check();
  return engine;
}

class PostgresEngine implements Engine {
  readonly dialect: "postgres" = "postgres" as const;
  readonly #sessions: Sessions;
  readonly #work: Work = new Work();
  #uploads: number = 0;

  constructor(server: Server) {
    this.#sessions = new Sessions(server);
  }

  async check(): Promise<void> {
    await this.#work.use({ verb: "connect" }, (task) => this.#sessions.ask(task, "SELECT 1"));
  }

  run({ sql, columns }: Query, options: RunOptions): AsyncIterable<GroupData> {
    const sessions = this.#sessions;
    return this.#work.stream(options, async function* (task) {
      for await (const { fields, rows } of sessions.stream(task, sql)) {
        if (rows.length === 0) continue;
        const decoded = columns.map((column, k) =>
          columnFromText(
            placeOfColumn(task, column),
            fields[k].dataTypeID,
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
      const from = await this.#find(task, name);
      if (!from) throw missingTable(task.verb, name, await this.tables(options));
      const [fields, types] = await this.#fieldsOf(task, from);
      const { rows } = await this.#sessions.ask(
        task,
        "SELECT attnotnull, attndims FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum",
        [from],
      );
      return relationOf(
        from,
        fields.map((field, k) => fieldOf(field, types[k], options, rows[k][0] !== "t", Number(rows[k][1]))),
      );
    });
  }

  describe(sql: string, options: RunOptions & NumberOptions): Promise<Relation> {
    return this.#work.use(options, async (task) => {
      const [fields, types] = await this.#fieldsOf(task, `(${sql})`);
      return relationOfQuery(
        sql,
        fields.map(({ name }) => name),
        (name, k) => fieldOf({ ...fields[k], name }, types[k], options),
      );
    });
  }

  async tables(options: RunOptions): Promise<string[]> {
    const sql = `SELECT nspname, relname, pg_table_is_visible(c.oid) FROM ${TABLES}
      AND nspname !~ '^pg_|^information_schema$' AND NOT relispartition ORDER BY 3 DESC, 1, 2`;
    const { rows } = await this.#work.use(options, (task) => this.#sessions.ask(task, sql));
    return rows.map(([schema, name, visible]) => nameOfParts(visible === "t" ? [name!] : [schema!, name!]));
  }

  save(
    name: string,
    { sql, columns }: Query,
    options: RunOptions & { readonly replace: boolean },
  ): Promise<void> {
    return this.#work.use(options, async (task) => {
      const [parts, names] = [partsOfName(task.verb, name), columns.map((column) => column.name)];
      const long = [...parts, ...names].find((each) => Buffer.byteLength(each) > NAME_BYTES);
      if (long)
        throw new TypeframeError(
          task.verb,
          `PostgreSQL would cut the name ${showValue(long)} to ${NAME_BYTES} bytes`,
          { hint: "Use a shorter one." },
        );
      const old = await this.#find(task, name);
      if (old && !options.replace) throw tableExists(task.verb, name);
      const create = (table: string): string =>
        `CREATE TABLE ${table} (${names.map(quoteName).join(", ")}) AS ${sql}\n`;
      if (!old) return void (await this.#sessions.ask(task, create(quoteParts(parts))));
      // The query may read the old table, so that is dropped last. The three statements are one transaction.
      const draft = quoteParts([partsOfName(task.verb, old)[0], `typeframe_${crypto.randomUUID()}`]);
      await this.#sessions.ask(
        task,
        `${create(draft)}; DROP TABLE ${old}; ALTER TABLE ${draft} RENAME TO ${quoteName(parts.at(-1)!)}`,
        "script",
      );
    });
  }

  upload(data: GroupData, options: RunOptions): Promise<Relation> {
    return this.#work.use(options, async (task) => {
      const [table, place, columns] = [UPLOAD + ++this.#uploads, new Place(task), schemaOf(data)];
      const types = columns.map((column, k) =>
        uploadedAs(place.child(column.name), column, `(cells -> ${k})`),
      );
      await this.#sessions.ask(
        task,
        `CREATE TEMP TABLE ${table} (${types.map(([type], k) => `c${k + 1} ${type}`).join(", ")})`,
      );
      try {
        const insert = `INSERT INTO ${table} SELECT ${types.map(([, value]) => value).join(", ")} FROM jsonb_array_elements($1) AS cells`;
        for (const [json, done] of jsonChunks(place, data, CHUNK_LENGTH)) {
          await this.#sessions.ask(task, insert, [json]);
          await task.step(done, data.length);
        }
        // The server gathers no statistics on a temporary table by itself.
        await this.#sessions.ask(task, `ANALYZE ${table}`);
      } catch (error) {
        await this.#sessions.tidy(`DROP TABLE ${table}`);
        throw error;
      }
      return relationOf(
        table,
        columns.map((type, k) => ({
          name: type.name,
          type,
          nativeName: `c${k + 1}`,
          nativeType: types[k][0],
        })),
      );
    });
  }

  close(): Promise<void> {
    this.#work.close();
    return this.#sessions.close();
  }

  /** The table's quoted name with its schema, if it exists. */
  async #find(task: Task, name: string): Promise<string | undefined> {
    const sql = `SELECT nspname, relname FROM ${TABLES} AND c.oid = to_regclass($1)`;
    const [found] = (await this.#sessions.ask(task, sql, [quoteParts(partsOfName(task.verb, name))])).rows;
    return found && quoteParts(found as string[]);
  }

  /** The columns, and the names of their types. With LIMIT 0 the server reads no row. */
  async #fieldsOf(task: Task, from: string): Promise<[readonly PostgresField[], string[]]> {
    const { fields } = await this.#sessions.ask(task, `SELECT * FROM ${from} AS source LIMIT 0`);
    const { rows } = await this.#sessions.ask(
      task,
      "SELECT format_type(id, modifier) FROM unnest($1::oid[], $2::int[]) AS types(id, modifier)",
      [fields.map((field) => field.dataTypeID), fields.map((field) => field.dataTypeModifier)],
    );
    return [fields, rows.map(([type]) => type!)];
  }
}
