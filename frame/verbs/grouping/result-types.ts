// A callback of a group gives plain values, and the mean 2.0 looks like an int, or null like nothing at all. Where its
// source shows that a value is a cell or a statistic of a column, the schema tells the type. Values never depend on it.
import type { AnyNode, CallExpression, MemberExpression } from "acorn";
import { concatData } from "../../engine/values/concat.js";
import { dataOf, isBuiltInMethod, wrapFrame } from "../../handles/frame.js";
import { TypeframeError } from "../../messages/error.js";
import {
  type Data,
  frameData,
  groupData,
  type GroupData,
  hasOwnOrder,
  listData,
} from "../../storage/data.js";
import { emptyData } from "../../storage/empty.js";
import { isTypeless, nullData } from "../../storage/object-data.js";
import { nullsLike, slice } from "../../storage/take.js";
import { exactIndex, indexOfColumn } from "../../types/lookup.js";
import { unitedNames } from "../../types/names.js";
import type { GroupCallback } from "./each-group.js";
import { fixedKey, parseFunction } from "../../expr/parse.js";
import { isStandIn } from "../../storage/dry-run.js";

/** What an expression gives: a whole column or frame, or one cell or row. `data` has its type and no rows. */
interface Typed {
  readonly isWhole: boolean;
  readonly data: Data;
}
type Variables = ReadonlyMap<string, Typed | undefined>;

const COUNTS = /^(rowCount|length|nullCount)$/;
const STATISTICS = /^(count|countDistinct|sum|mean|std|variance|min|max|median|percentile|quantile)$/;
const ONE_OF_THEM = /^(get|row|single|(first|last)(OrNull)?|(min|max|median|percentile)By)$/;
const SOME_OF_THEM = /^(filter|drop|dropNulls|distinctBy|sortBy|sortByDesc|head|tail|slice|reverse)$/;

const cell = (data: Data): Typed => ({ isWhole: false, data });

/** A column without rows, of the type that the callback gives for groups of this frame. Unknown parts are typeless. */
export function groupResultType(callback: GroupCallback, frame: GroupData): Data {
  const node = parseFunction(callback)?.node;
  if (!node) return nullData(0);
  const variables = new Map<string, Typed | undefined>();
  const [group] = node.params;
  if (group?.type === "Identifier") variables.set(group.name, { isWhole: true, data: slice(frame, 0, 0) });
  if (node.body.type !== "BlockStatement") return asCells(typeOf(node.body, variables));
  for (const statement of node.body.body) {
    if (statement.type === "ReturnStatement" && statement.argument)
      return asCells(typeOf(statement.argument, variables));
    if (statement.type === "ExpressionStatement") continue;
    if (statement.type !== "VariableDeclaration" || statement.kind !== "const") break;
    for (const { id, init } of statement.declarations) {
      if (id.type === "Identifier") variables.set(id.name, typeOf(init!, variables));
    }
  }
  return nullData(0);
}

/** `results` in the type of `model`, where that type holds them. Without any result, the model's fields are added. */
export function withType(results: Data, model: Data): Data {
  if (isTypeless(results)) return nullsLike(model, results.length);
  // What the callback gave for an empty group says nothing of real ones: `g.n.sum() / 2` gave an int.
  if (isStandIn(results) && isTypeless(model) && results.type !== "group") return model;
  if (results.type !== "group" || model.type !== "group") {
    const isAlike = model.type !== "object" && results.type !== "object" && model.type !== results.type;
    return isAlike || "items" in model || hasOwnOrder(model) ? concatData([results, model]) : results;
  }
  const names = results.length === 0 ? unitedNames([results.names, model.names]) : results.names;
  const [own, wanted] = [results, model].map(
    (group) => (name: string) => group.columns[exactIndex(group.names, name)] ?? nullData(0),
  );
  return groupData(
    names,
    names.map((name) => withType(own(name), wanted(name))),
    results.length,
    results.validity,
  );
}

