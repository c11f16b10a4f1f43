import { TypeframeError } from "../../messages/error.js";
import { thousands } from "../../presentation/table/cell-text.js";
import type { FloatData, GroupData } from "../../storage/data.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";
import { hasCells } from "../../types/column-type.js";
import type { ColumnSchema } from "../../types/schema.js";
import { measureOf } from "../../presentation/table/measure.js";
import type { Request } from "../../presentation/plot/request.js";
import type { Engine, Query } from "../engines/engine.js";
import { literalOf } from "../engines/literals.js";
import { quoteName } from "../engines/quoting.js";
import { collectData } from "../engines/collect.js";

export type ChannelName = "x" | "y" | "color";
export const CHANNELS: readonly ChannelName[] = ["x", "y", "color"];

/** No chart draws more marks than this unless it is given a limit, so no more are fetched. */
const MOST_ROWS = 100_000;

export const figure = (name: string): ColumnSchema => ({ name, type: "float", nullable: true });

/** The rows behind one chart, as the SQL table `chart_rows(x, y, color)`. A channel that is not given is the constant 0. */
export class Source {
  readonly #columns: Partial<Record<ChannelName, Located>> = {};
  readonly #with: string;

  /** `request` is made on a frame that has the query's columns and no rows. */
  constructor(
    private readonly engine: Engine,
    { sql, columns }: Query,
    readonly request: Request,
  ) {
    const items = CHANNELS.map((channel) => {
      const column = (this.#columns[channel] = request.optional(channel));
      if (!column) return `0 AS ${channel}`;
      const [top, ...fields] = column.path;
      const outer = `c${columns.findIndex(({ name }) => name === top)}`;
      return `${fields.reduce((struct, field) => `(${struct}).${quoteName(field)}`, outer)} AS ${channel}`;
    });
    const names = columns.map((_, i) => `c${i}`).join(", ");
    this.#with = `WITH chart_rows AS (SELECT ${items.join(", ")} FROM (${sql}) AS source(${names}))`;
  }

  column(channel: ChannelName): Located | undefined {
    return this.#columns[channel];
  }

  /** Whether the channel holds numbers or dates. */
  isMeasure(channel: ChannelName): boolean {
    const column = this.#columns[channel];
    return column !== undefined && measureOf(column.data) !== undefined;
  }

  isTime(channel: ChannelName): boolean {
    const column = this.#columns[channel];
    return column !== undefined && hasCells(column.data, "Date");
  }

  /** A result's column for the channel's own values. */
  schema(channel: ChannelName, name: string = channel): ColumnSchema {
    const column = this.#columns[channel];
    return column ? { ...typeSchemaOf(column.data), nullable: true, name } : figure(name);
  }

  /** The channel as a time or a double, and null where it has no place on an axis. A category always has one. */
  place(channel: ChannelName): string {
    if (!this.isMeasure(channel)) return "1";
    const double = `CAST(${channel} AS DOUBLE PRECISION)`;
    // No engine takes NaN to be less than a number.
    return this.isTime(channel)
      ? channel
      : `CASE WHEN abs(${double}) <= ${Number.MAX_VALUE} THEN ${double} END`;
  }

  /** The index of the bin that `sql` falls in, by a binary search, so that the edges are exactly those of memory. */
  bin(channel: ChannelName, sql: string, edges: readonly number[]): string {
    const edge = (i: number): string =>
      literalOf(
        this.request.verb,
        this.engine.dialect,
        this.isTime(channel) ? new Date(edges[i]) : edges[i],
        "an edge",
      );
    const search = (from: number, to: number): string => {
      const middle = (from + to) >> 1;
      if (to - from <= 1) return `${from}`;
      return `CASE WHEN ${sql} < ${edge(middle)} THEN ${search(from, middle)} ELSE ${search(middle, to)} END`;
    };
    return search(0, edges.length - 1);
  }

  async rows(select: string, columns: readonly ColumnSchema[]): Promise<GroupData> {
    const { verb } = this.request;
    const most = MOST_ROWS + (this.request.count("limit") ?? 0);
    const rows = await collectData(
      this.engine,
      { sql: `${this.#with} ${select} LIMIT ${most + 1}`, columns },
      { verb },
    );
    if (rows.length <= most) return rows;
    throw new TypeframeError(verb, `the chart would have over ${thousands(most)} marks, too many to see`, {
      hint: "Filter the rows, or add a coarser column.",
    });
  }

  /** Some aggregates of one table. A time is milliseconds, and null is NaN. */
  async figures<Name extends string>(
    aggregates: Readonly<Record<Name, string | readonly [sql: string, ChannelName]>>,
    from: string = "chart_rows",
  ): Promise<Record<Name, number>> {
    const entries = Object.entries<string | readonly [string, ChannelName]>(aggregates);
    const items = entries.map(([, each]) => (typeof each === "string" ? each : each[0]));
    const { columns } = await this.rows(
      `SELECT ${items.map((sql, i) => `${sql} AS f${i}`).join(", ")} FROM ${from}`,
      entries.map(([name, each]) =>
        typeof each !== "string" && this.isTime(each[1]) ? this.schema(each[1], name) : figure(name),
      ),
    );
    const first = (i: number): number =>
      isValid(columns[i].validity, 0) ? (columns[i] as FloatData).values[0] : NaN;
    return Object.fromEntries(entries.map(([name], i) => [name, first(i)])) as Record<Name, number>;
  }
}
