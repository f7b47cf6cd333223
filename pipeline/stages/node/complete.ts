/** Completes a version around the papers just built: its other papers, the scoreboard, the comparison, the manifest. */
import { join } from "node:path";
import type { Problem } from "../stage.ts";
import { type BrokenPaper, type BuiltPaper, buildPaper, buildSpanning, isBuilt, type Workplace } from "./build.ts";
import { INPUTS_FOLDER, MANIFEST_FILE, storedPapers } from "./layout.ts";
import { type Hashes, type Manifest, readManifest, sortedRecord } from "./manifest.ts";
import { eachPaper } from "./pool.ts";
import { toolVersions } from "./tool.ts";

export interface Remarks {
  /** Failures of the scoreboard or the comparison. */
  failures: Problem[];
  /** Papers not asked for, whose files stay but could not be read for the scoreboard. */
  unreadable: Problem[];
  /** Papers that are not in models/, and so leave the version. */
  dropped: string[];
  /** Files in the version that no run wrote, and that leave it. */
  strays: string[];
}

type Named = { name: string };

const byName = (a: Named, b: Named): number => Number(a.name > b.name) - Number(a.name < b.name);
const among = (papers: Named[], name: string): boolean => papers.some((paper) => paper.name === name);

/** These reasons are written to the outputs, which hold no path. */
const problemsOf = (papers: (BuiltPaper | BrokenPaper)[]): Problem[] =>
  papers.flatMap((paper) => {
    if (isBuilt(paper)) return [];
    const [reason] = paper.error.message.split("\n");
    const { name, folder } = paper;
    return [{ name, reason: reason.startsWith(`${folder}:`) ? reason.replaceAll(folder, () => name) : reason }];
  });

/** Stores the remaining files in the draft, and returns every path that the version is to hold. */
export async function completeVersion(
  asked: (BuiltPaper | BrokenPaper)[],
  keepOthers: boolean,
  place: Workplace,
): Promise<Remarks & { paths: string[] }> {
  const { destination, settings, pool, draft } = place;
  const previous = readManifest(destination.folder);
  const previousInputs = new Map(Object.entries(previous?.inputs ?? {}));
  const fresh = asked.filter(isBuilt);
  const others = storedPapers(destination.folder).filter((name) => !among(fresh, name));
  const staying = others.filter((name) => keepOthers || among(asked, name));

  // These are built from the copy of their inputs, which as a rule finds everything in the cache.
  const kept = await eachPaper(pool, staying, (name) =>
    buildPaper({ name, folder: join(destination.folder, name, INPUTS_FOLDER) }, place, previousInputs.get(name)),
  );
  const papers = [...fresh, ...kept.filter(isBuilt)].sort(byName);
  const unreadable = problemsOf(kept);
  const stillBroken = Object.entries(previous?.broken ?? {})
    .filter(([name]) => staying.includes(name) && !among(asked, name))
    .map(([name, reason]) => ({ name, reason }));
  const broken = [...stillBroken, ...problemsOf(asked)];
  const problems = [
    ...broken,
    ...unreadable.filter(({ name }) => !among(broken, name)),
    ...papers.flatMap(({ name, summary }) => summary.failures.map((reason) => ({ name, reason }))),
  ];
  const spanning = await buildSpanning(papers, problems.sort(byName), place);

  const untouched = draft.present.filter((path) => among(unreadable, path.split("/")[0]));
  const outputs: Hashes = sortedRecord([
    ...[...papers, spanning].flatMap((part) => Object.entries(part.outputs)),
    ...untouched.map((path) => [path, draft.hashOf(path) ?? ""] as const),
  ]);
  const manifest: Manifest = {
    format: 1,
    versions: toolVersions(),
    tolerances: spanning.tolerances,
    settings: destination.trial ? settings : undefined,
    inputs: sortedRecord([
      ...papers.map(({ name, inputs }) => [name, inputs] as const),
      ...[...previousInputs].filter(([name]) => among(unreadable, name)),
    ]),
    broken: sortedRecord(broken.map(({ name, reason }) => [name, reason])),
    outputs,
  };
  draft.store("", new Map([[MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`]]));
  const paths = [...Object.keys(outputs), MANIFEST_FILE];
  const dropped = others.filter((name) => !staying.includes(name));
  const ours = new Set([...paths, ...Object.keys(previous?.outputs ?? {})]);
  return {
    paths,
    failures: spanning.failures,
    unreadable: unreadable.filter(({ name }) => !among(asked, name)),
    dropped: destination.trial ? [] : dropped,
    strays: draft.present.filter((path) => !ours.has(path) && !dropped.includes(path.split("/")[0])),
  };
}
