import ts from "typescript";
import { originsOf } from "../explanations/origins.js";
import { quoteCode } from "../explanations/wording.js";
import { isDateObjectType } from "./date-type.js";
import type { Warning, WarningRule } from "./rule.js";

const cause =
  "uses this machine's time zone, but a frame's dates are in UTC, so the result can be a day off.";
/** The right spelling of each method that works in local time. `$` stands for the date. */
const spellings = new Map([
  ["getFullYear", "dt.year($)"],
  ["getMonth", "dt.month($), which counts from 1, not from 0"],
  ["getDate", "dt.day($)"],
  ["getDay", "dt.weekday($), which counts from Monday as 1 to Sunday as 7"],
  ["getHours", "dt.hour($)"],
  ["getMinutes", "dt.minute($)"],
  ["toDateString", 'dt.format($, "yyyy-MM-dd")'],
  ["toTimeString", 'dt.format($, "HH:mm:ss")'],
  ["toString", "$.toISOString()"],
  ...["FullYear", "Month", "Date", "Hours", "Minutes"].map(
    (part) => [`set${part}`, 'dt.add($, "1 day") or dt.floor($, "day"), which give a new date'] as const,
  ),
]);
const localeMethod = /^toLocale(Date|Time)?String$/;
/** JavaScript reads a date alone in ISO form as UTC, and any other text without a zone as local time. */
const zonedText =
  /^[+-]?\d{4,6}(-\d\d){0,2}$|(Z|:\d\d(\.\d+)? ?[+-]\d\d:?\d\d|\b(UTC?|GMT|[ECMP][SD]T)\b.*)$/i;

/** Warns of `r.day.getFullYear()`, `new Date(2024, 0, 1)` and whatever else depends on the machine's time zone. */
export const localTime: WarningRule = (node, { checker }) => {
  if (ts.isNewExpression(node)) return node.expression.getText() === "Date" ? madeLocally(node) : undefined;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression: date } = node.expression;
  if (name.text === "parse" && date.getText() === "Date") return madeLocally(node);
  const spelling = localeMethod.test(name.text)
    ? `$.${name.text}(undefined, { timeZone: "UTC" })`
    : spellings.get(name.text);
  if (!spelling || !isDateObjectType(checker.getTypeAtLocation(date))) return undefined;
  const options = node.arguments.at(1);
  if (options && checker.getTypeAtLocation(options).getProperty("timeZone")) return undefined;
  // The present moment is rightly read in local time, and so is a date that was made in it.
  const origin = originsOf(checker, date).at(-1) as ts.Node;
  if (
    ts.isNewExpression(origin) &&
    (!origin.arguments?.length ||
      origin.arguments[0].getText().startsWith("Date.now()") ||
      madeLocally(origin))
  )
    return undefined;
  const code = quoteCode(date, "date");
  return { node: name, message: `${name.text} ${cause}\nWrite ${spelling.replaceAll("$", () => code)}.` };
};

function madeLocally(node: ts.NewExpression | ts.CallExpression): Warning | undefined {
  const parts = node.arguments ?? [];
  const message = (advice: string): Warning => ({
    node,
    message: `${quoteCode(node, "This date")} ${cause}\n${advice}`,
  });
  if (parts.length > 1)
    return message(`Write new Date(Date.UTC(${parts.map((part) => quoteCode(part)).join(", ")})).`);
  const [text] = parts;
  if (
    !text ||
    !ts.isStringLiteralLike(text) ||
    zonedText.test(text.text) ||
    Number.isNaN(Date.parse(text.text))
  )
    return undefined;
  return message(
    'Write the date as "2024-01-31", or the time with its zone, as "2024-01-31T09:00Z". dt.parse reads other forms.',
  );
}
