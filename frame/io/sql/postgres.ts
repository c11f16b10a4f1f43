import type { GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { fromStruct } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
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

/** Asks for the server's own text. The client's parsers would round times, and read them in the machine's zone. */
export async function queryPostgres(
  place: Place,
  client: PostgresClient,
  text: string,
  values: readonly unknown[],
): Promise<GroupData> {
  const types = { getTypeParser: () => (cell: string) => cell };
  const asked = ask(client, {
    text,
    values: values.map((value, k) => postgresValue(value, `value ${k + 1}`)),
    rowMode: "array",
    types,
  });
  const { task } = place;
  let stopWaiting = (): void => {};
  const interrupted = new Promise<undefined>((resolve) => (stopWaiting = () => resolve(undefined)));
  const answer = await task.guard(() => Promise.race([asked, interrupted]), stopWaiting);
  task.throwIfInterrupted();
  const { fields, rows } = answer!;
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

async function ask(client: PostgresClient, config: object): Promise<Answer> {
  let answers: unknown;
  try {
    answers = await client.query(config as never);
  } catch (cause) {
    const { message, hint, code } = cause as Error & { hint?: string; code?: string };
    throw new TypeframeError("readSql", message || `the client failed with ${code}`, { hint, cause });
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
