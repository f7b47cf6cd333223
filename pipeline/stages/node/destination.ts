/** Which folder a run writes, and the small files that stand beside the versions in an outputs root. */
import { existsSync, lstatSync, mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import type { Settings } from "../settings.ts";
import { ignoreInGit } from "./cache.ts";
import { writeWhole } from "./draft.ts";
import { plainFile, withLf } from "./hashes.ts";
import {
  CACHE_FOLDER,
  currentVersion,
  isFolder,
  isTaken,
  listVersions,
  storedPapers,
  TRIALS_FOLDER,
  VERSION_FILE,
} from "./layout.ts";
import { readManifest } from "./manifest.ts";
import { sha256 } from "./packing.ts";

export interface Destination {
  root: string;
  folder: string;
  /** Whether it holds results under `--set` or `--variant`, and so is no version. */
  trial: boolean;
  /** Its name within the cache. All trials share one, so that trying many values does not grow the cache. */
  key: string;
}

/** Well within any file system's limit on a name. */
const LONGEST_LABEL = 80;
const INDEX_HEADING = "# epiaudit outputs";

function trialLabel({ set = [], variant }: Settings): string {
  const written = [...(variant === undefined ? [] : [`variant=${variant}`]), ...set].join(",");
  const safe = written.replace(/[^\w=,.+-]|^\.|\.$/g, "_").slice(0, LONGEST_LABEL);
  return safe === written ? safe : `${safe}-${sha256(written).slice(0, 8)}`;
}

export function destinationOf(root: string, settings: Settings): Destination {
  if (existsSync(root) && !isFolder(root))
    throw new InputError({ file: root }, "it is not a folder", "give --out a folder");
  const label = trialLabel(settings);
  if (label) return { root, folder: join(root, TRIALS_FOLDER, label), trial: true, key: TRIALS_FOLDER };
  const version = currentVersion(root);
  return { root, folder: join(root, version), trial: false, key: version };
}

/** A run replaces the whole folder, so it must never be one that holds a user's own files. */
export function refuseForeign({ folder }: Destination): void {
  if (lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new InputError({ file: folder }, "it is a link, and a run would replace it", "link the outputs root instead");
  }
  if (!existsSync(folder) || readManifest(folder) || storedPapers(folder).length > 0) return;
  if (isFolder(folder) && readdirSync(folder).length === 0) return;
  throw new InputError(
    { file: folder },
    "it holds no results of ours, and a run would replace it",
    "move it, or choose another --out",
  );
}

export function prepareRoot({ root, trial }: Destination): void {
  ignoreInGit(join(root, CACHE_FOLDER));
  if (!trial) return;
  mkdirSync(join(root, TRIALS_FOLDER), { recursive: true });
  ignoreInGit(join(root, TRIALS_FOLDER));
}

function versionIndex(root: string, current: string): string {
  const rows = listVersions(root).map((version) => {
    const link = `[${version}](${encodeURIComponent(version)}/README.md)`;
    return `| ${link}${version === current ? " (current)" : ""} | ${storedPapers(join(root, version)).length} |`;
  });
  const advice =
    `Runs write to the version named in [${VERSION_FILE}](${VERSION_FILE}) and touch no other. To start a new one, ` +
    "write its name there and run `epiaudit run`; `epiaudit diff OLD NEW` then lists what changed.";
  return [INDEX_HEADING, "", "| Version | Papers |", "|---|--:|", ...rows, "", advice, ""].join("\n");
}

const withoutVersions = (index: string): string =>
  index.replace(/^\| \[.*\/README\.md\)( \(current\))? \| \d+ \|\n/gm, "");

/** Names the current version and lists them all. A README.md that a user wrote or added to is left alone. */
export function describeRoot({ root, key }: Destination): void {
  if (!isTaken(join(root, VERSION_FILE))) writeWhole(root, VERSION_FILE, `${key}\n`);
  const file = join(root, "README.md");
  const present = withLf(plainFile(file)?.toString() ?? "");
  const index = versionIndex(root, key);
  const isOurs = !isTaken(file) || withoutVersions(present) === withoutVersions(index);
  if (isOurs && present !== index) writeWhole(root, "README.md", index);
}
