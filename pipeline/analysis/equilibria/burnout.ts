/** Patterns of signs that prove that every outbreak ends, as it does in a closed SIR model. */
import { evaluate } from "../../algebra/evaluate.ts";
import type { Prose } from "../../network/outcome.ts";
import { activeTerms } from "./face.ts";
import { listed, type Setting } from "./setting.ts";
import type { Term } from "./terms.ts";

/** Gains and losses of one form balance when they agree to this share. */
const BALANCED = 1e-12;

/** The reason why no equilibrium has any infected, or undefined where the signs do not show it. */
export function whyNoneIsEndemic(setting: Setting, p: Float64Array): Prose | undefined {
  const { core, infected, imports, strains } = setting.structure;
  if (imports.length > 0 || strains.length === 0) return undefined;
  const terms = activeTerms(setting, p);
  const sourcesOf = (list: readonly Term[]): number[] => list.flatMap(({ needs }) => (needs.length === 1 ? needs : []));

  /** At an equilibrium where these terms are zero, so is every state that leads to one of them. */
  const endsInfection = (zeroTerms: readonly Term[]): boolean => {
    const empty = new Set(sourcesOf(zeroTerms));
    for (const i of empty) {
      if (terms[i].some((term) => term.coefficient < 0 && !term.needs.includes(i))) continue;
      for (const source of sourcesOf(terms[i].filter((term) => term.coefficient > 0))) empty.add(source);
    }
    // A pathogen in the water is gone with the hosts that shed it, unless it multiplies there.
    const isGone = (i: number): boolean =>
      empty.has(i) ||
      terms[i].every(({ coefficient, needs }) => (coefficient < 0 ? true : needs.some((j) => empty.has(j))));
    return strains.every(({ members }) => members.some((i) => empty.has(i)) && members.every(isGone));
  };

  const sinks = core.filter(
    (i) => !infected.includes(i) && terms[i].length > 0 && terms[i].every((term) => term.coefficient > 0),
  );
  if (endsInfection(sinks.flatMap((i) => terms[i]))) {
    return `While anybody is infected ${listed(setting, sinks)} can only grow, so every outbreak ends.`;
  }
  const leaks = leaksOf(setting, p, terms);
  return leaks && endsInfection(leaks)
    ? "Nothing replaces those whom the infection removes, so every outbreak ends."
    : undefined;
}

/** If the population's total can only fall, one term for each way in which it does. */
function leaksOf(setting: Setting, p: Float64Array, terms: readonly Term[][]): Term[] | undefined {
  const { homes, donors, structure } = setting;
  const people = structure.core.filter((i) => homes.includes(i) || donors[i].length > 0);
  const lookUp = setting.lookUp(p, new Float64Array(setting.size).fill(1));
  const forms = new Map<string, { term: Term; net: number; gross: number }>();
  for (const term of people.flatMap((i) => terms[i])) {
    const form = forms.get(term.shape) ?? { term, net: 0, gross: 0 };
    const size = Math.abs(evaluate(term.expr, lookUp));
    forms.set(term.shape, { term, net: form.net + Math.sign(term.coefficient) * size, gross: form.gross + size });
  }
  const unbalanced = [...forms.values()].filter(({ net, gross }) => !(Math.abs(net) <= BALANCED * gross));
  // A bracket such as `1 - N/K` changes sign, so only a plain loss per head is a sure one.
  const isSure = ({ term, net }: (typeof unbalanced)[number]): boolean =>
    net < 0 && term.involves.length === 1 && !term.nonlinear;
  return unbalanced.every(isSure) ? unbalanced.map(({ term }) => term) : undefined;
}
