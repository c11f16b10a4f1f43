import { requireOptions, requireFlag } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { exactIndex } from "../../types/lookup.js";
import { typeLabel } from "../../types/schema.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import type { Located } from "../../storage/tree.js";
import { resolveColumns } from "../selectors/resolve.js";
import { JOIN_OPTIONS, type JoinOptions, readJoinOptions } from "./options.js";
import { areAlike } from "../../engine/keys/key-types.js";

export interface JoinKeys extends JoinOptions {
  readonly left: readonly Located[];
  readonly right: readonly Located[];
  readonly matchNulls: boolean;
}

interface KeyObject extends JoinOptions {
  readonly left?: unknown;
  readonly right?: unknown;
  readonly matchNulls?: boolean;
}

function isKeyObject(value: unknown): value is KeyObject {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Reads a join's arguments: columns that both sides have, `{ left, right }` pairs, and options. */
export function resolveJoinKeys(
  verb: string,
  leftFrame: GroupData,
  rightFrame: GroupData,
  args: readonly unknown[],
): JoinKeys {
  const objects = args.filter(isKeyObject);
  for (const each of objects) requireOptions(verb, each, ["left", "right", "matchNulls", ...JOIN_OPTIONS]);
  let keys = args
    .map((arg): KeyObject => (isKeyObject(arg) ? arg : { left: arg, right: arg }))
    .filter((key) => "left" in key || "right" in key);
  if (keys.length === 0) {
    const shared = leftFrame.names.filter((name) => exactIndex(rightFrame.names, name) >= 0);
    keys = [{ left: shared, right: shared }];
  }
  const left = keys.flatMap((key) => resolveColumns(`${verb} (left frame)`, leftFrame, key.left));
  const right = keys.flatMap((key) => resolveColumns(`${verb} (right frame)`, rightFrame, key.right));
  if (left.length === 0 || left.length !== right.length) {
    const problem =
      left.length + right.length === 0
        ? "the frames have no key in common"
        : `there are ${left.length} keys on the left and ${right.length} on the right`;
    throw new TypeframeError(verb, problem, {
      hint: `Pair them as in ${verb}(other, { left: "id", right: "userId" }).`,
    });
  }
  left.forEach((key, k) => requireAlike(verb, key, right[k]));
  return {
    ...readJoinOptions(verb, Object.assign({}, ...objects) as KeyObject),
    left,
    right,
    matchNulls: objects.some((each) => requireFlag(verb, "matchNulls", each.matchNulls, false)),
  };
}

function requireAlike(verb: string, left: Located, right: Located): void {
  if (areAlike(left.data, right.data)) return;
  const [l, r] = [left, right].map(
    ({ path, data }) => `${showPath(path)} is ${typeLabel({ ...typeSchemaOf(data), nullable: false })}`,
  );
  throw new TypeframeError(verb, `the keys can never match: ${l} on the left, and ${r} on the right`, {
    hint: "Give them one type first, with convert(...).to(...).",
    path: left.path,
  });
}
