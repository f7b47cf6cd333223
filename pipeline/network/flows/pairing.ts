/** Pairs the losses and gains that share one kernel. What one state loses and another gains is a transfer. */
import { groupedBy, once } from "../../algebra/maps.ts";
import { byKernel, divides, factorsKey, minus, scaled, type Term } from "../../algebra/terms/terms.ts";
import { type Equations, reachedFrom } from "../equations.ts";

/** Terms of one kernel that move individuals. An end that is null lies outside the model. */
export interface Transfer {
  from: number | null;
  to: number | null;
  terms: Term[];
}

/** Shares such as 0.7 and 0.3 may leave this little of the whole below zero when taken from it. */
const ROUNDING = 1e-12;

/** A leading term and the multiples that reduce it, such as `alpha - p*alpha`. Its sign is the leading term's. */
type Block = Term[];

const degree = (term: Term): number => term.constants.reduce((total, { power }) => total + Math.abs(power), 0);

export function blocksOf(terms: readonly Term[]): Block[] {
  const blocks: Block[] = [];
  for (const term of terms.toSorted((a, b) => degree(a) - degree(b))) {
    const reduces = (held: Term): boolean => held.weight * term.weight < 0 && divides(held.constants, term.constants);
    const block = blocks.findLast((candidate) => candidate.some(reduces));
    if (block) block.push(term);
    else blocks.push([term]);
  }
  return blocks;
}

/** Whether the terms add up to less than zero at the paper's values. Blanks give no such answer. */
const isNegative = (terms: readonly Term[], { coefficient }: Equations): boolean =>
  coefficient(terms) < -ROUNDING * Math.abs(coefficient(terms.slice(0, 1)));

/** In `k*gamma - gamma` with `k` above 1 the multiple outweighs its leader, so the two are flows of their own. */
function signedBlocks(terms: readonly Term[], equations: Equations): Block[] {
  return blocksOf(terms).flatMap((block) => {
    if (block.length === 1 || !isNegative(scaled(block, Math.sign(block[0].weight)), equations)) return [block];
    return [block.slice(0, 1), ...signedBlocks(block.slice(1), equations)];
  });
}

/** The smaller of a loss and a gain, where one is part of the other. Its value tells a share from a yield. */
function commonPart(loss: Block, gain: Block, equations: Equations): Block | undefined {
  const shared = factorsKey(loss[0].constants) === factorsKey(gain[0].constants);
  const covers = (whole: Block, part: Block): boolean => {
    if (!divides(whole[0].constants, part[0].constants)) return false;
    const rest = minus(whole, part);
    return blocksOf(rest).every((block) => block[0].weight > 0) && (shared || !isNegative(rest, equations));
  };
  return covers(loss, gain) ? gain : covers(gain, loss) ? loss : undefined;
}

/** Which of several states that lose or gain the same term is paired first. No name or order decides that. */
function preferences(
  equations: Equations,
): (kernel: Term, holders: number[]) => { sources: number[]; targets: number[] } {
  const { terms, driversOf, core } = equations;
  const gains = terms.map((row) => row.filter(({ weight }) => weight > 0).map(driversOf));
  const feeds = once(() =>
    terms.map((_, i) => [...gains.keys()].filter((j) => gains[j].some((by) => `${by}` === `${i}`))),
  );
  const renews = (i: number): boolean => gains[i].some((drivers) => drivers.every((driver) => driver === i));
  return (kernel, holders) => {
    const drivers = driversOf(kernel);
    const onward = (i: number): Set<number> => reachedFrom([i], (j) => feeds()[j]);
    // A virus is lost along with the cell that it infects; the cell is the one that the infected do not produce.
    const isProduced = (i: number): boolean => holders.some((j) => !drivers.includes(j) && onward(j).has(i));
    const asSource = (i: number): number => (drivers.includes(i) ? 4 + 2 * +renews(i) - +isProduced(i) : 0);
    // A count of cases takes only what the states that carry the infection on have left.
    const asTarget = (i: number): number =>
      core.includes(i) ? 1 + +drivers.some((driver) => onward(i).has(driver)) : 1 - 1 / terms[i].length;
    const ranked = (rank: (i: number) => number): number[] =>
      holders.length > 2 ? holders.toSorted((a, b) => rank(b) - rank(a)) : holders;
    return { sources: ranked(asSource), targets: ranked(asTarget) };
  };
}

