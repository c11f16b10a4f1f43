import ts from "typescript";
import { isBuiltInMethod } from "../../../frame/handles/frame.js";
import type { Descriptor } from "../../../frame/schemas/descriptor.js";
import {
  NOTEBOOK,
  registeredSchemas,
  registerSchema,
  unregisterSchema,
} from "../../../frame/schemas/registry.js";
import { errorAt } from "../../analysis/compiler/diagnostics.js";
import type { Draft } from "../../analysis/compiler/draft.js";
import type { Project } from "../../analysis/compiler/project.js";
import {
  hasPlainReceiver,
  hasReceiver,
  isDataSchema,
  isTypeDeclaration,
  receiverOf,
} from "../../analysis/compiler/schema-syntax.js";
import { library } from "../modules/library.js";
import type { Stage } from "../staging/plan.js";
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

export function findCellSchemas(project: Project, { checker }: Draft, { run, settled }: Stage): CellSchemas {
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
    if (rows) library();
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
  return { declared, plain, methods, calls: findSchemaCalls(project, checker, run, errors), errors };
}

/** Registers a stage's schemas before it runs, as its types are hoisted. */
export function registerCellSchemas({ declared, plain }: CellSchemas): void {
  for (const { name, origin, source } of registeredSchemas()) {
    if (origin === NOTEBOOK && source === "interface" && plain.includes(name)) unregisterSchema(name, origin);
  }
  for (const [name, descriptor] of declared)
    registerSchema({ name, origin: NOTEBOOK, source: "interface", descriptor });
}

/** The descriptors that a stage registers, with the names that their types have in the notebook. */
export function namedDescriptors({ declared, calls }: CellSchemas): [Descriptor, string][] {
  const used = calls.flatMap(({ call, values }): [Descriptor, string][] => {
    const written = call.typeArguments?.[0];
    const isPlainName =
      written &&
      ts.isTypeReferenceNode(written) &&
      !written.typeArguments &&
      ts.isIdentifier(written.typeName);
    return isPlainName && ts.isSourceFile(call.parent.parent)
      ? [[values[0], written.typeName.getText()]]
      : [];
  });
  return [...[...declared].map(([name, descriptor]): [Descriptor, string] => [descriptor, name]), ...used];
}
