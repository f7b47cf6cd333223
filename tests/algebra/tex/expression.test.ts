import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toLatex } from "../../../pipeline/algebra/latex.ts";
import { ExpressionError } from "../../../pipeline/algebra/parse.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { looksLikeLatex, parseLatexExpression } from "../../../pipeline/algebra/tex/expression.ts";
import { expectSameValue, expressionsOver } from "../../import/draft/expressions.ts";

const tex = String.raw;
const KNOWN = new Set("S I S_H R_I R0 beta beta_1 mu epsilon theta lambda_S_H".split(" "));
const read = (text: string, known = KNOWN): string => toText(parseLatexExpression(text, known));

describe("a LaTeX formula", () => {
  it.each([
    [tex`$\dfrac{\beta SR_I}{\mu\left(\mu + \varepsilon\right)}.$`, "beta*S*R_I/(mu*(mu + epsilon))"],
    [tex`S^*I^{*} + S^*_H + S_H^{*2} + {S^\ast}^2`, "endemic.S*endemic.I + endemic.S_H + endemic.S_H^2 + endemic.S^2"],
    [tex`\beta S^0`, "beta*diseaseFree.S"],
    [tex`\mathcal{R}_0 - R_{0}^2 + R0`, "R0 - R0^2 + R0"],
    [tex`\lambda_{S_H}\beta_1S(t)`, "lambda_S_H*beta_1*S"],
    [tex`\min\left\{1, \max\left(0, \vartheta\right)\right\}`, "min(1, max(0, theta))"],
    [tex`\sqrt[3]{S} \sqrt I`, "S^(1/3)*sqrt(I)"],
    [tex`S - S^*\ln\frac{S}{S^*}`, "S - endemic.S*ln(S/endemic.S)"],
    [tex`-S^2 + 2|S - I|\sin^2\theta`, "-S^2 + 2*abs(S - I)*sin(theta)^2"],
    [tex`\mu(S) + S(I + 1)`, "mu*S + S*(I + 1)"],
    ["β₁SI − μS²", "beta_1*S*I - mu*S^2"],
    [tex`0 \le S < 1`, "0 <= S and S < 1"],
  ])("reads %s", (text, expected) => expect(read(text)).toBe(expected));

  it("lets a declared name win", () => {
    expect(read(tex`e^2 \pi R_0`, new Set(["e", "pi", "R_0", "R0"]))).toBe("e^2*pi*R_0");
    expect(read(tex`e^2 \pi`)).toBe("exp(2)*pi()");
    expect(read(tex`\varphi - \phi`, new Set(["phi", "varphi"]))).toBe("varphi - phi");
  });

  it.each([
    [tex`R_0 = \beta`, /unexpected "="/],
    [tex`\beta/\mu S`, /ambiguous/],
    [tex`50% S`, /unexpected "%"/],
    [tex`1 000`, /side by side/],
    [tex`(S + I]`, /unexpected "]"/],
  ])("refuses %s", (text, reason) => expect(() => read(text)).toThrow(reason));

  it("is told from the expression language", () => {
    expect([tex`\frac{a}{b}`, "S^*", "beta*S/(a + b)^2"].map(looksLikeLatex)).toEqual([true, true, false]);
  });

  it("round-trips what toLatex prints", () => {
    const names =
      "S I SI E e d t R0 beta1 beta_VH epsilon lambda_S_H N_total infection birth_rate constructor endemic.S".split(
        " ",
      );
    fc.assert(
      fc.property(expressionsOver(names), (e) =>
        expectSameValue(parseLatexExpression(toLatex(e), new Set(names)), e, names),
      ),
      { seed: 1, numRuns: 1500 },
    );
  });

  it("ends any other text in a result or an error with a place", () => {
    const fragment = fc.constantFrom(
      ...tex`\frac \sqrt \ln \log \bar \text \begin{cases} \end{cases} \\ { } ( ) [ | ^ _ * - , . & S 1 '`.split(" "),
    );
    fc.assert(
      fc.property(fc.array(fc.oneof({ weight: 9, arbitrary: fragment }, fc.string({ unit: "binary" }))), (parts) => {
        const text = parts.join(" ");
        try {
          expect(read(text)).not.toBe("");
        } catch (error) {
          if (!(error instanceof ExpressionError)) throw error;
          expect(error.offset).toBeLessThanOrEqual(text.length);
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
