/** Whether the controlled system with its controls off is the base system, which "without control" takes for granted. */

import { num, sub } from "../../algebra/expr.ts";
import { sidesAt, testIdentity } from "../../algebra/identity.ts";
import { substitution } from "../../algebra/tree.ts";
import { neutralControls } from "../../analysis/control/constant-controls.ts";
import { type DerivedModel, withValues } from "../../network/derived-model.ts";
import { samplePoints } from "../../network/sample-points.ts";
import { arbitraryValue } from "../../network/typical-values.ts";
import type { BaselineGap, Defect } from "./defects.ts";

export function baselineGaps(model: DerivedModel): Defect[] {
  if (!model.control) return [];
  const { controls, rates } = model.control;
  const switchOff = substitution(new Map(controls.map(({ name, off, formulas }) => [name, formulas?.off ?? num(off)])));
  const idle = rates.map(switchOff);
  // A term that only one system has is no fault if its parameter is zero in the paper.
  const points = [...samplePoints(model, [...model.rates, ...idle], { atOwnValues: true })];
  const gaps = model.states.flatMap((state, i) =>
    testIdentity(points, (at) => sidesAt(idle[i], model.rates[i], at)).counterexample
      ? [{ state, gap: sub(idle[i], model.rates[i]) }]
      : [],
  );
  if (gaps.length === 0) return [];
  const neutral = neutralValues(model);
  const off = controls.map(({ name, off: value }): [string, number] => [name, value]);
  // With neutral values the system is sound, and only the name "without control" misleads.
  return [{ id: "baseline", kind: "baseline", severity: neutral ? "note" : "error", off, neutral, gaps }];
}

/** A control that stands for a blank parameter has a neutral value only once the blank is filled. */
function neutralValues(model: DerivedModel): BaselineGap["neutral"] {
  const found = neutralControls(model);
  if (found) return Object.entries(found);
  const blanks = model.parameters.filter(({ value }) => Number.isNaN(value));
  const filled = Object.fromEntries(blanks.map(({ name }) => [name, arbitraryValue(name)]));
  const given = blanks.length > 0 ? neutralControls(withValues(model, filled)) : null;
  return given ? Object.keys(given).map((name) => [name]) : undefined;
}
