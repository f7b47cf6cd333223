import { expect, test } from "vitest";
import { ExpressionError } from "../../../pipeline/algebra/parse.ts";
import { toText } from "../../../pipeline/algebra/print.ts";
import { parseFormula } from "../../../pipeline/algebra/tex/typeset.ts";

const known = new Set("S I N S_H I_V beta beta_1 beta_hv gamma mu Lambda tau f m u e nu nu_S".split(" "));
const read = (text: string): string => toText(parseFormula(text, { known }));

function fault(text: string): string {
  try {
    return `read as ${read(text)}`;
  } catch (error) {
    if (error instanceof ExpressionError) return `${error.message}; ${error.fix ?? ""}`;
    throw error;
  }
}

test.each([
  ["𝛽𝑆𝐼 − (𝛾 + 𝜇)𝐼", "beta*S*I - (gamma + mu)*I"],
  ["βΛ/(μ(γ + μ))", "beta*Lambda/(mu*(gamma + mu))"],
  ["Λ − β₁SI/N − μS", "Lambda - beta_1*S*I/N - mu*S"],
  ["β1 S I²", "beta_1*S*I^2"],
  ["β_hv S_H I_V", "beta_hv*S_H*I_V"],
  ["βS(t)I(t)", "beta*S*I"],
  ["(1 − u)βS·I", "(1 - u)*beta*S*I"],
  ["2μ + 0.5γ", "2*mu + 0.5*gamma"],
  ["1e-3 βS", "0.001*beta*S"],
  ["βI^mu − S^10", "beta*I^mu - S^10"],
  ["β exp(−μt) sqrt(S)", "beta*exp(-mu*t)*sqrt(S)"],
  [String.raw`\frac{\beta SI}{N} - \gamma I`, "beta*S*I/N - gamma*I"],
])("%s is a product", (text, expected) => expect(read(text)).toBe(expected));

test.each([
  ["βSI/μN", "ambiguous"],
  ["βS f(I)", "may be a function"],
  ["βS(0)", "initial value"],
  ["β(γ + μ)2", "may be a power"],
  ["βS^−μt", "where an exponent ends"],
  ["βSI − νS", "may be nu_S or a product"],
  ["β*S*I γ*I", "no operator"],
  ["beta S I", "no operator"],
])("%s is refused", (text, cause) => expect(fault(text)).toContain(cause));

test.each(["I(t - 1)", "beta*S*I(t - tau)", "βSI(t − τ)", "I(t-1)", String.raw`\beta S I(t - \tau)`, "Iin(t/2)"])(
  "%s is a delay, and no product is advised",
  (text) => {
    expect(fault(text)).toContain("delay");
    expect(fault(text)).not.toMatch(/product|\*|cdot|did you mean/);
  },
);

test.each(["0. 5", "0.5[12]", "S(0)", "f(I)", "f(S, I)", "I(tau - t)", "(a + b)2"])(
  "no product is advised for %s",
  (text) => {
    expect(fault(text)).not.toMatch(/read as|product|\*/);
  },
);
