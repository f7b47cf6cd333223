/** `run --watch` */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { subfolders } from "../stages/layout.ts";
import { MODELS_FOLDER } from "../stages/paper.ts";
import { complain } from "./errors.ts";

/**
 * A few files are polled, because change events miss a folder that is replaced, as `git checkout` does, and never
 * arrive on many network and container mounts.
 */
const POLL_MS = 200;
const INPUT_FILE = /\.(?:ya?ml|csv|tsv|tab|txt|xlsx)$/i;

function stampsIn(folder: string, depth: number): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".")) return [];
      if (entry.isDirectory()) return depth > 0 ? stampsIn(path, depth - 1) : [];
      const stats = INPUT_FILE.test(entry.name) ? statSync(path, { throwIfNoEntry: false }) : undefined;
      return stats ? [`${path} ${stats.size} ${stats.ctimeMs}`] : [];
    });
  } catch {
    return [];
  }
}

/** Tables may lie this many folders down. Outputs written within a paper's folder lie deeper, and so start no run. */
const TABLE_DEPTH = 2;

function stamps(folders: string[]): string {
  const watched = folders.length > 0 ? folders : subfolders(MODELS_FOLDER).map((name) => join(MODELS_FOLDER, name));
  return watched.flatMap((folder) => stampsIn(folder, TABLE_DEPTH)).join("\n");
}

/** Runs now and after each change, until the process is stopped. No failure ends it. */
export async function watchPapers(folders: string[], run: (first: boolean) => Promise<void>): Promise<never> {
  for (let first = true; ; first = false) {
    const seen = stamps(folders);
    await run(first).catch(complain);
    process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
    while (stamps(folders) === seen) await sleep(POLL_MS);
  }
}
