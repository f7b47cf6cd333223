/** Refuses, by name, every part of an SBML file that would change its meaning and is not read. */
import { InputError } from "../../model/errors.ts";
import { attribute, childNamed, flag, unsupported, type XmlElement } from "./xml.ts";

/** Packages that only draw or group. */
const HARMLESS_PACKAGES = new Set(["layout", "render", "groups"]);
const PACKAGE = /^http:\/\/www\.sbml\.org\/sbml\/level3\/version\d+\/(\w+)\/version\d+$/;

/** The children that each element may have. Passing over a misspelt list would leave a model that looks whole. */
const CONTENTS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    sbml: "model",
    model: `listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes listOfCompartments
      listOfSpecies listOfParameters listOfInitialAssignments listOfRules listOfConstraints listOfReactions listOfEvents`,
    listOfFunctionDefinitions: "functionDefinition",
    listOfCompartments: "compartment",
    listOfSpecies: "species",
    listOfParameters: "parameter",
    listOfLocalParameters: "localParameter",
    listOfInitialAssignments: "initialAssignment",
    listOfRules: "assignmentRule rateRule",
    listOfConstraints: "",
    listOfReactions: "reaction",
    reaction: "listOfReactants listOfProducts listOfModifiers kineticLaw",
    listOfReactants: "speciesReference",
    listOfProducts: "speciesReference",
    speciesReference: "stoichiometryMath",
    kineticLaw: "math listOfParameters listOfLocalParameters",
    listOfEvents: "event",
    event: "trigger delay priority listOfEventAssignments",
    listOfEventAssignments: "eventAssignment",
    ...Object.fromEntries(
      "assignmentRule rateRule initialAssignment eventAssignment trigger delay priority stoichiometryMath"
        .split(" ")
        .map((name) => [name, "math"]),
    ),
  }).map(([name, children]) => [name, children.split(/\s+/)]),
);

const FEATURES = new Map([
  ["algebraicRule", "an algebraic rule (algebraicRule)"],
  ["constraint", "a constraint"],
]);

/** The `<model>` of a file that can be read. */
export function supportedModel(root: XmlElement): XmlElement {
  if (root.name !== "sbml") throw new InputError(root.location, `the root element is <${root.name}>, not <sbml>`);
  const level = attribute(root, "level");
  if (level !== "2" && level !== "3") throw unsupported(root.location, `level ${level}`, "convert it to level 2 or 3");
  for (const [key, namespace] of root.attributes) {
    const name = PACKAGE.exec(namespace)?.[1];
    const isRequired = key.startsWith("xmlns:") && flag(root, `${key.slice(6)}:required`, false);
    if (isRequired && !name) throw unsupported(root.location, `the required package ${namespace}`);
  }
  checkContents(root, packagePrefixes(root));
  const model = childNamed(root, "model");
  if (!model) throw new InputError(root.location, "the file holds no <model>");
  return model;
}

function packagePrefixes(root: XmlElement): Map<string, string> {
  const declarations = [...root.attributes].filter(([key]) => key.startsWith("xmlns:"));
  return new Map(declarations.map(([key, namespace]) => [key.slice("xmlns:".length), namespace]));
}

/** A package that is declared but not used changes nothing. */
function checkContents(element: XmlElement, prefixes: Map<string, string>): void {
  const refusePackage = (namespace: string, where: XmlElement): void => {
    const name = PACKAGE.exec(namespace)?.[1];
    if (name && !HARMLESS_PACKAGES.has(name)) throw unsupported(where.location, `the ${name} package`);
  };
  if (element.name !== "sbml") {
    for (const key of element.attributes.keys()) refusePackage(prefixes.get(key.split(":")[0]) ?? "", element);
  }
  if (element.name === "reaction" && flag(element, "fast", false))
    throw unsupported(element.location, "a fast reaction");

  const allowed = CONTENTS.get(element.name);
  const seen = new Set<string>();
  for (const child of element.children) {
    const { name, namespace, location } = child;
    if (name === "notes" || name === "annotation") continue;
    refusePackage(namespace, child);
    if (PACKAGE.test(namespace)) continue;
    if (allowed && (!allowed.includes(name) || (name !== "math" && namespace !== element.namespace))) {
      throw unsupported(location, FEATURES.get(name) ?? `the element <${name}> in <${element.name}>`);
    }
    if (allowed && seen.has(name) && !element.name.startsWith("listOf")) {
      throw new InputError(location, `<${element.name}> has more than one <${name}>`);
    }
    seen.add(name);
    if (name !== "math") checkContents(child, prefixes);
  }
}
