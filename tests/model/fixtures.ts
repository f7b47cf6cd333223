/** Paper folders, workbooks and refusals for the tests of loading. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crc32, deflateRawSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { InputError } from "../../pipeline/model/errors.ts";
import { filesInMemory, type PaperFiles } from "../../pipeline/model/files.ts";

export const SIR = `equations:
  S: Lambda - beta_1*S*I - mu*S
  I: beta_1*S*I - (gamma + mu)*I
  R: gamma*I - mu*R
`;

export const FILES = {
  "model.yaml": `${SIR}parameters: parameters.csv\ninitial: initial.csv\n`,
  "parameters.csv": "name,value\nLambda,1250\nbeta_1,0.00004\ngamma,1/9\nmu,0.125\n",
  "initial.csv": "set,S,I,R\nfirst,4000,2.5,0\n",
};

/** A folder named `paper`, alone in its parent, with these files in place of the usual ones. */
export function paperFolder(files: Record<string, string | Uint8Array> = {}): string {
  const parent = mkdtempSync(join(tmpdir(), "epiaudit-model-"));
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  const folder = join(parent, "paper");
  mkdirSync(folder);
  for (const [name, content] of Object.entries({ ...FILES, ...files })) writeFileSync(join(folder, name), content);
  return folder;
}

/** The same paper in memory. */
export const paperFiles = (files: Record<string, string | Uint8Array> = {}): PaperFiles =>
  filesInMemory(new Map(Object.entries({ ...FILES, ...files })));

/** The InputError that `read` must end in. */
export async function refusal(read: () => unknown): Promise<InputError> {
  try {
    await read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was accepted");
}

/** A zip archive. `statedSize` makes every entry lie about its size. */
export function zip(parts: Record<string, string>, statedSize?: number): Buffer {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(data);
    const fields = Buffer.alloc(26);
    fields.writeUInt16LE(20, 0);
    fields.writeUInt16LE(8, 4);
    fields.writeUInt32LE(crc32(data), 10);
    fields.writeUInt32LE(packed.length, 14);
    fields.writeUInt32LE(statedSize ?? data.length, 18);
    fields.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    bodies.push(Buffer.from("PK\x03\x04"), fields, name, packed);
    directory.push(Buffer.from("PK\x01\x02\x14\x00"), fields, place, name);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.alloc(22);
  end.write("PK\x05\x06");
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(parts).length, at);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...bodies, ...directory, end]);
}

const OFFICE = "http://schemas.openxmlformats.org";

/** A cell is text, a number, or the XML that follows its address. */
type SheetCell = string | number | { xml: string };

export function sheetXml(rows: SheetCell[][]): string {
  const cell = (value: SheetCell): string => {
    if (typeof value === "object") return value.xml;
    return typeof value === "number" ? `><v>${value}</v>` : ` t="inlineStr"><is><t>${value}</t></is>`;
  };
  const row = (cells: SheetCell[], r: number): string =>
    cells.map((value, c) => (value === "" ? "" : `<c r="${"ABCDEFGH"[c]}${r + 1}"${cell(value)}</c>`)).join("");
  const body = rows.map((cells, r) => `<row r="${r + 1}">${row(cells, r)}</row>`).join("");
  return `<worksheet xmlns="${OFFICE}/spreadsheetml/2006/main"><sheetData>${body}</sheetData></worksheet>`;
}

/** A workbook of these sheets. Style 1 is a date. `parts` are added, or replace the usual ones. */
export function workbook(sheets: string[], statedSize?: number, parts: Record<string, string> = {}): Buffer {
  const each = (xml: (n: number) => string): string => sheets.map((_, i) => xml(i + 1)).join("");
  const type = `${OFFICE}/officeDocument/2006/relationships`;
  const links = each((n) => `<Relationship Id="rId${n}" Type="${type}/worksheet" Target="worksheets/sheet${n}.xml"/>`);
  const styles = `<Relationship Id="rIdS" Type="${type}/styles" Target="styles.xml"/>`;
  return zip(
    {
      "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((n) => `<sheet name="Sheet${n}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${links}${styles}</Relationships>`,
      "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
      ...Object.fromEntries(sheets.map((xml, i) => [`xl/worksheets/sheet${i + 1}.xml`, xml])),
      ...parts,
    },
    statedSize,
  );
}
