/** What identifies the tool that computes a result: its code, its libraries and the engine. */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sortedRecord } from "./manifest.ts";

interface PackageFile {
  name: string;
  version: string;
  dependencies: Record<string, string>;
}

const CODE_FOLDER = fileURLToPath(new URL("../..", import.meta.url));
const readPackage = (file: string): PackageFile => JSON.parse(readFileSync(file, "utf8"));

export const ownPackage = (): PackageFile => readPackage(join(CODE_FOLDER, "..", "package.json"));

/** The versions of the tool and of its libraries, as installed. */
export function toolVersions(): Record<string, string> {
  const { name, version, dependencies } = ownPackage();
  // Several libraries do not export their package.json, so it is looked for where Node would look for the library.
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const libraries = Object.entries(dependencies).map(([library, range]) => {
    const file = folders.map((folder) => join(folder, library, "package.json")).find(existsSync);
    return [library, file ? readPackage(file).version : range] as const;
  });
  return { [name]: version, ...sortedRecord(libraries) };
}

/** It reads the code from the disk, so a process that lasts takes it once, when it starts. */
export function toolDigest(): string {
  const hash = createHash("sha256").update(JSON.stringify([process.version, process.arch, toolVersions()]));
  const visit = (folder: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) visit(path);
      else if (!entry.name.endsWith(".d.ts")) hash.update(readFileSync(path, "utf8"));
    }
  };
  visit(CODE_FOLDER);
  return hash.digest("hex");
}
