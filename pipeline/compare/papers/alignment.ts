/**
 * Pairs the compartments of two models that are not related, so that they share as many flows as possible.
 * Only compartments of one role are paired. The pairing grows greedily from a first pair, and several first pairs are tried.
 */

import type { Outline } from "./outline.ts";

interface Link {
  /** The state at the other end; -1 for the outside. */
  other: number;
  label: string;
  form: string;
  score: number;
}

const SCORE = { transfer: 4, otherLink: 1, sameForm: 0.5, sameName: 0.1, unevenLink: -0.01 };

/** First pairs are tried until this many states have been placed in all. */
const PLACEMENTS = 400;

function linksOf(model: Outline): Link[][] {
  const index = new Map(model.states.map((state, i) => [state, i]));
  const links = model.states.map((): Link[] => []);
  const join = (a: string | null, b: string | null, label: string, form: string): void => {
    const [i, j] = [index.get(a ?? "") ?? -1, index.get(b ?? "") ?? -1];
    const score = i >= 0 && j >= 0 && label !== "drives" ? SCORE.transfer : SCORE.otherLink;
    links[i]?.push({ other: j, label: `${label} out`, form, score });
    links[j]?.push({ other: i, label: `${label} in`, form, score });
  };
  for (const { from, to, kind, form, drivers } of model.flows) {
    join(from, to, kind, form);
    if (kind === "birth") continue;
    for (const driver of drivers) if (driver !== from) join(driver, from ?? to, "drives", form);
  }
  return links;
}

const agreement = (a: Link, b: Link): number =>
  a.label === b.label ? a.score + (a.form === b.form ? SCORE.sameForm : 0) : 0;

/** A's states to B's. */
export function alignStates(a: Outline, b: Outline): Map<string, string> {
  const [linksA, linksB] = [a, b].map(linksOf);
  const [rolesA, rolesB] = [a, b].map((model) => [...model.roles.values()]);
  const width = b.states.length;
  const candidates = a.states.flatMap((_, i) =>
    b.states.flatMap((_, j) => (rolesA[i] === rolesB[j] ? [{ i, j }] : [])),
  );

  const alone = new Float64Array(a.states.length * width);
  const outside = (links: Link[]): Link[] => links.filter(({ other }) => other < 0);
  for (const { i, j } of candidates) {
    const shared = outside(linksA[i]).flatMap((x) => outside(linksB[j]).map((y) => agreement(x, y)));
    const tieBreak =
      SCORE.sameName * +(a.states[i] === b.states[j]) +
      SCORE.unevenLink * Math.abs(linksA[i].length - linksB[j].length);
    alone[i * width + j] = shared.reduce((total, score) => total + score, tieBreak);
  }

  function grow(first: { i: number; j: number }): { pairs: Map<string, string>; score: number } {
    const gain = alone.slice();
    const gainOf = ({ i, j }: typeof first): number => gain[i * width + j];
    const result = { pairs: new Map<string, string>(), score: 0 };
    let open = candidates;
    for (let next = first; open.length > 0; next = open.reduce((x, y) => (gainOf(y) > gainOf(x) ? y : x), open[0])) {
      const { i, j } = next;
      result.pairs.set(a.states[i], b.states[j]);
      result.score += gainOf(next);
      for (const x of linksA[i]) {
        for (const y of linksB[j]) if (x.other >= 0 && y.other >= 0) gain[x.other * width + y.other] += agreement(x, y);
      }
      open = open.filter((pair) => pair.i !== i && pair.j !== j);
    }
    return result;
  }

  const firsts = candidates.slice(0, Math.ceil(PLACEMENTS / a.states.length));
  return firsts.map(grow).sort((x, y) => y.score - x.score)[0]?.pairs ?? new Map();
}
