/** Holds one paper, as it is computed now, against what a version stores of it. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { differenceLine } from "../../compare/versions/describe.ts";
import { diffAcrossReleases } from "../../compare/versions/releases.ts";
import { retypedNumbers } from "../../compare/versions/reports.ts";
import { type Difference, diffResults } from "../../compare/versions/results.ts";
import { asPaperError } from "../failures.ts";
import type { Files } from "../stage.ts";
import { haveHashes, plainFile } from "./hashes.ts";
import { INPUTS_FOLDER, RESULTS_FILE } from "./layout.ts";
import type { Manifest } from "./manifest.ts";
import { unpack } from "./packing.ts";
import { type OpenPaper, openPaper } from "./paper.ts";
import type { Pool } from "./pool.ts";
import { alteredFiles, fileChanges, hashesUnder, storedFiles } from "./stored.ts";

export interface CheckedVersion {
  folder: string;
  manifest: Manifest | undefined;
  sameRelease: boolean;
}

/** Claims come first: one edit moves dozens of eigenvalues and coefficients, which would bury them. */
const resultLines = (differences: Difference[]): string[] =>
  differences
    .filter(({ kind }) => kind !== "text")
    .sort((a, b) => Number(a.claim === undefined) - Number(b.claim === undefined))
    .map(differenceLine);

/** A result that has moved also moves the tables and figures, which then add nothing. */
function changes(before: Files, after: Files, sameRelease: boolean, retyped: number[]): string[] {
  const [old, now] = [before, after].map((files) => JSON.parse(files.get(RESULTS_FILE) ?? "null"));
  const inResults = resultLines((sameRelease ? diffResults : diffAcrossReleases)(old, now));
  return inResults.length > 0 ? inResults : fileChanges(before, after, { sameRelease, retyped: new Set(retyped) });
}

/** The numbers that were typed into the paper's text files, or taken out, since the stored run. */
export const retypedSince = (version: string, name: string, { files }: OpenPaper): number[] =>
  [...files].flatMap(([path, bytes]) => {
    const copy = plainFile(join(version, name, INPUTS_FOLDER, path))?.toString() ?? "";
    return bytes.includes(0) ? [] : retypedNumbers(copy, Buffer.from(bytes).toString());
  });

/** What this release writes from the stored copy of the inputs; undefined if it refuses them. */
async function reportFromCopy(name: string, folder: string, pool: Pool): Promise<Files | undefined> {
  try {
    return unpack(await (await openPaper({ name, folder: join(folder, INPUTS_FOLDER) }, pool)).value("report"));
  } catch (error) {
    asPaperError(error);
    return undefined;
  }
}

function unreadableResults(file: string): string | undefined {
  if (!existsSync(file)) return `there are no stored results to check against: ${file} does not exist`;
  try {
    JSON.parse(plainFile(file)?.toString() ?? "");
    return undefined;
  } catch {
    return `the stored results are damaged: ${file} is not JSON`;
  }
}

/** One line for each way in which the stored files are not as they were written, or not what is computed now. */
export async function departuresOf(
  name: string,
  paper: OpenPaper,
  version: CheckedVersion,
  pool: Pool,
): Promise<string[]> {
  const { manifest, sameRelease } = version;
  const folder = join(version.folder, name);
  const unreadable = unreadableResults(join(folder, RESULTS_FILE));
  if (unreadable) return [unreadable];

  const hashes = hashesUnder(manifest?.outputs ?? {}, `${name}/`);
  const altered = Object.hasOwn(hashes, RESULTS_FILE) ? alteredFiles(folder, hashes) : ["no manifest lists its files"];
  const computed = unpack<Files>(await paper.value("report"));
  const retyped = retypedSince(version.folder, name, paper);
  if (altered.length > 0) {
    const resultsAlone = new Map([...computed, ...storedFiles(folder, [RESULTS_FILE])]);
    return [...altered, ...changes(resultsAlone, computed, sameRelease, retyped)];
  }

  const written = Object.keys(hashes).filter((path) => !path.startsWith(`${INPUTS_FOLDER}/`));
  const found = changes(storedFiles(folder, written), computed, sameRelease, retyped);
  if (found.length > 0 || sameRelease || haveHashes(paper.files, manifest?.inputs[name] ?? {})) return found;
  // Another release's layout hides some numbers from the comparison. What an edit did to those shows in our own.
  const before = await reportFromCopy(name, folder, pool);
  return before ? changes(before, computed, true, retyped) : [];
}
