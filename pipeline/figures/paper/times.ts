/** The times at which a solution is read for drawing. */
import { sampleTimes } from "../../analysis/trajectory/features.ts";
import type { Trajectory } from "../../analysis/trajectory/simulate.ts";

/** A long oscillation can take a million steps, and a panel is 600 pixels wide. */
const MOST_STEPS = 3000;

/** The solver's own steps crowd where the solution turns fast, so they resolve what an even grid would miss. */
export function drawingTimes({ times }: Trajectory): number[] {
  const stride = Math.ceil(times.length / MOST_STEPS);
  return sampleTimes(
    times.filter((_, i) => i % stride === 0 || i === times.length - 1),
    2,
  );
}
