/** The sentence for each cause that the search for explanations finds. */
import { toText } from "../algebra/print.ts";
import { symbolCount } from "../algebra/simplify.ts";
import {
  CAUSES,
  type Cause,
  type ChangedInput,
  type Explanation,
  type FoundCause,
  type Identifiability,
  type Misprint,
  type Omission,
  type PopulationSize,
} from "../audit/explain/types.ts";
import type { Prose } from "../network/outcome.ts";
import { roundTo } from "../numerics/scalars.ts";
import { assignment, listed, numeral, shown } from "./words.ts";

type CauseNamed<Name> = Extract<Cause, { name: Name }>;

/** In symbols: a longer sum does not help a reader to find the term in it. */
const SHORT_SUM = 12;
/** A misprint is in the digits, so all of them are shown. */
const ALL_DIGITS = 12;
/** Enough to show a change below the printed digits, in values that are only an example. */
const EXAMPLE_DIGITS = 4;

const MISPRINTS: Record<Misprint, Prose> = {
  sign: "its sign reversed",
  point: "its decimal point moved",
  swapped: "two digits swapped",
  doubled: "a digit written twice",
  wrong: "one digit wrong",
  missing: "a digit left out",
};

export function explanationsOf(found: readonly FoundCause[]): Explanation[] {
  const kinds = Object.keys(CAUSES) as Explanation["kind"][];
  return found.map(({ cause, identifiability, role, changes, ...effects }) => ({
    kind: kinds.find((kind) => CAUSES[kind].some((name) => name === cause.name)) ?? "inputs",
    cause: cause.name,
    role,
    changes,
    summary: identifiability ? `${causeInWords(cause)} ${whatIsFixed(identifiability)}` : causeInWords(cause),
    ...effects,
  }));
}

const valueOfInput = ({ name, value, reciprocal }: ChangedInput): Prose =>
  reciprocal ? shown(`${name} = 1/${reciprocal}`) : assignment(name, value);

const againstPrinted = (inputs: ChangedInput[]): Prose =>
  listed(inputs.map((input) => `${valueOfInput(input)} (printed ${numeral(input.printed)})`));

function causeInWords(cause: Cause): Prose {
  switch (cause.name) {
    case "values":
      return `The results follow from ${againstPrinted(cause.inputs)}.`;
    case "rounding":
      return cause.example
        ? `The results follow from inputs that round to the printed ones, for example with ${listed(cause.inputs.map(({ name, value }) => assignment(name, value, EXAMPLE_DIGITS)))}.`
        : `The results follow from ${againstPrinted(cause.inputs)}: the table rounds what the computation used.`;
    case "decimal-point":
      return `The results follow from ${valueOfInput(cause.inputs[0])}; the printed ${numeral(cause.inputs[0].printed)} has its decimal point moved.`;
    case "swap":
      return `The results follow with the values of ${listed(cause.inputs.map(({ name }) => shown(name)))} swapped: ${listed(cause.inputs.map(valueOfInput))}.`;
    case "slip": {
      const { quantity, source, slip } = cause;
      const place = typeof source === "string" ? source && ` of ${source}` : ` ${shown(source)}`;
      return `The printed ${shown(quantity)} is the formula${place}, evaluated ${slipInWords(slip)}.`;
    }
    case "printed-formula":
      return `The paper's values follow from its own formula for ${shown(cause.quantity)}${cause.where && ` (${cause.where})`}, which differs from the model's.`;
    case "simplification":
      return omissionsInWords(cause);
    case "square":
      return `The printed values are those of the ${cause.power === 2 ? "square" : "square root"} of our \`R0\`. ${
        cause.isConvention
          ? "That is another valid convention for `R0`, but the paper's claims as a whole do not establish it."
          : "It has the same threshold, but no split into `F` and `V` or cycle of infections was found that gives it."
      }`;
    case "per-head":
      return scaleInWords(cause);
    case "baseline":
      return `The run without control has ${listed(cause.inputs.map((input) => `${valueOfInput(input)} in place of ${numeral(input.printed)}`))}${cause.outOfBounds ? ", which lies outside the control's bounds" : ""}.`;
    case "finite-time":
      return `These are values at time ${cause.time}${cause.start ? ` from the start ${cause.start}` : ""}, before the run has settled at the equilibrium.`;
    case "horizon":
      return `These come from a run that ends at time ${cause.time}.`;
    case "start":
      return `These come from the start ${cause.start}.`;
    case "variant":
      return `These follow from the reading ${cause.variant}: ${cause.reason.replaceAll("`", "'")}`;
    case "digits":
      return `The printed ${numeral(cause.printed, ALL_DIGITS)} is our ${numeral(cause.original, ALL_DIGITS)} with ${MISPRINTS[cause.misprint]}.`;
  }
}

function slipInWords({ kind, part, other, below }: CauseNamed<"slip">["slip"]): Prose {
  const within = other && symbolCount(other) <= SHORT_SUM ? ` in ${shown(other)}` : "";
  if (kind === "term") return `without the term ${shown(part)}${within}`;
  if (kind === "sign") return `with the sign of ${shown(part)} flipped${within}`;
  if (kind === "inverse") return `with ${shown(part)} on the wrong side of the line`;
  if (kind === "brackets") return `as if there were no brackets around ${shown(part)}`;
  return `without its ${part.kind === "add" ? "bracket" : "factor"} ${shown(part)}${below ? " below the line" : ""}`;
}

function omissionsInWords({ omitted, rates, totals }: CauseNamed<"simplification">): Prose {
  const words: Record<Omission, Prose> = {
    transmission: `leaves out transmission (${listed(rates.map(shown))})`,
    totals: `treats ${listed(totals.map(shown))} as ${totals.length > 1 ? "constants, although they are sums" : "a constant, although it is a sum"} of states`,
    cost: "leaves out the derivative of the cost",
    controls: "leaves out the controls",
  };
  const parts = omitted.map((each) => words[each]);
  return `The paper's ${omitted[0] === "transmission" ? "stability analysis" : "derivation"} ${listed(parts, "and also")}.`;
}

const populationInWords = ({ of, at, size }: PopulationSize): Prose =>
  `the ${at === "diseaseFree" ? "disease-free" : at}${of === "vectors" ? " vector" : ""} population, ${numeral(size)}`;

function scaleInWords(cause: CauseNamed<"per-head">): Prose {
  if (!cause.population) return "The paper gives these as percentages, and the model is in shares.";
  const population = populationInWords(cause.population);
  if (cause.scaled === "percentages") return `The paper gives these as percentages of ${population}.`;
  if (cause.scaled === "shares")
    return `The paper gives these as shares of ${population}, and the model is in head counts.`;
  if (cause.scaled === "R0")
    return `The paper's \`R0\` is ${cause.perHead ? "per head: it is ours divided by" : "for head counts: it is ours times"} ${population}.`;
  const transmission = `transmission (${cause.rates.map(shown).join(", ")})`;
  return cause.perHead
    ? `The results take ${transmission} per head of ${population}, and the equations apply it to head counts.`
    : `The results apply ${transmission} to head counts, and the equations take it per head of ${population}.`;
}

function whatIsFixed(fixed: Identifiability): Prose {
  if ("products" in fixed) {
    const products = fixed.products.map(({ product, value }) => shown(`${toText(product)} = ${roundTo(value, 5)}`));
    return `The claims fix only ${listed(products)}, and not the factors apart.`;
  }
  const rivals = fixed.rivals.length > 0 ? ` if ${listed(fixed.rivals.map(shown), "or")} may differ too` : "";
  return `The claims do not single out these values${rivals}; they are the roundest that fit.`;
}
