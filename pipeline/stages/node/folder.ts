/** The one place that reads a paper's folder from the disk. Nothing outside the folder is read, and nothing large. */
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
} from "node:fs";
import { basename, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../model/errors.ts";
import {
  absentFile,
  MODEL_FILE,
  outsideFolder,
  type PaperFiles,
  type Refusal,
  refuseLargeFile,
} from "../../model/files.ts";
import { readModel } from "../../model/load.ts";
import type { Model } from "../../model/types.ts";

export const loadModel = async (folder: string, paper?: string): Promise<Model> =>
  readModel(filesOnDisk(folder), paper);

export function filesOnDisk(folder: string): PaperFiles {
  const [root, name] = [realFolder(folder), basename(resolve(folder))];
  return {
    folder: name,
    // True also for a link that leads nowhere, so that reading it complains instead of passing it over.
    has: (path) => lstatSync(join(root, path), { throwIfNoEntry: false }) !== undefined,
    read(path, refusal) {
      try {
        return readPlainFile(root, path, refusal);
      } catch (error) {
        if (error instanceof InputError) throw error;
        const code = error instanceof Error && "code" in error ? String(error.code) : "";
        if (code !== "ENOENT") throw refusal(`cannot be read (${code})`, "check its name and permissions");
        const others = readdirSync(root).filter((other) => other !== path);
        throw absentFile(path, others, refusal, path === MODEL_FILE ? whereModelsAre(root, name, others) : undefined);
      }
    },
  };
}

function realFolder(folder: string): string {
  let real: string;
  try {
    real = realpathSync(folder);
  } catch {
    throw new InputError({ file: folder }, "there is no such folder", `start one with "epiaudit new ${folder}"`);
  }
  if (lstatSync(real).isDirectory()) return real;
  throw new InputError({ file: folder }, "it is not a folder", `give the folder that holds ${MODEL_FILE}`);
}

const whereModelsAre = (root: string, name: string, entries: string[]): string =>
  entries.some((entry) => existsSync(join(root, entry, MODEL_FILE)))
    ? `the papers are the folders within it, so name those, as in ${name}/*`
    : 'start a paper folder with "epiaudit new"';

function readPlainFile(root: string, path: string, refusal: Refusal): Uint8Array {
  const real = realpathSync(join(root, path));
  const within = relative(root, real);
  if (within.split(sep)[0] === ".." || isAbsolute(within)) throw outsideFolder(refusal);
  // Opening a named pipe would otherwise wait for a writer for ever.
  const descriptor = openSync(real, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
  try {
    const status = fstatSync(descriptor);
    if (!status.isFile()) throw refusal("is not a plain file", "put a plain file in its place");
    refuseLargeFile(status.size, refusal);
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
