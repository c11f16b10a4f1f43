import { Zip, ZipDeflate } from "fflate";
import type { GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { requireFrame } from "../../handles/frame.js";
import { Place } from "../stored/place.js";
import type { Task } from "../system/task.js";
import type { WriteExcelOptions } from "./index.js";
import { OUR_NAME, STYLES_XML } from "./own-styles.js";
import { escapeText, sheetXml } from "./write-sheet.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PIECE = 2 ** 18;

type Part = readonly [path: string, root: string, attributes: string, content: Iterable<string>];
type Link = readonly [type: string, target: string];

export async function* writeExcelData(
  frame: GroupData,
  options: WriteExcelOptions,
  task: Task,
): AsyncGenerator<Uint8Array> {
  const more = Object.entries(options.moreSheets ?? {}).map(
    ([name, other]) => [name, requireFrame(task.verb, `the sheet ${showValue(name)}`, other)] as const,
  );
  const sheets = [[options.sheet ?? "Sheet1", frame] as const, ...more];
  requireSheetNames(
    task.verb,
    sheets.map(([name]) => name),
  );
  const total = sheets.reduce((sum, [, data]) => sum + data.length, 0);
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  let done = 0;
  for (const [path, root, attributes, content] of partsOf(task, sheets)) {
    const file = new ZipDeflate(path, { level: 2 });
    zip.add(file);
    let [xml, size] = [`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<${root} ${attributes}>`, 0];
    for (const piece of content) {
      done++;
      if ((xml += piece).length < PIECE) continue;
      const bytes = Buffer.from(xml);
      if ((size += bytes.length) > 2 ** 32 - 2 ** 30) {
        throw new TypeframeError(task.verb, "the sheet would unpack to more than 3 GB", {
          hint: "Write Parquet or CSV.",
        });
      }
      file.push(bytes);
      xml = "";
      yield* ready.splice(0);
      await task.step(Math.min(done, total), total);
    }
    file.push(Buffer.from(`${xml}</${root}>`), true);
  }
  zip.end();
  yield* ready;
}

function partsOf(task: Task, sheets: readonly (readonly [string, GroupData])[]): Part[] {
  const members: Link[] = [
    ...sheets.map((_, k): Link => ["worksheet", `worksheets/sheet${k + 1}.xml`]),
    ["styles", "styles.xml"],
  ];
  const override = ([type, target]: Link): string =>
    `<Override PartName="/xl/${target}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[["sheet.main", "workbook.xml"] as const, ...members].map(override),
  ];
  const list = sheets.map(
    ([name], k) => `<sheet name="${escapeText(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
  );
  const workbook = [
    `<fileVersion appName="${OUR_NAME}"/><bookViews><workbookView/></bookViews><sheets>`,
    ...list,
    "</sheets>",
  ];
  return [
    ["[Content_Types].xml", "Types", `xmlns="${SCHEMAS}/package/2006/content-types"`, types],
    linksPart("_rels/.rels", [["officeDocument", "xl/workbook.xml"]]),
    ["xl/workbook.xml", "workbook", `${MAIN} xmlns:r="${LINKS}"`, workbook],
    linksPart("xl/_rels/workbook.xml.rels", members),
    ["xl/styles.xml", "styleSheet", MAIN, [STYLES_XML]],
    ...sheets.map(([, data], k): Part => [
      `xl/${members[k][1]}`,
      "worksheet",
      MAIN,
      sheetXml(new Place(task), data),
    ]),
  ];
}

function linksPart(path: string, links: readonly Link[]): Part {
  const content = links.map(
    ([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return [path, "Relationships", `xmlns="${SCHEMAS}/package/2006/relationships"`, content];
}

function requireSheetNames(verb: string, names: readonly unknown[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (
      typeof name === "string" &&
      /^(?!')[^\\/?*[\]:\p{Cc}]+(?<!')$/u.test(name) &&
      name.length <= 31 &&
      !seen.has(name.toLowerCase())
    ) {
      seen.add(name.toLowerCase());
      continue;
    }
    throw new TypeframeError(verb, `a sheet cannot be named ${showValue(name)}`, {
      hint: "Excel wants distinct names of 1 to 31 characters, without \\ / ? * [ ] : or an apostrophe at either end.",
    });
  }
}
