/** Pairs the losses and gains that share one kernel. What one state loses and another gains is a transfer. */
import { evaluate } from "../../algebra/evaluate.ts";
import {
  coefficientOf,
  divides,
  type Factor,
  factorsKey,
  minus,
  scaled,
  type Term,
} from "../../algebra/terms/terms.ts";

export interface Transfer {
  from: string | null;
  to: string | null;
  terms: Term[];
}

export interface Hints {
  /** States that no equation reads, such as a count of cases. They take only what other states leave. */
  deadEnds: ReadonlySet<string>;
  /** Tells a share (`p*alpha` out of `alpha`) from a yield (`burst*delta` beside `delta`). */
  values: ReadonlyMap<string, number>;
}

/** Shares such as 0.7 and 0.3 may leave this little below zero when taken from the whole. */
const ROUNDING_SHARE = 1e-15;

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

/** The smaller of a loss and a gain, where one is part of the other. */
function commonPart(loss: Block, gain: Block, { values }: Hints): Block | undefined {
  const shared = factorsKey(loss[0].constants) === factorsKey(gain[0].constants);
  const covers = (whole: Block, part: Block): boolean => {
    if (!divides(whole[0].constants, part[0].constants)) return false;
    const rest = minus(whole, part);
    if (blocksOf(rest).some((block) => block[0].weight < 0)) return false;
    return shared || !(evaluate(coefficientOf(rest), (name) => values.get(name) ?? Number.NaN) < -ROUNDING_SHARE);
  };
  return covers(loss, gain) ? gain : covers(gain, loss) ? loss : undefined;
}

/** `byState` holds each state's terms with this kernel. */
export function pairTerms(byState: Map<string, Term[]>, kernel: Factor[], hints: Hints): Transfer[] {
  const left = new Map([...byState].map(([state, terms]) => [state, blocksOf(terms)]));
  const gains = (state: string): Block[] => (left.get(state) ?? []).filter((block) => block[0].weight > 0);
  const losses = (state: string): Block[] =>
    (left.get(state) ?? []).filter((block) => block[0].weight < 0).map((block) => scaled(block, -1));
  const take = (state: string, terms: Term[]): void => {
    left.set(state, blocksOf(minus((left.get(state) ?? []).flat(), terms)));
  };

  const states = [...byState.keys()];
  const inKernel = (state: string): number => +kernel.some(({ key }) => key === state);
  const sources = states.filter((state) => losses(state).length > 0).sort((a, b) => inKernel(b) - inKernel(a));
  const transfers: Transfer[] = [];

  function transfer(from: string, to: string, wholeOnly: boolean): boolean {
    for (const gain of gains(to)) {
      for (const loss of losses(from)) {
        if (wholeOnly && factorsKey(loss[0].constants) !== factorsKey(gain[0].constants)) continue;
        const terms = commonPart(loss, gain, hints);
        if (!terms) continue;
        take(from, scaled(terms, -1));
        take(to, terms);
        transfers.push({ from, to, terms });
        return true;
      }
    }
    return false;
  }

  for (const deadEnd of [false, true]) {
    const targets = states.filter((state) => hints.deadEnds.has(state) === deadEnd);
    for (const wholeOnly of [true, false]) {
      for (const from of sources) {
        for (const to of targets.filter((state) => state !== from)) {
          for (let tries = byState.get(to)?.length ?? 0; tries > 0 && transfer(from, to, wholeOnly); ) tries--;
        }
      }
    }
  }
  const unpaired = states.flatMap((state): Transfer[] => [
    ...gains(state).map((terms) => ({ from: null, to: state, terms })),
    ...losses(state).map((terms) => ({ from: state, to: null, terms })),
  ]);
  return [...transfers, ...unpaired];
}
