import { dataFromValues } from "../../core/from-values.js";
import type { Reading, Texts } from "../values/entries.js";
import type { ValueContext } from "../values/options.js";

/** Parses texts that each hold one JSON value. */
export function readJsonCells(texts: Texts, _context: ValueContext): Reading {
  const values: unknown[] = [];
  for (const text of texts) {
    try {
      values.push(text === null ? null : JSON.parse(text));
    } catch {
      return { misfit: values.length };
    }
  }
  return { entries: dataFromValues("parse", values) };
}
