/**
 * Cache entries on disk. Each begins with its own checksum, so one that is cut short or altered is never believed.
 * The cache only saves time: where it cannot be written, a run goes on without it.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { plainFile } from "./hashes.ts";
import { CACHE_FOLDER, freeName, isFolder, isTaken } from "./layout.ts";
import { pack, sha256, unpack } from "./packing.ts";

const CHECKSUM_LENGTH = 64;

export const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

/** Other programs have folders named `.cache` too, so what stands in the way is renamed and never deleted. */
const stepAside = (path: string): void => renameSync(path, freeName(path));

export function makeCacheFolder(path: string): void {
  if (isFolder(path)) return;
  if (basename(path) !== CACHE_FOLDER) makeCacheFolder(dirname(path));
  if (isTaken(path) && !isFolder(path)) stepAside(path);
  mkdirSync(path, { recursive: true });
}

/** Keeps a folder out of git without touching the user's own ignore files. */
export function ignoreInGit(folder: string): void {
  const file = join(folder, ".gitignore");
  if (!isTaken(file) || readText(file) === "") writeFileSync(file, "*\n");
}

/** Whether a file opens as an entry does. One that is damaged may, and so may one that a full disk left empty. */
const isEntry = (file: string): boolean =>
  /^([0-9a-f]{64})?$/.test(plainFile(file)?.toString("latin1", 0, CHECKSUM_LENGTH) ?? "none");

export function removeEntry(file: string): void {
  if (isEntry(file)) remove(file);
}

export function removeEntries(folder: string): void {
  if (isFolder(folder)) for (const name of readdirSync(folder)) removeEntry(join(folder, name));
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
    removeEntry(file);
    if (isTaken(file)) stepAside(file);
    writeFileSync(file, Buffer.concat([Buffer.from(sha256(body)), body]));
  } catch {
    // The next run finds the entry absent or damaged, and computes it again.
  }
}
