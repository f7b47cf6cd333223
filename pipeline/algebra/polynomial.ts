/** Polynomials in many variables with whole-number coefficients, exact. */

/** A symbolic step outgrew its limit; the caller goes on with numbers. */
export class TooLarge extends Error {
  override name = "TooLarge";
  override message = "the expression grew too large";
}

/** A coefficient times variables, which are sorted and repeated for their powers. */
export interface Monomial {
  coefficient: bigint;
  variables: readonly string[];
}

/** Terms in graded lexicographic order, leading term first. No term is 0, so zero is the empty list. */
export type Polynomial = readonly Monomial[];

/** No reader wants a longer formula, and these bounds keep any one step to a few tens of milliseconds. */
const MAX_TERMS = 1500;
const MAX_PRODUCTS = 20_000;

export const constant = (value: bigint): Polynomial => (value === 0n ? [] : [{ coefficient: value, variables: [] }]);
export const variable = (name: string): Polynomial => [{ coefficient: 1n, variables: [name] }];
export const keyOf = (p: Polynomial): string => p.map((t) => [t.coefficient, ...t.variables].join("\t")).join("\n");
export const variablesOf = (p: Polynomial): string[] => [...new Set(p.flatMap((term) => term.variables))].sort();
export const powerIn = (term: Monomial, name: string): number => term.variables.filter((v) => v === name).length;
export const degreeIn = (p: Polynomial, name: string): number => Math.max(0, ...p.map((term) => powerIn(term, name)));

function order({ variables: a }: Monomial, { variables: b }: Monomial): number {
  if (a.length !== b.length) return b.length - a.length;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

export function collect(terms: readonly Monomial[]): Polynomial {
  const collected: Monomial[] = [];
  for (const term of terms.toSorted(order)) {
    const last = collected.at(-1);
    if (last && order(last, term) === 0) {
      collected[collected.length - 1] = { ...last, coefficient: last.coefficient + term.coefficient };
    } else collected.push(term);
  }
  const result = collected.filter((term) => term.coefficient !== 0n);
  if (result.length > MAX_TERMS) throw new TooLarge();
  return result;
}

const termProduct = (a: Monomial, b: Monomial): Monomial => ({
  coefficient: a.coefficient * b.coefficient,
  variables: [...a.variables, ...b.variables].sort(),
});

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length * b.length > MAX_PRODUCTS) throw new TooLarge();
  return collect(a.flatMap((x) => b.map((y) => termProduct(x, y))));
}

export const negate = (p: Polynomial): Polynomial => p.map((term) => ({ ...term, coefficient: -term.coefficient }));

function termQuotient(a: Monomial, b: Monomial): Monomial | undefined {
  if (a.coefficient % b.coefficient !== 0n) return undefined;
  const variables = [...a.variables];
  for (const name of b.variables) {
    const at = variables.indexOf(name);
    if (at < 0) return undefined;
    variables.splice(at, 1);
  }
  return { coefficient: a.coefficient / b.coefficient, variables };
}

/** `a/b` when nothing is left over. */
export function divideExactly(a: Polynomial, b: Polynomial): Polynomial | undefined {
  if (a.length === 0) return a;
  if (b.length === 1) {
    const terms = a.map((term) => termQuotient(term, b[0]));
    return terms.every((term) => term !== undefined) ? terms : undefined;
  }
  // The last terms must divide as the first ones do, which rules out most trials at once.
  if (!termQuotient(a[a.length - 1], b[b.length - 1])) return undefined;
  const quotient: Monomial[] = [];
  const minusB = negate(b);
  for (let rest = a; rest.length > 0; ) {
    const term = termQuotient(rest[0], b[0]);
    if (!term) return undefined;
    if (quotient.push(term) > MAX_TERMS) throw new TooLarge();
    rest = collect([...rest, ...minusB.map((part) => termProduct(part, term))]);
  }
  return quotient;
}

/** The coefficient of each power of a variable, lowest first. */
export function coefficientsIn(p: Polynomial, name: string): Polynomial[] {
  const powers: Monomial[][] = Array.from({ length: degreeIn(p, name) + 1 }, () => []);
  for (const term of p)
    powers[powerIn(term, name)].push({ ...term, variables: term.variables.filter((v) => v !== name) });
  return powers;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}
