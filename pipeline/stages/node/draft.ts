/**
 * The next state of a version's folder. It is built in the cache and takes the folder's place only when it is whole,
 * so a kill or a full disk leaves the folder as it was.
 */
import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { makeCacheFolder, remove } from "./cache.ts";
import { fileHash, type Hashes, isAsWritten } from "./hashes.ts";
import { CACHE_FOLDER, leadingPaths, listFiles } from "./layout.ts";
import { type Kept, keepCopies } from "./removed.ts";

export interface Published {
  changed: boolean;
  /** Whole folders that left, such as a paper's, and files that are not as a run wrote them. */
  strays?: Kept;
  /** Files that were replaced, and were not as a run wrote them. */
  edited?: Kept;
}

export interface VersionDraft {
  /** Whether the folder holds a file with this hash. */
  holds(path: string, hash: string): boolean;
  /** Adds files under `prefix`, and returns their hashes. */
  store(prefix: string, files: Map<string, string | Uint8Array>): Hashes;
  /**
   * Makes the folder hold just these paths, each as stored or else as it is now. Only a file that has its hash in
   * `disposable` is ever lost: any other that leaves or is replaced is kept in `.removed/`.
   */
  publish(paths: string[], disposable: Hashes): Published;
  discard(): void;
}

/** All that a run puts among the drafts is named so, and nothing else there is deleted. */
const DRAFT_PREFIX = "epiaudit-";
const draftsIn = (root: string): string => join(root, CACHE_FOLDER, "drafts");

/** Where a folder stands for the instant between the two renames that replace it. */
const asideOf = (folder: string): string => join(dirname(folder), `.${basename(folder)}.previous`);

/** A hard link costs no space or time; some file systems have none. */
function carryOver(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    copyFileSync(from, to);
  }
}

/** Writes a file of the root whole or not at all. The caller has an open draft. */
export function writeWhole(root: string, name: string, text: string): void {
  const file = join(draftsIn(root), DRAFT_PREFIX + name);
  writeFileSync(file, text);
  renameSync(file, join(root, name));
}

/** Puts right what a killed run left behind. */
function recover(root: string, folder: string, swapping: string): void {
  const aside = asideOf(folder);
  if (existsSync(aside) && !existsSync(folder)) renameSync(aside, folder);
  if (existsSync(aside) && !existsSync(swapping)) keepCopies(root, basename(folder), dirname(aside), [basename(aside)]);
  remove(aside);
  const drafts = draftsIn(root);
  makeCacheFolder(drafts);
  for (const name of readdirSync(drafts)) if (name.startsWith(DRAFT_PREFIX)) remove(join(drafts, name));
}

/** A folder of which nothing stays is kept whole, as `.git` is of no use without its empty subfolders. */
function outermost(leaving: string[], staying: string[]): string[] {
  const occupied = new Set(staying.flatMap(leadingPaths));
  return [...new Set(leaving.map((path) => leadingPaths(path).find((part) => !occupied.has(part)) ?? path))];
}

/** The caller holds the root's lock. */
export function openDraft(root: string, folder: string): VersionDraft {
  const draft = join(draftsIn(root), `${DRAFT_PREFIX}${process.pid}`);
  /** While this file exists, the folder that stands aside is ours and all of value in it has been kept. */
  const swapping = join(draftsIn(root), `${DRAFT_PREFIX}swapping`);
  recover(root, folder, swapping);

  const present = new Set(listFiles(folder));
  const stored = new Set<string>();
  const holds = (path: string, hash: string): boolean => present.has(path) && isAsWritten(join(folder, path), hash);

  function place(path: string): string {
    if (path.split(/[/\\]/).includes("..")) throw new Error(`"${path}" would lie outside the output folder`);
    mkdirSync(dirname(join(draft, path)), { recursive: true });
    return join(draft, path);
  }

  function storeFile(path: string, content: string | Uint8Array): [string, string] {
    const hash = fileHash(content);
    if (!holds(path, hash)) {
      writeFileSync(place(path), content);
      stored.add(path);
    }
    return [path, hash];
  }

  /** Node has no call that exchanges two folders. A kill between these renames is undone by the next run. */
  function swap(): void {
    const aside = asideOf(folder);
    writeFileSync(swapping, "");
    renameSync(folder, aside);
    try {
      renameSync(draft, folder);
    } catch (error) {
      renameSync(aside, folder);
      throw error;
    }
    renameSync(aside, draft);
    remove(swapping);
  }

  function publish(paths: string[], disposable: Hashes): Published {
    const next = new Set(paths);
    if (stored.size === 0 && listFiles(folder).every((path) => next.has(path))) return { changed: false };
    for (const path of paths) if (!stored.has(path)) carryOver(join(folder, path), place(path));

    // The folder is listed at the last moment, as a user may have saved a file there during the run.
    const leaving = listFiles(folder).filter((path) => stored.has(path) || !next.has(path));
    const valued = leaving.filter((path) => !isAsWritten(join(folder, path), disposable[path]));
    const [replaced, unwanted] = [true, false].map((stays) => valued.filter((path) => next.has(path) === stays));
    const strays = keepCopies(root, basename(folder), folder, outermost(unwanted, paths));
    const edited = keepCopies(root, `${basename(folder)}.edited`, folder, replaced);
    if (existsSync(folder)) swap();
    else renameSync(draft, folder);
    return { changed: true, strays, edited };
  }

  return {
    holds,
    store: (prefix, files) => Object.fromEntries([...files].map(([path, text]) => storeFile(prefix + path, text))),
    publish,
    discard: () => remove(draft),
  };
}
