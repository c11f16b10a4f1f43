/** What `%trackExecution` shows for each cell. */
export type Tracking = "off" | "generated" | "all";

/** What a magic may ask of the kernel. */
export interface MagicContext {
  /** The notebook's folder. */
  readonly rootDir: string;
  readonly signal: AbortSignal;
  print(text: string): void;
  /** Runs once the cell's code has ended, however it ended. */
  afterCell(action: () => void): void;
  track(tracking: Tracking): void;
  /** Lists the registered schemas and the variables that match them. */
  describeSchemas(): string;
  /** Makes the compiler look at the installed packages again. */
  rescanPackages(): void;
  hasTypes(packageName: string): boolean;
}

export interface Magic {
  /** What may follow the name. */
  readonly usage: string;
  readonly summary: string;
  run(argument: string, context: MagicContext): void | Promise<void>;
}
