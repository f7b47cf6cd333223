/** `run --watch` */
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MODELS_FOLDER, paperIn } from "../stages/node/paper.ts";
import { complain } from "./errors.ts";

/**
 * A few files are polled, because change events miss a folder that is replaced, as `git checkout` does, and never
 * arrive on many network and container mounts.
 */
const POLL_MS = 200;
const INPUT_FILE = /\.(?:ya?ml|csv|tsv|tab|txt|xlsx)$/i;
/** Deep enough for any table, and an end to a loop of links. */
const DEEPEST = 5;

/** A line for each input file under `path`. A paper's folder may be a whole project, with its outputs within it. */
function stamps(path: string, out: string, depth = 0): string[] {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return INPUT_FILE.test(path) ? [`${path} ${stats.size} ${stats.ctimeMs}`] : [];
    if (depth === DEEPEST || (depth > 0 && resolve(path) === resolve(out))) return [];
    const names = readdirSync(path).filter((name) => !name.startsWith(".") && name !== "node_modules");
    return names.flatMap((name) => stamps(join(path, name), out, depth + 1));
  } catch {
    return [];
  }
}

/** Runs now and after each change, until the process is stopped. No failure ends it. */
export async function watchPapers(
  folders: string[],
  out: string,
  run: (first: boolean) => Promise<void>,
): Promise<never> {
  const watched = folders.length > 0 ? folders.map((given) => paperIn(given).folder) : [MODELS_FOLDER];
  const look = (): string => watched.flatMap((folder) => stamps(folder, out)).join("\n");
  for (let first = true; ; first = false) {
    const seen = look();
    await run(first).catch(complain);
    process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
    while (look() === seen) await sleep(POLL_MS);
  }
}
