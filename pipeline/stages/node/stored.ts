/** A version's files as `check` and `diff` read them, and how they stand to the manifest and to new files. */
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { type ReportFile, type Rules, reportChanges } from "../../compare/versions/reports.ts";
import type { Files } from "../stage.ts";
import { type Hashes, isAsWritten, plainFile, withLf } from "./hashes.ts";
import { FIGURES_FOLDER, isTaken, RESULTS_FILE } from "./layout.ts";

/** Past this many lines about one file, the rest only bury the other files. */
const MOST_CHANGES = 6;

export const csvRows = (text: string): string[][] =>
  parse(text, { bom: true, relaxColumnCount: true, relaxQuotes: true, skipRecordsWithError: true });

/** The entries under `prefix`, by the rest of their path. */
export const hashesUnder = (hashes: Hashes, prefix: string): Hashes =>
  Object.fromEntries(
    Object.entries(hashes).flatMap(([path, hash]) =>
      path.startsWith(prefix) ? [[path.slice(prefix.length), hash]] : [],
    ),
  );

/** One line for each file that is not as the manifest says it was written. */
export const alteredFiles = (folder: string, hashes: Hashes): string[] =>
  Object.entries(hashes)
    .filter(([path, hash]) => !isAsWritten(join(folder, path), hash))
    .map(
      ([path]) => `${path} ${isTaken(join(folder, path)) ? "was edited after the run that wrote it" : "is missing"}`,
    );

export const storedFiles = (folder: string, paths: string[]): Files =>
  new Map(paths.map((path) => [path, withLf(plainFile(join(folder, path))?.toString() ?? "")]));

function kindOf(path: string): ReportFile["kind"] {
  if (!path.endsWith(".csv")) return path.endsWith(".svg") ? "picture" : "page";
  return path.split("/").at(-2) === FIGURES_FOLDER ? "figure" : "table";
}

function reportFile(path: string, text: string): ReportFile {
  const kind = kindOf(path);
  return kind === "page" || kind === "picture" ? { kind, text } : { kind, rows: csvRows(text) };
}

/** One line for each way in which the pages, tables and figures differ. Tables come first, as they say it best. */
export function fileChanges(before: Files, after: Files, rules: Rules): string[] {
  const paths = [...new Set([...before.keys(), ...after.keys()])].filter((path) => path !== RESULTS_FILE);
  const changesIn = (path: string): string[] => {
    const [old, now] = [before.get(path), after.get(path)];
    if (old === now) return [];
    if (old === undefined || now === undefined) {
      return rules.sameRelease ? [`${path} is ${old === undefined ? "new" : "no longer written"}`] : [];
    }
    const changes = reportChanges(reportFile(path, old), reportFile(path, now), rules);
    const rest = changes.length > MOST_CHANGES ? [`and ${changes.length - MOST_CHANGES} more`] : [];
    return [...changes.slice(0, MOST_CHANGES), ...rest].map((change) => `${path}: ${change}`);
  };
  // A page repeats its tables, and a picture its data, so they are compared only if those say nothing.
  const changesOf = (kinds: ReportFile["kind"][]): string[] =>
    kinds.flatMap((kind) => paths.filter((path) => kindOf(path) === kind)).flatMap(changesIn);
  const inData = changesOf(["table", "figure"]);
  return inData.length > 0 ? inData : changesOf(["page", "picture"]);
}
