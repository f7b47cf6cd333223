/** The one place that reads a paper's folder. The folder is untrusted: nothing outside it is read, and nothing large. */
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
import { basename, isAbsolute, join, posix, relative, resolve, sep, win32 } from "node:path";
import { decodeText } from "./decode.ts";
import { InputError, type Location } from "./errors.ts";
import { MAX_FILE_BYTES } from "./limits.ts";
import { didYouMean } from "./spelling.ts";
import { tableReferences } from "./tables/references.ts";
import { parseYaml, type YamlSource } from "./yaml.ts";

export const MODEL_FILE = "model.yaml";
export const CLAIMS_FILE = "claims.yaml";
/** Claims are optional, so under one of these names they would pass every check unread. */
export const MISNAMED_CLAIMS = ["claims.yml", "claim.yaml", "Claims.yaml", "claims.yaml.txt"];

export const folderName = (folder: string): string => basename(resolve(folder));

/** How messages name a file: with its paper, but with no path of this machine, since they may reach the outputs. */
export const fileLabel = (folder: string, name: string): string => `${folderName(folder)}/${insidePath(name)}`;

const insidePath = (name: string): string => posix.normalize(name.trim().replaceAll("\\", "/"));

const errorCode = (error: unknown): string => (error instanceof Error && "code" in error ? String(error.code) : "");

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

/** True also for a link that leads nowhere, so that reading it complains instead of passing it over. */
export const hasFile = (folder: string, name: string): boolean =>
  lstatSync(join(realFolder(folder), name), { throwIfNoEntry: false }) !== undefined;

const whereModelsAre = (folder: string, entries: string[]): string =>
  entries.some((entry) => existsSync(join(folder, entry, MODEL_FILE)))
    ? `the papers are the folders within it, so name those, as in ${folderName(folder)}/*`
    : 'start a paper folder with "epiaudit new"';

/** `namedAt` is the line that asks for the file. */
export function readBytes(folder: string, name: string, namedAt?: Location): Uint8Array {
  const root = realFolder(folder);
  const path = insidePath(name);
  const refusal = (cause: string, fix: string): InputError =>
    namedAt
      ? new InputError(namedAt, `"${name}" ${cause}`, fix)
      : new InputError({ file: fileLabel(folder, name) }, `it ${cause}`, fix);
  const outside = (): InputError => refusal("lies outside the paper's folder", "copy the file into the folder");
  if (win32.isAbsolute(path) || /^[a-z]:/i.test(path) || path.split("/")[0] === "..") throw outside();

  let descriptor: number | undefined;
  try {
    const real = realpathSync(join(root, path));
    const within = relative(root, real);
    if (within.split(sep)[0] === ".." || isAbsolute(within)) throw outside();
    // Opening a named pipe would otherwise wait for a writer for ever.
    descriptor = openSync(real, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW);
    const status = fstatSync(descriptor);
    if (!status.isFile()) throw refusal("is not a plain file", "put a plain file in its place");
    if (status.size > MAX_FILE_BYTES) {
      throw refusal(
        `has ${status.size} bytes, and the limit is ${MAX_FILE_BYTES}`,
        "keep only the model's own data in it",
      );
    }
    return readFileSync(descriptor);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (errorCode(error) !== "ENOENT")
      throw refusal(`cannot be read (${errorCode(error)})`, "check its name and permissions");
    const others = readdirSync(root).filter((other) => other !== path);
    const create = name === MODEL_FILE ? whereModelsAre(folder, others) : "put it in the paper's folder";
    throw refusal("does not exist", didYouMean(path, others.sort(), create));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export const readText = (folder: string, name: string): string =>
  decodeText(readBytes(folder, name), fileLabel(folder, name));

export const readYaml = (folder: string, name: string): YamlSource =>
  parseYaml(readText(folder, name), fileLabel(folder, name));

/** The files that loading reads, relative to the folder and sorted. Each has passed the guards of `readBytes`. */
export function inputFiles(folder: string): string[] {
  const names = new Set([MODEL_FILE]);
  for (const { name, location } of tableReferences(readYaml(folder, MODEL_FILE))) {
    readBytes(folder, name, location);
    names.add(insidePath(name));
  }
  if (hasFile(folder, CLAIMS_FILE)) {
    readBytes(folder, CLAIMS_FILE);
    names.add(CLAIMS_FILE);
  } else {
    const misnamed = MISNAMED_CLAIMS.find((name) => hasFile(folder, name));
    if (misnamed) {
      const location = { file: fileLabel(folder, misnamed) };
      throw new InputError(location, "claims are not read under this name", `rename it to ${CLAIMS_FILE}`);
    }
  }
  return [...names].sort();
}
