/** A paper's folder to one checked Model. */
import { buildModel } from "./build/model.ts";
import { decodeText, isZip } from "./decode.ts";
import { fileLabel, folderName, MODEL_FILE, readBytes, readYaml } from "./files.ts";
import { readDelimited } from "./tables/delimited.ts";
import { tableReferences } from "./tables/references.ts";
import type { TableFile } from "./tables/table.ts";
import type { Model } from "./types.ts";

export async function loadModel(folder: string, paper = folderName(folder)): Promise<Model> {
  const source = readYaml(folder, MODEL_FILE);
  const tables = new Map<string, TableFile>();
  for (const { name, location } of tableReferences(source)) {
    if (!tables.has(name))
      tables.set(name, await readTable(readBytes(folder, name, location), fileLabel(folder, name)));
  }
  return buildModel(source, tables, paper);
}

/** By content and not by name: people rename files. */
async function readTable(bytes: Uint8Array, file: string): Promise<TableFile> {
  if (!isZip(bytes)) return readDelimited(decodeText(bytes, file), file);
  const { readWorkbook } = await import("./tables/workbook.ts");
  return readWorkbook(bytes, file);
}
