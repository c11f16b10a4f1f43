const MAX_NOTICES = 10;
const MAX_NAMES = 20;

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const ABOUT_COLUMN = new RegExp(String.raw`^(?:in )?column ((?:${QUOTED}|[^\s,"])+)`);
const DETAILS = new RegExp(String.raw`${QUOTED}|-?\d+(?:[.,]\d+)*`, "g");

/**
 * The notices of one call, as the user should see them: first those on the whole input, then those that start with
 * `column x` or `in column x`. Notices that differ only in their column, values and row become one.
 */
export function arrangeNotices(notices: readonly string[], label: string): string[] {
  const general = new Set<string>();
  const alike = new Map<string, { first: string; columns: Set<string> }>();
  for (const notice of notices) {
    const match = ABOUT_COLUMN.exec(notice);
    if (!match) general.add(notice);
    else {
      const wording = notice.slice(match[0].length).replace(DETAILS, "");
      if (!alike.has(wording)) alike.set(wording, { first: notice, columns: new Set() });
      alike.get(wording)!.columns.add(match[1]);
    }
  }
  const joined = [...alike.values()].map(({ first, columns }) => first + likewise([...columns].slice(1)));
  const shown = [...[...general].slice(0, MAX_NOTICES), ...joined.slice(0, MAX_NOTICES)];
  if (shown.length < general.size + joined.length)
    shown.push(`there are more notices about ${label}. Settle those above to see them.`);
  return shown;
}

function likewise(columns: readonly string[]): string {
  if (columns.length === 0) return "";
  const more = columns.length > MAX_NAMES ? ` and ${columns.length - MAX_NAMES} more` : "";
  return ` Likewise for column${columns.length > 1 ? "s" : ""} ${columns.slice(0, MAX_NAMES).join(", ")}${more}.`;
}
