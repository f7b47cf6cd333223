/** Units in the parameter table that the equations cannot have. */

import { TIME } from "../../../model/names.ts";
import { readUnit, timeWordFor, type Unit, unitInWords } from "../../../model/value-text/unit.ts";
import { initialState } from "../../../model/values.ts";
import type { DerivedModel } from "../../../network/derived-model.ts";
import { inWords } from "../../../network/outcome.ts";
import type { Finding } from "../../types.ts";
import { powersIn } from "./dimensions.ts";
import { perHeadFinding } from "./per-head.ts";

interface Row {
  name: string;
  unit: Unit;
}

/** Parameters that share a printed unit and a unit that the equations need instead. */
interface Conflict {
  names: string[];
  printed: Unit;
  needed: Unit;
}

/** A start above this is neither proportions nor percentages. */
const HEAD_COUNT = 101;

export function unitFindings(model: DerivedModel): Finding[] {
  const rows = [...model.parameters, ...model.derived].flatMap(({ name, unit: written }) => {
    const unit = readUnit(written);
    return unit ? [{ name, unit }] : [];
  });
  if (rows.length === 0) return [];
  const states = readUnit(model.units.states);
  const timeWord =
    readUnit(model.units.time)?.timeWord ?? byTrust(rows).find(({ unit }) => unit.timeWord)?.unit.timeWord;
  const findings = conflictsIn(model, rows, states?.heads, timeWord).map(
    (conflict) =>
      (lacksPerHead(conflict) && perHeadFinding(model, conflict.names, timeWord)) ||
      conflictFinding(conflict, timeWord),
  );
  if (states || !(initialState(model).reduce((all, value) => all + (value || 0), 0) > HEAD_COUNT)) return findings;

  // A table may take head counts as pure numbers. That is no fault until it shows in R0.
  const masked = conflictsIn(model, rows, 1, timeWord)
    .filter(lacksPerHead)
    .flatMap(({ names }) => perHeadFinding(model, names, timeWord) ?? [])
    .filter(({ id, severity }) => severity === "error" && !findings.some((finding) => finding.id === id));
  return [...masked, ...findings];
}

const lacksPerHead = ({ printed, needed }: Conflict): boolean =>
  printed.heads === 0 &&
  needed.heads === -1 &&
  printed.time === -1 &&
  needed.time === -1 &&
  needed.scale === printed.scale;

/** Of two units that contradict each other the later is blamed: one that omits heads, or has the rarer unit of time. */
function byTrust(rows: Row[]): Row[] {
  const counts = new Map<string | undefined, number>();
  for (const { unit } of rows) counts.set(unit.timeWord, (counts.get(unit.timeWord) ?? 0) + 1);
  return rows.toSorted((a, b) => (counts.get(b.unit.timeWord) ?? 0) - (counts.get(a.unit.timeWord) ?? 0));
}

function conflictsIn(model: DerivedModel, rows: Row[], stateHeads: number | undefined, timeWord?: string): Conflict[] {
  const ofStates = (power: number | undefined): [string, number][] =>
    power === undefined ? [] : model.states.map((state) => [state, power]);
  const powers = {
    heads: powersIn(model, [[TIME, 0], ...ofStates(stateHeads)]),
    time: powersIn(model, [[TIME, 1]]),
    scale: powersIn(model, [[TIME, readUnit(timeWord)?.scale ?? 0]]),
  };
  const trusted = byTrust(rows).sort((a, b) => Math.abs(Math.sign(b.unit.heads)) - Math.abs(Math.sign(a.unit.heads)));
  const conflicts = new Map<string, Conflict>();
  for (const { name, unit } of trusted) {
    const [heads, time, scale] = (["heads", "time", "scale"] as const).map((key) =>
      powers[key].declare(name, unit[key]),
    );
    if (heads === undefined && time === undefined && scale === undefined) continue;
    const needed = { heads: heads ?? unit.heads, time: time ?? unit.time, scale: scale ?? unit.scale };
    const key = JSON.stringify([unit, needed]);
    conflicts.set(key, { names: [...(conflicts.get(key)?.names ?? []), name], printed: unit, needed });
  }
  return [...conflicts.values()];
}

function conflictFinding({ names, printed, needed }: Conflict, timeWord = "unit of time"): Finding {
  const given = unitInWords(printed.heads, printed.time, printed.timeWord ?? timeWord);
  const wanted = unitInWords(needed.heads, needed.time, timeWordFor(needed.scale, needed.time) ?? timeWord);
  const [verb, them] = names.length > 1 ? ["are", "them"] : ["is", "it"];
  const isScaleOnly = printed.heads === needed.heads && printed.time === needed.time;
  const cause = isScaleOnly
    ? `The rest of the model counts time in ${timeWord}s, and no equation converts. Either the label is wrong, or the value enters too large or too small by the ratio of the two units.`
    : "Terms that are added must have one unit, and each term of a rate that of its state per unit of time. If only the label is wrong, no result changes.";
  return {
    id: `units.${names[0]}`,
    kind: "units",
    severity: "note",
    summary: `${inWords(names)} ${verb} given ${given}, but the equations need ${them} ${wanted}.`,
    evidence: cause,
  };
}
