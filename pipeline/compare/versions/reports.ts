/** How the numbers in two states of one report file differ, whatever happened to its wording and layout. */
import { groupedBy } from "../../algebra/maps.ts";
import { isDiagnosticHeading, SHOWN_NOISE, SHOWN_ZERO } from "./noise.ts";
import { movedSeries } from "./series.ts";
import { inPage, inPicture, inTable, type ShownNumber, valuesIn } from "./shown.ts";

/** The rows of a CSV, and the text of any other file. */
export type ReportFile = { kind: "table" | "figure"; rows: string[][] } | { kind: "page" | "picture"; text: string };

export interface Rules {
  /**
   * Whether one release wrote both, so that each number must have its partner. Between releases, only the cells and
   * series that both have are compared.
   */
  sameRelease: boolean;
  /** Numbers that were typed into the inputs or taken out. In a sentence they are wording, as in "Table 3". */
  retyped: ReadonlySet<number>;
}

/** The sizes of the numbers that one text holds more often than the other. */
export function retypedNumbers(before: string, after: string): number[] {
  const counts = new Map<number, number>();
  for (const [text, step] of [[before, 1] as const, [after, -1] as const]) {
    for (const value of valuesIn(text).map(Math.abs)) counts.set(value, (counts.get(value) ?? 0) + step);
  }
  return [...counts].flatMap(([value, count]) => (count === 0 ? [] : [value]));
}

function agree(a: ShownNumber, b: ShownNumber): boolean {
  if (a.text === b.text) return true;
  if (a.fraction && !b.fraction) {
    // Release 1.0 wrote rounded percentages into CSV files, where later ones write the plain fraction.
    return Math.abs(a.fraction.value - b.value) <= a.fraction.error + SHOWN_NOISE * Math.abs(b.value);
  }
  const rounding = Math.min(a.rounding || b.rounding, b.rounding || a.rounding);
  const noise = SHOWN_NOISE * Math.max(Math.abs(a.value), Math.abs(b.value));
  return Math.abs(a.value - b.value) <= noise + rounding + SHOWN_ZERO;
}

/** What is left of two lists once each number has cancelled one that agrees with it. */
function withoutPartners(before: ShownNumber[], after: ShownNumber[]): [ShownNumber[], ShownNumber[]] {
  const left = [...after];
  const unmatched = before.filter((old) => {
    const partner = left.findIndex((now) => agree(old, now));
    if (partner >= 0) left.splice(partner, 1);
    return partner < 0;
  });
  return [unmatched, left];
}

function movedNumbers(before: ShownNumber[], after: ShownNumber[], { sameRelease, retyped }: Rules): string[] {
  const counts = ({ within, value }: ShownNumber): boolean =>
    within === "cell" || (sameRelease && (within === "heading" || !retyped.has(Math.abs(value))));
  const [old, now] = [before, after].map((list) => groupedBy(list.filter(counts), ({ place }) => place));
  const moved: string[] = [];
  const unplaced: [ShownNumber[], ShownNumber[]] = [[], []];
  for (const place of new Set([...old.keys(), ...now.keys()])) {
    const [was, is] = withoutPartners(old.get(place) ?? [], now.get(place) ?? []);
    if (was.length === is.length) moved.push(...was.map(({ text }, i) => `${place}: ${text} -> ${is[i].text}`));
    else for (const [side, list] of [was, is].entries()) unplaced[side].push(...list);
  }
  if (!sameRelease) return moved;

  // A number whose row was renamed, or whose sentence was reworded or reordered, is still the same number.
  const [gone, come] = withoutPartners(...unplaced);
  for (const { place, text } of gone) {
    const successor = come.findIndex((each) => each.place === place);
    moved.push(`${place}: ${text} ${successor < 0 ? "is gone" : `-> ${come.splice(successor, 1)[0].text}`}`);
  }
  return [...moved, ...come.map(({ place, text }) => `${place}: ${text} is new`)];
}

function shownIn(file: ReportFile): ShownNumber[] {
  if ("text" in file) return file.kind === "page" ? inPage(file.text) : inPicture(file.text);
  // A CSV spells out formulas, with their whole numbers. Its sentences are compared on the page.
  return inTable(file.rows).filter(({ within }) => within !== "sentence");
}

/** One line for each number or series that moved. */
export function reportChanges(before: ReportFile, after: ReportFile, rules: Rules): string[] {
  if (before.kind !== "figure" || after.kind !== "figure") return movedNumbers(shownIn(before), shownIn(after), rules);
  return after.rows[0]?.some(isDiagnosticHeading) ? [] : movedSeries(before.rows, after.rows, rules.sameRelease);
}
