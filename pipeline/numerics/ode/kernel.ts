/** What the generated code of both methods shares. */
import { COEFFICIENTS } from "./solution.ts";

/** Sets `weight` to the reciprocal of the error that is allowed in a state. */
export const WEIGH = "weight[i]=1/(floor[i]+rtol*Math.max(Math.abs(x[i]),Math.abs(next[i])));";

/** Stores the end of the step, and one state's interpolant from its coefficients after the first two. */
export function store(slope: string, higher: readonly string[]): string {
  const coefficients = ["x[i]", "next[i]-x[i]", ...higher, ...Array(COEFFICIENTS - 2 - higher.length).fill("0")];
  const stores = coefficients.map((value, c) => `interpolant[offset+i*${COEFFICIENTS}+${c}]=${value};`);
  return `end[i]=next[i];endSlope[i]=${slope};${stores.join("")}`;
}
