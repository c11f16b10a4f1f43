import type { GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { fromStruct } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
import type { Task } from "../system/task.js";
import { type Backend, cancelQuery } from "./postgres-cancel.js";
import { columnFromText } from "./postgres-text.js";
import { postgresValue } from "./postgres-values.js";
import type { PostgresClient } from "./read-sql.js";

interface Answer {
  readonly fields: readonly {
    readonly name: string;
    readonly dataTypeID: number;
    readonly format?: string;
  }[];
  readonly rows: readonly (readonly (string | null)[])[];
}

interface Config {
  readonly types: object;
  readonly [option: string]: unknown;
}

interface Client extends PostgresClient, Backend {
  readonly activeQuery?: Config | null;
  readonly _activeQuery?: Config | null;
  on?(event: "error", listener: () => void): Client;
  off?(event: "error", listener: () => void): Client;
  release?(destroy?: boolean): void;
}

interface Pool {
  connect(): Promise<Client>;
}

const WATCH_MS = 100;

/** Asks for the server's own text. The client's parsers would round times, and read them in the machine's zone. */
export async function queryPostgres(
  place: Place,
  client: PostgresClient,
  text: string,
  values: readonly unknown[],
): Promise<GroupData> {
  const types = { getTypeParser: () => (cell: string) => cell };
  const bound = values.map((value, k) => postgresValue(value, `value ${k + 1}`));
  const { fields, rows } = await askUntilInterrupted(place.task, client, {
    text,
    values: bound,
    rowMode: "array",
    types,
  });
  const columns = fields.map(({ name, dataTypeID }, k) =>
    columnFromText(
      place.child(name),
      dataTypeID,
      rows.map((row) => row[k]),
    ),
  );
  return fromStruct(
    place,
    fields.map((field) => field.name),
    columns,
    rows.length,
    null,
  );
}

/** Shows that the query is running, and cancels it on the server at an interrupt. */
async function askUntilInterrupted(task: Task, given: PostgresClient, config: Config): Promise<Answer> {
  task.throwIfInterrupted();
  // A pool does not tell which of its clients runs a query, so one is taken from it.
  const taking =
    "totalCount" in given ? (given as unknown as Pool).connect().catch(refuseFailure) : undefined;
  let client: Client | undefined = taking ? undefined : given;
  const work = async (): Promise<Answer> => {
    client ??= await taking!;
    const ignore = (): void => {};
    if (taking) client.on!("error", ignore);
    try {
      task.throwIfInterrupted();
      return await ask(client, config);
    } finally {
      // A request to cancel may still be on its way, so the pool is not to use that connection again.
      if (taking) client.off!("error", ignore).release!(task.signal?.aborted);
    }
  };
  const asked = work();
  let stopWaiting = (): void => {};
  const interrupted = new Promise<never>((_, reject) => (stopWaiting = reject));
  const watch = setInterval(() => task.step(0).catch(() => {}), WATCH_MS).unref();
  try {
    return await task.guard(() => Promise.race([asked, interrupted]), stopWaiting);
  } finally {
    clearInterval(watch);
    task.end();
    const active = (): Client["activeQuery"] =>
      client!["_activeQuery" in client! ? "_activeQuery" : "activeQuery"];
    if (task.signal?.aborted && client)
      await cancelQuery(client, asked, () => active()?.types === config.types);
  }
}

function refuseFailure(cause: unknown): never {
  const { message, hint, code } = cause as Error & { hint?: string; code?: string };
  throw new TypeframeError("readSql", message || `the client failed with ${code}`, { hint, cause });
}

async function ask(client: PostgresClient, config: object): Promise<Answer> {
  let answers: unknown;
  try {
    answers = await client.query(config as never);
  } catch (cause) {
    refuseFailure(cause);
  }
  // Several statements give several answers.
  const answer = (Array.isArray(answers) ? answers.at(-1) : answers) as Partial<Answer> | undefined;
  // pg decodes binary cells as UTF-8, which damages them, and one query cannot turn the client's setting off.
  if (answer?.fields?.some?.((field) => field.format === "binary")) {
    throw new TypeframeError(
      "readSql",
      "the client has binary: true, and pg damages the values that it gets that way",
      {
        hint: "Use a Client or a Pool without that option.",
      },
    );
  }
  const isText = (row: unknown): boolean =>
    Array.isArray(row) && row.every((cell) => cell === null || typeof cell === "string");
  if (Array.isArray(answer?.fields) && answer.rows?.slice(0, 1).every(isText)) return answer as Answer;
  throw new TypeframeError("readSql", "the client does not answer as those of the package pg do", {
    hint: "With another client, run the query yourself and pass its rows to toDataFrame(...).",
  });
}
