/** The one way from a paper, as plain data, to its public results. It runs the real stages, in memory. */
import { stringify } from "yaml";
import { filesInMemory } from "../../pipeline/model/files.ts";
import { readModelAndClaims } from "../../pipeline/model/load.ts";
import { derive } from "../../pipeline/network/derived-model.ts";
import { NO_SERVICES } from "../../pipeline/network/outcome.ts";
import { type ResultsJson, resultsJson } from "../../pipeline/report/results-json.ts";
import { STAGES } from "../../pipeline/stages/list.ts";

export interface PaperData {
  /** What model.yaml holds. */
  model: object;
  /** What claims.yaml holds. */
  claims?: readonly object[];
  /** The text of each table that the model names, by file name. */
  tables?: Record<string, string>;
}

/** No verdict rests on these stages: a claim that needs one of their results computes it. */
const SKIPPED = { ok: false, kind: "not-applicable", reason: "it was not asked for" };

export async function resultsOf({ model, claims = [], tables = {} }: PaperData): Promise<ResultsJson> {
  const yaml = (data: object): string => stringify(data, { aliasDuplicateObjects: false, lineWidth: 0 });
  const texts = { "model.yaml": yaml(model), ...(claims.length > 0 && { "claims.yaml": yaml(claims) }), ...tables };
  const paper = readModelAndClaims(filesInMemory(new Map(Object.entries(texts))));
  const equations = derive(paper.model);
  const values = { equations, claimSet: paper.claimSet, uncertainty: SKIPPED, bifurcation: SKIPPED };
  const compute = async (name: string) => {
    const stage = STAGES.find((each) => each.name === name);
    for (const need of stage.needs) values[need] ??= await compute(need);
    return stage.run(Object.fromEntries(stage.needs.map((need) => [need, values[need]])), NO_SERVICES);
  };
  return resultsJson(equations, await compute("results"));
}
