/** Units in the parameter table that the equations cannot have. */

import { TIME } from "../../../model/names.ts";
import { readUnit, type Unit } from "../../../model/value-text/unit.ts";
import { initialState } from "../../../model/values.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import type { Defect, UnitConflict } from "../defects.ts";
import { powersIn } from "./dimensions.ts";
import { isMisread, reproductionPerHead } from "./per-head.ts";

interface Row {
  name: string;
  unit: Unit;
}

/** A start above this is neither proportions nor percentages. */
const HEAD_COUNT = 101;

export function unitConflicts(model: DerivedModel): Defect[] {
  const rows = [...model.parameters, ...model.derived].flatMap(({ name, unit: written }) => {
    const unit = readUnit(written);
    return unit ? [{ name, unit }] : [];
  });
  if (rows.length === 0) return [];
  const states = readUnit(model.units.states);
  const timeWord =
    readUnit(model.units.time)?.timeWord ?? byTrust(rows).find(({ unit }) => unit.timeWord)?.unit.timeWord;
  const judged = (conflict: UnitConflict): Defect => {
    const reproduction = lacksPerHead(conflict) ? reproductionPerHead(model, conflict.names) : undefined;
    const severity = reproduction && isMisread(reproduction) ? "error" : "note";
    return { ...conflict, id: `units.${conflict.names[0]}`, severity, reproduction };
  };
  const found = conflictsIn(model, rows, states?.heads, timeWord).map(judged);
  if (states || !(initialState(model).reduce((all, value) => all + (value || 0), 0) > HEAD_COUNT)) return found;

  // A table may take head counts as pure numbers. That is no fault until it shows in R0.
  const masked = conflictsIn(model, rows, 1, timeWord)
    .map(judged)
    .filter(({ id, severity }) => severity === "error" && !found.some((defect) => defect.id === id));
  return [...masked, ...found];
}

const lacksPerHead = ({ printed, needed }: UnitConflict): boolean =>
  printed.heads === 0 &&
  needed.heads === -1 &&
  printed.time === -1 &&
  needed.time === -1 &&
  needed.scale === printed.scale;

/** Of two units that contradict each other the later is blamed: one that omits heads, or has the rarer unit of time. */
function byTrust(rows: Row[]): Row[] {
  const counts = new Map<string | undefined, number>();
  for (const { unit } of rows) counts.set(unit.timeWord, (counts.get(unit.timeWord) ?? 0) + 1);
  const uses = ({ unit }: Row): number => counts.get(unit.timeWord) ?? 0;
  // Between equally common units the order of the table must not decide.
  return rows.toSorted((a, b) => uses(b) - uses(a) || Math.abs(a.unit.scale) - Math.abs(b.unit.scale));
}

function conflictsIn(
  model: DerivedModel,
  rows: Row[],
  stateHeads: number | undefined,
  timeWord?: string,
): UnitConflict[] {
  const ofStates = (power: number | undefined): [string, number][] =>
    power === undefined ? [] : model.states.map((state) => [state, power]);
  const powers = {
    heads: powersIn(model, [[TIME, 0], ...ofStates(stateHeads)]),
    time: powersIn(model, [[TIME, 1]]),
    scale: powersIn(model, [[TIME, readUnit(timeWord)?.scale ?? 0]]),
  };
  const trusted = byTrust(rows).sort((a, b) => Math.abs(Math.sign(b.unit.heads)) - Math.abs(Math.sign(a.unit.heads)));
  const conflicts = new Map<string, UnitConflict>();
  for (const { name, unit } of trusted) {
    const [heads, time, scale] = (["heads", "time", "scale"] as const).map((key) =>
      powers[key].declare(name, unit[key]),
    );
    if (heads === undefined && time === undefined && scale === undefined) continue;
    const needed = { heads: heads ?? unit.heads, time: time ?? unit.time, scale: scale ?? unit.scale };
    const key = JSON.stringify([unit, needed]);
    const names = [...(conflicts.get(key)?.names ?? []), name];
    conflicts.set(key, { kind: "units", names, printed: unit, needed, timeWord });
  }
  return [...conflicts.values()];
}
