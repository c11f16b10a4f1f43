import ts from "typescript";
import { compilerOptions } from "../analysis/compiler/options.js";
import { Resolver, toCompilerPath } from "../analysis/compiler/resolver.js";

export interface Compiled {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
}

/** Gives a function that compiles a text as the module at `path`, with the kernel's options and packages. */
export function compilerFor(path: string): (text: string) => Compiled {
  const root = toCompilerPath(path);
  const options = { ...compilerOptions, declaration: false };
  const base = ts.createCompilerHost(options, true);
  const resolver = new Resolver(base);
  const parsed = new Map<string, ts.SourceFile | undefined>();
  return (text) => {
    const host: ts.CompilerHost = {
      ...base,
      getSourceFile(name, version) {
        if (name === root) return ts.createSourceFile(name, text, version, true);
        if (!parsed.has(name)) parsed.set(name, base.getSourceFile(name, version));
        return parsed.get(name);
      },
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map((literal) => resolver.resolve(literal.text, importer)),
    };
    const program = ts.createProgram([root], options, host);
    return { program, checker: program.getTypeChecker(), file: program.getSourceFile(root) as ts.SourceFile };
  };
}

/** The module's own errors, each with its line. */
export function errorsOf({ program, file }: Compiled): string[] {
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start = 0, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `line ${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    },
  );
}

/** Whether Node would run what this file compiles to as an ES module. */
export function isEsModule(path: string): boolean {
  const options = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
  return (
    ts.getImpliedNodeFormatForFile(toCompilerPath(path), undefined, ts.sys, options) === ts.ModuleKind.ESNext
  );
}
