/**
 * The next state of a version's folder. It is built in the cache and takes the folder's place only when it is whole,
 * so a kill or a full disk leaves the folder as it was.
 */
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { ignoreInGit, remove } from "./cache.ts";
import { CACHE_FOLDER, isFolder, REMOVED_FOLDER } from "./layout.ts";
import type { Hashes } from "./manifest.ts";
import { sha256 } from "./packing.ts";

export interface Draft {
  /** The paths of the files that the folder holds now. */
  present: string[];
  /** The hash of a file as the folder holds it now. */
  hashOf(path: string): string | undefined;
  /** Adds files under `prefix`, and returns their hashes. */
  store(prefix: string, files: Map<string, string | Uint8Array>): Hashes;
  /** Saves these files or subfolders, as they are now, outside the version. Returns the folder that they are in. */
  rescue(paths: string[]): string;
  /** Makes the folder hold just these paths, each as stored or else as it is now. False if that changes nothing. */
  publish(paths: string[]): boolean;
  discard(): void;
}

/** Where a folder stands for the instant between the two renames that replace it. */
const asideOf = (folder: string): string => join(dirname(folder), `.${basename(folder)}.previous`);

function listFiles(folder: string, prefix = ""): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? listFiles(`${folder}/${entry.name}`, `${prefix}${entry.name}/`) : [prefix + entry.name],
  );
}

/** A hard link costs no space or time; some file systems have none. */
function carryOver(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** The caller holds the root's lock. What a killed run left behind is put right first. */
export function openDraft(root: string, folder: string): Draft {
  const drafts = join(root, CACHE_FOLDER, "drafts");
  const draft = join(drafts, `${process.pid}`);
  const aside = asideOf(folder);
  if (existsSync(aside) && !existsSync(folder)) renameSync(aside, folder);
  remove(aside);
  remove(drafts);

  const present = isFolder(folder) ? listFiles(folder) : [];
  const isPresent = new Set(present);
  const hashes = new Map<string, string | undefined>();
  const stored = new Set<string>();

  function hashOf(path: string): string | undefined {
    if (isPresent.has(path) && !hashes.has(path)) {
      const file = `${folder}/${path}`;
      hashes.set(path, lstatSync(file).isFile() ? sha256(readFileSync(file)) : undefined);
    }
    return hashes.get(path);
  }

  function place(path: string): string {
    if (path.split(/[/\\]/).includes("..")) throw new Error(`"${path}" would lie outside the output folder`);
    mkdirSync(dirname(join(draft, path)), { recursive: true });
    return join(draft, path);
  }

  function storeFile(path: string, content: string | Uint8Array): [string, string] {
    const hash = sha256(content);
    if (hash !== hashOf(path)) {
      writeFileSync(place(path), content);
      stored.add(path);
    }
    return [path, hash];
  }

  function rescue(paths: string[]): string {
    const refuge = join(root, REMOVED_FOLDER, basename(folder));
    for (const path of paths) {
      remove(join(refuge, path));
      cpSync(join(folder, path), join(refuge, path), { recursive: true, verbatimSymlinks: true });
    }
    if (paths.length > 0) ignoreInGit(dirname(refuge));
    return refuge;
  }

  function publish(paths: string[]): boolean {
    if (stored.size === 0 && paths.length === present.length) return false;
    for (const path of paths) if (!stored.has(path)) carryOver(join(folder, path), place(path));
    // Node has no call that exchanges two folders. A kill between these renames is undone by the next run.
    const replacing = existsSync(folder);
    if (replacing) renameSync(folder, aside);
    try {
      renameSync(draft, folder);
    } catch (error) {
      if (replacing) renameSync(aside, folder);
      throw error;
    }
    if (replacing) renameSync(aside, draft);
    return true;
  }

  return {
    present,
    hashOf,
    store: (prefix, files) => Object.fromEntries([...files].map(([path, text]) => storeFile(prefix + path, text))),
    rescue,
    publish,
    discard: () => remove(draft),
  };
}
