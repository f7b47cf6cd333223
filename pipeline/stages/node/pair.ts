/** The disk work of `epiaudit compare`: finding two papers, computing them, and writing their report. */

import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { measurePaper } from "../../compare/papers/comparison.ts";
import type { Pair } from "../../compare/papers/pair.ts";
import { InputError } from "../../model/errors.ts";
import { didYouMean } from "../../model/spelling.ts";
import { type DerivedModel, derive } from "../../network/derived-model.ts";
import { type PaperPair, pairPage } from "../../report/comparison/pair.ts";
import { documentFiles } from "../../report/files.ts";
import { computePapers } from "./compute.ts";
import { loadModel } from "./folder.ts";
import { isFolder, subfolders } from "./layout.ts";
import { MODELS_FOLDER, paperIn } from "./paper.ts";
import type { Event } from "./pool.ts";

export interface LoadedPair {
  folders: string[];
  models: DerivedModel[];
}

function folderOf(given: string): string {
  const { folder } = paperIn(given);
  if (existsSync(folder)) return folder;
  const names = subfolders(MODELS_FOLDER);
  const fix = names.length > 0 ? didYouMean(given, names) : "give the path of a paper's folder";
  throw new InputError({ file: given }, `there is no such folder, and no paper of that name in ${MODELS_FOLDER}/`, fix);
}

export async function loadPair(first: string, second: string): Promise<LoadedPair> {
  const folders = [first, second].map(folderOf);
  const names = folders.map((folder) => paperIn(folder).name);
  const models: DerivedModel[] = [];
  for (const [i, folder] of folders.entries()) {
    models.push(derive(await loadModel(folder, names[0] === names[1] ? `${names[i]} (${"AB"[i]})` : names[i])));
  }
  return { folders, models };
}

/** One after the other, as the runner tells papers apart by their folders' names, which here may be equal. */
export async function computePair(
  { folders, models }: LoadedPair,
  jobs: number,
  onEvent: (event: Event) => void,
): Promise<PaperPair> {
  const compute = async (i: number) => {
    const [{ results }] = await computePapers([folders[i]], { jobs, onEvent });
    return measurePaper({ model: models[i], results });
  };
  return [await compute(0), await compute(1)];
}

export function requireEmptyFolder(folder: string): void {
  if (existsSync(folder) && (!isFolder(folder) || readdirSync(folder).length > 0)) {
    throw new InputError({ file: folder }, "the report would overwrite what is there", "name a new or empty folder");
  }
}

/** Returns the path of the page. */
export async function writePairReport(folder: string, pair: Pair, papers?: PaperPair): Promise<string> {
  for (const [path, text] of await documentFiles(pairPage("pair", pair, papers), "README.md")) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { flag: "wx" });
  }
  return join(folder, "README.md");
}
