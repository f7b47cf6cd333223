/** From a claim's setting to the model and the values that it is about. */
import type { Setting } from "../../model/claims/types.ts";
import type { Model, Parameter } from "../../model/types.ts";
import { variantModel } from "../../model/values.ts";
import { measureOf } from "./measure.ts";
import { parameterIndex, type Scope } from "./scope.ts";

const constantSystems = new WeakMap<Model, Model>();

/** The controlled system as a model of its own, whose controls are parameters at their `off` values. */
function withConstantControls(model: Model): Model {
  const problem = model.control;
  if (!problem) return model;
  if (!constantSystems.has(model)) {
    const controls = problem.controls.map(
      ({ name, off, min, max }): Parameter => ({
        name,
        value: off,
        text: String(off),
        status: "printed",
        distribution: { kind: "uniform", min, max },
        location: { file: model.name },
      }),
    );
    const { rates, equations, definitions } = problem;
    const system = { rates, equations, definitions, parameters: [...model.parameters, ...controls] };
    constantSystems.set(model, { ...model, ...system, control: undefined, newInfections: undefined });
  }
  return constantSystems.get(model) as Model;
}

export function modelFor(paper: Model, setting: Pick<Setting, "variant" | "constantControls">): Model {
  const model = variantModel(paper, setting.variant ?? "default");
  return setting.constantControls ? withConstantControls(model) : model;
}

/** Applies a claim's `set` and `start` to a scope. Without them the scope is returned, with all that it has solved. */
export function applier(model: Model, { set, start }: Setting): (scope: Scope) => Scope {
  if (set.length === 0 && start === undefined) return (scope) => scope;
  const changes = set.map(({ name, value }) => ({
    name,
    index: parameterIndex(model, name),
    value: measureOf(model, value),
  }));
  const key = `setting ${start} ${JSON.stringify(set)}`;
  return (scope) => {
    const known = scope.solved.get(key) as Scope | undefined;
    if (known && !scope.point) return known;
    const p = scope.p.slice();
    for (const { index, value } of changes) if (index >= 0) p[index] = value(scope);
    const changed = { ...scope, p, start: start ?? scope.start, solved: new Map() };
    const free = changes.filter(({ index }) => index < 0).map(({ name, value }) => [name, value(changed)] as const);
    if (free.length > 0) changed.point = new Map([...(scope.point ?? []), ...free]);
    scope.solved.set(key, changed);
    return changed;
  };
}
