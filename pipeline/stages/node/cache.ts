/**
 * Cache entries on disk. Each begins with its own checksum, so one that is cut short or altered is never believed.
 * The cache only saves time: where it cannot be written, a run goes on without it.
 */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { CACHE_FOLDER, isFolder } from "./layout.ts";
import { pack, sha256, unpack } from "./packing.ts";

const CHECKSUM_LENGTH = 64;

export const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** Makes a folder within the cache, clearing any stray file that stands in its way. */
export function makeCacheFolder(path: string): void {
  if (isFolder(path)) return;
  if (basename(path) !== CACHE_FOLDER) makeCacheFolder(dirname(path));
  if (existsSync(path) && !isFolder(path)) remove(path);
  mkdirSync(path, { recursive: true });
}

/** Keeps a folder out of git without touching the user's own ignore files. */
export function ignoreInGit(folder: string): void {
  const file = join(folder, ".gitignore");
  if (readText(file) === "*\n") return;
  remove(file);
  writeFileSync(file, "*\n");
}

export function readText(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

export function readEntry<T extends object>(file: string): T | "absent" | "damaged" {
  if (!existsSync(file)) return "absent";
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_LENGTH);
    return bytes.toString("latin1", 0, CHECKSUM_LENGTH) === sha256(body) ? unpack<T>(body) : "damaged";
  } catch {
    return "damaged";
  }
}

export function writeEntry(file: string, entry: object): void {
  const body = pack(entry);
  try {
    makeCacheFolder(dirname(file));
    remove(file);
    writeFileSync(file, Buffer.concat([Buffer.from(sha256(body)), body]));
  } catch {
    // The next run finds the entry absent or damaged, and computes it again.
  }
}
