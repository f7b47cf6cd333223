/** A LaTeX document, or equations pasted from one, as a draft model. */

import { LatexError } from "../../algebra/tex/cursor.ts";
import { clashingShapes, doubledShapes, keepingShapes } from "../../algebra/tex/shapes.ts";
import { type LatexToken, spell, tokeniseLatex } from "../../algebra/tex/tokens.ts";
import { InputError, type Location } from "../../model/errors.ts";
import { MAX_STATES } from "../../model/limits.ts";
import { type Assembly, assemble } from "./assemble.ts";
import { glossaryOf } from "./definitions.ts";
import { describe, type LatexImport } from "./describe.ts";
import { expandMacros } from "./macros.ts";
import { findPassages } from "./passages.ts";
import { splitStatements } from "./statements.ts";
import { findSystem, type Headed, type LatexSystem, PICK_LINES, withHeads } from "./system.ts";

/** The first and last line to read. Macros are taken from the whole file. */
export type LineRange = readonly [number, number];

export function importLatex(source: string, file: string, range?: LineRange): LatexImport {
  const lines = source.split("\n");
  const lineAt = lineFinder(lines);
  const locate = (at: number): Location => ({ file, line: lineAt(at), text: lines[lineAt(at) - 1] });
  try {
    const expanded = expandMacros(tokeniseLatex(source, true));
    const tokens = range ? expanded.filter(({ at }) => lineAt(at) >= range[0] && lineAt(at) <= range[1]) : expanded;
    const shapes = doubledShapes(tokens);
    const apart = readTokens(keepingShapes(tokens, shapes), source, lineAt);
    const { equations, definitions, parameters } = apart.draft;
    const clashes = clashingShapes(
      new Set([...equations.keys(), ...definitions.keys(), ...parameters.map(({ name }) => name)]),
    );
    const result = shapes.length > 0 ? readTokens(keepingShapes(tokens, clashes), source, lineAt) : apart;
    for (const name of clashes) {
      result.draft.notes.push(`${name} and ${name.slice("var".length)} both occur, and are kept as two names.`);
    }
    return result;
  } catch (error) {
    if (error instanceof LatexError) throw new InputError(locate(error.at), error.message, error.fix);
    throw error;
  }
}

function readTokens(tokens: readonly LatexToken[], source: string, lineAt: (offset: number) => number): LatexImport {
  const statements = withHeads(splitStatements(findPassages(tokens)));
  const system = findSystem(statements);
  if (!system) {
    const included = tokens.find(({ text }) => text === "\\input" || text === "\\include");
    const fix = included
      ? `${included.text} is not followed, so give the file that holds them`
      : "write each as \\frac{dS}{dt} = ...";
    throw new LatexError(included?.at ?? tokens[0]?.at ?? 0, "no differential equation was found", fix);
  }
  if (system.equations.size > MAX_STATES) throw new LatexError(0, `there are more than ${MAX_STATES} states`);
  const glossary = glossaryOf(statements, system, source);
  const assembly = assemble(system, glossary);
  refuseIncomplete(statements, system, assembly);
  return describe(source, statements, { system, glossary, assembly, lineAt });
}

function lineFinder(lines: readonly string[]): (offset: number) => number {
  const ends: number[] = [];
  for (const line of lines) ends.push((ends.at(-1) ?? -1) + line.length + 1);
  return (offset) => {
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** Stops where the equations that were read stand for more than themselves. */
function refuseIncomplete(statements: readonly Headed[], system: LatexSystem, { parameters, rates }: Assembly): void {
  const elsewhere = system.later.find(({ head }) => parameters.has(head.name));
  if (elsewhere) {
    const reason = `${elsewhere.head.name} is used in an earlier section, where it has no equation`;
    throw new LatexError(elsewhere.statement.at, reason, PICK_LINES);
  }
  const indices = new Set([...rates.keys()].flatMap((state) => /_([i-n])$/.exec(state)?.[1] ?? []));
  const family = statements.find(({ tokens, section }) => {
    const index = /^(?:1\\le )?([i-n])(?:=\d|\\in|\\le)/.exec(spell(tokens))?.[1];
    return index && indices.has(index) && section === system.section && !parameters.has(index) && !rates.has(index);
  });
  if (family) throw new LatexError(family.at, "indexed families are not supported", "write out each member");
}
