/**
 * Hands tasks to threads. A general worker pool would not do: a thread that has compiled a paper's equations should
 * get that paper's next stage, unless a longer chain of work is waiting.
 */
import { fromPlainError } from "../failures.ts";
import type { Task } from "./task.ts";
import type { Thread } from "./threads.ts";

/** Roughly what a thread saves by having met a paper before. */
const FAMILIARITY_SECONDS = 0.5;

export interface Job {
  task: Task;
  /** Seconds of work from the start of this task to the end of its longest chain of dependents. */
  urgency: number;
  /** Why it has to run. */
  reason: string;
}

export type Event = { subject: string; stage: string } & (
  | { kind: "start"; reason: string }
  | { kind: "progress"; message: string }
  | { kind: "end"; seconds: number }
);

export interface Pool {
  size: number;
  run(job: Job): Promise<Uint8Array>;
  close(): void;
}

interface Lane {
  thread: Thread;
  busy: boolean;
  subjects: Set<string>;
}

interface Waiting extends Job {
  resolve(value: Uint8Array): void;
  reject(error: Error): void;
}

export function openPool(threads: Thread[], onEvent: (event: Event) => void = () => {}): Pool {
  const lanes: Lane[] = threads.map((thread) => ({ thread, busy: false, subjects: new Set() }));
  const queue: Waiting[] = [];

  async function work(lane: Lane, job: Waiting): Promise<void> {
    const { subject, stage } = job.task;
    const began = performance.now();
    lane.busy = true;
    lane.subjects.add(subject);
    onEvent({ kind: "start", subject, stage, reason: job.reason });
    const reply = await lane.thread.perform(job.task, (message) =>
      onEvent({ kind: "progress", subject, stage, message }),
    );
    onEvent({ kind: "end", subject, stage, seconds: (performance.now() - began) / 1000 });
    lane.busy = false;
    if ("value" in reply) job.resolve(reply.value);
    else job.reject(fromPlainError(reply.error, stage));
    // Deferred, so that the tasks which this one unblocks are in the queue when the next is chosen.
    setImmediate(dispatch);
  }

  function dispatch(): void {
    for (;;) {
      let best: { lane: Lane; job: Waiting; score: number } | undefined;
      for (const lane of lanes.filter(({ busy }) => !busy)) {
        for (const job of queue) {
          const score = job.urgency + (lane.subjects.has(job.task.subject) ? FAMILIARITY_SECONDS : 0);
          if (!best || score > best.score) best = { lane, job, score };
        }
      }
      if (!best) return;
      queue.splice(queue.indexOf(best.job), 1);
      void work(best.lane, best.job);
    }
  }

  return {
    size: lanes.length,
    run: (job) =>
      new Promise((resolve, reject) => {
        queue.push({ ...job, resolve, reject });
        setImmediate(dispatch);
      }),
    close() {
      queue.length = 0;
      for (const { thread } of lanes) thread.close();
    },
  };
}

/** Like `Promise.all`, but a failure is thrown only once nothing is still running, and it is the first in order. */
export async function allEnded<T>(promises: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  const values: T[] = [];
  for (const promise of promises) values.push(await promise);
  return values;
}

/** Works on a few papers at a time: enough to keep every thread busy, and few enough to keep memory level. */
export async function eachPaper<T, R>(pool: Pool, items: T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const pending = [...items.entries()];
  const take = async (): Promise<void> => {
    try {
      for (let next = pending.shift(); next; next = pending.shift()) results[next[0]] = await work(next[1]);
    } finally {
      pending.length = 0;
    }
  };
  await allEnded(Array.from({ length: pool.size === 1 ? 1 : 2 * pool.size + 1 }, take));
  return results;
}
