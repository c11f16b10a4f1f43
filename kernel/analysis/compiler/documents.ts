import ts from "typescript";

/**
 * The parsed files. A cell's program holds only what that cell needs, and the compiler's own registry would drop
 * the rest and parse it again for the next cell that does.
 */
export class Documents {
  readonly registry: ts.DocumentRegistry;
  readonly #parsed = new Map<string, { version: string; file: ts.SourceFile }>();
  readonly #documented = new Set<string>();

  constructor() {
    const get: ts.DocumentRegistry["acquireDocumentWithKey"] = (
      name,
      _path,
      _settings,
      _key,
      snapshot,
      version,
      kind,
      options,
    ) => {
      const known = this.#parsed.get(name);
      if (known?.version === version) return known.file;
      const jsDocParsingMode = this.hasDocs(name)
        ? ts.JSDocParsingMode.ParseAll
        : ts.JSDocParsingMode.ParseForTypeErrors;
      const parsing = { ...(options as ts.CreateSourceFileOptions), jsDocParsingMode };
      const file = ts.createLanguageServiceSourceFile(name, snapshot, parsing, version, false, kind);
      this.#parsed.set(name, { version, file });
      return file;
    };
    this.registry = {
      ...ts.createDocumentRegistry(),
      acquireDocumentWithKey: get,
      updateDocumentWithKey: get,
      releaseDocumentWithKey: () => {},
    };
  }

  has(path: string): boolean {
    return this.#parsed.has(path);
  }

  /** Doc comments are a third of the time to parse a package, so they wait until somebody asks for them. */
  hasDocs(path: string): boolean {
    return !path.includes("/node_modules/") || this.#documented.has(path);
  }

  requestDocs(path: string): void {
    this.#documented.add(path);
  }
}

/** The language service asks for every file's text for every program, but reads only that of a changed file. */
export function lazySnapshot(read: () => string): ts.IScriptSnapshot {
  let text: string | undefined;
  return {
    getText: (start, end) => (text ??= read()).slice(start, end),
    getLength: () => (text ??= read()).length,
    getChangeRange: () => undefined,
  };
}
