/** Somewhere to do one task at a time: a worker thread, or the calling thread. */
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { type Performer, performer, type Reply } from "./task.ts";

export interface Thread {
  perform: Performer;
  close(): void;
}

export const callingThread = (): Thread => ({ perform: performer(), close: () => {} });

/**
 * A run is seconds of very varied code, and by default V8 spends nearly as long optimising it as running it, on the
 * cores that the workers need. These make it optimise later and less. They change no result.
 */
const COMPILER_FLAGS = [
  "--max-inlined-bytecode-size=80",
  "--max-inlined-bytecode-size-cumulative=160",
  "--no-turbo-loop-peeling",
  "--interrupt-budget=400000",
];
/** By default a heap may grow fourfold between collections, so memory would climb with the number of papers. */
const HEAP_FLAG = "--heap-growing-percent=45";
/** That of Node 20. Flags come and go between versions, and V8 complains of one that it does not know. */
const TUNED_ENGINE = "11.3.";

/** The benchmarks call it too, so that they time the code as a run compiles it. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith(TUNED_ENGINE)) setFlagsFromString([...COMPILER_FLAGS, HEAP_FLAG].join(" "));
}

function startWorker(entry: URL): Worker {
  tuneEngine();
  return new Worker(entry);
}

/** A worker that dies, as when it runs out of memory, fails its task alone; the next task starts another. */
export function workerThread(entry: URL = new URL("./worker.js", import.meta.url)): Thread {
  let worker: Worker | undefined;
  return {
    perform: (task, progress) =>
      new Promise<Reply>((resolve) => {
        worker ??= startWorker(entry);
        const running = worker;
        const finish = (reply: Reply): void => {
          running.off("message", onMessage).off("error", onDeath).off("exit", onDeath);
          resolve(reply);
        };
        const onMessage = (message: string | Reply): void =>
          typeof message === "string" ? progress(message) : finish(message);
        const onDeath = (cause: unknown): void => {
          worker = undefined;
          finish({ error: { message: `its thread stopped${cause instanceof Error ? `: ${cause.message}` : ""}` } });
        };
        running.on("message", onMessage).on("error", onDeath).on("exit", onDeath).postMessage(task);
      }),
    close: () => void worker?.terminate(),
  };
}

/** Node cannot start a worker from TypeScript, so the sources, unlike the built package, work in the calling thread. */
export const threadsFor = (jobs: number): Thread[] =>
  import.meta.url.endsWith(".ts") ? [callingThread()] : Array.from({ length: jobs }, () => workerThread());
