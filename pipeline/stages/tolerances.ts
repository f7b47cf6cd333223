/** The tolerances that the manifest records. Each is relative, and its reason stands where it is defined. */
import { LIMIT_TOLERANCE } from "../analysis/control/constraints.ts";
import { GAP_TOLERANCE } from "../analysis/control/solve.ts";
import { AGREEMENT } from "../analysis/control/verify.ts";
import { CONTROL_PATH_NOISE, RELATIVE_NOISE } from "../audit/diff/noise.ts";
import { NEWTON_TOLERANCE } from "../numerics/continuation.ts";
import { ODE_TOLERANCE } from "../numerics/ode/tolerance.ts";

export const TOLERANCES: Record<string, number> = {
  odeStep: ODE_TOLERANCE,
  continuation: NEWTON_TOLERANCE,
  controlObjective: GAP_TOLERANCE,
  controlMethodsAgree: AGREEMENT,
  controlPathLimit: LIMIT_TOLERANCE,
  checkNoise: RELATIVE_NOISE,
  checkNoiseOnControlPaths: CONTROL_PATH_NOISE,
};
