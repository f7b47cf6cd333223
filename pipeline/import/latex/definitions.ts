/** What a document says about the names in its equations: formulas, values and initial values. */
import { type Expr, isZero, sym } from "../../algebra/expr.ts";
import { attempt, cursorOver, LatexError, type Notation, type Scope } from "../../algebra/tex/cursor.ts";
import { readExpression } from "../../algebra/tex/expression.ts";
import { readNumber, startsNumber } from "../../algebra/tex/numbers.ts";
import { isDigit, spell, type Token, WORD } from "../../algebra/tex/tokens.ts";
import { namesIn, sameTree, substitute } from "../../algebra/tree.ts";
import type { Head } from "./heads.ts";
import { type Headed, PICK_LINES, type System } from "./system.ts";

/** One statement's word on one name, not yet read. */
export interface Assignment {
  head: Head;
  statement: Headed;
  tokens: Token[];
}

export interface Reading {
  assignment: Assignment;
  value: Expr;
}

export interface Glossary extends Scope {
  notation: Notation;
  definitions: Map<string, Assignment[]>;
  initial: Map<string, Assignment[]>;
  /** Names written as functions of time. */
  varying: Set<string>;
  /** What each name that has been looked up turned out to be. */
  readings: Map<string, Reading | undefined>;
}

const UNIT = /^(per|(day|week|month|year|hour)s?|yr|hari|minggu|bulan|tahun)$/;
/** Functions that call one another. The reader recurses, and the stack is finite. */
const MOST_NESTED_CALLS = 10;

export function glossaryOf(statements: readonly Headed[], system: System): Glossary {
  const [definitions, initial] = [new Map<string, Assignment[]>(), new Map<string, Assignment[]>()];
  for (const assignment of statements.flatMap(assignmentsIn)) {
    const { head, statement, tokens } = assignment;
    // Later sections give values for simulations, but their formulas are analysis: `\lambda = -\mu`.
    const isAnalysis = statement.section > system.section && head.kind === "definition" && !isValue(tokens);
    const table = head.kind === "initial" ? initial : definitions;
    if (!isAnalysis && head.name !== system.time) table.set(head.name, [...(table.get(head.name) ?? []), assignment]);
  }
  const states = new Set(system.equations.keys());
  const labels = new Set([...system.equations.values()].flatMap(([{ head }]) => head.labels));
  const varying = new Set<string>();
  const calls: string[] = [];

  const functionNamed: Notation["functionNamed"] = (name) => {
    const formal = definitions.get(name)?.[0].head.arguments.map((each) => (each === system.time ? "t" : each)) ?? [];
    if (states.has(name) || formal.every((each) => each === "t")) return undefined;
    return (args, at) => {
      if (args.length !== formal.length) throw new LatexError(at, `${name} is defined with ${formal.length} arguments`);
      const isAsDefined = args.every((arg, i) => sameTree(arg, sym(formal[i])));
      if (isAsDefined && formal.every((each) => states.has(each) || each === "t")) return sym(name);
      if (calls.includes(name) || calls.length > MOST_NESTED_CALLS) throw new LatexError(at, `${name} calls itself`);
      calls.push(name);
      const body = lookUp(glossary, name)?.value;
      calls.pop();
      const isDelayed = args.some((arg, i) => formal[i] === "t" && !sameTree(arg, sym("t")));
      const isIndirect = formal.some((each) => states.has(each)) && [...namesIn(body ?? sym(name))].some(isFormula);
      if (!body || isDelayed || isIndirect) throw new LatexError(at, `cannot apply ${name} here`, "write it out");
      return substitute(body, new Map(formal.map((each, i) => [each, args[i]])));
    };
  };
  const isFormula = (name: string): boolean =>
    !states.has(name) && (definitions.get(name) ?? []).some(({ tokens }) => !isValue(tokens));
  const glossary: Glossary = {
    known: new Set([...states, ...definitions.keys()]),
    notation: { states, time: system.time, labels, functionNamed, varies: (name) => void varying.add(name) },
    definitions,
    initial,
    varying,
    readings: new Map(),
  };
  return glossary;
}

