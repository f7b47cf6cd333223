import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../pipeline/algebra/evaluate.ts";
import { expandTerms } from "../../pipeline/algebra/expand.ts";
import { sub, sum } from "../../pipeline/algebra/expr.ts";
import { characteristicPolynomial, determinant, solve } from "../../pipeline/algebra/matrix.ts";
import { parse } from "../../pipeline/algebra/parse.ts";
import { toText } from "../../pipeline/algebra/print.ts";
import { evidentSign, factored, isIdenticallyZero, simplify } from "../../pipeline/algebra/simplify.ts";
import { at, expressions, isNear, SEEDED } from "./arbitrary.ts";

const matrix = (...rows) => rows.map((row) => row.split(",").map((entry) => parse(entry)));

test.each([
  ["a^2 + 2*a*b + b^2", "(a + b)^2"],
  ["a*c + a*d + b*c + b*d", "(a + b)*(c + d)"],
  ["rho*g + (1 - rho)*g", "g"],
  ["1/a + 1/b - (a + b)/(a*b)", "0"],
  ["a - a*p", "a*(1 - p)"],
  ["0.1 + 0.2 - 0.3", "0"],
  ["sqrt(x)*sqrt(x)/x", "1"],
  ["exp(a + b) - exp(b + a)", "0"],
])("%s is %s", (text, expected) => {
  expect(toText(factored(parse(text)))).toBe(expected);
});

test("simplifying keeps the value, and multiplying out is an identity by algebra", () => {
  fc.assert(
    fc.property(expressions(false), (e) => {
      const value = evaluate(e, at);
      fc.pre(Math.abs(value) < 1e4 && factored(e) !== e);
      return isNear(value, evaluate(simplify(e), at), 1e-6) && isIdenticallyZero(sub(e, sum(expandTerms(e))));
    }),
    SEEDED,
  );
});

test("an expression that grows too large is left as it is", () => {
  const e = parse("(a + b + c + d + f + g + h)^20 + 1");
  expect(factored(e)).toBe(e);
  expect(isIdenticallyZero(e)).toBe(false);
});

test("a sign is evident only when every factor shows it", () => {
  expect(["a/(b + c)", "-a*exp(-b)", "a - b", "a - a", "sin(a)"].map((text) => evidentSign(parse(text)))).toEqual([
    1,
    -1,
    null,
    0,
    null,
  ]);
});

test("the inverse, determinant and characteristic polynomial of a 2 by 2 matrix", () => {
  const a = matrix("a, b", "c, d");
  expect(toText(determinant(a))).toBe("a*d - b*c");
  expect(characteristicPolynomial(a).map(toText)).toEqual(["1", "-(a + d)", "a*d - b*c"]);
  expect(toText(solve(a, matrix("1", "0"))[0][0])).toBe("d/(a*d - b*c)");
  expect(solve(matrix("a, b", "2*a, 2*b"), matrix("1", "0"))).toBeUndefined();
});
