/** manifest.json: what a version was made from and what it holds. It has no time, path or commit. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Hashes } from "./hashes.ts";
import { MANIFEST_FILE } from "./layout.ts";

export interface Manifest {
  format: 1;
  /** Of `epiaudit` and each library that it uses. */
  versions: Record<string, string>;
  tolerances: Record<string, number>;
  /** Present only for results under `--set` or `--variant`. */
  settings?: { set?: string[]; variant?: string };
  /** By paper, with paths relative to the paper's folder. */
  inputs: Record<string, Hashes>;
  /** By paper: why its last run gave no results. Any results that it has here are from an earlier run. */
  broken: Record<string, string>;
  /** Every file in the version's folder but this one. */
  outputs: Hashes;
}

const isRecord = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);

/** The manifest in a version's folder; undefined if it is absent or damaged. */
export function readManifest(folder: string): Manifest | undefined {
  try {
    const manifest: Manifest = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), "utf8"));
    const { versions, tolerances, inputs, broken, outputs } = manifest;
    const whole = [versions, tolerances, inputs, broken, outputs, ...Object.values(inputs)].every(isRecord);
    return whole ? manifest : undefined;
  } catch {
    return undefined;
  }
}

/** A record in key order, so that the order in which work ended leaves no trace. */
export const sortedRecord = <T>(entries: Iterable<readonly [string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