function assignmentsIn(statement: Headed): Assignment[] {
  const { heads, sides } = statement;
  if (sides.length < 2 || heads.some((head) => head?.kind === "derivative")) return [];
  const last = heads.at(-1);
  // Only a total is defined from right to left: `\beta S = \gamma` says something about S, not about γ.
  if (!heads[0])
    return last && /^[\w{}()]+(\+[\w{}()]+)+$/.test(spell(sides[0]))
      ? [{ head: last, statement, tokens: sides[0] }]
      : [];
  const value = heads.includes(undefined) ? heads.indexOf(undefined) : heads.length - 1;
  return heads
    .slice(0, value)
    .flatMap((head) => (head ? [{ head, statement, tokens: withoutUnit(sides[value]) }] : []));
}

/** `0.5/\text{day}` and `0.5\,\mathrm{day}^{-1}` are 0.5. */
function withoutUnit(tokens: Token[]): Token[] {
  const unit = tokens.findIndex((token) => token.text === WORD && UNIT.test(token.value ?? ""));
  const value = tokens.slice(0, tokens[unit - 1]?.text === "/" ? unit - 1 : unit);
  return unit > 0 && isValue(value) && !/[-+]/.test(spell(tokens.slice(unit)).replace(/\^\{?-/g, "")) ? value : tokens;
}

/** Arithmetic on numbers alone. */
const isValue = (tokens: readonly Token[]): boolean =>
  tokens.some(isDigit) && /^[-+*/^(){}.,\d]+([eE][-+]?\d+)?$/.test(spell(tokens).replace(/\\(frac|cdot)/g, ""));

/** A lone number keeps its digits, which say how precisely it was printed. */
export function printedNumber(tokens: readonly Token[]): string | undefined {
  const cursor = cursorOver(tokens, { known: new Set() });
  const text = startsNumber(cursor) ? attempt(() => readNumber(cursor)) : undefined;
  return cursor.index === tokens.length ? text : undefined;
}

export function readAssignment(glossary: Glossary, assignment: Assignment): Reading {
  const { statement, tokens, head } = assignment;
  const scope = isValue(tokens) ? { known: new Set<string>() } : glossary;
  if (statement.stray) throw strayError(statement.stray);
  if (statement.compares && head.kind === "definition" && tokens.at(-1)?.text === "t") throw comparisonError(statement);
  return { assignment, value: readExpression(tokens, scope, statement.at) };
}

export const strayError = ({ at }: Token): LatexError =>
  new LatexError(
    at,
    "this neither continues the equation before it nor starts one",
    "begin it with + or -, or remove it",
  );

export const comparisonError = ({ at }: Headed): LatexError =>
  new LatexError(at, "this equation runs on into an inequality", "part the two with a comma");

/**
 * What `name` stands for, or undefined if the document gives no one value. A formula in the states outranks the rest,
 * since `N = S + I + R` is often followed by `N = 1000` or `N = \Lambda/\mu`.
 */
export function lookUp(glossary: Glossary, name: string): Reading | undefined {
  if (glossary.readings.has(name)) return glossary.readings.get(name);
  const assignments = glossary.definitions.get(name) ?? [];
  const formulas = assignments.filter(({ tokens }) => !isValue(tokens));
  const isRemark = ({ tokens, statement }: Assignment): boolean =>
    statement.inline && isDigit(tokens[0]) && isPercentage(tokens);
  const read = formulas.filter((each) => !isRemark(each)).map((each) => readAssignment(glossary, each));
  const inStates = read.filter(({ value }) => [...namesIn(value)].some((each) => glossary.notation.states.has(each)));
  const [first, ...others] = inStates.length > 0 ? inStates : read;
  const rival = others.find(({ value }) => !sameTree(value, first.value));
  if (rival) throw new LatexError(rival.assignment.statement.at, `${name} is defined again, differently`, PICK_LINES);
  const reading = first ?? onlyValue(glossary, assignments);
  glossary.readings.set(name, reading);
  return reading;
}

const isPercentage = (tokens: readonly Token[]): boolean => tokens.some((token) => token.text === "\\%");

/** The value, if all that are given agree. `\alpha = 0` in running text is a case under discussion, not a value. */
export function onlyValue(glossary: Glossary, assignments: readonly Assignment[]): Reading | undefined {
  const [first, ...others] = assignments.map((each) => attempt(() => readAssignment(glossary, each)));
  if (!first || others.some((other) => !other || !sameTree(other.value, first.value))) return undefined;
  const { statement, head } = first.assignment;
  return statement.inline && head.kind === "definition" && isZero(first.value) ? undefined : first;
}
