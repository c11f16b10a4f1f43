import type { ScanOptions } from "./index.js";

/** One way in which text spells values: SQL that gives the value of the text `t`, or NULL if it is spelt otherwise. */
export type Spelling = (t: string) => string;

const matching = (t: string, pattern: string, value: string): string =>
  `CASE WHEN regexp_full_match(trim(${t}), '${pattern}') THEN ${value} END`;

/** The text of a number, without its marks for thousands and with a decimal point. */
function numberTexts({ decimal }: ScanOptions): Spelling[] {
  const marked =
    (thousands: string, point: string): Spelling =>
    (t) =>
      matching(
        t,
        String.raw`[-+]?(\d+|\d{1,3}([${thousands}]\d{3})+)([${point}]\d+)?([eE][-+]?\d+)?`,
        `replace(replace(${t}, '${thousands}', ''), '${point}', '.')`,
      );
  const [withPoint, withComma] = [[(t: string): string => t, marked(",", ".")], [marked(".", ",")]];
  return decimal === "," ? withComma : decimal === "." ? withPoint : [...withPoint, ...withComma];
}

function dayFirstOrLast({ dateOrder }: ScanOptions, clocks: readonly string[]): Spelling[] {
  const orders = { ymd: "%Y/%m/%d", dmy: "%d/%m/%Y", mdy: "%m/%d/%Y" };
  return (dateOrder ? [orders[dateOrder]] : Object.values(orders)).map((day) => (t) => {
    const formats = clocks.map((clock) => `'${day}${clock}'`).join(", ");
    const slashed = String.raw`regexp_replace(trim(${t}), '^(\d+)[-.](\d+)[-.]', '\1/\2/')`;
    return matching(
      t,
      String.raw`(\d{4}\D\d+\D\d+|\d+\D\d+\D\d{4})( .*)?`,
      `try_strptime(${slashed}, [${formats}])`,
    );
  });
}

/** The spellings of a type, the cheapest first. DuckDB's own casts would round 2.5 to an integer, and drop a time from a date. */
export function spellingsOf(type: string, options: ScanOptions): Spelling[] {
  const whole = (native: string): Spelling[] =>
    numberTexts(options).map(
      (text) => (t) => matching(text(t), String.raw`[-+]?\d+(\.0*)?`, `TRY_CAST(${text(t)} AS ${native})`),
    );
  switch (type) {
    case "int":
      return whole("INTEGER");
    case "bigint":
      return whole("BIGINT");
    case "float":
      // An integer of 16 digits or more may be an id, which a double would round.
      return numberTexts(options).map((text) => (t) => {
        const value = `TRY_CAST(${text(t)} AS DOUBLE)`;
        const rounds = String.raw`strlen(${t}) > 15 AND regexp_full_match(${t}, '\s*[-+]?\d{16,19}\s*') AND TRY_CAST(${t} AS BIGINT) <> TRY_CAST(${value} AS HUGEINT)`;
        return `CASE WHEN ${rounds} THEN NULL ELSE ${value} END`;
      });
    case "boolean":
      return [
        (t) =>
          `CASE WHEN lower(trim(${t})) IN ('true', 'yes', 't', 'y', 'on', '1') THEN true WHEN lower(trim(${t})) IN ('false', 'no', 'f', 'n', 'off', '0') THEN false END`,
      ];
    case "date":
      return [
        (t) => matching(t, String.raw`\d{4}-\d\d-\d\d`, `TRY_CAST(${t} AS DATE)`),
        ...dayFirstOrLast(options, [""]).map((spelling) => (t: string) => `CAST(${spelling(t)} AS DATE)`),
      ];
    case "timestamp":
      return [
        // DuckDB takes an offset only after seconds.
        (t) =>
          matching(
            t,
            String.raw`\d{4}-\d\d-\d\d.*`,
            String.raw`CAST(TRY_CAST(regexp_replace(${t}, '([T ]\d\d:\d\d)([-+Z])', '\1:00\2') AS TIMESTAMPTZ) AS TIMESTAMP)`,
          ),
        ...dayFirstOrLast(options, ["", " %H:%M", " %H:%M:%S", " %H:%M:%S.%f", " %I:%M %p", " %I:%M:%S %p"]),
      ];
    default:
      return [];
  }
}

/** Takes off the apostrophe with which `write` guards a formula. */
export function unguarded(t: string): string {
  const guarded = String.raw`starts_with(${t}, '''') AND regexp_matches(${t}, '^''+[-=+@\t\r]') AND NOT regexp_full_match(${t}, '''+[-+]?[\d.,]*')`;
  return `CASE WHEN ${guarded} THEN ${t}[2:] ELSE ${t} END`;
}
