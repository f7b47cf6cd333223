/** What may follow a value without changing it: a unit, a citation, a footnote mark. A word such as "million" scales it. */
import { readUnit } from "./unit.ts";

/** The names that a model declares. A word that is one of them is never taken for a unit or a mark. */
export type DeclaredNames = Pick<ReadonlySet<string>, "has">;

export interface Annotated {
  core: string;
  unit?: string;
  /** The power of ten that a word stands for. */
  scale?: number;
}

/** Things that are counted but have no dimension. */
const COUNTS = /\b(?:capita|cells?|contacts?|bites?|births?|deaths?|doses?|ml)\b/gi;

const SCALES = new Map(Object.entries({ thousand: 3, ribu: 3, million: 6, juta: 6, billion: 9, miliar: 9 }));

const NUMBERED = /(?:\^\{|\^)?\[[1-9]\d{0,2}(?: ?[-–,;] ?\d{1,3})*\]\}?$|[[⁽][⁰¹²³⁴-⁹][⁰¹²³⁴-⁹,⁻]*[\]⁾]$/;
const AUTHOR_AND_YEAR = /[([]\p{Lu}\p{L}{2}(?:[\p{L}.&,'’]| (?!-)|(?<=\p{L})-(?=\p{L}))* (?:19|20)\d\d[a-z]?[)\]]$/u;
const FOOTNOTE = /(?:\^\{?)?[*∗†‡§¶]+\}?$|[ᵃᵇᶜᵈᵉᶠ]$|(?<=[.,]\d+)\.$|;$/;

/** Arithmetic on numbers alone, as far as its characters show. */
export const isNumeric = (text: string): boolean =>
  /[\d¼-¾⅐-⅞]/u.test(text) && !/\p{L}/u.test(text.replace(/\\[a-z]*frac|(?<=[\d.] ?)e(?=[-+–{]*\d)/gi, ""));

/** The unit of time in a unit, such as "day" in `bites/day`. */
export const timeWordIn = (unit: string | undefined): string | undefined =>
  readUnit(unit?.replace(COUNTS, "1"))?.timeWord;

export function splitAnnotations(seen: string, declared: DeclaredNames): Annotated {
  const { core, unit } = splitUnit(withoutReferences(seen, declared), declared);
  const bare = unit ? withoutReferences(core, declared) : core;
  const [, number, word = ""] = /^([-+]?[\d.,]+) ?([a-z]+)$/i.exec(bare) ?? [];
  const scale = declared.has(word) ? undefined : SCALES.get(word.toLowerCase());
  return scale ? { core: number, unit, scale } : { core: bare, unit };
}

export function withoutReferences(text: string, declared: DeclaredNames): string {
  const mark = NUMBERED.exec(text) ?? AUTHOR_AND_YEAR.exec(text) ?? FOOTNOTE.exec(text);
  if (!mark || declared.has(mark[0].normalize("NFKC"))) return text;
  const before = text.slice(0, mark.index);
  const rest = withoutReferences(before.replace(/(?<=\])[,–-]? ?$| $/, ""), declared);
  // After an operator a bracket is an operand, and directly after a name it is an index.
  if (!/[\d\p{L}¼-¾⁰¹²³⁴-⁹%)}.]$/u.test(rest)) return text;
  const isValue = isNumeric(rest) || splitUnit(rest, declared).unit !== undefined;
  return isValue || (before.endsWith(" ") && /^[[(]/.test(mark[0])) ? rest : text;
}

function splitUnit(text: string, declared: DeclaredNames): Annotated {
  for (const { index } of text.matchAll(/(?<=[\d¼-¾⁰¹²³⁴-⁹%)}\]]|[a-z](?= ))(?=[ /([a-z])/gi)) {
    const [core, tail] = [text.slice(0, index), text.slice(index).trim()];
    const isScaled = SCALES.has(core.split(/[\d ]/).at(-1)?.toLowerCase() ?? "");
    if ((isNumeric(core) || isScaled) && isUnit(tail, declared)) {
      return { core, unit: tail.replace(/^[([]([^()]*)[)\]]$/, "$1").replace(/^\//, "1/") };
    }
  }
  return { core: text };
}

/** A lone letter is a unit only as in `d^-1` or `per d`, since `1/d` may divide by a name that was never declared. */
const LONE_LETTER = /(?<![a-z]|per )[a-z](?![a-z]|\^[{(]?[-–]|⁻|[-–]1)/i;

function isUnit(text: string, declared: DeclaredNames): boolean {
  const words = text.match(/[a-z]+/gi) ?? [];
  if (words.length === 0 || words.some((word) => declared.has(word)) || LONE_LETTER.test(text)) return false;
  // Neither a factor nor a term: `2*day`, `1/day + 2`.
  if (/^[·⋅×*.]|\+|[-–](?!1\b)(?<![\^{(].)\d/.test(text) || text.split("(").length !== text.split(")").length)
    return false;
  const unit = readUnit(text.replace(COUNTS, "1"));
  return (
    unit !== undefined && (!text.startsWith("/") || unit.timeWord !== undefined || /^\/ ?(?:person|capita)/.test(text))
  );
}
