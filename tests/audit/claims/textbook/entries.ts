/** Short ways to write a textbook model with claims whose truth was derived by hand. */
import type { Entry } from "../examples.ts";

export interface Paper {
  model: string;
  /** Each must be reproduced. */
  right: Entry[];
  /** Each must differ. */
  wrong: Entry[];
  /** Each must be uncheckable. */
  open?: Entry[];
}

export const formula = (quantity: string, formula: string, more = {}) => ({ quantity, formula, ...more });
export const number = (quantity: string, printed: string, more = {}) => ({ quantity, printed, ...more });
export const always = (always: string, premise?: string, more = {}) => ({ always, if: premise, ...more });
export const holds = (holds: string) => ({ holds });
export const lyapunov = (lyapunov: string, at: string, more = {}) => ({ lyapunov, at, ...more });

export const volterra = (x: string) => `(${x} - endemic.${x} - endemic.${x}*ln(${x}/endemic.${x}))`;

export const THRESHOLD_THEOREMS = [
  always("diseaseFree.stable", "R0 < 1"),
  always("not diseaseFree.stable", "R0 > 1"),
  always("endemic.exists == (R0 > 1)"),
  always("endemic.stable", "R0 > 1"),
];
