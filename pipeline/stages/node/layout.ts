/** Where things stand under an outputs root. */
import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";

/** The one place that names the version which runs write to. Editing it starts a new version. */
export const VERSION_FILE = "VERSION";
const FIRST_VERSION = "v1";

export const CACHE_FOLDER = ".cache";
/** Results under `--set` or `--variant`. They belong to no version. */
export const TRIALS_FOLDER = "what-if";
/** What a command took out of a version or a site and could not write again. */
export const REMOVED_FOLDER = ".removed";
export const MANIFEST_FILE = "manifest.json";
export const RESULTS_FILE = "results.json";
export const FIGURES_FOLDER = "figures";
export const COMPARISON_FOLDER = "comparison";
/** Within a paper's outputs: a copy of the files that they were made from. */
export const INPUTS_FOLDER = "inputs";

export function currentVersion(root: string): string {
  const file = join(root, VERSION_FILE);
  if (!existsSync(file)) return FIRST_VERSION;
  // PowerShell's `echo v2 > VERSION` writes UTF-16.
  const bytes = readFileSync(file);
  const text = bytes.toString(bytes[0] === 0xff ? "utf16le" : "utf8").trim();
  if (!/^[A-Za-z0-9][\w.-]*$/.test(text) || [TRIALS_FOLDER, VERSION_FILE, "README.md"].includes(text)) {
    throw new InputError({ file, line: 1, text }, "this cannot name a version", "write one word, such as v2");
  }
  return text;
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Unlike `existsSync`, it counts a link that leads nowhere. */
export const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** The first of `path`, `path.2`, `path.3`, ... that is not taken. */
export function freeName(path: string): string {
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? path : `${path}.${copy}`;
    if (!isTaken(name)) return name;
  }
}

/** The path of everything under a folder but its subfolders, with forward slashes. No link is followed. */
export function listFiles(folder: string, prefix = ""): string[] {
  if (!isFolder(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? listFiles(join(folder, entry.name), `${prefix}${entry.name}/`) : [prefix + entry.name],
  );
}

/** For `a/b/c`: `a`, `a/b` and `a/b/c`. */
export const leadingPaths = (path: string): string[] =>
  path.split("/").map((_, i, parts) => parts.slice(0, i + 1).join("/"));

/** The names of the folders in `path`, hidden ones apart, in code-point order; none if `path` is no folder. */
export function subfolders(path: string): string[] {
  if (!isFolder(path)) return [];
  return readdirSync(path)
    .filter((name) => !name.startsWith(".") && isFolder(join(path, name)))
    .sort();
}

/** The versions under a root, with v2 before v10. */
export function listVersions(root: string): string[] {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return subfolders(root)
    .filter((name) => existsSync(join(root, name, MANIFEST_FILE)))
    .sort((a, b) => (padded(a) < padded(b) ? -1 : 1));
}

/** The papers that have results in a version's folder. */
export const storedPapers = (folder: string): string[] =>
  subfolders(folder).filter(
    (name) => existsSync(join(folder, name, RESULTS_FILE)) || isFolder(join(folder, name, INPUTS_FOLDER)),
  );
