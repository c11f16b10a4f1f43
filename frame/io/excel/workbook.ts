import { posix } from "node:path";
import type { Source } from "../sources/source.js";
import { type NumberKind, numberKind } from "./number-formats.js";
import { areOwnStyles, type SheetStyle, OUR_NAME } from "./own-styles.js";
import { localName, parsePart, RichText, unescapeText } from "./xml.js";
import { type Part, partsOf } from "./zip.js";

export interface Workbook {
  readonly sheets: readonly { readonly name: string; readonly hidden: boolean; readonly part: Part }[];
  readonly strings: readonly string[];
  /** What a number means under each style. */
  readonly styles: readonly NumberKind[];
  readonly from1904: boolean;
  /** Written by typeframe, and its styles still have their numbers. Another program may have changed cells since. */
  readonly ours: boolean;
  /** The writer did not calculate its formulas, so a result of 0 is only a placeholder. XlsxWriter does that. */
  readonly uncalculated: boolean;
}

/** In manual calculation mode, XlsxWriter leaves out `fullCalcOnLoad`, and is known by this number. */
const XLSXWRITER_CALC_ID = "124519";

interface Link {
  readonly id: string;
  readonly type: string;
  readonly part: Part | undefined;
}

export async function openWorkbook(source: Source): Promise<Workbook> {
  if (source.bytes(0, 2).toString("latin1") !== "PK") {
    throw source.error("is not an Excel workbook", { hint: "If it is text, read it with readCsv." });
  }
  const parts = partsOf(source);
  const main = linked(await linksOf(source, parts, ""), "officeDocument");
  if (!main || !/\.xml$/i.test(main.name) || /^(word|ppt)\//.test(main.name))
    throw notWorkbook(source, parts);
  const links = await linksOf(source, parts, main.name);
  const sheets: Workbook["sheets"][number][] = [];
  let [from1904, named, uncalculated] = [false, false, false];
  await parsePart(source, main, {
    open(tag, attributes) {
      if (tag === "workbookPr") from1904 ||= isTrue(attributes.date1904);
      if (tag === "fileVersion") named = attributes.appName === OUR_NAME;
      if (tag === "calcPr") {
        const { fullCalcOnLoad, calcId, calcOnSave } = attributes;
        uncalculated = isTrue(fullCalcOnLoad) || (calcId === XLSXWRITER_CALC_ID && calcOnSave === "0");
      }
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([name]) => localName(name) === "id")?.[1];
      const link = links.find((each) => each.id === id);
      // A macro module of Excel 95 is listed as a sheet that links to nothing. Charts and dialogs hold no table.
      if (!id || (link && link.type !== "worksheet")) return;
      if (!link?.part) throw new Error(`the sheet ${attributes.name} is missing`);
      const hidden = (attributes.state ?? "visible") !== "visible";
      sheets.push({ name: unescapeText(attributes.name ?? ""), hidden, part: link.part });
    },
  });
  const strings = await stringsOf(source, linked(links, "sharedStrings"));
  const styles = await stylesOf(source, linked(links, "styles"));
  const kinds = styles.map(({ kind }) => kind);
  return { sheets, strings, styles: kinds, from1904, ours: named && areOwnStyles(styles), uncalculated };
}

function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

function notWorkbook(source: Source, parts: ReadonlyMap<string, Part>): Error {
  const hint = "Save it as .xlsx.";
  if (parts.has("xl/workbook.bin")) return source.error("is a binary Excel workbook (.xlsb)", { hint });
  if (parts.has("content.xml")) return source.error("is an OpenDocument file (.ods)", { hint });
  return source.error("is a zip archive, but not an Excel workbook", {
    hint: "Unpack it first, and read the file inside.",
  });
}

function linked(links: readonly Link[], type: string): Part | undefined {
  const link = links.find((each) => each.type === type);
  if (link && !link.part && type === "styles")
    throw new Error("its styles, which tell dates from numbers, are missing");
  return link?.part;
}

/** The parts that one part refers to. The package itself has the name "". */
async function linksOf(source: Source, parts: ReadonlyMap<string, Part>, name: string): Promise<Link[]> {
  const folder = posix.dirname(name);
  const list = parts.get(posix.join(folder, "_rels", `${posix.basename(name)}.rels`).toLowerCase());
  const links: Link[] = [];
  if (!list) return links;
  await parsePart(source, list, {
    open(tag, { Id = "", Type = "", Target = "" }) {
      const path = posix.resolve("/", folder, Target.replaceAll("\\", "/")).slice(1);
      if (tag === "Relationship")
        links.push({ id: Id, type: posix.basename(Type), part: parts.get(path.toLowerCase()) });
    },
  });
  return links;
}

async function stringsOf(source: Source, part: Part | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (!part) return strings;
  const rich = new RichText();
  await parsePart(source, part, {
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === "si" ? strings.push(rich.take()) : rich.close(tag, text)),
  });
  return strings;
}

async function stylesOf(source: Source, part: Part | undefined): Promise<SheetStyle[]> {
  const styles: SheetStyle[] = [];
  if (!part) return styles;
  const codes = new Map<number, string | undefined>();
  let section = "";
  await parsePart(source, part, {
    open(tag, { numFmtId = "0", fontId = "0", formatCode }) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag)) section = tag;
      else if (tag === "numFmt" && section === "numFmts") codes.set(+numFmtId, formatCode);
      else if (tag === "xf" && section === "cellXfs")
        styles.push({ kind: numberKind(+numFmtId, codes.get(+numFmtId)), format: +numFmtId, font: +fontId });
    },
  });
  return styles;
}
