/**
 * Gets the value of a stage for one subject: a paper, or a whole version. A stage's digest comes from the tool and
 * the digests of its needs, so it is known before anything runs; a stage is run, and its needs are fetched, only if
 * the cache has nothing under that digest.
 */
import { join } from "node:path";
import { STAGES } from "../list.ts";
import type { Files, SourceName, Stage, StageName } from "../stage.ts";
import { readEntry, writeEntry } from "./cache.ts";
import type { Hashes } from "./hashes.ts";
import type { MemoFolder } from "./memo.ts";
import { type Packed, pack, sha256, unpack } from "./packing.ts";
import { allEnded, type Pool } from "./pool.ts";

export interface Source {
  digest: string;
  value(): Packed | Promise<Packed>;
}

export interface Subject {
  name: string;
  sources: Partial<Record<SourceName, Source>>;
  /** Absent where nothing may be trusted or kept. */
  cache?: { stages: string; memo: MemoFolder };
  /** Where the stages that write put their files. */
  output?: { store(stage: StageName, files: Files): Hashes; firstAltered(hashes: Hashes): string | undefined };
}

export interface Runner {
  digest(name: StageName): string;
  /** The packed value; for a stage that writes, the hashes of its files. */
  value(name: StageName): Promise<Uint8Array>;
}

/** The cache holds one entry for each stage of a subject: the latest. */
export interface StageEntry {
  /** Digests by name, the tool's among them. */
  needs: Record<string, string>;
  value: Uint8Array;
}

const NEED_IN_WORDS = new Map([
  ["tool", "the tool"],
  ["equations", "the model"],
  ["model", "the model's files"],
  ["claimSet", "claims.yaml"],
  ["figures", "the model or a declared figure"],
  ["papers", "a paper"],
  ["problems", "the list of failures"],
]);

/** Why an entry cannot be used, if it cannot. */
export function whyStale(entry: StageEntry | "absent" | "damaged", needs: StageEntry["needs"]): string | undefined {
  if (entry === "absent") return "not in the cache";
  if (entry === "damaged") return "its cache entry is damaged";
  const changed = Object.keys(needs).filter((need) => entry.needs[need] !== needs[need]);
  const causes = changed.includes("tool") ? ["tool"] : changed;
  if (causes.length === 0) return undefined;
  return `${causes.map((need) => NEED_IN_WORDS.get(need) ?? need).join(", ")} changed`;
}

const urgencyOf = (stage: Stage): number =>
  stage.seconds + Math.max(0, ...STAGES.filter(({ needs }) => needs.includes(stage.name)).map(urgencyOf));

function stageNamed(name: string): Stage {
  const found = STAGES.find((stage) => stage.name === name);
  if (!found) throw new Error(`no stage or source is named "${name}"`);
  return found;
}

export function openRunner(subject: Subject, pool: Pool): Runner {
  const { cache, output } = subject;
  const digests = new Map<string, string>();
  const values = new Map<string, Promise<Uint8Array>>();
  const sourceOf = (name: string): Source | undefined => subject.sources[name as SourceName];

  const needsOf = (stage: Stage): StageEntry["needs"] => ({
    tool: cache?.memo.tool ?? "",
    ...Object.fromEntries(stage.needs.map((need) => [need, sourceOf(need)?.digest ?? digest(need)])),
  });

  function digest(name: string): string {
    const known = digests.get(name) ?? sha256(JSON.stringify([name, needsOf(stageNamed(name))]));
    digests.set(name, known);
    return known;
  }

  function whyRun(stage: Stage, entry: StageEntry | "absent" | "damaged"): string | undefined {
    const stale = whyStale(entry, needsOf(stage));
    if (stale || typeof entry === "string" || !stage.writes) return stale;
    const altered = output?.firstAltered(unpack(entry.value));
    return altered && `${altered} is missing or was edited`;
  }

  async function obtain(stage: Stage): Promise<Uint8Array> {
    const file = cache && join(cache.stages, stage.name);
    const entry = file ? readEntry<StageEntry>(file) : "absent";
    const reason = cache ? whyRun(stage, entry) : "the cache is not used";
    if (!reason) return (entry as StageEntry).value;

    const needed = await allEnded(stage.needs.map(async (need) => sourceOf(need)?.value() ?? value(need)));
    const inputs = Object.fromEntries(stage.needs.map((need, i) => [need, needed[i]]));
    const task = { subject: subject.name, stage: stage.name, inputs, memo: cache?.memo };
    const computed = await pool.run({ task, urgency: urgencyOf(stage), reason });
    const kept = stage.writes && output ? pack(output.store(stage.name, unpack(computed))) : computed;
    if (file) writeEntry(file, { needs: needsOf(stage), value: kept } satisfies StageEntry);
    return kept;
  }

  function value(name: string): Promise<Uint8Array> {
    const promised = values.get(name) ?? obtain(stageNamed(name));
    values.set(name, promised);
    return promised;
  }

  return { digest, value };
}
