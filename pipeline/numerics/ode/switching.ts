/** Chooses between the explicit and the implicit method, step by step. */
import { dop853 } from "./dop853.ts";
import { rodas } from "./rodas.ts";
import type { Method, OdeSystem, Step } from "./types.ts";

/** The explicit method is stable up to 6.4, but a fast mode holds its steps back and spoils its interpolant sooner. */
const STIFF_FROM = 2.5;
/** Steps in a row that must speak for the other method. It doubles at each return, so that dithering dies out. */
const FIRST_PATIENCE = 3;
const MOST_PATIENCE = 48;
/** The size at which an implicit step, with its factorisation, costs two explicit ones. */
const DOUBLE_COST_SIZE = 60;

export interface Choice {
  method: Method;
  readonly explicit: Method;
  implicit?: Method;
  votes: number;
  patience: number;
}

export function firstChoice(system: OdeSystem): Choice {
  const explicit = dop853(system.size);
  return { method: explicit, explicit, implicit: undefined, votes: 0, patience: FIRST_PATIENCE };
}

/** Reconsiders the method after a successful step, with `remaining` time to go. */
export function reconsider(choice: Choice, { system, stiffness, h }: Step, remaining: number): void {
  const cost = 1 + (system.size / DOUBLE_COST_SIZE) ** 2;
  const explicit = choice.method === choice.explicit;
  const otherIsBetter = explicit ? stiffness > STIFF_FROM : stiffness < (cost * STIFF_FROM) / 2;
  // An estimate of stiffness can dip for one step, so a vote against only takes one vote away.
  choice.votes = otherIsBetter ? choice.votes + 1 : Math.max(0, choice.votes - 1);
  if (choice.votes < choice.patience || (explicit && remaining < cost * cost * choice.patience * h)) return;
  choice.votes = 0;
  if (explicit) {
    choice.implicit ??= rodas(system);
    choice.method = choice.implicit;
  } else {
    choice.patience = Math.min(2 * choice.patience, MOST_PATIENCE);
    choice.method = choice.explicit;
  }
}
