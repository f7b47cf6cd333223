/** Solves a few rational equations exactly, one unknown at a time, for the root that a numerical solution points to. */
import { toExpr } from "../../algebra/compact.ts";
import { evaluate } from "../../algebra/evaluate.ts";
import { add, call, div, type Expr, mul, neg, num, pow, sub } from "../../algebra/expr.ts";
import { fromPolynomial, variableToExpr } from "../../algebra/fraction.ts";
import { coefficientsOf } from "../../algebra/matrix.ts";
import type { Polynomial } from "../../algebra/polynomial.ts";
import { factored, ifTractable, normalForm, simplify, symbolCount } from "../../algebra/simplify.ts";
import { dependsOn, substitute } from "../../algebra/tree.ts";

/** Longer formulas are of no use to a reader, and slow every later step. */
const MAX_SYMBOLS = 150;
/** A factor is zero at the numerical solution if its terms cancel to this share of their sizes. */
const VANISHES = 1e-7;

/** `lookUp` gives the parameters and the numerical solution. Null where there is no short closed form. */
export function eliminate(
  equations: readonly Expr[],
  unknowns: readonly string[],
  lookUp: (name: string) => number,
): Map<string, Expr> | null {
  return (
    ifTractable(() => {
      const solution = new Map<string, Expr>();
      let [rest, open] = [[...equations], [...unknowns]];
      while (open.length > 0) {
        const held = (e: Expr): string[] => open.filter((name) => dependsOn(e, name));
        rest = rest.flatMap((e) => vanishingFactor(e, held, lookUp) ?? []);
        rest.sort((a, b) => held(a).length - held(b).length);
        const step = nextStep(rest, held, lookUp);
        if (!step || symbolCount(step.value) > MAX_SYMBOLS) return null;
        const found = new Map([[step.name, step.value]]);
        for (const [name, value] of solution) {
          if (dependsOn(value, step.name)) solution.set(name, simplify(substitute(value, found)));
        }
        solution.set(step.name, step.value);
        rest = rest.filter((e) => e !== step.equation).map((e) => substitute(e, found));
        open = open.filter((name) => name !== step.name);
      }
      return [...solution.values()].every((value) => symbolCount(value) <= MAX_SYMBOLS) ? solution : null;
    }) ?? null
  );
}

/** Of `r*S*(K - S)/K`, the factor that is zero at the solution. */
function vanishingFactor(e: Expr, held: (e: Expr) => string[], lookUp: (name: string) => number): Expr | undefined {
  const residual = (polynomial: Polynomial): number => {
    const terms = polynomial.map(({ coefficient, variables }) =>
      variables.reduce((all, name) => all * evaluate(variableToExpr(name), lookUp), Number(coefficient)),
    );
    return Math.abs(terms.reduce((a, b) => a + b)) / terms.reduce((a, b) => a + Math.abs(b), 0);
  };
  return [...normalForm(e).factors.values()]
    .filter(({ polynomial, power }) => power > 0 && residual(polynomial) < VANISHES)
    .map(({ polynomial }) => toExpr(fromPolynomial(polynomial)))
    .find((factor) => held(factor).length > 0);
}

function nextStep(
  equations: readonly Expr[],
  held: (e: Expr) => string[],
  lookUp: (name: string) => number,
): { equation: Expr; name: string; value: Expr } | undefined {
  for (const equation of equations) {
    for (const name of held(equation)) {
      const coefficients = coefficientsOf(equation, name);
      if (coefficients?.length !== 2) continue;
      return { equation, name, value: factored(neg(div(coefficients[0], coefficients[1]))) };
    }
  }
  for (const equation of equations) {
    const [name, ...others] = held(equation);
    const coefficients = others.length === 0 ? coefficientsOf(equation, name) : undefined;
    if (coefficients?.length !== 3) continue;
    const [c, b, a] = evaluate(coefficients[2], lookUp) > 0 ? coefficients : coefficients.map(neg);
    const root = call("sqrt", add(pow(factored(b), num(2)), factored(mul(num(-4), a, c))));
    const choices = [add, sub].map((join) => div(join(factored(neg(b)), root), factored(mul(num(2), a))));
    const error = (value: Expr): number => Math.abs(evaluate(value, lookUp) - lookUp(name));
    return { equation, name, value: error(choices[0]) <= error(choices[1]) ? choices[0] : choices[1] };
  }
  return undefined;
}
