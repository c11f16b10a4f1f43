import { showValue, TypeframeError } from "../messages/error.js";
import type { Descriptor, Field, FieldType, Shape } from "./descriptor.js";
import { isPlainType, literalType, PLAIN, unionType, WIDER } from "./zod-kinds.js";
import { changesValues, checksOf, columnNameIn, layersOf, zodPartsOf, type Zod } from "./zod-layers.js";
import { type Rules, rulesOf } from "./zod-rules.js";

type Core = { readonly type: FieldType } & Pick<Rules, "whole" | "row" | "keepsExtra">;

/** The descriptor of a zod object. What zod says beyond types goes into `rulesOf`. */
export function fromZod(verb: string, root: Zod): Descriptor {
  const shapes: Shape[] = [];
  const positions = new Map<Zod, number>();

  function shapeOf(object: Zod): number {
    let index = positions.get(object);
    if (index !== undefined) return index;
    positions.set(object, (index = shapes.push({ fields: [] }) - 1));
    const { shape, catchall } = object._zod.def;
    const fields = Object.keys(shape).map((property) => fieldOf(property, shape[property]));
    shapes[index] = { fields, ...(catchall?._zod.def.type === "never" && { closed: true }) };
    return index;
  }

  function fieldOf(property: string, schema: Zod): Field {
    const column = columnNameIn(schema) ?? property;
    if (typeof column !== "string") {
      throw new TypeframeError(
        verb,
        `the columnName of ${property} must be a string, but is ${showValue(column)}`,
      );
    }
    const optional = isOptional(layersOf(schema));
    return {
      property,
      ...(column !== property && { column }),
      ...(optional && { optional }),
      type: typeOf(schema),
    };
  }

  function typeOf(schema: Zod, side: "in" | "out" = "out"): FieldType {
    const layers = layersOf(schema, side);
    const find = (...types: string[]): Zod | undefined =>
      layers.find((layer) => types.includes(layer._zod.def.type));
    const { type: bare, ...rules } = coreOf(layers[layers.length - 1]);
    const takesNull = find("nullable") !== undefined || bare.nullable === true;
    const isExact = find("optional")?._zod.traits.has("$ZodExactOptional");
    const type = { ...bare, nullable: takesNull || (isOptional(layers) && !isExact) };
    const checks = layers.toReversed().flatMap(checksOf);
    // zod runs a union, a tuple or a record as a whole, so a transform inside it counts as a transform of the field.
    const parts = rules.whole ? [...zodPartsOf(rules.whole)] : [];
    const hasParser =
      layers.some(changesValues) ||
      parts.some((part) => changesValues(part) || part._zod.def.type === "default");
    const gate = layers.findIndex(({ _zod }) => _zod.def.type === (takesNull ? "nullable" : "optional"));
    const defaulted = find("default");
    rulesOf.set(type, {
      ...rules,
      checks,
      nullChecks: layers.slice(0, bare.nullable ? undefined : gate + 1).flatMap(checksOf),
      parser: hasParser && side === "out" ? { schema, input: typeOf(schema, "in") } : undefined,
      isTransform: [...layers, ...parts].some(({ _zod }) => _zod.def.type === "transform"),
      makeDefault: defaulted && (() => defaulted._zod.def.defaultValue),
      nullIsUndefined: !takesNull,
    });
    return type;
  }

  function coreOf(core: Zod): Core {
    const { def, values } = core._zod;
    if (def.type === "object") {
      const rest = def.catchall?._zod.def.type ?? "never";
      const whole = ["never", "unknown", "any"].includes(rest) ? undefined : core;
      return { type: { kind: "group", shape: shapeOf(core) }, keepsExtra: rest !== "never", whole };
    }
    if (def.type === "array") {
      const item = typeOf(def.element);
      const isFrame = item.kind === "group" && !item.nullable;
      return isFrame
        ? { type: { kind: "frame", shape: item.shape }, row: item }
        : { type: { kind: "list", item } };
    }
    if (def.type === "union") {
      const options = def.options.map((option) => typeOf(option));
      const type = unionType(options);
      // A `z.number()` among the options already covers narrower ones, such as `z.nan()`.
      const isPlain =
        type.kind === "number"
          ? options.some((o) => o.kind === "number" && isPlainType(o))
          : options.every(isPlainType);
      return { type, whole: isPlain ? undefined : core };
    }
    const type =
      def.type === "enum" || def.type === "literal" ? literalType([...(values ?? [])]) : PLAIN[def.type];
    if (type) return { type };
    const areNumbers = values !== undefined && [...values].every((value) => typeof value === "number");
    return { type: WIDER[def.type] ?? { kind: areNumbers ? "number" : "unknown" }, whole: core };
  }

  const descriptor = { shapes };
  rulesOf.set(descriptor, { checks: [], row: typeOf(root) });
  return descriptor;
}

/** The outermost of the wrappers for missing values (`nullable`, `optional`, `default`) decides, except that `optional` lets a default through. */
function isOptional(layers: readonly Zod[]): boolean {
  const types = layers.map((layer) => layer._zod.def.type);
  if (types.includes("default") || types.includes("prefault")) return false;
  return types.find((type) => type === "optional" || type === "nonoptional") === "optional";
}
