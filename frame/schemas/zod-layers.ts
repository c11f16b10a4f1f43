/** What is read of a zod 4 schema: the definition that zod documents for library authors. */
export interface Zod {
  readonly _zod: { readonly def: Definition; readonly traits: Set<string>; readonly values?: Set<unknown> };
  readonly "~standard": { validate(value: unknown): Verdict | Promise<Verdict> };
}

export interface Verdict {
  readonly value?: unknown;
  readonly issues?: readonly { readonly message: string; readonly path?: readonly unknown[] }[];
}

/** Which of these there are depends on `type`. */
interface Definition {
  readonly type: string;
  readonly check?: string;
  readonly checks?: readonly Zod[];
  readonly catchall?: Zod;
  readonly items?: readonly Zod[];
  readonly rest?: Zod | null;
  readonly valueType?: Zod;
  readonly innerType: Zod;
  readonly defaultValue: unknown;
  readonly getter: () => Zod;
  readonly in: Zod;
  readonly out: Zod;
  readonly left: Zod;
  readonly right: Zod;
  readonly element: Zod;
  readonly options: readonly Zod[];
  readonly shape: Record<string, Zod>;
}

export function isZod(value: unknown): value is Zod {
  return typeof (value as Zod | null | undefined)?._zod?.def?.type === "string";
}

const WRAPPERS = ["optional", "nullable", "default", "prefault", "nonoptional", "readonly", "catch"];
// A getter may build a new schema at each call, and a recursive one would then be walked without end.
const forced = new WeakMap<Zod, Zod>();

/** A schema and those that it wraps, from the outside in. A pipe is followed to the given side. */
export function layersOf(schema: Zod, side: "in" | "out" = "out"): Zod[] {
  const { def } = schema._zod;
  if (def.type === "lazy" && !forced.has(schema)) forced.set(schema, def.getter());
  const inner = WRAPPERS.includes(def.type)
    ? def.innerType
    : def.type === "pipe"
      ? def[side]
      : forced.get(schema);
  return inner ? [schema, ...layersOf(inner, side)] : [schema];
}

/** A layer's refinements. A format, such as `z.email()`, is a check itself. */
export function checksOf(layer: Zod): Zod[] {
  return [...(layer._zod.traits.has("$ZodCheck") ? [layer] : []), ...(layer._zod.def.checks ?? [])];
}

/** Whether a layer may give another value than it was given. A default only fills a gap, and does not count. */
export function changesValues(layer: Zod): boolean {
  const overwrites = checksOf(layer).some(({ _zod }) => _zod.def.check === "overwrite");
  return overwrites || ["pipe", "catch", "prefault"].includes(layer._zod.def.type);
}

/** A schema and all that it is made of, to any depth. */
export function zodPartsOf(schema: Zod): Set<Zod> {
  const parts = new Set([schema]);
  for (const part of parts) {
    const { def } = part._zod;
    const members = [
      ...layersOf(part),
      ...Object.values(def.shape ?? {}),
      ...(def.options ?? []),
      ...(def.items ?? []),
    ];
    for (const each of [
      ...members,
      def.in,
      def.left,
      def.right,
      def.element,
      def.rest,
      def.valueType,
      def.catchall,
    ]) {
      if (isZod(each)) parts.add(each);
    }
  }
  return parts;
}

/** The `columnName` in a field's metadata, on whichever layer `.meta()` was called. */
export function columnNameIn(schema: Zod): unknown {
  // zod/mini has no `meta` method, but all copies of zod share one registry.
  const { __zod_globalRegistry: registry } = globalThis as { __zod_globalRegistry?: WeakMap<Zod, Metadata> };
  return [...layersOf(schema), ...layersOf(schema, "in")]
    .map((layer) => ((layer as { meta?(): Metadata }).meta?.() ?? registry?.get(layer))?.columnName)
    .find((name) => name !== undefined);
}

type Metadata = { readonly columnName?: unknown } | undefined;
