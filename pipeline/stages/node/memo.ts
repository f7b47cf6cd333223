/** `Services.memo`: results kept within a stage, such as one optimum or one drawn figure, by the content of their key. */
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Services } from "../../network/outcome.ts";
import { readEntry, removeEntry, writeEntry } from "./cache.ts";
import { isFolder } from "./layout.ts";
import { pack, sha256, unpack } from "./packing.ts";

/** For one paper: the solves and figures of some tens of edits. */
const MEMO_BYTES = 32e6;

export interface MemoFolder {
  path: string;
  /** The tool's digest, which is part of every key. */
  tool: string;
}

/**
 * The memo for one stage. Without a folder, entries last only in `held`. A value is always a copy made from its bytes,
 * so a stage sees the same thing whether it, another stage or an earlier run computed it.
 */
export function openMemo(
  folder: MemoFolder | undefined,
  held: Map<string, Uint8Array>,
): Required<Omit<Services, "progress">> {
  const opened = new Map<string, unknown>();
  const fileOf = ({ path, tool }: MemoFolder, key: string): string => join(path, sha256(tool + key));

  function recall(key: string): boolean {
    if (opened.has(key)) return true;
    const entry = folder ? readEntry<Uint8Array>(fileOf(folder, key)) : held.get(sha256(key));
    if (typeof entry === "object") opened.set(key, unpack(entry));
    return opened.has(key);
  }

  function keep(key: string, value: unknown): void {
    const bytes = pack(value);
    if (folder) writeEntry(fileOf(folder, key), bytes);
    else held.set(sha256(key), bytes);
    opened.set(key, unpack(bytes));
  }

  return {
    memo<T>(key: string, compute: () => T): T {
      if (!recall(key)) keep(key, compute());
      return opened.get(key) as T;
    },
    async memoAsync<T>(key: string, compute: () => Promise<T>): Promise<T> {
      if (!recall(key)) keep(key, await compute());
      return opened.get(key) as T;
    },
  };
}

/** Drops the oldest entries beyond the size limit. */
export function pruneMemo(folder: string, limit = MEMO_BYTES): void {
  if (!isFolder(folder)) return;
  const entries = readdirSync(folder).map((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false });
    return { name, size: stats?.size ?? 0, written: stats?.mtimeMs ?? 0 };
  });
  let total = 0;
  for (const { name, size } of entries.sort((a, b) => b.written - a.written)) {
    total += size;
    if (total > limit) removeEntry(join(folder, name));
  }
}
