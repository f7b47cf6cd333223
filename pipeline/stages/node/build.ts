/** The parts of a version's folder: each paper's files, and those that span the papers. */
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { asPaperError, type PaperError } from "../failures.ts";
import type { Settings } from "../settings.ts";
import type { Problem, StageName } from "../stage.ts";
import type { Summary } from "../summary.ts";
import type { Destination } from "./destination.ts";
import type { Draft } from "./draft.ts";
import { CACHE_FOLDER, COMPARISON_FOLDER, INPUTS_FOLDER } from "./layout.ts";
import { type Hashes, sortedRecord } from "./manifest.ts";
import { pack, sha256, unpack } from "./packing.ts";
import { type OpenPaper, openPaper, type PaperFolder } from "./paper.ts";
import { allEnded, type Pool } from "./pool.ts";
import { openRunner, type Subject } from "./runner.ts";
import { toolDigest } from "./tool.ts";

export interface Workplace {
  destination: Destination;
  settings: Settings;
  pool: Pool;
  draft: Draft;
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

export const cacheOf = ({ root, key }: Destination, subject: string): NonNullable<Subject["cache"]> => ({
  stages: join(root, CACHE_FOLDER, "stages", key, subject),
  memo: { path: join(root, CACHE_FOLDER, "memo", subject), tool: toolDigest() },
});

const outputTo = (draft: Draft, prefixOf: (stage: StageName) => string): Subject["output"] => ({
  store: (stage, files) => draft.store(prefixOf(stage), files),
  firstAltered: (hashes) => Object.keys(hashes).find((path) => draft.hashOf(path) !== hashes[path]),
});

/** With `expected`, the paper is built only if its files still have those hashes. */
export async function buildPaper(
  paper: PaperFolder,
  { destination, settings, pool, draft }: Workplace,
  expected?: Hashes,
): Promise<BuiltPaper | BrokenPaper> {
  const { name } = paper;
  try {
    const output = outputTo(draft, () => `${name}/`);
    const opened = await openPaper(paper, pool, { settings, cache: cacheOf(destination, name), output });
    const inputs = sortedRecord([...opened.files].map(([path, bytes]) => [path, sha256(bytes)]));
    if (expected && JSON.stringify(inputs) !== JSON.stringify(expected)) {
      throw new InputError({ file: `${name}/${INPUTS_FOLDER}` }, "this copy was edited", "run the paper's own folder");
    }
    const summary = unpack<Summary>(await opened.value("summary"));
    const report = unpack<Hashes>(await opened.value("report"));
    const copies = draft.store(`${name}/${INPUTS_FOLDER}/`, opened.files);
    return { name, opened, summary, inputs, outputs: { ...report, ...copies } };
  } catch (error) {
    return { ...paper, error: asPaperError(error) };
  }
}

export interface Spanning {
  outputs: Hashes;
  tolerances: Record<string, number>;
  failures: Problem[];
}

export async function buildSpanning(papers: BuiltPaper[], problems: Problem[], place: Workplace): Promise<Spanning> {
  const gather = async ({ opened }: BuiltPaper) => ({
    model: opened.model.packed,
    results: await opened.value("results"),
  });
  const digests = papers.map(({ opened }) => [opened.model.digest, opened.digest("results")]);
  const subject: Subject = {
    name: WHOLE_VERSION,
    sources: {
      papers: { digest: sha256(JSON.stringify(digests)), value: () => allEnded(papers.map(gather)) },
      problems: { digest: sha256(JSON.stringify(problems)), value: () => pack(problems) },
    },
    cache: cacheOf(place.destination, WHOLE_VERSION),
    output: outputTo(place.draft, (stage) => (stage === "comparison" ? `${COMPARISON_FOLDER}/` : "")),
  };
  const runner = openRunner(subject, place.pool);
  const failures: Problem[] = [];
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
