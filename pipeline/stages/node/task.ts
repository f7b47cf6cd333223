/** One piece of work as a thread receives it, and how it is done. */
import { derive } from "../../network/derived-model.ts";
import { type PlainError, toPlainError } from "../failures.ts";
import { STAGES } from "../list.ts";
import type { Settings } from "../settings.ts";
import type { AuditedPaper, StageName, StageValues } from "../stage.ts";
import { type MemoFolder, openMemo } from "./memo.ts";
import { type Packed, pack, sha256, unpack } from "./packing.ts";

export type Task = { subject: string } & (
  | { stage: "read"; folder: string; settings: Settings }
  | { stage: StageName; inputs: Record<string, Packed>; memo?: MemoFolder }
);

export type Reply = { value: Uint8Array } | { error: PlainError };

/** A thread remembers this many papers. Compiled and symbolic work hangs on a model, and goes when the model does. */
const PAPERS_HELD = 6;

interface Held {
  model?: { digest: string; value: unknown };
  memo: Map<string, Uint8Array>;
}

export type Performer = (task: Task, progress: (message: string) => void) => Promise<Reply>;

export function performer(): Performer {
  const papers = new Map<string, Held>();

  function hold(subject: string): Held {
    const held = papers.get(subject) ?? { memo: new Map() };
    papers.delete(subject);
    papers.set(subject, held);
    for (const oldest of [...papers.keys()].slice(0, -PAPERS_HELD)) papers.delete(oldest);
    return held;
  }

  function open(held: Held, name: string, packed: Packed): unknown {
    if (name === "papers")
      return unpack<AuditedPaper[]>(packed).map((paper) => ({ ...paper, model: derive(paper.model) }));
    if (Array.isArray(packed) || !["model", "equations", "figures"].includes(name)) return unpack(packed);
    const digest = sha256(packed);
    if (held.model?.digest !== digest) held.model = { digest, value: derive(unpack(packed)) };
    return held.model.value;
  }

  async function compute(task: Task, progress: (message: string) => void): Promise<unknown> {
    if (task.stage === "read") return (await import("./read.ts")).readPaper(task.folder, task.subject, task.settings);
    const held = hold(task.subject);
    const inputs = Object.entries(task.inputs).map(([name, packed]) => [name, open(held, name, packed)]);
    const declared = STAGES.find(({ name }) => name === task.stage);
    return declared?.run(Object.fromEntries(inputs) as StageValues, { ...openMemo(task.memo, held.memo), progress });
  }

  return async (task, progress) => {
    try {
      return { value: pack(await compute(task, progress)) };
    } catch (error) {
      return { error: toPlainError(error) };
    }
  };
}
