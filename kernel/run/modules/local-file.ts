import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { compilerOptions } from "../../analysis/compiler/options.js";
import { callRun, withSchema } from "../emit/run-names.js";

export interface CompiledFile {
  /** CommonJS, which may hold a top-level `await`. */
  readonly code: string;
  readonly sourceMap: string;
  /** The modules to load before it runs. */
  readonly imports: readonly string[];
}

/** Compiles one of the user's own TypeScript files. `schemaCalls` are where calls such as `cast<T>()` end. */
export function compileFile(path: string, text: string, schemaCalls: readonly number[]): CompiledFile {
  const imports: string[] = [];
  const redirect: ts.TransformerFactory<ts.SourceFile> = (context) => {
    const visit = (original: ts.Node): ts.Node => {
      const node = ts.visitEachChild(original, visit, context);
      if (ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword)
        return callRun("meta");
      if (!ts.isCallExpression(node)) return node;
      if (node.expression.kind === ts.SyntaxKind.ImportKeyword) return callRun("import", ...node.arguments);
      return withSchema(node, schemaCalls.indexOf(original.end));
    };
    return (file) => visit(file) as ts.SourceFile;
  };
  // By now imports are calls of `require`, and those that only brought types are gone.
  const collect: ts.TransformerFactory<ts.SourceFile> = () => (file) => {
    const visit = (node: ts.Node): void => {
      if (ts.isCallExpression(node) && node.pos < 0 && ts.isIdentifier(node.expression)) {
        const [specifier] = node.arguments;
        if (node.expression.text === "require" && ts.isStringLiteral(specifier)) imports.push(specifier.text);
      }
      ts.forEachChild(node, visit);
    };
    visit(file);
    return file;
  };
  const { outputText, sourceMapText = "" } = ts.transpileModule(text, {
    fileName: path.replace(/\.[cm]ts$/, ".ts"),
    compilerOptions: { ...compilerOptions, module: ts.ModuleKind.CommonJS, declaration: false },
    transformers: { before: [redirect], after: [collect] },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), sourceMap: sourceMapText, imports };
}

/** The `import.meta` of a file. */
export function importMeta(path: string): { url: string; filename: string; dirname: string } {
  return { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
}
