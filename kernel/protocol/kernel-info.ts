import { createRequire } from "node:module";
import { PROTOCOL_VERSION } from "./outbox.js";
import type { Content } from "./wire.js";

/** The version of an installed package, or of this one, read without loading it. */
export function versionOf(name: string): string {
  return (createRequire(__filename)(`${name}/package.json`) as { version: string }).version;
}

export function kernelInfo(): Content {
  const [typeframe, typescript] = [versionOf("typeframe"), versionOf("typescript")];
  return {
    status: "ok",
    protocol_version: PROTOCOL_VERSION,
    implementation: "typeframe",
    implementation_version: typeframe,
    language_info: {
      name: "typescript",
      version: typescript,
      mimetype: "text/typescript",
      file_extension: ".ts",
      pygments_lexer: "typescript",
      codemirror_mode: "typescript",
    },
    banner: `typeframe ${typeframe}: TypeScript ${typescript} on Node ${process.versions.node}. %help lists the magics.`,
    debugger: false,
    help_links: [{ text: "TypeScript Handbook", url: "https://www.typescriptlang.org/docs/handbook/" }],
  };
}
