import { parseTaggedJson } from "../stored/tagged-json.js";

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

export const REVIVERS: Readonly<Record<number, ((text: string) => unknown) | undefined>> = {
  [Style.BigInt]: BigInt,
  [Style.NumberText]: Number,
  [Style.DateText]: (text) => new Date(text),
  [Style.Json]: parseTaggedJson,
};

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
