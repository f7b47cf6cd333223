/** Creates a paper folder whole or not at all, and never over anything. */
import {
  constants,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { DraftFiles } from "../../import/draft/files.ts";
import { InputError } from "../../model/errors.ts";
import type { Model } from "../../model/types.ts";
import { loadModel } from "./folder.ts";

export function refuseExisting(folder: string): void {
  const status = lstatSync(resolve(folder), { throwIfNoEntry: false });
  if (!status || (status.isDirectory() && readdirSync(folder).length === 0)) return;
  throw new InputError({ file: folder }, "it already exists, and nothing is overwritten", "name a new or empty folder");
}

/** The files are written beside their place and loaded there; only a folder that loads is moved in. */
export async function createFolder(folder: string, files: DraftFiles): Promise<Model> {
  refuseExisting(folder);
  const target = resolve(folder);
  let ancestor = dirname(target);
  while (!existsSync(ancestor)) ancestor = dirname(ancestor);
  const isThere = existsSync(target);
  const scratch = mkdtempSync(join(isThere ? target : ancestor, ".epiaudit-"));
  try {
    const staged = join(scratch, basename(target));
    mkdirSync(staged);
    for (const [name, text] of files) writeFileSync(join(staged, name), text);
    const model = await loadModel(staged);
    mkdirSync(dirname(target), { recursive: true });
    // An empty folder may be someone's working directory, so it is filled and not replaced.
    if (isThere) fill(target, staged, [...files.keys()]);
    else renameSync(staged, target);
    return model;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function fill(target: string, staged: string, names: readonly string[]): void {
  const made: string[] = [];
  try {
    for (const name of names) {
      copyFileSync(join(staged, name), join(target, name), constants.COPYFILE_EXCL);
      made.push(name);
    }
  } catch (error) {
    for (const name of made) rmSync(join(target, name));
    throw error;
  }
}
