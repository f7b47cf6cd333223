/**
 * What the generated code of every method shares.
 *
 * A method is written once, in a Dialect, and becomes a function in either of two ways: as loops that call the system
 * (looped.ts), which serves any system at once; or unrolled with the system written in (unrolled.ts), which is about
 * three times faster but takes a while to compile. Both do the same arithmetic in the same order, so their results are
 * identical to the last bit.
 */
import { COEFFICIENTS } from "./solution.ts";
import type { Dialect, Method } from "./types.ts";

/** Sets `weight` to the reciprocal of the error that is allowed in a state. */
export const WEIGH = "weight[i]=1/(floor[i]+rtol*Math.max(Math.abs(x[i]),Math.abs(next[i])));";

/** Stores the end of the step, and one state's interpolant from its coefficients after the first two. */
export function store(slope: string, higher: readonly string[]): string {
  const coefficients = ["x[i]", "next[i]-x[i]", ...higher, ...Array(COEFFICIENTS - 2 - higher.length).fill("0")];
  const stores = coefficients.map((value, c) => `interpolant[offset+i*${COEFFICIENTS}+${c}]=${value};`);
  return `end[i]=next[i];endSlope[i]=${slope};${stores.join("")}`;
}

/** The places of the weights that are not 0. */
export const usedStages = (weights: readonly number[]): number[] => [...weights.keys()].filter((j) => weights[j] !== 0);

/** One state's statement for `Dialect.combine`, with each weight as `weightOf` writes it. */
export function combination(
  out: string,
  stages: number[],
  weightOf: (j: number) => string,
  scale?: string,
  base?: string,
): string {
  const sum = stages.map((j) => `${weightOf(j)}*k${j}[i]`).join("+") || "0";
  return `${out}[i]=${base ? `${base}[i]+` : ""}${scale ? `${scale}*` : ""}(${sum});`;
}

export const vectorsOf = (method: Method): string[] => ["x", "k0", "next", "weight", ...method.vectors];

/** The source of an Attempt. */
export function attemptSource(method: Method, dialect: Dialect, autonomous: boolean, locals = ""): string {
  return `function(step,interpolant,offset){
    const {t,h,p,rtol,floor,errors,relaxation,x:start,slope:startSlope,next:end,nextSlope:endSlope}=step;
    ${locals}
    ${dialect.each("x[i]=start[i];k0[i]=startSlope[i];")}
    ${method.write(dialect, autonomous)}
  }`;
}
