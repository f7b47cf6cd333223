/** Results straight from a paper's folder, with no cache read and nothing written. */

import { derive } from "../../network/derived-model.ts";
import type { AuditedPaper } from "../stage.ts";
import { unpack } from "./packing.ts";
import { type OpenPaper, openPaper, paperIn } from "./paper.ts";
import { type Event, eachPaper, openPool } from "./pool.ts";
import { threadsFor } from "./threads.ts";

const auditedPaper = async (paper: OpenPaper): Promise<AuditedPaper> => ({
  model: derive(unpack(paper.model.packed)),
  results: unpack(await paper.value("results")),
});

export async function computePapers(
  folders: string[],
  { jobs = 1, onEvent }: { jobs?: number; onEvent?: (event: Event) => void } = {},
): Promise<AuditedPaper[]> {
  const pool = openPool(threadsFor(jobs), onEvent);
  try {
    const papers = await eachPaper(pool, folders, (folder) => openPaper(paperIn(folder), pool));
    return await eachPaper(pool, papers, auditedPaper);
  } finally {
    pool.close();
  }
}
