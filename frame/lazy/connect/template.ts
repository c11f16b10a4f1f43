import { isColumn } from "../../handles/column.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Engine } from "../engines/engine.js";
import { literalOf } from "../engines/literals.js";
import { quoteName } from "../engines/quoting.js";
import { usableNames } from "../../io/sql/usable-names.js";
import { engineOf, isLazyFrame, lazyFrameOf, queryOf } from "../handle.js";
import type { AnyLazyFrame } from "../types.js";

/** Text, quoted names and comments, each to its end or the query's. Comments may nest, so one with another inside takes the rest. */
const QUOTED =
  /(?<![\w$])e'(?:[^'\\]|\\[^]|'')*'?|'[^']*'?|"[^"]*"?|--[^\n]*|\/\*(?:(?!\/\*)[^])*?\*\/|\/\*[^]*|(?<![\w$])(\$[^\s$'"\d]?\w*\$)[^]*?(?:\1|$)/gi;

/** The text of db.query`…`, and the lazy frames that it reads. */
export async function textOfTemplate(
  engine: Engine,
  template: TemplateStringsArray,
  values: readonly unknown[],
): Promise<{ sql: string; sources: AnyLazyFrame[] }> {
  if (!Array.isArray(template?.raw) || template.raw.length !== values.length + 1) {
    throw new TypeframeError("query", `expected a template, but got ${showValue(template)}`, {
      hint: "Write db.query`select ...`, without parentheses, so that values are escaped.",
    });
  }
  const pieces = template.raw.map((piece: string) => piece.replace(/\\(`|\$(?=\{))/g, "$1"));
  if (
    pieces
      .join("\0")
      .match(QUOTED)
      ?.some((token) => token.includes("\0"))
  ) {
    throw new TypeframeError("query", "a value stands inside quotes or a comment", {
      hint: "Write name = ${x} without quotes, and like '%' || ${x} to join text.",
    });
  }
  const sources: AnyLazyFrame[] = [];
  let sql = pieces[0];
  for (const [k, value] of values.entries()) {
    const literal = (item: unknown): string => literalOf("query", engine.dialect, item, `value ${k + 1}`);
    if (isFrame(value) || isLazyFrame(value)) {
      sources.push(
        isLazyFrame(value)
          ? value
          : lazyFrameOf(engine, await engine.upload(dataOf(value), { verb: "query" })),
      );
      sql += await subquery(engine, sources.at(-1)!);
    } else if (Array.isArray(value) || value instanceof Set || isColumn(value)) {
      sql = withList(engine, sql, [...value].map(literal));
    } else sql += `(${literal(value)})`;
    sql += pieces[k + 1];
  }
  // The line break ends a comment before the parenthesis that will follow.
  return { sql: `${sql.replace(/[\s;]+$/, "")}\n`, sources };
}

async function subquery(engine: Engine, frame: AnyLazyFrame): Promise<string> {
  if (!engine.canRead(engineOf(frame))) {
    throw new TypeframeError("query", "a lazy frame in the query belongs to another connection", {
      hint: "collect() it, and pass that frame.",
    });
  }
  const { sql, columns } = await queryOf(frame);
  const names = columns.map(({ name }) => name);
  const usable = engine.dialect === "postgres" ? names : usableNames(names);
  return `(SELECT * FROM (${sql}) AS source(${usable.map(quoteName).join(", ")}))`;
}

function withList({ dialect }: Engine, sql: string, items: readonly string[]): string {
  const test = /\b(not\s+)?in\s*$/i.exec(sql);
  if (!test)
    return sql + (items.length === 0 && dialect === "postgres" ? "('{}')" : ` ARRAY[${items.join(", ")}]`);
  if (items.length > 0) return `${sql}(${items.join(", ")})`;
  if (dialect !== "postgres") return `${sql}(SELECT NULL WHERE false)`;
  return `${sql.slice(0, test.index)}${test[1] ? "<> ALL" : "= ANY"}('{}')`;
}
