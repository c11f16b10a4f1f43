import type { Header, Rows } from "../../../frame/presentation/table/model.js";

/** The user's paging, searching, sorting and folding of one table. */
export interface TableState {
  page: number;
  search: string;
  sort?: { readonly path: readonly number[]; readonly descending: boolean };
  /** Paths of the folded groups, joined with dots. */
  readonly folded: Set<string>;
}

export interface Look {
  readonly pageRows: number;
  /** Rows on a page of a table in a frame cell. */
  readonly innerPageRows: number;
  readonly unfold: boolean;
  summaries: boolean;
}

/** One output. The kernel draws it once as it starts out, and the browser again after each action. */
export interface TableOutput extends Look {
  /** Whether a script is running, so that controls would work. */
  readonly live: boolean;
  readonly states: Map<string, TableState>;
  /** Keys of the frame cells that the reader has unfolded, or folded if they started unfolded. */
  readonly toggled: Set<string>;
  /** The click handler of each control in the latest render, by the control's name. */
  readonly actions: Map<string, () => void>;
}

/** The outermost table, whose key is empty, or one in a frame cell. */
export interface Table extends Rows {
  readonly key: string;
  readonly header: Header;
  readonly unit: string;
  readonly styles?: readonly Readonly<Record<string, string>>[];
}

export const INNER_PAGE_ROWS: number = 10;

export function newOutput(look: Look, live: boolean): TableOutput {
  return { ...look, live, states: new Map(), toggled: new Set(), actions: new Map() };
}

export function stateOf({ states }: TableOutput, { key }: Table): TableState {
  if (!states.has(key)) states.set(key, { page: 0, search: "", folded: new Set() });
  return states.get(key)!;
}

export function pageRowsOf({ pageRows, innerPageRows }: TableOutput, { key }: Table): number {
  return key === "" ? pageRows : Math.min(pageRows, innerPageRows);
}

/**
 * Registers a control's action, and returns the attribute for its element. The name is used to restore focus after a
 * redraw.
 */
export function control(output: TableOutput, name: string, action: () => void): Record<string, string> {
  output.actions.set(name, action);
  return output.live ? { "data-do": name } : {};
}

export function toggle(set: Set<string>, key: string): void {
  if (!set.delete(key)) set.add(key);
}
