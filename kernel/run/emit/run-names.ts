import ts from "typescript";

const prefix = "ǂ";

/** The identifiers that compiled code uses for itself. They start with a letter that no notebook does. */
export const runNames = {
  run: `${prefix}${prefix}run`,
  owner: `${prefix}${prefix}owner`,
  box: (name: string): string => prefix + name,
  /** The box as the functions of one statement see it. The kernel swaps it when they are out of date. */
  linkedBox: (name: string, position: number): string => `${prefix}${name}${prefix}${position}`,
  /** The columns' names of the row that a `...rest` comes from. */
  columnsOf: (rest: string): string => `${prefix}${prefix}names${prefix}${rest}`,
  /** The method of a box that reads its variable for code that uses only some columns. */
  readColumns: `${prefix}read`,
  /** V8 quotes source text in its errors, as in "x.f is not a function". */
  hideIn: (message: string): string =>
    message
      .replace(/\(0 , (ǂ[^.]+\.[^)]+)\)/gu, "$1")
      .replace(/ǂ([^.\sǂ]+)(ǂ\d+)?\.ǂread\(\.\.\.\)/gu, "$1")
      .replace(/ǂ[^.\s]+\./gu, ""),
};

/** A member of the `Run`, as an expression. */
export function runMember(member: string): ts.Expression {
  return ts.factory.createPropertyAccessExpression(ts.factory.createIdentifier(runNames.run), member);
}

export function callRun(member: string, ...args: ts.Expression[]): ts.Expression {
  return ts.factory.createCallExpression(runMember(member), undefined, args);
}

/** Copies a local declaration into the notebook's variable of that name. */
export function publish(name: string): ts.Expression {
  return callRun("declare", ts.factory.createStringLiteral(name), ts.factory.createIdentifier(name));
}

/** Puts the run's `index`th schema before a call's own arguments, if there is an index. */
export function withSchema(call: ts.CallExpression, index: number): ts.CallExpression {
  if (index < 0) return call;
  const schema = ts.factory.createSpreadElement(
    ts.factory.createElementAccessExpression(runMember("schemas"), index),
  );
  return ts.factory.updateCallExpression(call, call.expression, undefined, [schema, ...call.arguments]);
}
