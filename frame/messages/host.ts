/** One output in several formats, by MIME type. */
export type MimeBundle = Record<string, unknown>;

/** A long piece of work that the user can watch. */
export interface Progress {
  update(done: number, total?: number): void;
  end(): void;
}

/** What the library asks of the program around it. A notebook answers differently from a script. */
export interface Host {
  /** Tells the user of a choice that was made for them, such as a column left as text. */
  notify(message: string): void;
  /** Warns of a valid call that may be a mistake, once for each topic. A script has no such warnings. */
  advise?(topic: string, message: string): void;
  progress(label: string): Progress;
  /** Aborted when the user interrupts the work now under way. */
  signal(): AbortSignal | undefined;
}

export const host: Host = {
  notify: (message) => console.warn(message),
  progress: () => ({ update: () => {}, end: () => {} }),
  signal: () => undefined,
};
