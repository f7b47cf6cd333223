/**
 * One run at a time in an outputs root. A run announces itself with a file and goes ahead only if it then sees no
 * other live one, so two can never both go ahead, and the file of a run that was killed needs no taking over.
 */
import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { makeCacheFolder, readText, remove } from "./cache.ts";
import { CACHE_FOLDER } from "./layout.ts";
import { sha256 } from "./packing.ts";

const HEARTBEAT_MS = 2_000;
/** A process id proves nothing from another machine or once it is reused, so a run this long silent counts as dead. */
const SILENCE_MS = 60_000;
const RETRY_MS = 100;
/** A process id, a machine and a UUID. */
const RUN_FILE = /^([1-9]\d*)\.(\w{8})\./;

export interface Lock {
  /** False if this run was silent for so long, as when suspended, that another has gone ahead. */
  held(): boolean;
  release(): void;
}

const machine = (): string => sha256(hostname()).slice(0, 8);

/** A killed process answers signals until it is reaped, which in a container with no init is never. Linux only. */
const isZombie = (pid: string): boolean => /^State:\s+Z/m.test(readText(`/proc/${pid}/status`) ?? "");

function isAlive(folder: string, name: string): boolean {
  const [, pid, host] = RUN_FILE.exec(name) ?? [];
  const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - touched > SILENCE_MS) return false;
  if (host !== machine()) return true;
  try {
    return process.kill(Number(pid), 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

export async function lockRoot(root: string, onWait: (pid: string) => void = () => {}): Promise<Lock> {
  const folder = join(root, CACHE_FOLDER, "runs");
  const own = `${process.pid}.${machine()}.${randomUUID()}`;
  const file = join(folder, own);
  for (let tries = 0; ; tries++) {
    makeCacheFolder(folder);
    writeFileSync(file, "");
    const others = readdirSync(folder).filter((name) => name !== own && RUN_FILE.test(name));
    const live = others.find((name) => isAlive(folder, name));
    if (!live) {
      for (const name of others) remove(join(folder, name));
      if (existsSync(file)) break;
    } else if (tries === 0) onWait(live.split(".")[0]);
    remove(file);
    await sleep(RETRY_MS * (0.5 + Math.random()));
  }

  const heartbeat = setInterval(() => existsSync(file) && utimesSync(file, new Date(), new Date()), HEARTBEAT_MS);
  heartbeat.unref();
  return {
    held: () => existsSync(file),
    release() {
      clearInterval(heartbeat);
      remove(file);
    },
  };
}
