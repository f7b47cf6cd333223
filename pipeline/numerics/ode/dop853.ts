/** The explicit method: Dormand and Prince's pair of order 8 (DOP853), with its interpolant's error controlled too. */

import {
  DOP853_INTERPOLANT,
  DOP853_NODES,
  DOP853_STAGES,
  END_STAGE,
  FIFTH_ORDER_ERROR,
  THIRD_ORDER_ERROR,
} from "./dop853-tableau.ts";
import { store, WEIGH } from "./kernel.ts";
import type { Dialect, OdeMethod } from "./types.ts";

/**
 * The interpolant's highest term reaches 0.008 of its coefficient, and the first term that it lacks is several times
 * smaller. Unchecked, its error is up to 500 times the step's, where a fast mode is near the edge of stability.
 */
const INTERPOLATION_SHARE = 0.002;

function write({ each, combine, rates }: Dialect): string {
  const stage = (s: number, point: string): string =>
    combine(point, DOP853_STAGES[s], "h", "x") + rates(`t+${DOP853_NODES[s]}*h`, point, `k${s}`);
  const stages = (from: number, to: number): string =>
    Array.from({ length: to - from }, (_, s) => stage(from + s, "y")).join("");
  const [last, final] = [`k${END_STAGE - 1}[i]`, `k${END_STAGE}[i]`];
  return `
    ${stages(1, END_STAGE)}
    ${stage(END_STAGE, "next")}
    // The last stage and the end of the step are two states at one time, so their rates give a difference quotient.
    let rise=0,run=0;
    ${each(`${WEIGH}rise+=Math.abs(${final}-${last})*weight[i];run+=Math.abs(next[i]-y[i])*weight[i];`)}
    step.stiffness=run>0?h*rise/run:0;
    ${stages(END_STAGE + 1, DOP853_STAGES.length)}
    ${DOP853_INTERPOLANT.map((row, r) => combine(`d${r}`, row, "h")).join("")}
    ${combine("error5", FIFTH_ORDER_ERROR, "h")}
    ${combine("error3", THIRD_ORDER_ERROR, "h")}
    let fifth=0,third=0,between=0;
    ${each(`
      const change=next[i]-x[i],e5=error5[i]*weight[i],e3=error3[i]*weight[i];
      const e7=${INTERPOLATION_SHARE}*d3[i]*weight[i]+0*change;
      fifth+=e5*e5;third+=e3*e3;between+=e7*e7;errors[i]=e7;
      ${store(final, ["h*k0[i]-change", `2*change-h*(k0[i]+${final})`, "d0[i]", "d1[i]", "d2[i]", "d3[i]"])}`)}
    return Math.max(fifth===0?0:fifth/Math.sqrt(fifth+0.01*third),Math.sqrt(between));`;
}

export const DOP853: OdeMethod = {
  vectors: ["y", "d0", "d1", "d2", "d3", "error5", "error3", ...DOP853_STAGES.slice(1).map((_, s) => `k${s + 1}`)],
  write,
  rescale: (error) => 1 / Math.sqrt(Math.sqrt(Math.sqrt(error))),
};
