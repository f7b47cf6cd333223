/** Formulas with the line that they stand on, and a cursor that finds those lines in a YAML file. */
import type { Expr } from "../../algebra/expr.ts";
import { ExpressionError, parse } from "../../algebra/parse.ts";
import { InputError, type Location } from "../errors.ts";
import { declaredName } from "../names.ts";
import { plainExpression, type Separators } from "../number-text.ts";
import type { Cell } from "../tables/table.ts";
import type { YamlSource } from "../yaml.ts";

/** Parsed, but its names are not yet checked. */
export interface Formula {
  expr: Expr;
  text: string;
  location: Location;
}

export interface Cursor {
  location: Location;
  separators: Separators;
  at(...path: (string | number)[]): Cursor;
}

export function cursorIn(source: YamlSource, separators: Separators, path: (string | number)[] = []): Cursor {
  return {
    location: source.locate(path),
    separators,
    at: (...more) => cursorIn(source, separators, [...path, ...more]),
  };
}

export const cellOf = (text: string, { location, separators }: Cursor): Cell => ({ text, location, separators });

export function readFormula(text: string, location: Location): Formula {
  try {
    return { expr: parse(text), text, location };
  } catch (error) {
    if (error instanceof ExpressionError) throw new InputError(location, error.message, error.fix);
    throw error;
  }
}

/** As in `0.5 per day`, `0.5 [12]`, `0.5 ± 0.1` and `≈0.5`, where the parser's advice to multiply would mislead. */
const ANNOTATED_NUMBER = /^[≈~]|^[-\d.][-\d./e]*(?: [\p{L}([]| ?[±†]|\*$)/u;

/** A value may be written as people write numbers, and not only in the expression language. */
export function readValue({ text, separators, location }: Cell): Formula {
  const plain = plainExpression(text, separators, location);
  try {
    return readFormula(plain, location);
  } catch (error) {
    if (!(error instanceof InputError && ANNOTATED_NUMBER.test(plain))) throw error;
    const fix = "keep the value alone, as a unit, range or source has its own column; a product needs *";
    throw new InputError(location, `"${text.trim()}" is not a number or a formula`, fix);
  }
}

/** What tables show in place of a value that is not known. */
const BLANK = /^(?:|-+|[–—?…]|\.\.\.|n\/a|#?N\/A|NA)$/;

export const isBlank = (cell: Cell): boolean => BLANK.test(cell.text.trim());

/** Adds an entry under a canonical name. `β₁` and `beta_1` are one name, which YAML's own check cannot see. */
export function addOnce<T extends { location: Location }>(entries: Map<string, T>, name: string, entry: T): void {
  const earlier = entries.get(name);
  if (earlier) {
    const reason = `"${name}" is given twice, first on line ${earlier.location.line}`;
    throw new InputError(entry.location, reason, "remove or rename one of them");
  }
  entries.set(name, entry);
}

export function readFormulas(written: Map<string, string> | undefined, cursor: Cursor): Map<string, Formula> {
  const formulas = new Map<string, Formula>();
  for (const [key, text] of written ?? []) {
    const { location } = cursor.at(key);
    addOnce(formulas, declaredName(key, location), readFormula(text, location));
  }
  return formulas;
}

/** Later entries replace earlier ones of the same name and keep their place. */
export const overlaid = <T>(base: Map<string, T> | undefined, changes: Map<string, T> | undefined): Map<string, T> =>
  new Map([...(base ?? []), ...(changes ?? [])]);

/** Drops the keys that hold undefined, so that spreading the rest overrides only what was written. */
export const present = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

export function refuseMoreThan(limit: number, count: number, things: string, location: Location): void {
  if (count > limit) throw new InputError(location, `there are ${count} ${things}`, `the limit is ${limit}`);
}

/** The names of scenarios and variants become parts of file names. */
export function labelOf(written: string, location: Location): string {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_ .,+=()&-]{0,79}$/u.test(written)) return written;
  throw new InputError(
    location,
    `"${written}" cannot serve as a name`,
    "use letters, digits, - and _, at most 80 of them",
  );
}
