// What an `@example` comment may use without declaring it, besides every export of the package.
// An example that needs other data can make its own frame, or add a column or a variable here.
import type { Chart, DataFrame, DisplayOptions } from "typeframe";

/** Columns that all have the same type. */
type Columns<Name extends string, Cell> = Record<Name, Cell>;

type Example = Columns<"id" | "age" | "height" | "weight" | "math" | "art" | "score" | "count", number> &
  Columns<
    "price" | "change" | "qty" | "rate" | "ratio" | "sales" | "temperature" | "year" | "month",
    number
  > &
  Columns<"a" | "b" | "c" | "n" | "jan" | "feb" | "mar" | "jun" | "2023" | "2024", number> &
  Columns<"name" | "first" | "last" | "first name" | "city" | "country" | "title" | "symbol", string> &
  Columns<"user" | "tag" | "tags" | "link" | "notes", string> &
  Columns<"nickname" | "phone1" | "phone2", string | null> &
  Columns<"date" | "day" | "at" | "born", Date> &
  Columns<"red" | "blue", boolean> &
  Columns<"likes" | "dislikes", string[]> & {
    value: number | string;
    fullName: { firstName: string; lastName: string };
    info: { age: number; height: number; address: { city: string } };
    pets: DataFrame<{ name: string }>;
  };
type Frame = DataFrame<{ [Name in keyof Example]: Example[Name] }>;

declare global {
  const df: Frame, january: Frame, february: Frame, march: Frame;
  const users: DataFrame<{ id: number; name: string }>;
  const orders: DataFrame<{ id: number; userId: number; total: number }>;
  const cities: DataFrame<{ city: string }>;
  const sizes: DataFrame<{ size: string }>;
  const colours: DataFrame<{ colour: string }>;
  const visits: DataFrame<{ date: Date }>;
  const campaigns: DataFrame<{ start: Date; end: Date }>;
  const chart: Chart;

  type Person = { name: string; age: number };
  const zPerson: import("zod").ZodObject<{ name: import("zod").ZodString; age: import("zod").ZodNumber }>;
  const pool: { query(text: string, values?: unknown[]): Promise<{ rows: object[] }> };

  const declarations: Parameters<typeof import("../../dist/kernel/analysis/checks/diagnose.js").diagnose>[0];
  const json: string;

  const display: (value: unknown, options?: DisplayOptions) => void;
  const z: typeof import("zod").z;
  const writeFile: typeof import("node:fs/promises").writeFile;
  const tableFromArrays: typeof import("apache-arrow").tableFromArrays;
}
