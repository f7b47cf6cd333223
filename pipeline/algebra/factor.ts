/**
 * Factoring, as far as rate laws need it.
 *
 * A factor that lacks some variable divides every coefficient in that variable, so it is found by factoring the
 * shortest coefficient and trying each of its factors. That is complete for polynomials that are linear in a variable
 * at every level, as next-generation matrices are. Repeated factors are found through a derivative. Anything else stays
 * whole, which is right but longer.
 */
import {
  coefficientsIn,
  collect,
  constant,
  degreeIn,
  divideExactly,
  gcd,
  type Polynomial,
  powerIn,
  variable,
  variablesOf,
} from "./polynomial.ts";

/** The polynomial is `content` times the factors, each with a positive leading coefficient and repeated for its power. */
export interface Factored {
  content: bigint;
  factors: Polynomial[];
}

/** Tries of a derivative or a further variable; each may recurse, so the total is bounded. */
const MAX_TRIES = 400;

export const factorise = (p: Polynomial, likely: readonly Polynomial[] = []): Factored =>
  factorWithin(p, likely, { tries: MAX_TRIES });

function factorWithin(p: Polynomial, likely: readonly Polynomial[], effort: { tries: number }): Factored {
  if (p.length === 0) return { content: 0n, factors: [] };
  const content = p.reduce((g, term) => gcd(g, term.coefficient), 0n) * (p[0].coefficient < 0n ? -1n : 1n);
  let rest = divideExactly(p, constant(content)) as Polynomial;
  const factors: Polynomial[] = [];
  const pull = (candidates: readonly Polynomial[]): void => {
    for (const candidate of candidates) {
      for (let q = divideExactly(rest, candidate); q; q = divideExactly(rest, candidate)) {
        factors.push(candidate);
        rest = q;
      }
    }
  };
  const pullFactorsOf = (multiple: Polynomial): void => {
    if (multiple.length > 1 && effort.tries-- > 0) pull(factorWithin(multiple, [], effort).factors);
  };

  pull([...new Set(rest[rest.length - 1].variables)].map(variable));
  pull(likely);
  const names = variablesOf(rest);
  const linear = names.find((name) => degreeIn(rest, name) === 1);
  for (const name of linear === undefined ? names : [linear]) {
    if (degreeIn(rest, name) === 0) continue;
    const coefficients = coefficientsIn(rest, name).filter((c) => c.length > 0);
    pullFactorsOf(coefficients.reduce((a, b) => (b.length < a.length ? b : a)));
  }
  if (linear === undefined && rest.length > 2) pullFactorsOf(derivative(rest, variablesOf(rest)[0]));
  if (rest[0].variables.length > 0) factors.push(rest);
  return { content, factors };
}

function derivative(p: Polynomial, name: string): Polynomial {
  return collect(
    p.map((term) => ({
      coefficient: term.coefficient * BigInt(powerIn(term, name)),
      variables: term.variables.toSpliced(term.variables.indexOf(name), 1),
    })),
  );
}
