/** Whether a paper's folder still holds what was read from it. It loads no parser, as every run asks this. */
import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";

/** The bytes of each file that was read, by its path in the folder; null for an optional file that was not there. */
export type InputBytes = Map<string, Uint8Array | null>;

export function inputsUnchanged(folder: string, inputs: InputBytes): boolean {
  try {
    const root = realpathSync.native(folder);
    return [...inputs].every(([path, bytes]) => {
      if (!bytes) return lstatSync(join(root, path), { throwIfNoEntry: false }) === undefined;
      // Only a plain file of the known size within the folder is opened; the loader's guards judge anything else.
      const file = realpathSync.native(join(root, path));
      const stats = statSync(file);
      return (
        file.startsWith(root + sep) && stats.isFile() && stats.size === bytes.length && readFileSync(file).equals(bytes)
      );
    });
  } catch {
    return false;
  }
}

export const filesIn = (inputs: InputBytes): Map<string, Uint8Array> =>
  new Map([...inputs].flatMap(([path, bytes]) => (bytes ? [[path, bytes] as const] : [])));
