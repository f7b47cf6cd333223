/** The disk work of `epiaudit diff`. It reads the files themselves, and trusts a manifest only to say what was written. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  diffVersions,
  type StoredFigure,
  type StoredFolder,
  type StoredVersion,
  type VersionDiff,
} from "../../compare/versions/versions.ts";
import { InputError } from "../../model/errors.ts";
import { MODEL_FILE, readYaml } from "../../model/files.ts";
import { readText } from "./cache.ts";
import { filesOnDisk } from "./folder.ts";
import { hasHash, plainFile, withLf } from "./hashes.ts";
import {
  COMPARISON_FOLDER,
  FIGURES_FOLDER,
  INPUTS_FOLDER,
  isFolder,
  listVersions,
  MANIFEST_FILE,
  RESULTS_FILE,
  storedPapers,
} from "./layout.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { sha256 } from "./packing.ts";
import { alteredFiles, csvRows, hashesUnder } from "./stored.ts";

function versionFolder(given: string, root: string): string {
  const isVersion = (folder: string): boolean =>
    existsSync(join(folder, MANIFEST_FILE)) || storedPapers(folder).length > 0;
  const folder = [join(root, given), given].find(isVersion);
  if (folder !== undefined) return folder;
  const inside = listVersions(given);
  const versions = listVersions(root);
  const fix =
    inside.length > 0
      ? `it is an outputs root, so name a version in it, such as ${join(given, inside[0])}`
      : versions.length > 0
        ? `${root} holds ${versions.join(", ")}`
        : `${root} holds no version; give a path, or name the outputs root with --out`;
  throw new InputError({ file: given }, "this is no version of the outputs", fix);
}

function resultsIn(folder: string): unknown {
  const file = join(folder, RESULTS_FILE);
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError({ file }, "this is not JSON", "restore it from version control");
  }
}

/** Undefined if the copy is gone or cannot be read; the change of its hash is still told. */
function modelIn(folder: string): unknown {
  try {
    return readYaml(filesOnDisk(join(folder, INPUTS_FOLDER)), MODEL_FILE).data;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function figuresIn(folder: string): Map<string, StoredFigure> {
  const pictures = isFolder(folder) ? readdirSync(folder).filter((file) => file.endsWith(".svg")) : [];
  return new Map(
    pictures.map((file) => {
      const rows = csvRows(readText(join(folder, file.replace(/svg$/, "csv"))) ?? "");
      return [file, { picture: withLf(readText(join(folder, file)) ?? ""), rows }];
    }),
  );
}

function storedFolder(version: string, name: string, manifest: Manifest): StoredFolder {
  const folder = join(version, name);
  const figures = figuresIn(join(folder, FIGURES_FOLDER));
  const edited = alteredFiles(folder, hashesUnder(manifest.outputs, `${name}/`)).length > 0;
  // Two machines may have read the same input with different line ends.
  const recorded = Object.entries(Object.hasOwn(manifest.inputs, name) ? manifest.inputs[name] : {});
  const inputs = Object.fromEntries(
    recorded.map(([path, hash]) => {
      const copy = plainFile(join(folder, INPUTS_FOLDER, path));
      return [
        path,
        copy && hasHash(copy, hash) ? sha256(Buffer.from(withLf(copy.toString("latin1")), "latin1")) : hash,
      ];
    }),
  );
  return { inputs, model: modelIn(folder), results: resultsIn(folder), figures, edited };
}

function storedVersion(given: string, root: string): StoredVersion {
  const folder = versionFolder(given, root);
  const manifest = readManifest(folder);
  if (!manifest) {
    const reason = "it is missing or damaged, so there is no telling what the version was made from";
    throw new InputError({ file: join(folder, MANIFEST_FILE) }, reason, "restore it from version control");
  }
  const { versions, tolerances, settings } = manifest;
  const names = [...storedPapers(folder), ...(isFolder(join(folder, COMPARISON_FOLDER)) ? [COMPARISON_FOLDER] : [])];
  const folders = new Map(names.map((name) => [name, storedFolder(folder, name, manifest)]));
  return { name: given, tool: { versions, tolerances }, settings, folders };
}

export const diffFolders = (first: string, second: string, root: string): VersionDiff =>
  diffVersions(storedVersion(first, root), storedVersion(second, root));
