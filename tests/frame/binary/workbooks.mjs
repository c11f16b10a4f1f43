import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, unzipSync, zipSync } from "fflate";
import { dataFrameOf, readExcel } from "typeframe";
import { folder } from "./support.mjs";

export const path = join(folder, "data.xlsx");
export const bytesOf = async (df, options) => (await df.writeExcel(path, options), readFileSync(path));
export const parts = unzipSync(await bytesOf(dataFrameOf({ a: [1] })));
parts["xl/workbook.xml"] = strToU8(
  Buffer.from(parts["xl/workbook.xml"]).toString().replace("typeframe", "xl"),
);

/** Another program's workbook. A cell is a value, or `{ xml }` for its attributes and content. */
export function workbook(rows, ...merges) {
  const xmlOf = (cell) =>
    cell.xml ?? (typeof cell === "string" ? `t="str"><v>${cell}</v>` : `><v>${cell}</v>`);
  const cells = (row, r) =>
    row.map((cell, c) => (cell === null ? "" : `<c r="${"ABCDEF"[c]}${r + 1}" ${xmlOf(cell)}</c>`));
  const data = rows.map((row, r) => `<row>${cells(row, r).join("")}</row>`).join("");
  const merged = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join("");
  const sheet = `<worksheet><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  return zipSync({ ...parts, "xl/worksheets/sheet1.xml": strToU8(sheet) });
}
export const objects = async (bytes, options) => (await readExcel(bytes, options)).toObjects();
