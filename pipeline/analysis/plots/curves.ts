/** Which quantities a figure shows, and their values along a solution at the times that drawing needs. */
import { sum, sym } from "../../algebra/expr.ts";
import { groupedBy } from "../../algebra/maps.ts";
import { nameParts } from "../../algebra/names.ts";
import type { Model } from "../../model/types.ts";
import { sampleTimes } from "../trajectory/features.ts";
import type { Trajectory } from "../trajectory/simulate.ts";
import { type Curves, type Shown, TIME_DECADES } from "./types.ts";

const MOST_PANELS = 12;
/** A long oscillation can take a million steps, and a panel is 600 pixels wide. */
const MOST_STEPS = 3000;
/** The samples that keep a curve smooth on a logarithmic time axis. */
const PER_DECADE = 16;

/** The solver's own steps crowd where the solution turns fast, so they resolve what an even grid would miss. */
function drawingTimes({ times, end }: Trajectory): number[] {
  const stride = Math.ceil(times.length / MOST_STEPS);
  const steps = times.filter((_, i) => i % stride === 0 || i === times.length - 1);
  const early = Array.from({ length: PER_DECADE * (TIME_DECADES + 1) }, (_, i) => end * 10 ** (-(i + 1) / PER_DECADE));
  return [...sampleTimes(steps, 3), ...early].sort((a, b) => a - b);
}

export function curvesOf(trajectory: Trajectory, shown: readonly Shown[]): Curves {
  const times = drawingTimes(trajectory);
  return { times, values: shown.map(({ expr }) => times.map(trajectory.observe(expr))) };
}

export const shownAlone = (name: string): Shown => ({ name, expr: sym(name) });

/** Every state of a small model. A large one is shown by families, such as all of `I_1` to `I_50`, added up. */
export function defaultShown({ states }: Model): { shown: Shown[]; whole: boolean } {
  const families = groupedBy(states, (state) =>
    states.length > MOST_PANELS ? nameParts(state).base.replace(/(?<=.)(_.*|\d+)$/, "") : state,
  );
  const shown = [...families].slice(0, MOST_PANELS).map(([stem, members]): Shown => {
    if (members.length === 1) return shownAlone(members[0]);
    return { name: `total ${stem}`, expr: sum(members.map(sym)), family: { stem, count: members.length } };
  });
  return { shown, whole: families.size <= MOST_PANELS };
}
