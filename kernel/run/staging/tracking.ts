import type { MimeBundle } from "../../../frame/messages/host.js";

import type { Workspace } from "./workspace.js";
import { describeValue } from "../hook/describe-value.js";
import type { Generated } from "../hook/hook.js";
import type { Prepared } from "./prepare.js";
import { hidePasswords } from "../../../extension/display/passwords.js";

/** Under this type `%trackExecution` gives programs what it shows to people. */
export const generatedMimeType = "application/vnd.typeframe.generated+json";

/** Shows what the hook declared after a stage. Programs also learn how far the cell had run, and where a step stands. */
export function showGenerated(
  { output, variables }: Workspace,
  generated: Generated,
  { draft, stage, step }: Prepared,
): void {
  if (generated.code === "") return;
  const { offset } = draft;
  const { pause } = stage;
  const end = pause?.statement[step || pause.isBefore ? "pos" : "end"];
  const after = end === undefined ? draft.code.length : Math.max(0, end - offset);
  const described = generated.variables.flatMap((each) => {
    const value = describeValue(variables.peek(each.name));
    const isStep = step?.name === each.name;
    return value
      ? {
          ...each,
          ...value,
          ...(isStep && { step: [step.node.getStart() - offset, step.node.end - offset] }),
        }
      : [];
  });
  output.display({
    ...asCode(generated.code, "typescript"),
    [generatedMimeType]: {
      after,
      code: [generated.code, ...generated.aliases].join("\n"),
      variables: described,
    },
  });
}

export function showScript({ output }: Workspace, script: string): void {
  if (script.trim() !== "") output.display(asCode(hidePasswords(script.trimEnd()), "javascript"));
}

function asCode(code: string, language: string): MimeBundle {
  // A column's name may hold backticks, and must not close the block.
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return { "text/plain": code, "text/markdown": `${fence}${language}\n${code}\n${fence}` };
}
