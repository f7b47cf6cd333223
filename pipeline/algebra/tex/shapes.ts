/** `\phi` and `\varphi` are one letter in two shapes, but a paper that uses both may mean two things. */
import { type LatexToken, WORD } from "./tokens.ts";
import { SYNONYMS } from "./vocabulary.ts";

const SECOND_SHAPE = /^var(epsilon|theta|phi|rho|sigma|pi|kappa)(?=_|$)/;

/** The names in a second shape whose twin in the first shape is also there. */
export const clashingShapes = (names: ReadonlySet<string>): string[] =>
  [...names].filter((name) => SECOND_SHAPE.test(name) && names.has(name.slice("var".length)));

/** Makes the second shapes that these names use into words, which are never merged with the first. */
export function keepingShapes(tokens: readonly LatexToken[], names: Iterable<string>): LatexToken[] {
  const kept = new Set([...names].flatMap((name) => SECOND_SHAPE.exec(name)?.[0] ?? []).map((shape) => `\\${shape}`));
  return tokens.map((token) => (kept.has(token.text) ? { ...token, text: WORD, value: token.text.slice(1) } : token));
}

/** The second shapes in a text that also has the first shape of the same letter. */
export function doubledShapes(tokens: readonly LatexToken[]): string[] {
  const commands = tokens.map(({ text }) => (text.startsWith("\\") ? text : (SYNONYMS.get(text) ?? text)));
  return clashingShapes(new Set(commands.map((command) => command.slice(1))));
}
