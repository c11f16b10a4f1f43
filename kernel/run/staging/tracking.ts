import type { MimeBundle } from "../../../frame/messages/host.js";

import type { Workspace } from "./workspace.js";
import { describeValue } from "../hook/describe-value.js";
import type { Generated } from "../hook/hook.js";

/** Under this type `%trackExecution` gives programs what it shows to people. */
export const generatedMimeType = "application/vnd.typeframe.generated+json";

/** Shows what the hook declared once the cell had run up to the position `after`. */
export function showGenerated({ output, variables }: Workspace, generated: Generated, after: number): void {
  if (generated.code === "") return;
  const described = generated.variables.map((each) => ({
    ...each,
    ...describeValue(variables.peek(each.name)),
  }));
  output.display({
    ...asCode(generated.code, "typescript"),
    [generatedMimeType]: { after, code: generated.code, variables: described },
  });
}

export function showScript({ output }: Workspace, script: string): void {
  if (script.trim() !== "") output.display(asCode(script.trimEnd(), "javascript"));
}

function asCode(code: string, language: string): MimeBundle {
  // A column's name may hold backticks, and must not close the block.
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return { "text/plain": code, "text/markdown": `${fence}${language}\n${code}\n${fence}` };
}
