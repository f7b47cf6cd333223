/** The paper's printed numbers, as points to draw over our curves. */

import type { PlottedPoint } from "../analysis/plots/types.ts";
import type { ClaimResult, Mark } from "../audit/types.ts";
import type { Prose } from "../network/outcome.ts";
import type { Layer } from "./figure.ts";

export const PRINTED = "Printed in the paper";

/** No layer where there is no point, so that the legend stays true. */
export function printedLayer(points: readonly PlottedPoint[], of?: Prose): Layer[] {
  return points.length > 0 ? [{ kind: "points", name: PRINTED, points, shape: "diamond", colour: "ink", of }] : [];
}

/**
 * The printed points, as time and value, that lie on the curves that `belongs` accepts. Where a panel has several
 * curves, `curveOf` names each point's own, whose colour it takes.
 */
export function printedMarks(
  claims: readonly ClaimResult[],
  belongs: (mark: Mark) => boolean,
  curveOf?: (mark: Mark) => Prose | undefined,
): Layer[] {
  return claims.flatMap(({ mark }) =>
    mark && belongs(mark) ? printedLayer([[mark.time, mark.value]], curveOf?.(mark)) : [],
  );
}

/** The number that the paper prints for a quantity such as `endemic.I`, under its own inputs. */
export function printedValue(claims: readonly ClaimResult[], quantity: string): number | undefined {
  return claims
    .filter((claim) => claim.kind === "number" && !claim.changed && claim.quantity === quantity)
    .map((claim) => Number(claim.printed))
    .find(Number.isFinite);
}
