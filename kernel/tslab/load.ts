import Module from "node:module";

/** tslab's modules that we use, by their name in its dist/ folder. */
interface Modules {
  executor: typeof import("tslab/dist/executor.js");
  jupyter: typeof import("tslab/dist/jupyter.js");
  metadata: typeof import("tslab/dist/metadata.js");
  public: typeof import("tslab/dist/public.js");
}

const requireFromTslab = Module.createRequire(require.resolve("tslab"));

/**
 * Loads a module of tslab without tslab's own compiler, a fork of TypeScript 5.0 that every one of them
 * pulls in and that would double the kernel's start.
 */
export function loadTslab<Name extends keyof Modules>(name: Name): Modules[Name] {
  const { version } = Module.createRequire(__filename)("typescript/package.json") as { version: string };
  const standIns = Object.entries({ "./converter.js": {}, "@tslab/typescript-for-tslab": { version } })
    .map(([id, exports]) => ({ path: requireFromTslab.resolve(id), exports }))
    .filter(({ path }) => !(path in require.cache));
  for (const { path, exports } of standIns) {
    require.cache[path] = Object.assign(new Module(path), { exports, loaded: true });
  }
  try {
    return requireFromTslab(`./${name}.js`) as Modules[Name];
  } finally {
    for (const { path } of standIns) delete require.cache[path];
  }
}
