import { expect, test } from "vitest";
import { labelRuns, plainLabel } from "../../pipeline/figures/label.ts";
import { formatComplex, formatNumber, formatPercent } from "../../pipeline/figures/numbers.ts";

test.each([
  [36.789123, "36.789"],
  [-0.00123456, "−0.0012346"],
  [15626123, "1.5626 × 10⁷"],
  [1.2e-7, "1.2 × 10⁻⁷"],
  [123456.4, "123456"],
  [999999.9, "1 × 10⁶"],
  [-0, "0"],
  [-Infinity, "−∞"],
])("%d is shown as %s", (value, shown) => expect(formatNumber(value)).toBe(shown));

test("percentages and complex numbers", () => {
  expect(formatPercent(0.12345)).toBe("12.3%");
  expect(formatComplex({ re: -0.5, im: -2 })).toBe("−0.5 − 2i");
});

const drawn = (label: string): string =>
  labelRuns(label)
    .map(({ text, level }) => (level === "sub" ? `[${text}]` : text))
    .join("")
    .replaceAll("\u2009", " ");

test.each([
  ["`beta_VH*S_H` per day", "β[VH] S[H] per day"],
  ["`R0` and `beta1`", "R[0] and β[1]"],
  ["`lambda_S_H`", "λ[S,H]"],
  ["`(1 - p)*I^2*0.5`", "(1 − p) I²·0.5"],
  ["`endemic.I`", "I*"],
  ["`death_rate*force_1*pi()`", "death rate·force[1]·π"],
  ["outside backticks beta_1 is text, as is a lone `", "outside backticks beta_1 is text, as is a lone `"],
])("the label %s", (label, expected) => expect(drawn(label)).toBe(expected));

test("a CSV keeps names as the model writes them", () => expect(plainLabel("`beta_1` (1/day)")).toBe("beta_1 (1/day)"));
