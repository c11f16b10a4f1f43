import type ts from "typescript";
import { isBuiltInMethod } from "../../../frame/handles/frame.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import { errorAt } from "../compiler/diagnostics.js";
import type { Draft } from "../compiler/draft.js";
import type { Project } from "../compiler/project.js";
import {
  hasPlainReceiver,
  hasReceiver,
  isDataSchema,
  isTypeDeclaration,
  receiverOf,
} from "../compiler/schema-syntax.js";
import { library } from "../compiler/library.js";
import type { Stage } from "./plan.js";
import { codeOf } from "./plan.js";
import type { SchemaCall } from "./schema-calls.js";
import { describeOrReport, findSchemaCalls } from "./schema-calls.js";

/** What a stage says about schemas, taken from its types. */
export interface CellSchemas {
  /** The `@dataSchema` declarations. */
  readonly declared: ReadonlyMap<string, Descriptor>;
  /** The names of its other interfaces and type aliases. */
  readonly plain: readonly string[];
  /** The functions that become frame methods, and what they ask of a frame where that can be checked. */
  readonly methods: ReadonlyMap<string, Descriptor | undefined>;
  readonly calls: readonly SchemaCall[];
  readonly errors: readonly ts.Diagnostic[];
}

export function findCellSchemas(project: Project, { checker }: Draft, stage: Stage): CellSchemas {
  const { run, settled } = stage;
  const errors: ts.Diagnostic[] = [];
  const declared = new Map<string, Descriptor>();
  for (const { name } of settled.filter(isDataSchema)) {
    const descriptor = describeOrReport(
      checker,
      checker.getTypeAtLocation(name),
      "@dataSchema",
      name,
      errors,
    );
    if (descriptor) declared.set(name.text, descriptor);
  }
  const methods = new Map<string, Descriptor | undefined>();
  for (const method of [...new Set([...run, ...settled])].filter(hasReceiver)) {
    const rows = receiverOf(checker, method);
    const { name } = method;
    // The library's own methods are known once it has loaded.
    if (rows) project.uninterrupted(library);
    if (rows && !hasPlainReceiver(method)) {
      const written = `this: DataFrame<${checker.typeToString(rows)}>`;
      errors.push(
        errorAt(method.parameters[0], `A frame method must spell out its frame's type. Write ${written}`),
      );
    } else if (rows && name.text === "then") {
      errors.push(
        errorAt(name, "With a method 'then', frames could not be awaited. Give this function another name."),
      );
    } else if (rows && isBuiltInMethod(name.text)) {
      errors.push(
        errorAt(name, `Every frame already has a method '${name.text}'. Give this function another name.`),
      );
    } else if (rows) {
      // Overloads may each take another schema, and the compiler has checked the call against them.
      methods.set(
        name.text,
        methods.has(name.text) ? undefined : describeOrReport(checker, rows, name.text, name, []),
      );
    }
  }
  const plain = settled
    .filter(isTypeDeclaration)
    .map(({ name }) => name.text)
    .filter((name) => !declared.has(name));
  return {
    declared,
    plain,
    methods,
    calls: findSchemaCalls(project, checker, codeOf(stage), errors),
    errors,
  };
}
