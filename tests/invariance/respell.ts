/** Rewritings of a paper that change no mathematics. A recipe names its steps in order, as in `inlined+expanded`. */
import { seededRandom } from "../../pipeline/numerics/random.ts";
import { collected, expanded, factored, inlined, reordered } from "./respellings/forms.ts";
import { misnamed, renamed } from "./respellings/names.ts";
import { type ClaimData, type ModelData, type Respelling, type Spelling, shuffled } from "./respellings/paper.ts";
import { inHeads, inYears } from "./respellings/units.ts";

export interface NamedPaper {
  /** It seeds every draw, so that a paper's respellings do not move when others are added. */
  name: string;
  model: ModelData;
  claims: ClaimData[];
}

/** A recipe renames at most once. */
const STEPS: Record<string, Respelling> = {
  expanded,
  factored,
  collected,
  inlined,
  reordered,
  renamed,
  misnamed,
  years: inYears,
  scaled: inHeads,
};
const UNIT_STEPS = ["years", "scaled"];

const randomFor = (text: string): (() => number) =>
  seededRandom([...text].reduce((hash, letter) => (Math.imul(hash, 31) + letter.charCodeAt(0)) >>> 0, 0));

export function respell({ name, model, claims }: NamedPaper, recipe: string): Spelling {
  const random = randomFor(`${name} ${recipe}`);
  const original: Spelling = { model, claims, names: {}, scale: 1, timeScale: 1 };
  if (recipe === "original") return original;
  return recipe.split("+").reduce((spelling, step) => STEPS[step](spelling, random), original);
}

/** Two recipes of many steps. Between them they use two forms, both kinds of names, inlining and both changes of units. */
function combinedRecipes(name: string): string[] {
  const random = randomFor(name);
  const options = [
    ["inlined", ""],
    ["expanded", "factored", "collected"],
    ["reordered", "reordered"],
    ["renamed", "misnamed"],
    UNIT_STEPS,
  ];
  const drawn = options.map((steps) => shuffled(steps, random));
  return [0, 1].map((i) => drawn.flatMap((steps) => steps[i] || []).join("+"));
}

export const everyRecipe = (name: string): string[] => [
  ...Object.keys(STEPS),
  "inlined+expanded",
  "inlined+factored",
  ...combinedRecipes(name),
];

/** The recipes under which a paper is audited: two, or every one with `RESPELL=all`. */
export const recipesFor = (name: string): string[] =>
  process.env.RESPELL === "all" ? everyRecipe(name) : combinedRecipes(name);

/** The recipe without its changes of units, for a test that is about the units as they are labelled. */
export const keepingUnits = (recipe: string): string =>
  recipe
    .split("+")
    .filter((step) => !UNIT_STEPS.includes(step))
    .join("+") || "original";
