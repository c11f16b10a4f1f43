import { TypeframeError } from "../../../frame/messages/error.js";
import type { Project } from "../../analysis/compiler/project.js";

/**
 * What a cell does instead of running, if it starts with one of tslab's tags. `@module name` makes it the file
 * `./name.ts` for later cells to import. tslab's own reader of these tags would load its compiler.
 */
export function tslabDirective(code: string): ((project: Project) => void) | undefined {
  const comment = /^\s*\/\*\*[^]*?\*\//.exec(code)?.[0] ?? "";
  if (/[\s*]@browser\b/.test(comment)) {
    return () => {
      throw new TypeframeError("@browser", "cells run in Node, not in the browser", {
        hint: "To run a script in the page, use tslab.display.javascript.",
      });
    };
  }
  const name = /[\s*]@module[ \t]+(\w+)[ \t]*(?:\*\/|$)/m.exec(comment)?.[1];
  const extension = /[\s*]@jsx\b/.test(comment) ? "tsx" : "ts";
  return name === undefined ? undefined : (project) => void project.write(`${name}.${extension}`, code);
}
