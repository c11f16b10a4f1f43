import { NAMES } from "../../../frame/handles/symbols.js";
import type { Names } from "../../../frame/types/names.js";
import { host } from "../../../frame/messages/host.js";
import type { Promised } from "../../analysis/checks/promises.js";
import { keepPromise, type Place } from "./promises.js";
import { completeRest, spreadRows } from "./spread.js";
import type { Box, Variables } from "./variables.js";

/** Loads the modules that a cell imports. */
export interface Importer {
  import(specifier: string): Promise<Record<string, unknown>>;
  /** Whether a file, or one that it imports, has been edited since the cell was checked. */
  isEdited(specifier: string): boolean;
  /** The cell's `import.meta`. */
  meta(): object;
}

/** What the stages of one cell share as they run. */
export class CellState {
  /** By a statement's position and a variable's name, the way to give the statement's functions another box. */
  readonly links = new Map<number, Map<string, (box: Box) => void>>();
  /** The values of the operands that ran before a step. */
  readonly kept = new Map<string, unknown>();

  constructor(
    readonly checkNulls: (frame: unknown, start: number, end: number, columns: readonly string[]) => void,
  ) {}
}

export interface RunListener {
  declared(name: string, value: unknown): void;
  pauses(position: number): boolean;
}

const never = (): Promise<never> => new Promise(() => {});

/** One run of compiled statements. The compiled code calls these members by name. */
export class Run {
  /** The names whose declarations have been reached. */
  readonly declared = new Set<string>();
  /** Where the top-level statement now running starts in the cell. */
  at = 0;
  /** The value of the cell's last expression. */
  result: unknown;
  /** The key under which a row has its columns' names. */
  readonly names = NAMES;

  constructor(
    private readonly variables: Variables,
    private readonly modules: Importer,
    private readonly signal: AbortSignal,
    /** The leading arguments of each call such as `cast<T>()`. */
    readonly schemas: readonly (readonly unknown[])[],
    private readonly cell: CellState,
    private listener: RunListener | undefined,
  ) {}

  /** The box for the functions of the statement at a position. `swap` gives them another. */
  link(position: number, name: string, swap: (box: Box) => void): Box {
    const links = this.cell.links.get(position) ?? new Map<string, (box: Box) => void>();
    this.cell.links.set(position, links.set(name, swap));
    return this.box(name);
  }

  keep(key: string, value: unknown): void {
    this.cell.kept.set(key, value);
  }

  kept(key: string): unknown {
    return this.cell.kept.get(key);
  }

  /** Passes on a verb's result, whose type says that some columns have no nulls. Its arguments run from `start` to `end`. */
  expectValues<T>(frame: T, start: number, end: number, ...columns: string[]): T {
    this.cell.checkNulls(frame, start, end, columns);
    return frame;
  }

  /** Passes on a value of the call whose promise is the `index`th of `schemas`. */
  promised(value: unknown, index: number, place: Place): unknown {
    return keepPromise(value, this.schemas[index][0] as Promised, place);
  }

  spread(...parts: unknown[]): object {
    return spreadRows(parts);
  }

  /** Returns null so that it can stand in a declaration. */
  rest(rest: Record<string, unknown>, names: Names | undefined, ...taken: string[]): null {
    if (names) completeRest(rest, names, taken);
    return null;
  }

  /** Whether the stage ends after the statement now running. */
  pauses(): boolean {
    return this.listener?.pauses(this.at) ?? false;
  }

  box(name: string): Box {
    return this.variables.box(name);
  }

  /** Returns null so that it can stand in a `using` declaration. */
  declare(name: string, value: unknown): null {
    this.variables.set(name, value);
    this.declared.add(name);
    this.listener?.declared(name, value);
    return null;
  }

  /** Runs an import declaration. Each pair is a local name and the export, or `*`, that it stands for. */
  async bind(specifier: string, names: readonly [local: string, exported: string][]): Promise<void> {
    const module = await this.gate(this.import(specifier));
    for (const [local, exported] of names) {
      const value = exported === "*" ? module : module[exported];
      const changeable = exported !== "*" && (typeof value !== "object" || value === null);
      if (changeable && typeof value !== "function") this.variables.link(local, () => module[exported]);
      else this.variables.set(local, value);
      this.declared.add(local);
    }
  }

  import(specifier: unknown): Promise<Record<string, unknown>> {
    return this.modules.import(String(specifier));
  }

  /** `import("./file")`, whose result has the types that the file had when the cell was checked. */
  async importTyped(specifier: string): Promise<Record<string, unknown>> {
    if (!this.modules.isEdited(specifier)) return this.import(specifier);
    throw new TypeError(
      `This function is out of date: it was checked against ${specifier} before that was edited.\nRun the function's cell again.`,
    );
  }

  meta(): object {
    return this.modules.meta();
  }

  /** Wraps what is awaited, so that an interrupted cell does not wake up later and carry on. */
  gate<T>(awaited: T, owner: AbortSignal | false = this.signal): T | Promise<Awaited<T>> {
    if (!owner) return awaited;
    return Promise.resolve(awaited).then(
      (value) => (owner.aborted ? never() : value),
      (error: unknown) => (owner.aborted ? never() : Promise.reject(error)),
    );
  }

  runningCell(): AbortSignal | false {
    return host.signal() ?? false;
  }

  /** Hands the result over. The cell's functions keep this object alive, and must not keep a large result or the compiler too. */
  end(): unknown {
    const { result } = this;
    this.result = this.listener = undefined;
    return result;
  }
}
