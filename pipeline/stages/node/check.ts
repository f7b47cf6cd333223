/** Recomputes papers with no cache and holds them against a version's stored results. It writes nothing. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ClaimResult } from "../../audit/types.ts";
import { describeDifference } from "../../compare/versions/describe.ts";
import { type Difference, diffResults } from "../../compare/versions/results.ts";
import { formatNumber } from "../../figures/numbers.ts";
import { type ResultsJson, resultsJson } from "../../report/results-json.ts";
import { asPaperError } from "../failures.ts";
import type { Summary } from "../summary.ts";
import type { BrokenPaper } from "./build.ts";
import { readText } from "./cache.ts";
import { auditedPaper } from "./compute.ts";
import { currentVersion, RESULTS_FILE, storedPapers } from "./layout.ts";
import { readManifest } from "./manifest.ts";
import { unpack } from "./packing.ts";
import { openPaper, type PaperFolder, paperFolders } from "./paper.ts";
import { eachPaper, type Pool } from "./pool.ts";
import { ownPackage } from "./tool.ts";

export interface CheckedPaper {
  name: string;
  summary: Summary;
  /** One line for each way in which the stored results are not what is computed now. */
  departures: string[];
  /** One line for each claim whose verdict is `differs`. */
  differing: string[];
}

export interface CheckReport {
  folder: string;
  papers: (CheckedPaper | BrokenPaper)[];
  /** When all of models/ is checked: papers that have stored results and no folder. */
  orphans: string[];
}

/** A key that a later release adds to results.json is no change of result. A new claim or equilibrium is. */
const isNewKey = ({ kind, path }: Difference): boolean => kind === "added" && !path.endsWith("]");

function departuresFrom(file: string, computed: ResultsJson, sameRelease: boolean): string[] {
  if (!existsSync(file)) return [`there are no stored results to check against: ${file} does not exist`];
  let stored: unknown;
  try {
    stored = JSON.parse(readText(file) ?? "");
  } catch {
    return [`the stored results are damaged: ${file} is not JSON`];
  }
  // Claims come first: one edit moves dozens of eigenvalues and coefficients, which would bury them.
  return diffResults(stored, computed)
    .filter((difference) => difference.kind !== "text" && (sameRelease || !isNewKey(difference)))
    .sort((a, b) => Number(a.claim === undefined) - Number(b.claim === undefined))
    .map(describeDifference);
}

function describeClaim({ id, where, printed, computed, evidence }: ClaimResult): string {
  const ours =
    computed === null ? "" : `, computed ${typeof computed === "number" ? formatNumber(computed) : computed}`;
  return `claim ${id}${where && ` (${where})`} differs: printed ${printed}${ours}. ${evidence}`.replaceAll("`", "");
}

async function checkPaper(
  paper: PaperFolder,
  folder: string,
  sameRelease: boolean,
  pool: Pool,
): Promise<CheckedPaper | BrokenPaper> {
  const { name } = paper;
  try {
    const opened = await openPaper(paper, pool);
    const summary = unpack<Summary>(await opened.value("summary"));
    const { model, results } = await auditedPaper(opened);
    const differing = results.claims.filter(({ verdict }) => verdict === "differs").map(describeClaim);
    const departures = departuresFrom(join(folder, name, RESULTS_FILE), resultsJson(model, results), sameRelease);
    return { name, summary, departures, differing };
  } catch (error) {
    return { ...paper, error: asPaperError(error) };
  }
}

export async function checkPapers(folders: string[], pool: Pool, out: string): Promise<CheckReport> {
  const wanted = paperFolders(folders);
  const folder = join(out, currentVersion(out));
  const { name: tool, version } = ownPackage();
  const sameRelease = (readManifest(folder)?.versions[tool] ?? version) === version;
  const papers = await eachPaper(pool, wanted, (paper) => checkPaper(paper, folder, sameRelease, pool));
  const stored = folders.length > 0 ? [] : storedPapers(folder);
  return { folder, papers, orphans: stored.filter((name) => !wanted.some((paper) => paper.name === name)) };
}
