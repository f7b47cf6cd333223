/** A run: bring the papers asked for up to date, keep the version's other papers, and replace its folder whole. */
import { join } from "node:path";
import { ComputationError } from "../../numerics/failure.ts";
import type { Settings } from "../settings.ts";
import type { Summary } from "../summary.ts";
import { type BrokenPaper, buildPaper, cacheOf, isBuilt, WHOLE_VERSION } from "./build.ts";
import { readText, remove } from "./cache.ts";
import { completeVersion, type Remarks } from "./complete.ts";
import { type Destination, describeRoot, destinationOf, prepareRoot, refuseForeign } from "./destination.ts";
import { type Draft, openDraft } from "./draft.ts";
import { RESULTS_FILE } from "./layout.ts";
import { lockRoot } from "./lock.ts";
import { pruneMemo } from "./memo.ts";
import { paperFolders } from "./paper.ts";
import { eachPaper, type Pool } from "./pool.ts";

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

export interface RunReport extends Remarks {
  destination: Destination;
  /** The papers asked for, in order. */
  papers: ({ name: string; summary: Summary; json?: string } | BrokenPaper)[];
  changed: boolean;
  /** Where the dropped papers and the strays now are. */
  refuge?: string;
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
  const wanted = paperFolders(folders);
  const destination = destinationOf(options.out, settings);
  const subjects = [...wanted.map(({ name }) => name), WHOLE_VERSION];
  const lock = await lockRoot(destination.root, options.onWait);
  let draft: Draft | undefined;
  try {
    refuseForeign(destination);
    prepareRoot(destination);
    if (options.force) forget(destination, subjects);
    draft = openDraft(destination.root, destination.folder);
    const place = { destination, settings, pool, draft };

    const asked = await eachPaper(pool, wanted, (paper) => buildPaper(paper, place));
    if (!asked.some(isBuilt)) {
      return { destination, papers: asked, failures: [], unreadable: [], dropped: [], strays: [], changed: false };
    }
    const { paths, ...remarks } = await completeVersion(asked, folders.length > 0 && !destination.trial, place);

    if (!lock.held())
      throw new ComputationError("the run lost its lock on the outputs, so it wrote nothing; run it again");
    const refuge = draft.rescue([...remarks.dropped, ...remarks.strays]);
    const changed = draft.publish(paths);
    if (!destination.trial) describeRoot(destination);
    if (changed) for (const subject of subjects) pruneMemo(cacheOf(destination, subject).memo.path);
    forget(destination, remarks.dropped);

    const papers = asked.map((paper) => {
      if (!isBuilt(paper)) return paper;
      const json = options.json ? readText(join(destination.folder, paper.name, RESULTS_FILE)) : undefined;
      return { name: paper.name, summary: paper.summary, json };
    });
    return { ...remarks, destination, papers, changed, refuge };
  } finally {
    draft?.discard();
    lock.release();
  }
}
