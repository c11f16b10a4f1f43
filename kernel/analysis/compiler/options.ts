import { dirname } from "node:path";
import ts from "typescript";

const nodeMajor = Number.parseInt(process.versions.node, 10);

/** How cells are compiled: strict, with the library of the Node version that will run them. */
export const compilerOptions: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  lib: [nodeMajor >= 22 ? "lib.es2024.d.ts" : "lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  customConditions: ["node"],
  types: ["node"],
  typeRoots: [dirname(dirname(require.resolve("@types/node/package.json")))],
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  jsx: ts.JsxEmit.React,
  skipLibCheck: true,
  preserveConstEnums: true,
  declaration: true,
  sourceMap: true,
  newLine: ts.NewLineKind.LineFeed,
  // Nothing is written to disk. This stops the compiler from probing for clashes of output paths.
  suppressOutputPathCheck: true,
};
