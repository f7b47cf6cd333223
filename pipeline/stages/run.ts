/** A run: bring the papers asked for up to date, keep the version's other papers, and replace its folder whole. */
import { join } from "node:path";
import { ComputationError } from "../numerics/failure.ts";
import {
  type BrokenPaper,
  type BuiltPaper,
  buildPaper,
  buildSpanning,
  cacheOf,
  WHOLE_VERSION,
  type Workplace,
} from "./build.ts";
import { readText, remove } from "./cache.ts";
import { type Destination, describeRoot, destinationOf, prepareRoot, refuseForeign } from "./destination.ts";
import { openDraft } from "./draft.ts";
import { INPUTS_FOLDER, MANIFEST_FILE, RESULTS_FILE, storedPapers } from "./layout.ts";
import { lockRoot } from "./lock.ts";
import { type Hashes, type Manifest, readManifest, sortedRecord } from "./manifest.ts";
import { pruneMemo } from "./memo.ts";
import { type PaperFolder, paperFolders } from "./paper.ts";
import { eachPaper, type Pool } from "./pool.ts";
import type { Settings } from "./settings.ts";
import type { Problem } from "./stage.ts";
import type { Summary } from "./summary.ts";
import { toolVersions } from "./tool.ts";

export interface RunOptions {
  /** The outputs root. */
  out: string;
  settings?: Settings;
  /** Forget what is cached about the papers first. */
  force?: boolean;
  /** Return each paper's results.json. */
  json?: boolean;
  onWait?(pid: string): void;
}

export interface RunReport {
  destination: Destination;
  /** The papers asked for, in order. */
  papers: ({ name: string; summary: Summary; json?: string } | BrokenPaper)[];
  /** Failures of the scoreboard or the comparison. */
  failures: Problem[];
  /** Papers not asked for, whose files stay but could not be read for the scoreboard. */
  unreadable: Problem[];
  /** Papers that have left models/, and so the version. */
  dropped: string[];
  changed: boolean;
}

const isBuilt = (paper: BuiltPaper | BrokenPaper): paper is BuiltPaper => !("error" in paper);
const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
const asProblem = ({ name, error }: BrokenPaper): Problem => ({ name, reason: error.message.split("\n")[0] });

/** Everything in the folder but the papers just built: the other papers, the scoreboard, the comparison, the manifest. */
async function completeVersion(asked: (BuiltPaper | BrokenPaper)[], keepOthers: boolean, place: Workplace) {
  const { destination, settings, pool, draft } = place;
  const previous = readManifest(destination.folder);
  const previousInputs = new Map(Object.entries(previous?.inputs ?? {}));
  const isAsked = (name: string): boolean => asked.some((paper) => paper.name === name);
  const fresh = asked.filter(isBuilt);
  const others = storedPapers(destination.folder).filter((name) => !fresh.some((paper) => paper.name === name));
  const staying = others.filter((name) => keepOthers || isAsked(name));

  // The others are built from the copy of their inputs, which as a rule finds everything in the cache.
  const kept = await eachPaper(pool, staying, (name) =>
    buildPaper({ name, folder: join(destination.folder, name, INPUTS_FOLDER) }, place, previousInputs.get(name)),
  );
  const papers = [...fresh, ...kept.filter(isBuilt)].sort(byName);
  const unreadable = kept.flatMap((paper) => (isBuilt(paper) ? [] : [asProblem(paper)]));
  const broken = sortedRecord([
    ...Object.entries(previous?.broken ?? {}).filter(([name]) => keepOthers && !isAsked(name)),
    ...asked.flatMap((paper) => (isBuilt(paper) ? [] : [[paper.name, asProblem(paper).reason] as const])),
  ]);
  const problems = [
    ...Object.entries(broken).map(([name, reason]) => ({ name, reason })),
    ...unreadable.filter(({ name }) => !Object.hasOwn(broken, name)),
    ...papers.flatMap(({ name, summary }) => summary.failures.map((reason) => ({ name, reason }))),
  ].sort(byName);
  const spanning = await buildSpanning(papers, problems, place);

  const untouched = draft.present.filter((path) => unreadable.some(({ name }) => path.startsWith(`${name}/`)));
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
      ...[...previousInputs].filter(([name]) => unreadable.some((paper) => paper.name === name)),
    ]),
    broken,
    outputs,
  };
  draft.store("", new Map([[MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`]]));
  return {
    paths: [...Object.keys(outputs), MANIFEST_FILE],
    failures: spanning.failures,
    unreadable: unreadable.filter(({ name }) => !isAsked(name)),
    dropped: others.filter((name) => !staying.includes(name)),
  };
}

function forget(destination: Destination, subjects: string[]): void {
  for (const subject of subjects) {
    const { stages, memo } = cacheOf(destination, subject);
    remove(stages);
    remove(memo.path);
  }
}

/** With no folders, the version becomes exactly the papers in models/. */
export async function runPapers(folders: string[], pool: Pool, options: RunOptions): Promise<RunReport> {
  const { settings = {} } = options;
  const wanted: PaperFolder[] = paperFolders(folders);
  const destination = destinationOf(options.out, settings);
  const subjects = [...wanted.map(({ name }) => name), WHOLE_VERSION];
  const lock = await lockRoot(destination.root, options.onWait);
  let place: Workplace | undefined;
  try {
    refuseForeign(destination);
    prepareRoot(destination);
    if (options.force) forget(destination, subjects);
    const here = { destination, settings, pool, draft: openDraft(destination.root, destination.folder) };
    place = here;
    const asked = await eachPaper(pool, wanted, (paper) => buildPaper(paper, here));
    const report: RunReport = { destination, papers: asked, failures: [], unreadable: [], dropped: [], changed: false };
    if (!asked.some(isBuilt)) return report;

    const { paths, ...notes } = await completeVersion(asked, folders.length > 0 && !destination.trial, here);
    if (!lock.held()) throw new ComputationError("another run took over the outputs while this one was paused");
    const changed = here.draft.publish(paths);
    if (!destination.trial) describeRoot(destination);
    if (changed) {
      forget(destination, notes.dropped);
      for (const subject of subjects) pruneMemo(cacheOf(destination, subject).memo.path);
    }
    const jsonOf = (name: string) =>
      options.json ? readText(join(destination.folder, name, RESULTS_FILE)) : undefined;
    const papers = asked.map((paper) =>
      isBuilt(paper) ? { name: paper.name, summary: paper.summary, json: jsonOf(paper.name) } : paper,
    );
    return { ...report, ...notes, papers, changed };
  } finally {
    place?.draft.discard();
    lock.release();
  }
}
