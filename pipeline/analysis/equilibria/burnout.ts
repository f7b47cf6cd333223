/** Two patterns of signs that prove that every outbreak ends, as it does in a closed SIR model. */
import { factorsOf } from "../../algebra/expr.ts";
import { eigenvalues } from "../../numerics/eigen.ts";
import type { Prose } from "../outcome.ts";
import { blockOf } from "./face.ts";
import { listed, type Setting } from "./setting.ts";
import type { Term } from "./terms.ts";

/** The reason why no equilibrium has any infected, or undefined where the signs do not show it. */
export function whyNoneIsEndemic(setting: Setting, p: Float64Array, start: Float64Array): Prose | undefined {
  const { core, susceptible, infected, imports, strains } = setting.structure;
  if (imports.length > 0 || strains.length === 0) return undefined;
  const lookUp = setting.lookUp(p, new Float64Array(setting.size).fill(1));
  const isOn = ({ expr }: Term): boolean => factorsOf(expr).every((f) => f.kind !== "name" || lookUp(f.name) !== 0);
  const terms = setting.structure.terms.map((own) => own.filter(isOn));
  const only = (sign: number, i: number): boolean => terms[i].every((term) => term.coefficient * sign > 0);

  // At an equilibrium a class that only loses loses nothing, so there are no new infections, and the infected decay.
  const isLinear = (term: Term): boolean => !term.nonlinear || term.needs.some((j) => susceptible.includes(j));
  if (
    susceptible.length > 0 &&
    susceptible.every((i) => only(-1, i)) &&
    infected.every((i) => terms[i].every(isLinear))
  ) {
    const x = start.map((value, i) => (susceptible.includes(i) ? 0 : value || 1));
    const block = blockOf(setting.jacobian(x, p), setting.size, infected);
    if (block.every(Number.isFinite) && eigenvalues(block, infected.length)[0].re < 0) {
      return `Nothing replenishes ${listed(setting, susceptible)}, so every outbreak ends.`;
    }
  }
  // Likewise a class that only gains gains nothing, so the strain that feeds it is absent.
  const sinks = core.filter((i) => !infected.includes(i) && terms[i].length > 0 && only(1, i));
  const feeders = sinks.flatMap((i) => terms[i].flatMap((term) => (term.needs.length === 1 ? term.needs : [])));
  if (!strains.every(({ members }) => members.some((i) => feeders.includes(i)))) return undefined;
  return `While anybody is infected ${listed(setting, sinks)} can only grow, so no equilibrium has any infected.`;
}
