/** The one way from a paper, as plain data, to its public results. Tests that use it know nothing of the stages. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stringify } from "yaml";
import { audit, load, type Results } from "../../pipeline/index.ts";

export interface PaperData {
  /** What model.yaml holds. */
  model: object;
  /** What claims.yaml holds. */
  claims?: readonly object[];
  /** The text of each table that the model names, by file name. */
  tables?: Record<string, string>;
}

export async function resultsOf({ model, claims = [], tables = {} }: PaperData): Promise<Results> {
  const folder = mkdtempSync(join(tmpdir(), "epiaudit-"));
  const write = (file: string, data: object): void =>
    writeFileSync(join(folder, file), stringify(data, { aliasDuplicateObjects: false, lineWidth: 0 }));
  try {
    write("model.yaml", model);
    if (claims.length > 0) write("claims.yaml", claims);
    for (const [file, text] of Object.entries(tables)) writeFileSync(join(folder, file), text);
    return await audit(await load(folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
