import type * as zod from "zod";
import { TypeframeError } from "../messages/error.js";
import type { Descriptor, FieldType } from "./descriptor.js";
import type { Verdict, Zod } from "./zod-layers.js";

/** What a zod schema says beyond a type. It is code, so it is kept beside the descriptor, which stays plain data. */
export interface Rules {
  /** Refinements of this value itself, and not of its parts. */
  readonly checks: readonly Zod[];
  /** Those of them that stand outside `nullable` or `optional`, and so see a missing value too. */
  readonly nullChecks?: readonly Zod[];
  /** The schema to run on each value, where a descriptor cannot say all that it asks. */
  readonly whole?: Zod;
  /** The schema to run on each value when converting, because it changes values, and the type that it takes. */
  readonly parser?: { readonly schema: Zod; readonly input: FieldType };
  /** Only running the parser gives a value of the schema's type. */
  readonly isTransform?: boolean;
  /** Of a frame column: the type of its rows, which has rules of its own. */
  readonly row?: FieldType;
  /** Of a group: zod lets other keys through. */
  readonly keepsExtra?: boolean;
  readonly makeDefault?: () => unknown;
  /** The type has null only because zod's has undefined. */
  readonly nullIsUndefined?: boolean;
}

/** The key for a whole frame is its descriptor, whose rules are like those of a frame column. */
export const rulesOf: WeakMap<FieldType | Descriptor, Rules> = new WeakMap();

export function validate(verb: string, schema: Zod, value: unknown): Verdict {
  const verdict = schema["~standard"].validate(value);
  if (!(verdict instanceof Promise)) return verdict;
  verdict.catch(() => {});
  // zod also answers with a promise when a refinement throws. Run again, it throws the real cause.
  try {
    return { value: loadZod().parse(schema as unknown as zod.ZodType, value) };
  } catch (cause) {
    if (!/Promise/.test(String(cause))) return { issues: [{ message: `the schema threw ${String(cause)}` }] };
    throw new TypeframeError(
      verb,
      "the schema has an async refinement or transform, and a frame does not wait for it",
      {
        hint: "Check those values with await schema.parseAsync(row).",
      },
    );
  }
}

/** A schema that runs these checks on any value, if there are any. */
export function schemaOfChecks(checks: readonly Zod[] = []): Zod | undefined {
  return checks.length === 0
    ? undefined
    : (loadZod()
        .unknown()
        .check(...(checks as never[])) as unknown as Zod);
}

function loadZod(): typeof zod {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, and `cast` cannot await
  return require("zod") as typeof zod;
}
