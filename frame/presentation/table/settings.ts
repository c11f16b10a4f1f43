import { requireCount, requireOneOf, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";

export interface DisplaySettings {
  /** Rows on a page. */
  readonly rows: number;
  /** Columns shown, counting those inside groups. */
  readonly columns: number;
  /** The most digits after the decimal point. */
  readonly digits: number;
  /** Levels of groups and frame cells to expand. Deeper ones show as one line of text. */
  readonly nesting: number;
  /** Whether frame cells start unfolded. */
  readonly unfold: boolean;
  /** Whether to show a histogram or the most frequent values under each column's name. */
  readonly summaries: boolean;
  /** The most rows that an HTML table holds for paging, sorting and searching. */
  readonly heldRows: number;
  /** The most bytes of one output, counting both its HTML and its plain text. */
  readonly maxBytes: number;
  /** Characters in a line of a text table. */
  readonly width: number;
}

/**
 * Settings for showing one value. Omitted settings come from `%config`.
 * @example
 * display(df, { rows: 5, digits: 2 });
 */
export type DisplayOptions = Partial<DisplaySettings>;

export const DEFAULT_SETTINGS: DisplaySettings = Object.freeze({
  rows: 20,
  columns: 50,
  digits: 6,
  nesting: 8,
  unfold: false,
  summaries: true,
  heldRows: 1000,
  maxBytes: 195_000,
  width: 120,
});

const LEAST: Readonly<Record<string, number>> = { rows: 1, columns: 1, maxBytes: 50_000, width: 20 };
const MOST: Readonly<Record<string, number>> = { digits: 20, nesting: 100 };

let current = DEFAULT_SETTINGS;

/** The current settings, overridden by `options`. A wrong name or value throws an error that names `verb`. */
export function displaySettings(options: DisplayOptions = {}, verb: string = "display"): DisplaySettings {
  if (typeof options !== "object" || options === null) {
    throw new TypeframeError(verb, `the options must be an object, but are ${showValue(options)}`);
  }
  requireOptions(verb, options, Object.keys(DEFAULT_SETTINGS));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (typeof DEFAULT_SETTINGS[name as keyof DisplaySettings] === "boolean") {
      requireOneOf(verb, name, value, [true, false]);
    } else if (requireCount(verb, name, value, LEAST[name]) > MOST[name]) {
      throw new TypeframeError(verb, `${name} can be ${MOST[name]} at most, but is ${showValue(value)}`);
    }
  }
  return { ...current, ...Object.fromEntries(given) };
}

/** Changes the settings for all later output, and returns them. If it throws, no setting has changed. */
export function configureDisplay(options: DisplayOptions, verb: string = "%config"): DisplaySettings {
  return (current = displaySettings(options, verb));
}
