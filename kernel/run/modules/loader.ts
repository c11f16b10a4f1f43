import { createRequire } from "node:module";
import { dirname, relative } from "node:path";
import type { Project } from "../../analysis/compiler/project.js";
import { runNames } from "../emit/run-names.js";
import { schemaCallsOf } from "../../analysis/checks/schema-calls.js";
import type { Importer } from "../runtime/run.js";
import { shielded } from "../runtime/shield.js";
import type { Tracebacks } from "../runtime/traceback.js";
import { compileFile, importMeta } from "./local-file.js";
import type { Namespace } from "./packages.js";
import { asNamespace, loadPackage } from "./packages.js";
import { redirectRequire } from "./redirect.js";

interface LocalModule {
  readonly version: string;
  readonly module: { exports: Namespace };
  /** The local files that it imports, as they were when it ran. */
  readonly imports: Map<string, LocalModule | undefined>;
  loaded: boolean;
}

/** Loads what cells import. A local TypeScript file runs again once it, or a file that it imports, has changed. */
export class ModuleLoader {
  readonly require: NodeJS.Require;
  readonly #files = new Map<string, LocalModule>();

  constructor(
    private readonly project: Project,
    private readonly tracebacks: Tracebacks,
  ) {
    redirectRequire();
    this.require = createRequire(project.cellPath);
  }

  async import(specifier: string, importer = this.project.cellPath): Promise<Namespace> {
    const path = this.#sourceOf(specifier, importer);
    if (path === undefined) return loadPackage(specifier, importer, (each) => this.project.editionOf(each));
    const { module } = this.#isFresh(path) ? (this.#files.get(path) as LocalModule) : await this.#run(path);
    return module.exports.__esModule || !this.#files.get(path)?.loaded
      ? module.exports
      : asNamespace(module.exports);
  }

  /** The loader for a cell that is about to run. Its functions keep the types that the user's files have at this moment. */
  forCell(): Importer {
    const { project } = this;
    const { tick } = project;
    return {
      import: (specifier) => this.import(specifier),
      meta: () => this.meta(),
      isEdited(specifier) {
        const path = shielded(
          () => project.resolve(specifier, project.cellPath).resolvedModule?.resolvedFileName,
        );
        return path !== undefined && project.pathAt(path, tick) !== path;
      },
    };
  }

  meta(): object {
    return importMeta(this.project.cellPath);
  }

  /** Drops files that an error or an interrupt left half run. */
  forgetUnfinished(): void {
    for (const [path, { loaded }] of this.#files) if (!loaded) this.#files.delete(path);
  }

  #sourceOf(specifier: string, importer: string): string | undefined {
    const path = shielded(() => this.project.resolve(specifier, importer).resolvedModule?.resolvedFileName);
    const isSource = path !== undefined && /(?<!\.d)\.[cm]?tsx?$/.test(path);
    return isSource && !path.includes("/node_modules/") ? path : undefined;
  }

  #versionOf(path: string): string {
    return `${this.project.versionOf(path)} ${this.project.editionOf(path)}`;
  }

  #isFresh(path: string, seen = new Set<string>()): boolean {
    if (seen.has(path)) return true;
    seen.add(path);
    const known = this.#files.get(path);
    if (known?.version !== this.#versionOf(path)) return false;
    return [...known.imports].every(
      ([each, then]) => then === this.#files.get(each) && this.#isFresh(each, seen),
    );
  }

  async #run(path: string): Promise<LocalModule> {
    const text = this.project.read(path) ?? "";
    const calls = shielded(() => schemaCallsOf(this.project, path, text));
    const { code, sourceMap, imports } = shielded(() =>
      compileFile(
        path,
        text,
        calls.map(({ call }) => call.end),
      ),
    );
    const version = this.#versionOf(path);
    const local: LocalModule = { version, module: { exports: {} }, imports: new Map(), loaded: false };
    // Known before it runs, so that a cycle of imports finds it.
    Object.defineProperty(local.module.exports, "__esModule", { value: true });
    this.#files.set(path, local);
    try {
      const loaded = new Map<string, Namespace>();
      for (const specifier of imports) {
        const namespace = await this.import(specifier, path);
        const source = this.#sourceOf(specifier, path);
        if (source !== undefined) local.imports.set(source, this.#files.get(source));
        loaded.set(specifier, namespace.__esModule ? namespace : { ...namespace, __esModule: true });
      }
      const plain = createRequire(path);
      const label = relative(this.project.rootDir, path);
      await this.tracebacks.compile({ label, text, sourceMap, linesBefore: 0 }, "", code, {
        module: local.module,
        exports: local.module.exports,
        require: Object.assign((id: string): unknown => loaded.get(id) ?? plain(id), plain),
        __filename: path,
        __dirname: dirname(path),
        [runNames.run]: {
          schemas: calls.map(({ values }) => values),
          meta: () => importMeta(path),
          import: (id: string) => this.import(id, path),
        },
      })();
    } catch (error) {
      this.#files.delete(path);
      throw error;
    }
    local.loaded = true;
    return local;
  }
}
