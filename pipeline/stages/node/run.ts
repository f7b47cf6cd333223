/** A run: bring the papers asked for up to date, keep the version's other papers, and replace its folder whole. */
import { join } from "node:path";
import { ComputationError } from "../../numerics/failure.ts";
import type { Settings } from "../settings.ts";
import type { Summary } from "../summary.ts";
import { type BrokenPaper, buildPaper, cacheOf, isBuilt, WHOLE_VERSION, type Workplace } from "./build.ts";
import { readText, removeEntries } from "./cache.ts";
import { completeVersion, type Remarks } from "./complete.ts";
import { type Destination, describeRoot, destinationOf, prepareRoot, refuseForeign } from "./destination.ts";
import { openDraft, type Published, type VersionDraft } from "./draft.ts";
import { RESULTS_FILE } from "./layout.ts";
import { lockRoot } from "./lock.ts";
import { pruneMemo } from "./memo.ts";
import { paperFolders } from "./paper.ts";
import { eachPaper, type Pool } from "./pool.ts";

export interface RunOptions {
  /** The outputs root. */
  out: string;
  /** From `toolDigest`. */
  tool: string;
  settings?: Settings;
  /** Forget what is cached about the papers first. */
  force?: boolean;
  /** Return each paper's results.json. */
  json?: boolean;
  onWait?(pid: string): void;
}

export interface RunReport extends Remarks, Published {
  destination: Destination;
  /** The papers asked for, in order. */
  papers: ({ name: string; summary: Summary; json?: string } | BrokenPaper)[];
}

function forget(place: Workplace, subjects: string[]): void {
  for (const subject of subjects) {
    const { stages, memo } = cacheOf(place, subject);
    removeEntries(stages);
    removeEntries(memo.path);
  }
}

/** With no folders, the version becomes exactly the papers in models/. */
export async function runPapers(folders: string[], pool: Pool, options: RunOptions): Promise<RunReport> {
  const { settings = {} } = options;
  const wanted = paperFolders(folders);
  const destination = destinationOf(options.out, settings);
  const subjects = [...wanted.map(({ name }) => name), WHOLE_VERSION];
  const lock = await lockRoot(destination.root, options.onWait);
  let draft: VersionDraft | undefined;
  try {
    refuseForeign(destination);
    prepareRoot(destination);
    draft = openDraft(destination.root, destination.folder);
    const place = { destination, settings, pool, draft, tool: options.tool };
    if (options.force) forget(place, subjects);

    const asked = await eachPaper(pool, wanted, (paper) => buildPaper(paper, place));
    if (!asked.some(isBuilt)) {
      return { destination, papers: asked, failures: [], unreadable: [], dropped: [], changed: false };
    }
    const keepOthers = folders.length > 0 && !destination.trial;
    const { paths, disposable, ...remarks } = await completeVersion(asked, keepOthers, place);

    if (!lock.held())
      throw new ComputationError("the run lost its lock on the outputs, so it wrote nothing; run it again");
    const published = draft.publish(paths, disposable);
    if (!destination.trial) describeRoot(destination);
    if (published.changed) for (const subject of subjects) pruneMemo(cacheOf(place, subject).memo.path);
    forget(place, remarks.dropped);

    const papers = asked.map((paper) => {
      if (!isBuilt(paper)) return paper;
      const json = options.json ? readText(join(destination.folder, paper.name, RESULTS_FILE)) : undefined;
      return { name: paper.name, summary: paper.summary, json };
    });
    return { ...remarks, ...published, destination, papers };
  } finally {
    draft?.discard();
    lock.release();
  }
}
