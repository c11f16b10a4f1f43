// A closure's variables are not in its source, but V8's inspector lists them as the function's [[Scopes]].
// That serves plain Node and the kernel alike: a notebook's variable is a property of a box that is in scope.
import type { Runtime } from "node:inspector";
import { types } from "node:util";
import type { Callback } from "./parse.js";

interface Scope {
  readonly description: string;
  readonly object: object;
}

/** A property as it stands, without running its getter. It is empty if the object lacks it. */
export type Peeked = Pick<PropertyDescriptor, "value" | "get">;

/** Nothing if looking could run code. */
export function peekProperty(owner: object, key: string): Peeked | undefined {
  for (let at: object | null = owner; at; at = Object.getPrototypeOf(at) as object | null) {
    if (types.isProxy(at)) return undefined;
    try {
      const property = Object.getOwnPropertyDescriptor(at, key);
      if (property) return property;
    } catch {
      // A module's export that is not initialised yet.
      return undefined;
    }
  }
  return {};
}

/** Looks up a function's variables as they are now, or gives nothing. The first look-up takes about 0.2 ms. */
export function variablesOf(callback: Callback): (name: string) => Peeked | undefined {
  let scopes: readonly Scope[] | undefined;
  return (name) => {
    for (const { description, object } of (scopes ??= scopesOf(callback))) {
      if (description.startsWith("With")) return undefined;
      if (!Object.hasOwn(object, name)) continue;
      const variable = peekProperty(object, name);
      // The inspector shows a variable that is not initialised yet as undefined, but reading it throws.
      return variable?.value !== undefined || (name === "undefined" && description === "Global")
        ? variable
        : undefined;
    }
    return undefined;
  };
}

let inspect: ((callback: Callback) => readonly Scope[]) | undefined;

function scopesOf(callback: Callback): readonly Scope[] {
  try {
    return (inspect ??= connect())(callback);
  } catch {
    // Node was built without the inspector, or its permission model denies it.
    return [];
  }
}

function connect(): (callback: Callback) => readonly Scope[] {
  const session = new (process.getBuiltinModule("node:inspector").Session)();
  session.connect();
  // A session in its own thread answers before `post` returns.
  const post = <Reply>(method: string, parameters: object): Reply => {
    let reply: unknown;
    session.post(method, parameters, (_, result) => (reply = result));
    return reply as Reply;
  };
  type Result = { result: Runtime.RemoteObject };
  // The inspector names objects by id. Values pass to and from it through this one, which is global for a moment.
  const tray: { value?: unknown } = {};
  const key = Symbol.for("typeframe.tray");
  Reflect.set(globalThis, key, tray);
  const expression = `this[Symbol.for("typeframe.tray")]`;
  const { objectId } = post<Result>("Runtime.evaluate", { expression }).result;
  Reflect.deleteProperty(globalThis, key);
  const objectGroup = "typeframe";
  const onTray = (functionDeclaration: string, ...args: object[]): Runtime.RemoteObject =>
    post<Result>("Runtime.callFunctionOn", { objectId, objectGroup, functionDeclaration, arguments: args })
      .result;
  return (callback) => {
    try {
      tray.value = callback;
      const { internalProperties } = post<Runtime.GetPropertiesReturnType>("Runtime.getProperties", {
        objectId: onTray("function () { return this.value; }").objectId,
        ownProperties: true,
      });
      const scopes = internalProperties!.find(({ name }) => name === "[[Scopes]]")!.value!;
      onTray("function (value) { this.value = value; }", { objectId: scopes.objectId });
      return Array.from(tray.value as ArrayLike<Scope>);
    } finally {
      tray.value = undefined;
      post("Runtime.releaseObjectGroup", { objectGroup });
    }
  };
}
