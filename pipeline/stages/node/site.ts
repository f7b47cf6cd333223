/** The disk work of `epiaudit site`. A site's folder may also hold a user's files, such as `.git` and `CNAME`. */
import { existsSync, lstatSync, mkdirSync, readdirSync, rmdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { htmlPath } from "../../report/site/html.ts";
import { siteFiles } from "../../report/site/site.ts";
import { readText, remove } from "./cache.ts";
import { fileHash, type Hashes, isAsWritten } from "./hashes.ts";
import { isFolder, isTaken, leadingPaths, listFiles, MANIFEST_FILE } from "./layout.ts";
import { readManifest } from "./manifest.ts";
import { type Kept, keepCopies } from "./removed.ts";

/** Marks a folder as a site of ours, and holds the hash of each file that was written there. */
const MARKER = ".epiaudit-site";

/**
 * What the last build wrote. Release 1.0 left the marker empty, but published the version's manifest. That gives the
 * hashes of the files that it copied, and of its pages only the names.
 */
function lastBuild(target: string): Map<string, string | undefined> {
  try {
    return new Map(Object.entries(JSON.parse(readText(join(target, MARKER)) ?? "") as Hashes));
  } catch {
    const outputs = Object.entries(readManifest(target)?.outputs ?? {}).filter(([path]) => !path.includes("/inputs/"));
    const written = outputs.map(([path, hash]) => (path.endsWith(".md") ? [htmlPath(path)] : [path, hash]));
    return new Map([[MANIFEST_FILE, undefined], ...written.map(([path, hash]) => [path, hash] as const)]);
  }
}

function refuseForeignFolder(target: string): void {
  if (!existsSync(target) || existsSync(join(target, MARKER))) return;
  if (isFolder(target) && readdirSync(target).length === 0) return;
  const reason = "this is not a site that epiaudit built, so it is not replaced";
  throw new InputError({ file: target }, reason, "name a new or empty folder");
}

/** What a file written at `path` would replace or go through. A link is never followed. */
const obstacleTo = (target: string, path: string): string | undefined =>
  leadingPaths(path).find((part) => {
    const stats = lstatSync(join(target, part), { throwIfNoEntry: false });
    return stats && (part === path || !stats.isDirectory());
  });

function removeEmptied(target: string, path: string): void {
  for (const part of leadingPaths(path).slice(0, -1).reverse()) {
    if (isFolder(join(target, part)) && readdirSync(join(target, part)).length === 0) rmdirSync(join(target, part));
  }
}

/** What is in the way of the new site, and is not known to be as a build wrote it, is kept under the outputs root. */
export function buildSite(root: string, version: string, target: string): { pages: number; kept?: Kept } {
  const files = siteFiles(join(root, version));
  refuseForeignFolder(target);
  const hashes = new Map([...files].map(([path, content]) => [path, fileHash(content)]));
  const last = lastBuild(target);
  const stale = listFiles(target).filter((path) => last.has(path) && !files.has(path));
  const leaving = new Set([...stale, ...[...files.keys()].flatMap((path) => obstacleTo(target, path) ?? [])]);
  const isOurs = (path: string): boolean =>
    [last.get(path), hashes.get(path)].some((hash) => isAsWritten(join(target, path), hash));
  const kept = keepCopies(
    root,
    "site",
    target,
    [...leaving].filter((path) => !isOurs(path)),
  );

  const write = (path: string, content: string | Uint8Array): void => {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    writeFileSync(join(target, path), content, { flag: "wx" });
  };
  // A build that is cut short must leave a folder that the next one accepts.
  if (!isTaken(join(target, MARKER))) write(MARKER, "{}\n");
  for (const path of leaving) remove(join(target, path));
  for (const path of stale) removeEmptied(target, path);
  for (const [path, content] of files) write(path, content);
  writeFileSync(join(target, MARKER), `${JSON.stringify(Object.fromEntries(hashes), null, 2)}\n`);
  return { pages: [...files.keys()].filter((path) => path.endsWith(".html")).length, kept };
}
