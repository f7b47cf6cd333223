/** Opens one paper for the runner: from the cache if its files are as they were, and otherwise by reading them. */
import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../../model/errors.ts";
import type { Settings } from "../settings.ts";
import { readEntry, writeEntry } from "./cache.ts";
import { filesIn, inputsUnchanged } from "./inputs.ts";
import { COMPARISON_FOLDER, isFolder, MANIFEST_FILE, subfolders } from "./layout.ts";
import { unpack } from "./packing.ts";
import type { Pool } from "./pool.ts";
import type { ReadPaper } from "./read.ts";
import { openRunner, type Runner, type StageEntry, type Subject, whyStale } from "./runner.ts";

export const MODELS_FOLDER = "models";

export interface PaperFolder {
  name: string;
  folder: string;
}

export interface OpenPaper extends Runner {
  files: Map<string, Uint8Array>;
  model: { digest: string; packed: Uint8Array };
}

/** Reading comes before all else, so that bad input is told at once. */
const READ_URGENCY = 1000;

/** A command names a paper by its folder or, where there is no such path, by its name in models/. */
export function paperIn(given: string): PaperFolder {
  const folder = !existsSync(given) && subfolders(MODELS_FOLDER).includes(given) ? join(MODELS_FOLDER, given) : given;
  return { name: basename(resolve(folder)), folder };
}

/** The papers in these folders, or with none given, every paper in models/. */
export function paperFolders(folders: string[]): PaperFolder[] {
  const given = folders.length > 0 ? folders : subfolders(MODELS_FOLDER).map((name) => join(MODELS_FOLDER, name));
  if (given.length === 0) {
    const reason = isFolder(MODELS_FOLDER) ? "there is no paper in it" : "there is no such folder";
    const fix = 'name a paper\'s folder ("." for this one), or start one with "epiaudit new"';
    throw new InputError({ file: MODELS_FOLDER }, reason, fix);
  }
  // Letter case is ignored because some file systems ignore it.
  const papers = new Map<string, PaperFolder>();
  for (const paper of given.map(paperIn)) {
    const key = paper.name.toLowerCase();
    const twin = papers.get(key);
    const refuse = (reason: string): InputError => new InputError({ file: paper.folder }, reason, "rename the folder");
    if ([COMPARISON_FOLDER, MANIFEST_FILE, "readme.md", ""].includes(key) || key.startsWith(".")) {
      throw refuse(`a paper's outputs take its folder's name, and "${paper.name}" is not free for that`);
    }
    if (twin && resolve(twin.folder) !== resolve(paper.folder)) {
      throw refuse(`its outputs would replace those of ${twin.folder}, which has the same name`);
    }
    papers.set(key, paper);
  }
  return [...papers.values()];
}

async function read(paper: PaperFolder, settings: Settings, cache: Subject["cache"], pool: Pool): Promise<ReadPaper> {
  const file = cache && join(cache.stages, "read");
  const needs = { tool: cache?.memo.tool ?? "", settings: JSON.stringify(settings) };
  const entry = file ? readEntry<StageEntry>(file) : "absent";
  const stale = whyStale(entry, needs);
  if (!stale) {
    const known = unpack<ReadPaper>((entry as StageEntry).value);
    if (inputsUnchanged(paper.folder, known.inputs)) return known;
  }
  const task = { subject: paper.name, stage: "read", folder: paper.folder, settings } as const;
  const value = await pool.run({ task, urgency: READ_URGENCY, reason: stale ?? "its files changed" });
  if (file) writeEntry(file, { needs, value } satisfies StageEntry);
  return unpack(value);
}

export async function openPaper(
  paper: PaperFolder,
  pool: Pool,
  { settings = {}, cache, output }: { settings?: Settings } & Pick<Subject, "cache" | "output"> = {},
): Promise<OpenPaper> {
  const { inputs, model, claimSet, digests } = await read(paper, settings, cache, pool);
  const sources = {
    equations: { digest: digests.equations, value: () => model },
    figures: { digest: digests.figures, value: () => model },
    model: { digest: digests.model, value: () => model },
    claimSet: { digest: digests.claimSet, value: () => claimSet },
  };
  const runner = openRunner({ name: paper.name, sources, cache, output }, pool);
  return { ...runner, files: filesIn(inputs), model: { digest: digests.model, packed: model } };
}
