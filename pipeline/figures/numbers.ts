/** Numbers as a reader sees them and as files hold them. No function here depends on the locale. */
import { roundTo } from "../numerics/scalars.ts";

export { roundTo };

/** Enough to tell a verdict's 1% from its printed digits, and few enough to read at a glance. */
export const SHOWN_DIGITS = 5;

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const superscript = (whole: number): string =>
  String(whole).replace(/./g, (c) => (c === "-" ? "⁻" : SUPERSCRIPTS[Number(c)]));

/** Splits off a power of ten where plain digits would be hard to count. */
export function scientific(value: number, digits: number): { mantissa: string; exponent: number } {
  const rounded = roundTo(value, digits);
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-4 && size < 1e6)) {
    // Rounding 123456 to 123460 would show a zero that is not a digit of the number.
    return { mantissa: String(digits >= 4 && size >= 10 ** digits ? Math.round(value) : rounded), exponent: 0 };
  }
  const [mantissa, exponent] = rounded.toExponential().split("e");
  return { mantissa, exponent: Number(exponent) };
}

/** `36.79`, `−0.0012`, `1.5626 × 10⁷`. */
export function formatNumber(value: number, digits: number = SHOWN_DIGITS): string {
  if (Number.isNaN(value)) return "undefined";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const { mantissa, exponent } = scientific(value, digits);
  return mantissa.replace("-", "−") + (exponent === 0 ? "" : ` × 10${superscript(exponent)}`);
}

/** A fraction as a percentage: 0.123 gives `12.3%`. */
export const formatPercent = (fraction: number, digits = 3): string => `${formatNumber(100 * fraction, digits)}%`;

export function formatComplex({ re, im }: { re: number; im: number }, digits: number = SHOWN_DIGITS): string {
  if (im === 0) return formatNumber(re, digits);
  return `${formatNumber(re, digits)} ${im < 0 ? "−" : "+"} ${formatNumber(Math.abs(im), digits)}i`;
}
