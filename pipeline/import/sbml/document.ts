/** An SBML file's reactions, rules and events, read as they stand. */
import { type Expr, neg, num, ONE, sym } from "../../algebra/expr.ts";
import { InputError } from "../../model/errors.ts";
import { functionsOf, type MathScope, readMath } from "./mathml.ts";
import { descriptionOf, nameFor, readParameter, readQuantities, type SbmlNames, sbmlNamesOf } from "./quantities.ts";
import { supportedModel } from "./support.ts";
import type { Reaction, SbmlEvent, SbmlFormula, SbmlModel, SbmlQuantity } from "./types.ts";
import {
  attribute,
  childNamed,
  flag,
  listItems,
  numberAttribute,
  required,
  unsupported,
  type XmlElement,
} from "./xml.ts";

interface Context {
  level: number;
  names: SbmlNames;
  scope: MathScope;
  quantities: Map<string, SbmlQuantity>;
  assignmentRules: Map<string, SbmlFormula>;
  /** How many kinetic laws have a local parameter of each id. */
  localCounts: Map<string, number>;
}

export function readDocument(root: XmlElement): SbmlModel {
  const model = supportedModel(root);
  const names = sbmlNamesOf(model);
  const nameOf = (id: string): string | undefined => names.byId.get(id);
  const reactions = listItems(model, "listOfReactions");
  const localCounts = new Map<string, number>();
  for (const local of reactions.flatMap(localParameters)) {
    localCounts.set(required(local, "id"), 1 + (localCounts.get(required(local, "id")) ?? 0));
  }
  const context: Context = {
    level: Number(attribute(root, "level")),
    names,
    scope: { nameOf, functions: functionsOf(listItems(model, "listOfFunctionDefinitions"), nameOf) },
    quantities: readQuantities(model, names),
    assignmentRules: new Map(),
    localCounts,
  };

  const read = reactions.map((reaction) => readReaction(reaction, context));
  const [rateRules, initialAssignments] = [new Map<string, SbmlFormula>(), new Map<string, SbmlFormula>()];
  const enter = (
    element: XmlElement,
    key: string,
    table: Map<string, SbmlFormula>,
    rivals: Map<string, SbmlFormula>[],
  ): void => {
    const name = targetOf(element, key, context);
    const value = readMath(element, context.scope);
    if (!value) return;
    if (rivals.some((rival) => rival.has(name)))
      throw new InputError(element.location, `${name} is set twice`, "remove one rule");
    table.set(name, { value, location: element.location });
  };
  const { assignmentRules, quantities } = context;
  for (const rule of listItems(model, "listOfRules")) {
    enter(rule, "variable", rule.name === "rateRule" ? rateRules : assignmentRules, [rateRules, assignmentRules]);
  }
  for (const assignment of listItems(model, "listOfInitialAssignments")) {
    enter(assignment, "symbol", initialAssignments, [initialAssignments, assignmentRules]);
  }
  return {
    title: attribute(model, "name") || attribute(model, "id") || "",
    quantities,
    reactions: read,
    assignmentRules,
    rateRules,
    initialAssignments,
    events: listItems(model, "listOfEvents").flatMap((event, i) => readEvent(event, i, context)),
    notes: names.notes,
    freshName: names.fresh,
  };
}

function targetOf(element: XmlElement, key: string, { names, quantities }: Context): string {
  const name = nameFor(element, key, names);
  if (quantities.has(name)) return name;
  throw new InputError(element.location, `the reaction ${name} cannot be assigned a value`);
}

const localParameters = (reaction: XmlElement): XmlElement[] =>
  ["listOfParameters", "listOfLocalParameters"].flatMap((list) => listItems(childNamed(reaction, "kineticLaw"), list));

function readReaction(element: XmlElement, context: Context): Reaction {
  const { names, quantities, scope, localCounts } = context;
  const name = nameFor(element, "id", names);
  const locals = new Map<string, string>();
  for (const local of localParameters(element)) {
    const id = required(local, "id");
    const isShared = names.byId.has(id) || localCounts.get(id) !== 1;
    const parameter = readParameter(local, names.fresh(isShared ? `${name}_${id}` : id));
    locals.set(id, parameter.name);
    quantities.set(parameter.name, parameter);
  }
  const law = childNamed(element, "kineticLaw");
  const value = readMath(law, { ...scope, nameOf: (id) => locals.get(id) ?? scope.nameOf(id) });
  if (!law || !value) throw unsupported(element.location, `the reaction ${name}, which has no kinetic law`);

  const changes = (list: string, signed: (e: Expr) => Expr): Reaction["changes"] =>
    listItems(element, list).map((reference) => {
      const species = nameFor(reference, "species", names);
      if (!quantities.get(species)?.species) throw new InputError(reference.location, `${species} is not a species`);
      return { species, stoichiometry: signed(readStoichiometry(reference, context)) };
    });
  return {
    name,
    description: descriptionOf(element),
    rate: { value, location: law.location },
    changes: [...changes("listOfReactants", neg), ...changes("listOfProducts", (e) => e)],
  };
}

function readStoichiometry(reference: XmlElement, context: Context): Expr {
  const { location } = reference;
  const formula = readMath(childNamed(reference, "stoichiometryMath"), context.scope);
  const value =
    attribute(reference, "stoichiometry") === "NaN" ? undefined : numberAttribute(reference, "stoichiometry");
  // Only in level 3 does a species reference's id stand for a value.
  if (context.level === 3 && attribute(reference, "id")) {
    const name = nameFor(reference, "id", context.names);
    context.quantities.set(name, { name, kind: "stoichiometry", value, location });
    return sym(name);
  }
  if (!formula && value === undefined && context.level === 3) {
    context.names.notes.push(`Line ${location.line} gives no stoichiometry; 1 is assumed.`);
  }
  return formula ?? (value === undefined ? ONE : num(value));
}

function readEvent(element: XmlElement, index: number, context: Context): SbmlEvent[] {
  const math = (name: string): Expr | undefined => readMath(childNamed(element, name), context.scope);
  const [triggerElement, trigger] = [childNamed(element, "trigger"), math("trigger")];
  const assignments = listItems(element, "listOfEventAssignments").flatMap((assignment) => {
    const [name, value] = [targetOf(assignment, "variable", context), readMath(assignment, context.scope)];
    if (context.assignmentRules.has(name))
      throw new InputError(assignment.location, `${name} is already set by a rule`);
    return value ? [{ name, value }] : [];
  });
  // An event that can never fire, or that sets nothing, has no effect.
  if (!triggerElement || !trigger || assignments.length === 0) return [];
  const event: SbmlEvent = {
    label: attribute(element, "id") ?? `event_${index + 1}`,
    trigger,
    initiallyTrue: flag(triggerElement, "initialValue", true),
    persistent: flag(triggerElement, "persistent", true),
    valuesFromTriggerTime: flag(element, "useValuesFromTriggerTime", true),
    delay: math("delay"),
    priority: math("priority"),
    assignments,
    location: element.location,
  };
  return [event];
}
