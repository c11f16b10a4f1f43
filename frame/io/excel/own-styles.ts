import { parseTaggedJson } from "../stored/tagged-json.js";
import type { NumberKind } from "./number-formats.js";

/** Stands in the workbook as the program that last saved it. */
export const OUR_NAME: string = "typeframe";

/** The styles of our workbooks. Those from `BigInt` on look plain, and mark values that Excel has no cell for. */
export enum Style {
  Plain,
  Header,
  Date,
  Timestamp,
  BigInt,
  NumberText,
  DateText,
  Json,
}

export interface SheetStyle {
  readonly kind: NumberKind;
  readonly format: number;
  readonly font: number;
}

/** Whether the styles still start with ours. A program that keeps our name in the workbook may renumber them. */
export function areOwnStyles(styles: readonly SheetStyle[]): boolean {
  const formats = [0, 0, "date", "date", 1, 0, 0, 0];
  return formats.every(
    (format, style) =>
      (styles.at(style)?.format === format || styles.at(style)?.kind === format) &&
      (styles[style].font === styles[Style.Plain].font) === (style !== Style.Header),
  );
}

/** The value that a cell of ours stands for. A cell keeps its style when it is edited, so any other content is left as it is. */
export function revive(style: Style, cell: unknown): unknown {
  if (style === Style.BigInt && Number.isSafeInteger(cell)) return BigInt(cell as number);
  if (typeof cell !== "string") return cell;
  if (style === Style.BigInt) return /^-?[1-9]\d{15,}$/.test(cell) ? BigInt(cell) : cell;
  if (style === Style.NumberText) return /^(NaN|-?Infinity)$/.test(cell) ? Number(cell) : cell;
  if (style === Style.DateText) return new Date(cell).toJSON() === cell ? new Date(cell) : cell;
  if (style !== Style.Json || !/^[[{]/.test(cell)) return cell;
  try {
    return parseTaggedJson(cell);
  } catch {
    return cell;
  }
}

const numbered = (id: number): string =>
  `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`;
const font = (bold: string): string => `<font>${bold}<sz val="11"/><name val="Calibri"/></font>`;

export const STYLES_XML: string = [
  '<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>',
  '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>',
  `<fonts count="2">${font("")}${font("<b/>")}</fonts>`,
  '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
  '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  `<cellXfs count="8">${numbered(0)}`,
  '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">',
  '<alignment horizontal="center" vertical="center"/></xf>',
  `${[164, 165, 1, 0, 0, 0].map(numbered).join("")}</cellXfs>`,
  '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
].join("");
