/** The checks that need no claim. A false accusation is worse than a miss, so whatever may be meant is only a note. */

import { sameTree } from "../../algebra/tree.ts";
import { requireDynamics } from "../../analysis/dynamics.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Finding } from "../types.ts";
import { balanceFindings } from "./balance/balance.ts";
import { baselineFindings } from "./baseline.ts";
import { negativeFinding, negativeWitnesses } from "./negative.ts";
import { countsIndividuals } from "./people.ts";
import { systemsOf } from "./system.ts";
import { unitFindings } from "./units/units.ts";
import { unusedFindings } from "./unused.ts";

/** One slip in an age-structured model recurs in every age group. */
const MAX_OF_A_KIND = 5;

/** For the model and each variant with other equations. What the default already shows is not told again. */
export function modelFindings(model: DerivedModel): Finding[] {
  requireDynamics(model, "checks");
  const own = [...equationFindings(model), ...unusedFindings(model)];
  const inVariants = model.variants
    .filter((variant) => !sameEquations(variant.model, model))
    .flatMap(({ name, model: reading }) =>
      equationFindings(reading)
        .filter(({ id }) => !own.some((finding) => finding.id === id))
        .map((finding) => ({ ...finding, id: `${finding.id}@${name}`, variant: name })),
    );
  return [...own, ...inVariants];
}

function equationFindings(model: DerivedModel): Finding[] {
  const systems = countsIndividuals(model) ? systemsOf(model) : [];
  const bySystem = systems.flatMap((system) => {
    const witnesses = negativeWitnesses(system);
    const drained = new Set(witnesses.map(({ state }) => state));
    return [...witnesses.map((witness) => negativeFinding(witness, system)), ...balanceFindings(system, drained)];
  });
  const findings: Finding[] = [];
  for (const finding of [...bySystem, ...baselineFindings(model), ...unitFindings(model)]) {
    // The controlled system inherits the faults of the base system.
    if (!findings.some(({ id }) => id === finding.id)) findings.push(finding);
  }
  const errorsFirst = findings.toSorted((a, b) => Number(b.severity === "error") - Number(a.severity === "error"));
  return [...new Set(errorsFirst.map(({ kind }) => kind))].flatMap((kind) =>
    firstFew(errorsFirst.filter((f) => f.kind === kind)),
  );
}

function firstFew(findings: Finding[]): Finding[] {
  if (findings.length <= MAX_OF_A_KIND) return findings;
  const last = findings[MAX_OF_A_KIND - 1];
  const evidence = `${last.evidence} Not listed: ${findings.length - MAX_OF_A_KIND} more of this kind.`;
  return [...findings.slice(0, MAX_OF_A_KIND - 1), { ...last, evidence }];
}

function sameEquations(a: DerivedModel, b: DerivedModel): boolean {
  const [left, right] = [a, b].map((model) => [...model.rates, ...(model.control?.rates ?? [])]);
  const offValues = (model: DerivedModel): string => String(model.control?.controls.map(({ off }) => off));
  return (
    left.length === right.length && left.every((rate, i) => sameTree(rate, right[i])) && offValues(a) === offValues(b)
  );
}
