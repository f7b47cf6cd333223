/** The parts of a version's folder: each paper's files, and those that span the papers. */
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { asPaperError, type PaperError } from "../failures.ts";
import type { Settings } from "../settings.ts";
import type { NamedFailure, StageName } from "../stage.ts";
import type { Summary } from "../summary.ts";
import type { Destination } from "./destination.ts";
import type { VersionDraft } from "./draft.ts";
import { fileHash, type Hashes, haveHashes } from "./hashes.ts";
import { CACHE_FOLDER, COMPARISON_FOLDER, INPUTS_FOLDER } from "./layout.ts";
import { sortedRecord } from "./manifest.ts";
import { pack, sha256, unpack } from "./packing.ts";
import { type OpenPaper, openPaper, type PaperFolder } from "./paper.ts";
import { allEnded, type Pool } from "./pool.ts";
import { openRunner, type Subject } from "./runner.ts";

export interface Workplace {
  destination: Destination;
  settings: Settings;
  pool: Pool;
  draft: VersionDraft;
  /** From `toolDigest`. */
  tool: string;
}

export interface BuiltPaper {
  name: string;
  opened: OpenPaper;
  summary: Summary;
  inputs: Hashes;
  outputs: Hashes;
}

export interface BrokenPaper extends PaperFolder {
  error: PaperError;
}

export const isBuilt = (paper: BuiltPaper | BrokenPaper): paper is BuiltPaper => !("error" in paper);

/** The subject of the stages that span a version. */
export const WHOLE_VERSION = "all papers";

export const cacheOf = (
  { destination: { root, key }, tool }: Workplace,
  subject: string,
): NonNullable<Subject["cache"]> => ({
  stages: join(root, CACHE_FOLDER, "stages", key, subject),
  memo: { path: join(root, CACHE_FOLDER, "memo", subject), tool },
});

const outputTo = (draft: VersionDraft, prefixOf: (stage: StageName) => string): Subject["output"] => ({
  store: (stage, files) => draft.store(prefixOf(stage), files),
  firstAltered: (hashes) => Object.keys(hashes).find((path) => !draft.holds(path, hashes[path])),
});

/** With `expected`, the paper is built only if its files still have those hashes. */
export async function buildPaper(
  paper: PaperFolder,
  place: Workplace,
  expected?: Hashes,
): Promise<BuiltPaper | BrokenPaper> {
  const { name } = paper;
  const { settings, pool, draft } = place;
  try {
    const output = outputTo(draft, () => `${name}/`);
    const opened = await openPaper(paper, pool, { settings, cache: cacheOf(place, name), output });
    const inputs = expected ?? sortedRecord([...opened.files].map(([path, bytes]) => [path, fileHash(bytes)]));
    if (expected && !haveHashes(opened.files, expected)) {
      throw new InputError({ file: `${name}/${INPUTS_FOLDER}` }, "this copy was edited", "run the paper's own folder");
    }
    const summary = unpack<Summary>(await opened.value("summary"));
    const report = unpack<Hashes>(await opened.value("report"));
    const prefix = `${name}/${INPUTS_FOLDER}/`;
    draft.store(prefix, opened.files);
    const copies = Object.fromEntries(Object.entries(inputs).map(([path, hash]) => [prefix + path, hash]));
    return { name, opened, summary, inputs, outputs: { ...report, ...copies } };
  } catch (error) {
    return { ...paper, error: asPaperError(error) };
  }
}

export interface Spanning {
  outputs: Hashes;
  tolerances: Record<string, number>;
  failures: NamedFailure[];
}

/** The stages that span a version, on these papers. */
export function spanningSubject(papers: OpenPaper[], problems: NamedFailure[]): Subject {
  const gather = async (paper: OpenPaper) => ({ model: paper.model.packed, results: await paper.value("results") });
  const digests = papers.map((paper) => [paper.model.digest, paper.digest("results")]);
  return {
    name: WHOLE_VERSION,
    sources: {
      papers: { digest: sha256(JSON.stringify(digests)), value: () => allEnded(papers.map(gather)) },
      problems: { digest: sha256(JSON.stringify(problems)), value: () => pack(problems) },
    },
  };
}

/** Where a spanning stage's files stand in the version. */
export const spanningPrefix = (stage: StageName): string => (stage === "comparison" ? `${COMPARISON_FOLDER}/` : "");

export async function buildSpanning(
  papers: BuiltPaper[],
  problems: NamedFailure[],
  place: Workplace,
): Promise<Spanning> {
  const opened = papers.map((paper) => paper.opened);
  const kept = { cache: cacheOf(place, WHOLE_VERSION), output: outputTo(place.draft, spanningPrefix) };
  const runner = openRunner({ ...spanningSubject(opened, problems), ...kept }, place.pool);
  const failures: NamedFailure[] = [];
  const recordOf = async <T>(name: StageName): Promise<Record<string, T>> => {
    try {
      return unpack(await runner.value(name));
    } catch (error) {
      failures.push({ name, reason: asPaperError(error).message });
      return {};
    }
  };
  const pages = await allEnded([recordOf<string>("comparison"), recordOf<string>("scoreboard")]);
  return { outputs: Object.assign({}, ...pages), tolerances: await recordOf<number>("tolerances"), failures };
}
