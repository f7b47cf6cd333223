/** Completes a version around the papers just built: its other papers, the scoreboard, the comparison, the manifest. */
import { join } from "node:path";
import type { NamedFailure } from "../stage.ts";
import { type BrokenPaper, type BuiltPaper, buildPaper, buildSpanning, isBuilt, type Workplace } from "./build.ts";
import { fileHash, type Hashes, plainFile } from "./hashes.ts";
import { INPUTS_FOLDER, listFiles, MANIFEST_FILE, storedPapers } from "./layout.ts";
import { type Manifest, readManifest, sortedRecord } from "./manifest.ts";
import { eachPaper } from "./pool.ts";
import { toolVersions } from "./tool.ts";

export interface Remarks {
  /** Failures of the scoreboard or the comparison. */
  failures: NamedFailure[];
  /** Papers not asked for, whose files stay but could not be read for the scoreboard. */
  unreadable: NamedFailure[];
  /** Papers that are not in models/, and so leave the version. */
  dropped: string[];
}

type Named = { name: string };

const byName = (a: Named, b: Named): number => Number(a.name > b.name) - Number(a.name < b.name);
const among = (papers: Named[], name: string): boolean => papers.some((paper) => paper.name === name);

/** These reasons are written to the outputs, which hold no path. */
const problemsOf = (papers: (BuiltPaper | BrokenPaper)[]): NamedFailure[] =>
  papers.flatMap((paper) => {
    if (isBuilt(paper)) return [];
    const [reason] = paper.error.message.split("\n");
    const { name, folder } = paper;
    return [{ name, reason: reason.startsWith(`${folder}:`) ? reason.replaceAll(folder, () => name) : reason }];
  });

/** Stores the remaining files in the draft, and returns what `Draft.publish` needs. */
export async function completeVersion(
  asked: (BuiltPaper | BrokenPaper)[],
  keepOthers: boolean,
  place: Workplace,
): Promise<Remarks & { paths: string[]; disposable: Hashes }> {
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

  // A paper that cannot be read keeps its files and their old hashes, so that an edit to them still shows.
  const isUntouched = (path: string): boolean => among(unreadable, path.split("/")[0]);
  const written = [...papers, spanning].flatMap((part) => Object.entries(part.outputs));
  const earlier = Object.entries(previous?.outputs ?? {});
  const outputs = sortedRecord([...written, ...earlier.filter(([path]) => isUntouched(path))]);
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
  const dropped = others.filter((name) => !staying.includes(name));
  // A trial's papers can be computed again from their folders; a paper that has left models/ cannot.
  const disposable = earlier.filter(([path]) => destination.trial || !dropped.includes(path.split("/")[0]));
  const previousText = previous && plainFile(join(destination.folder, MANIFEST_FILE));
  if (previousText) disposable.push([MANIFEST_FILE, fileHash(previousText)]);
  return {
    paths: [...written.map(([path]) => path), ...listFiles(destination.folder).filter(isUntouched), MANIFEST_FILE],
    disposable: Object.fromEntries(disposable),
    failures: spanning.failures,
    unreadable: unreadable.filter(({ name }) => !among(asked, name)),
    dropped: destination.trial ? [] : dropped,
  };
}
