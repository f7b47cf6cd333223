/** `.removed/`: where a command keeps what it takes out of the way and could not write again. */
import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ignoreInGit } from "./cache.ts";
import { freeName, REMOVED_FOLDER } from "./layout.ts";

export interface Kept {
  /** Files and folders, relative to where they were and to `folder`. */
  paths: string[];
  folder: string;
}

/** Copies `paths` out of `from`. Each call makes a folder of its own, so nothing kept earlier is overwritten. */
export function keepCopies(root: string, label: string, from: string, paths: string[]): Kept | undefined {
  if (paths.length === 0) return undefined;
  const removed = join(root, REMOVED_FOLDER);
  mkdirSync(removed, { recursive: true });
  ignoreInGit(removed);
  const folder = freeName(join(removed, label));
  mkdirSync(folder);
  const options = { recursive: true, verbatimSymlinks: true, preserveTimestamps: true };
  for (const path of paths) cpSync(join(from, path), join(folder, path), options);
  return { paths, folder };
}
