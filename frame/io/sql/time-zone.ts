import type { Task } from "../system/task.js";
import type { Inspect } from "./database.js";
import type { Query } from "./template.js";

const COMMENT_OR_TEXT = /--[^\n]*|\/\*[^]*?\*\/|(?:'[^']*')+|(?:"[^"]*")+/g;
/** `at time zone ZONE` and `timezone(ZONE, `. */
const CONVERSION = /\bat\s+time\s+zone\s*(\S+)|\btimezone\s*\(\s*([^,()]+),/gi;
/** Time whose type the query states. In `t::timestamp at time zone`, the user means a local time. */
const STATED = String.raw`(?:(?:::|\bas\s)\s*timestamp(?:tz|\s+with\s+time\s+zone)?\b|\btimestamp(?:tz)?\s*'[^']*'|\bnow\(\)|\bcurrent_timestamp|\bzone\s*'utc')`;
const ENDS_STATED = new RegExp(String.raw`${STATED}[\s)]*$`, "i");
const STARTS_STATED = new RegExp(String.raw`^\s*(?:timezone\s*\(\s*'utc'|[^,()]*?${STATED})`, "i");

/**
 * A frame's times reach DuckDB as TIMESTAMP, which is a clock reading in UTC. `t at time zone 'Asia/Tokyo'` takes
 * that for a clock reading in Tokyo, and so shifts it the opposite way from what a user of instants expects.
 */
export async function noticeTimeZone(task: Task, inspect: Inspect, query: Query): Promise<void> {
  const text = query.text.replace(COMMENT_OR_TEXT, (token) =>
    token[0] === '"'
      ? '"name"'
      : token[0] !== "'"
        ? " "
        : /^'(etc\/)?utc'$/i.test(token)
          ? "'utc'"
          : "'text'",
  );
  const doubtful = [...text.matchAll(CONVERSION)].some(({ 0: whole, 1: zone, 2: argument, index }) => {
    if ((zone ?? argument).startsWith("'utc'")) return false;
    return zone
      ? !ENDS_STATED.test(text.slice(0, index))
      : !STARTS_STATED.test(text.slice(index + whole.length));
  });
  if (!doubtful || !(await hasTimestamps(inspect, query))) return;
  task.notify(
    "a frame's times and a Date are TIMESTAMP in UTC, and at time zone takes a TIMESTAMP for a local time in that zone. " +
      "For the time on a clock in Tokyo, write t::timestamptz at time zone 'Asia/Tokyo'. " +
      "If t does hold Tokyo's local times, write t::timestamp at time zone 'Asia/Tokyo'.",
  );
}

/** Whether the query has a TIMESTAMP from a frame, from a Date, or in a table that it names. */
async function hasTimestamps(inspect: Inspect, { text, frames, parameters }: Query): Promise<boolean> {
  const types = [
    ...[...frames.values()].map(({ type }) => type),
    ...[...parameters.values()].map(([, type]) => type),
  ];
  if (types.some((type) => /\b(TIMESTAMP|DATE)\b/.test(String(type)))) return true;
  const tables = await inspect(
    "select table_name from duckdb_columns() where data_type = 'TIMESTAMP' and not internal",
  );
  const words = new Set(text.toLowerCase().match(/[\p{L}\p{N}_]+/gu));
  return tables.some((name) => words.has(name.toLowerCase()) || text.includes(`"${name}"`));
}
