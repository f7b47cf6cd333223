/** The controls with their bounds, and the scenarios that use them. */
import { InputError } from "../errors.ts";
import { MAX_CONTROLS, MAX_SCENARIOS } from "../limits.ts";
import type { Control, Scenario } from "../types.ts";
import { CONTROL_SETTINGS, type ControlDraft, type ControlEntry } from "./control-draft.ts";
import { present, refuseMoreThan } from "./formula.ts";
import { constantSetting, lookUp, type ModelScope, type Names, refuseReversed } from "./scope.ts";

export function buildControls(draft: ControlDraft, scope: ModelScope): Control[] {
  if (draft.controls.size === 0) {
    throw new InputError(
      draft.location,
      "the control problem has no controls",
      "add them as in controls: {u: {min: 0, max: 1}}",
    );
  }
  refuseMoreThan(MAX_CONTROLS, draft.controls.size, "controls", draft.location);
  return [...draft.controls].map(([name, entry]) => buildControl(name, entry, scope));
}

function buildControl(name: string, entry: ControlEntry, scope: ModelScope): Control {
  const control: Control = present({ name, min: 0, max: 1, off: 0, description: entry.description });
  for (const key of CONTROL_SETTINGS) {
    const written = key === "off" ? (entry.off ?? entry.min) : entry[key];
    if (!written) continue;
    const { value, formula } = constantSetting(written, `the ${key} of "${name}"`, scope);
    control[key] = value;
    if (formula) control.formulas = { ...control.formulas, [key]: formula };
  }
  if (!entry.max) {
    if (control.min >= control.max)
      throw new InputError(entry.location, `"${name}" has no max`, "add one above its min");
    scope.notices.add(`The control \`${name}\` has no stated upper bound, so 1 is taken.`);
  }
  refuseReversed(control.min, control.max, `"${name}"`, (entry.max ?? entry).location);
  return control;
}

export function buildScenarios(draft: ControlDraft, names: Names): Scenario[] {
  const controls = [...draft.controls.keys()];
  const scenarios = new Map<string, string[]>([["none", []]]);
  if (!draft.scenarios) {
    for (const control of controls) if (control !== "none") scenarios.set(control, [control]);
    scenarios.set("all", controls);
  }
  for (const [name, { controls: written, location }] of draft.scenarios ?? []) {
    if (name === "none" && written.length > 0) {
      throw new InputError(location, '"none" is the scenario without controls', "give this one another name");
    }
    const used = written.map((control) => lookUp(control, ["control"], location, names));
    scenarios.set(
      name,
      controls.filter((control) => used.includes(control)),
    );
  }
  refuseMoreThan(MAX_SCENARIOS, scenarios.size, "scenarios", draft.location);
  return [...scenarios].map(([name, used]) => ({ name, controls: used }));
}
