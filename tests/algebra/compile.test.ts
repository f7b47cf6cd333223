import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileScalar, emit, slotsOf } from "../../pipeline/algebra/compile.ts";
import { differentiate } from "../../pipeline/algebra/differentiate.ts";
import { evaluate } from "../../pipeline/algebra/evaluate.ts";
import { FUNCTIONS } from "../../pipeline/algebra/functions.ts";
import { parse } from "../../pipeline/algebra/parse.ts";
import { at, expressions, isNear, NAMES, SEEDED } from "./arbitrary.ts";

test("compiled code gives the value of the tree", () => {
  fc.assert(
    fc.property(expressions(), (e) => {
      fc.pre(Math.abs(evaluate(e, at)) < 1e6);
      return isNear(evaluate(e, at), compileScalar(e, NAMES)(NAMES.map(at)));
    }),
    SEEDED,
  );
});

test("no name reaches the generated source", () => {
  const { lines } = emit(
    [parse("process*constructor + exp(t)")],
    slotsOf({ states: ["process"], parameters: ["constructor"] }),
  );
  expect(lines.join("")).toMatch(/x\[0\].*p\[0\]/);
  expect(lines.join("")).not.toMatch(/process|constructor/);
});

test("a system too large for one function is compiled in parts", () => {
  const exprs = Array.from({ length: 2000 }, (_, i) => parse(`(a + ${i})*(a + S)`));
  const out = new Float64Array(exprs.length);
  compile(exprs, { states: ["S"], parameters: ["a"] })(0, [2], [1], out);
  expect([...out]).toEqual(exprs.map((_, i) => (1 + i) * 3));
});

const slopeOf = (e, a, h = 1e-5) => {
  const [up, down] = [a + h, a - h].map((x) => evaluate(e, (name) => (name === "a" ? x : at(name))));
  return (up - down) / (2 * h);
};

test("derivatives agree with central differences", () => {
  fc.assert(
    fc.property(expressions(), (e) => {
      const exact = evaluate(differentiate(e, "a"), at);
      fc.pre(Math.abs(exact) < 100 && Math.abs(evaluate(e, at)) < 100);
      return isNear(exact, slopeOf(e, at("a")), 1e-4);
    }),
    SEEDED,
  );
});

const smooth = [...FUNCTIONS].filter(([, rule]) => rule.slope).map(([fn]) => `${fn}(${fn === "acosh" ? "2*a" : "a"})`);

test.each([...smooth, "a^S", "S^a", "a^a", "min(a^2, S, 3)", "max(a, S*a)", "mod(S, a)", "if(a < 1, a^3, a)"])(
  "the derivative of %s",
  (text) => {
    expect(evaluate(differentiate(parse(text), "a"), at)).toBeCloseTo(slopeOf(parse(text), at("a")), 7);
  },
);