/** As a field of the result, a column is a list and a frame is a frame column's cell. */
function asCells(typed: Typed | undefined): Data {
  if (!typed?.isWhole) return typed?.data ?? nullData(0);
  const { data } = typed;
  return data.type === "group" ? frameData(new Int32Array(1), data) : listData(new Int32Array(1), data);
}

function typeOf(node: AnyNode, variables: Variables): Typed | undefined {
  switch (node.type) {
    case "Identifier":
      return variables.get(node.name);
    case "ChainExpression":
      return typeOf(node.expression, variables);
    case "LogicalExpression":
      return node.operator === "??" ? typeOf(node.left, variables) : undefined;
    case "MemberExpression":
      return memberType(node, variables);
    case "CallExpression":
      return callType(node, variables);
    case "ObjectExpression": {
      const fields = new Map<string, Data>();
      for (const field of node.properties) {
        const name = field.type === "Property" ? fixedKey(field.key, field) : undefined;
        if (field.type === "Property" && name !== undefined)
          fields.set(name, asCells(typeOf(field.value, variables)));
      }
      return cell(groupData([...fields.keys()], [...fields.values()], 0));
    }
    default:
      return undefined;
  }
}

function memberType(node: MemberExpression, variables: Variables): Typed | undefined {
  const [owner, name] = [typeOf(node.object, variables), fixedKey(node.property, node)];
  if (!owner || name === undefined) return undefined;
  const { isWhole, data } = owner;
  const index =
    data.type === "group" && !(isWhole && isBuiltInMethod(name)) ? indexOfColumn(data.names, name) : -1;
  if (index >= 0) return { isWhole, data: (data as GroupData).columns[index] };
  return isWhole && COUNTS.test(name) ? cell(emptyData({ type: "int", nullable: false })) : undefined;
}

function callType({ callee, arguments: given }: CallExpression, variables: Variables): Typed | undefined {
  if (callee.type !== "MemberExpression") return undefined;
  const [owner, method = ""] = [typeOf(callee.object, variables), fixedKey(callee.property, callee)];
  if (!owner?.isWhole) return undefined;
  const { data } = owner;
  if (ONE_OF_THEM.test(method)) return cell(data);
  if (SOME_OF_THEM.test(method) || method === "toArray" || (method === "distinct" && given.length === 0))
    return owner;
  const args = given.map(constantOf);
  if (args.includes(undefined)) return undefined;
  if (method === "col" && data.type === "group") {
    const index = indexOfColumn(data.names, String(args[0]));
    return index < 0 ? undefined : { isWhole: true, data: data.columns[index] };
  }
  if (!STATISTICS.test(method)) return undefined;
  if (data.type !== "group") return statisticType(groupData(["cell"], [data], 0), method, [...args, "cell"]);
  return args.some((arg) => typeof arg === "string") ? statisticType(data, method, args) : undefined;
}

/** Runs the statistic itself, on no groups. */
function statisticType(frame: GroupData, method: string, args: readonly unknown[]): Typed | undefined {
  const grouped = wrapFrame(frame).groupBy();
  try {
    return cell(slice(dataOf(Reflect.get(grouped, method).apply(grouped, args)).columns[0], 0, 0));
  } catch (error) {
    // The callback reports its own mistakes, when it is called.
    if (error instanceof TypeframeError) return undefined;
    throw error;
  }
}

/** The value of a literal, or of an array or object of literals. */
function constantOf(node: AnyNode | null): unknown {
  if (node?.type === "Literal") return node.value;
  if (node?.type === "ArrayExpression") return node.elements.map(constantOf);
  if (node?.type !== "ObjectExpression") return undefined;
  const entries = node.properties.map((field) =>
    field.type === "Property" ? [fixedKey(field.key, field), constantOf(field.value)] : [undefined],
  );
  return entries.flat().includes(undefined) ? undefined : Object.fromEntries(entries);
}