/** The gains less the losses of each state give its rate back. States that are `apart` are paired with none. */
export function pairTerms(equations: Equations, apart: readonly number[] = []): Transfer[] {
  const rows = equations.terms.flatMap((row, state) =>
    [...byKernel(row)].map(([key, terms]) => ({ key, state, terms })),
  );
  const prefer = preferences(equations);
  return [...groupedBy(rows, ({ key }) => key).values()].flatMap((holders) => {
    const paired = holders.map(({ state }) => state).filter((state) => !apart.includes(state));
    const left = new Map(holders.map(({ state, terms }) => [state, signedBlocks(terms, equations)]));
    return consolidated(pairKernel(left, prefer(holders[0].terms[0], paired), equations), equations, apart);
  });
}

function pairKernel(
  left: Map<number, Block[]>,
  { sources, targets }: { sources: number[]; targets: number[] },
  equations: Equations,
): Transfer[] {
  const gains = (state: number): Block[] => (left.get(state) ?? []).filter((block) => block[0].weight > 0);
  const losses = (state: number): Block[] =>
    (left.get(state) ?? []).filter((block) => block[0].weight < 0).map((block) => scaled(block, -1));
  const take = (state: number, terms: Term[]): void => {
    left.set(state, signedBlocks(minus((left.get(state) ?? []).flat(), terms), equations));
  };
  const transfers: Transfer[] = [];

  function transfer(from: number, to: number, wholeOnly: boolean): boolean {
    for (const gain of gains(to)) {
      for (const loss of losses(from)) {
        if (wholeOnly && factorsKey(loss[0].constants) !== factorsKey(gain[0].constants)) continue;
        const terms = commonPart(loss, gain, equations);
        if (!terms) continue;
        take(from, scaled(terms, -1));
        take(to, terms);
        transfers.push({ from, to, terms });
        return true;
      }
    }
    return false;
  }

  for (const inCore of [true, false]) {
    for (const wholeOnly of [true, false]) {
      for (const from of sources) {
        for (const to of targets.filter((state) => state !== from && equations.core.includes(state) === inCore)) {
          for (let tries = left.get(to)?.flat().length ?? 0; tries > 0 && transfer(from, to, wholeOnly); ) tries--;
        }
      }
    }
  }
  const unpaired = [...left.keys()].flatMap((state): Transfer[] => [
    ...gains(state).map((terms) => ({ from: null, to: state, terms })),
    ...losses(state).map((terms) => ({ from: state, to: null, terms })),
  ]);
  return [...transfers, ...unpaired];
}

/**
 * A state cannot lose by a term that does not depend on it, so such a loss comes off its gain of the same kernel:
 * `(b - c)*S*I` is a single flow. So are two opposite flows between the same states.
 */
function consolidated(transfers: Transfer[], equations: Equations, apart: readonly number[]): Transfer[] {
  if (transfers.length < 2) return transfers;
  const drivers = equations.driversOf(transfers[0].terms[0]);
  for (const out of transfers) {
    const { from } = out;
    if (from === null || out.terms.length === 0 || apart.includes(from)) continue;
    const inflow = transfers.find(
      (other) =>
        other.to === from &&
        other.terms.length > 0 &&
        (!drivers.includes(from) || (other.from !== null && other.from === out.to)) &&
        !isNegative(minus(other.terms, out.terms), equations),
    );
    if (!inflow) continue;
    inflow.terms = minus(inflow.terms, out.terms);
    out.from = inflow.from;
    if (out.from === out.to) out.terms = [];
  }
  return transfers.filter(({ terms }) => terms.length > 0);
}
