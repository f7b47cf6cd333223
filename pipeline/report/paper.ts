/** One paper's report, from top to bottom, and the files that go with it. */

import type { Plots } from "../analysis/plots/types.ts";
import type { PaperResults } from "../audit/results.ts";
import type { DerivedModel } from "../network/derived-model.ts";
import { attempt, type Services } from "../network/outcome.ts";
import { type Block, type Section, unavailable } from "./document.ts";
import { documentFiles } from "./files.ts";
import { resultsJson } from "./results-json.ts";
import { bifurcationSection } from "./sections/bifurcation.ts";
import { claimsSection } from "./sections/claims.ts";
import { controlSection } from "./sections/control.ts";
import { costEffectivenessSection } from "./sections/cost-effectiveness.ts";
import { equilibriaSection } from "./sections/equilibria.ts";
import { modelSection } from "./sections/model.ts";
import { reproductionSection } from "./sections/reproduction.ts";
import { sensitivitySection } from "./sections/sensitivity.ts";
import { summarySection } from "./sections/summary.ts";
import { titleSection } from "./sections/title.ts";
import { trajectoriesSection } from "./sections/trajectories.ts";
import { uncertaintySection } from "./sections/uncertainty.ts";

/** What holds and what does not comes first, the evidence next, and the full list of claims last. */
const SECTIONS: Record<string, Section> = {
  Title: titleSection,
  Summary: summarySection,
  Model: modelSection,
  R0: reproductionSection,
  Equilibria: equilibriaSection,
  Sensitivity: sensitivitySection,
  Trajectories: trajectoriesSection,
  "Optimal control": controlSection,
  "Cost-effectiveness": costEffectivenessSection,
  Bifurcations: bifurcationSection,
  Uncertainty: uncertaintySection,
  Claims: claimsSection,
};

export async function paperFiles(
  model: DerivedModel,
  results: PaperResults,
  plots: Plots,
  services: Services,
): Promise<Map<string, string>> {
  const blocks = Object.entries(SECTIONS).flatMap(([name, section]): Block[] => {
    const outcome = attempt(() => section(model, results, plots));
    return outcome.ok ? outcome.value : [unavailable(outcome, name)];
  });
  const files = await documentFiles(blocks, "report.md", services);
  return files.set("results.json", `${JSON.stringify(resultsJson(model, results), null, 2)}\n`);
}
