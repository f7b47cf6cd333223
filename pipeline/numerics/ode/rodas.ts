/** The implicit method: Rodas5P on the exact Jacobian, with its interpolant's error controlled too. */
import { store, WEIGH } from "./kernel.ts";
import { FEEDBACK, GAMMA, RODAS_INTERPOLANT, RODAS_NODES, RODAS_STAGES, TIME_WEIGHTS } from "./rodas-tableau.ts";
import type { Dialect, OdeMethod } from "./types.ts";

/** The share of a step over which df/dt is differenced; it balances rounding against a second-order formula. */
const TIME_DIFFERENCE = 1e-4;

/** Differences serve inputs that are given only as numbers; looking forward keeps them on this side of a switch. */
const timeDerivative = ({ each, rates }: Dialect): string => `
  const dt=t+${TIME_DIFFERENCE}*h-t;
  ${rates("t+dt", "x", "drift")}
  ${rates("t+2*dt", "x", "y")}
  ${each("drift[i]=dt>0?(4*(drift[i]-k0[i])-(y[i]-k0[i]))/(2*dt):0;")}`;

/**
 * A state that follows a slow input closely is right at the end of any step, however long, and wrong in between. The
 * amount by which the interpolant fails the equations at the middle of the step shows that.
 */
const defect = ({ each, combine, rates, solve }: Dialect): string => `
  ${RODAS_INTERPOLANT.map((row, r) => combine(`d${r}`, row)).join("")}
  ${each("y[i]=0.5*(x[i]+next[i])+0.25*d0[i]+0.125*d1[i]+0.0625*d2[i];")}
  ${rates("t+0.5*h", "y", "defect")}
  ${each("defect[i]-=(next[i]-x[i]+0.25*(d1[i]+d2[i]))*perStep;")}
  ${solve("defect")}`;

function write(dialect: Dialect, autonomous: boolean): string {
  const { each, combine, rates, factor, solve } = dialect;
  const stages = RODAS_STAGES.map((row, s) => {
    const k = `k${s}`;
    const slope =
      combine("y", row, undefined, "x") +
      rates(`t+${RODAS_NODES[s]}*h`, "y", k) +
      combine(k, FEEDBACK[s], "perStep", k);
    const drift = autonomous || TIME_WEIGHTS[s] === 0 ? "" : each(`${k}[i]+=(${TIME_WEIGHTS[s]})*h*drift[i];`);
    return (s > 0 ? slope : "") + drift + solve(k);
  });
  const last = `k${RODAS_STAGES.length - 1}[i]`;
  return `
    const perStep=1/h,shift=perStep*${1 / GAMMA};
    ${factor("shift")}
    ${autonomous ? "" : timeDerivative(dialect)}
    ${stages.join("")}
    ${each(`next[i]=y[i]+${last};`)}
    ${defect(dialect)}
    ${rates("t+h", "next", "y")}
    let atEnd=0,between=0,fastest=0;
    ${each(`${WEIGH}
      const e5=${last}*weight[i]+0*(next[i]+y[i]),e4=defect[i]*weight[i];
      atEnd+=e5*e5;between+=e4*e4;errors[i]=e5;
      if(relaxation[i]>fastest)fastest=relaxation[i];
      ${store("y[i]", ["d0[i]", "d1[i]+d2[i]", "-d2[i]"])}`)}
    step.stiffness=h*fastest;
    return Math.sqrt(Math.max(atEnd,between));`;
}

export const RODAS5P: OdeMethod = {
  vectors: ["y", "drift", "defect", "d0", "d1", "d2", ...RODAS_STAGES.slice(1).map((_, s) => `k${s + 1}`)],
  write,
  // The power 3/16 stands in for 1/5, as square roots cost a fraction of what a power does.
  rescale(error) {
    const fourthRoot = Math.sqrt(Math.sqrt(error));
    return error > 0 ? Math.sqrt(Math.sqrt(fourthRoot)) / fourthRoot : Infinity;
  },
};
