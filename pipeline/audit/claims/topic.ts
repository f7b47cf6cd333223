/** What a claim is about, for counting. */

import { namesIn } from "../../algebra/tree.ts";
import { functionsIn, OPTIMALITY, referencesIn, SAMPLED } from "../../model/claims/meaning.ts";
import { CURVE_FUNCTIONS } from "../../model/claims/references.ts";
import type { Claim } from "../../model/claims/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Topic } from "../types.ts";

/** By kinds of reference, properties and functions; the first that applies wins. */
const TOPICS: [Topic, string[]][] = [
  ["control", [...OPTIMALITY, "costate", "cheapest", "optimised"]],
  ["trajectory", [...CURVE_FUNCTIONS.keys(), "series"]],
  ["control", ["scenario"]],
  ["stability", ["stable", "globallyStable", "jacobian", "coefficient", "eigenvalue", "bifurcation"]],
  ["sensitivity", ["sensitivity", "mostSensitive", "endemicIndex", "diff", ...SAMPLED]],
  ["equilibrium", ["equilibrium", "exists", "count"]],
  ["R0", ["R0", "threshold"]],
];

export function topicOf(model: DerivedModel, claim: Claim): Topic {
  if (claim.kind === "lyapunov") return "stability";
  const subject = claim.kind === "statement" ? claim.condition : claim.quantity;
  const controls = model.control?.controls.map(({ name }) => name) ?? [];
  const words = [
    ...referencesIn(model, subject).map((reference) =>
      reference.kind === "property" ? reference.property : reference.kind,
    ),
    ...functionsIn(subject).map((fn) => fn.split(".").at(-1) ?? fn),
    ...[...namesIn(subject)].flatMap((name) =>
      name.includes(".") && controls.includes(name.split(".").at(-1) ?? "") ? ["optimised"] : [],
    ),
  ];
  return TOPICS.find(([, marks]) => marks.some((mark) => words.includes(mark)))?.[0] ?? "other";
}
