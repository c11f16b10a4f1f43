// A child process: reads `{ snapshot, questions }` as JSON from standard input, and prints the answers as JSON.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import { diagnose } from "../../../dist/kernel/analysis/checks/diagnose.js";
import { restoreSnapshot } from "../../../dist/kernel/analysis/compiler/snapshot.js";
import { findCompletions } from "../../../dist/kernel/analysis/completion/complete.js";
import { inspect } from "../../../dist/kernel/analysis/completion/inspect.js";

const { snapshot, questions } = await json(process.stdin);
const declarations = restoreSnapshot(snapshot);
const answers = {
  errors: questions.errors.map((code) => diagnose(declarations, code)),
  completions: [],
  hovers: [],
};
for (const code of questions.completions)
  answers.completions.push(await findCompletions(declarations, code, code.length));
for (const code of questions.hovers)
  answers.hovers.push(await inspect(declarations, code, code.length, false));
console.log(JSON.stringify({ ...answers, loaded: Object.keys(createRequire(import.meta.url).cache) }));
