/** Finds the mathematics in a document: displayed, in line, or pasted bare with no delimiters at all. */
import { LatexError } from "../../algebra/tex/cursor.ts";
import { tidyLatex } from "../../algebra/tex/tidy.ts";
import { type LatexToken, spell } from "../../algebra/tex/tokens.ts";
import { mentionsDerivative } from "./heads.ts";
import { EQUATION_NUMBER, type Passage } from "./pieces.ts";
import { isSigned, markWords } from "./words.ts";

const DISPLAYS = new Set(
  `equation align alignat flalign gather multline eqnarray displaymath math dmath dgroup IEEEeqnarray numcases
  subnumcases empheq aligned alignedat gathered split cases dcases rcases array`.split(/\s+/),
);
const UNREAD = new Set("comment verbatim lstlisting minted tikzpicture thebibliography algorithmic".split(" "));
const DELIMITERS = new Map([
  ["\\[", "\\]"],
  ["\\(", "\\)"],
]);

export function findPassages(document: readonly LatexToken[]): Passage[] {
  const isDocument = (text: string) => (token: LatexToken) => token.text === text && token.value === "document";
  const end = document.findIndex(isDocument("\\end"));
  const tokens = document.slice(document.findIndex(isDocument("\\begin")) + 1, end < 0 ? undefined : end);
  const passages: Passage[] = [];
  let [afterWords, section] = [true, 0];
  let line: LatexToken[] = [];
  /** The passage of bare lines that the next bare line continues. */
  let bare: Passage | undefined;

  const add = (inside: LatexToken[], inline: boolean): Passage => {
    passages.push({ tokens: inside, inline, afterWords, section });
    afterWords = false;
    return passages[passages.length - 1];
  };
  const endLine = (): void => {
    const text = markWords(tidyLatex(line));
    line = [];
    if (!text.some((token) => /[\w\\)\]]/.test(token.text))) {
      afterWords ||= text.some((token) => [",", ";", "&"].includes(token.text));
      return;
    }
    const hasWords = text.some((token) => token.running);
    const isEquation = mentionsDerivative(text) && text.some((token) => token.text === "=");
    const continues = bare && isSigned(text) && !text[1].running;
    if (hasWords && !isEquation && !continues) {
      [afterWords, bare] = [true, undefined];
      if (text.some((token) => token.text === "=")) add(text, true);
      afterWords = true;
    } else if (bare) for (const token of text) bare.tokens.push(token);
    else if (text.some((token) => token.text === "=") || ["+", "-", "\\cdot"].includes(text[0].text)) {
      bare = add(text, false);
    } else afterWords ||= !EQUATION_NUMBER.test(spell(text));
  };

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const span = spanAt(tokens, index);
    if (span || token.after === "newline") endLine();
    if (token.text === "\\section") section++;
    if (span) {
      bare = undefined;
      if (span.inside) add(tidyLatex(span.inside), span.inline);
      index = span.last;
    } else if (!["\\begin", "\\end"].includes(token.text) || DISPLAYS.has(token.value ?? "")) line.push(token);
  }
  endLine();
  return passages;
}

/** The delimited stretch that starts at `index`. One that is not to be read has no inside. */
function spanAt(
  tokens: LatexToken[],
  index: number,
): { inside?: LatexToken[]; inline: boolean; last: number } | undefined {
  const { text, value = "", at } = tokens[index];
  const find = (from: number, isEnd: (token: LatexToken, i: number) => boolean): number => {
    for (let i = from; i < tokens.length; i++) if (isEnd(tokens[i], i)) return i;
    throw new LatexError(at, `this ${value ? `${value} environment` : text} is never closed`, "add its end");
  };
  const closer = DELIMITERS.get(text);
  if (closer) {
    const last = find(index, (token) => token.text === closer);
    return { inside: tokens.slice(index + 1, last), inline: text === "\\(", last };
  }
  if (text === "$") {
    const isDouble = (i: number): boolean => tokens[i + 1]?.text === "$" && tokens[i + 1].after === "nothing";
    const width = isDouble(index) ? 2 : 1;
    const last = find(index + width, (token, i) => token.text === "$" && (width === 1 || isDouble(i)));
    return { inside: tokens.slice(index + width, last), inline: width === 1, last: last + width - 1 };
  }
  if (text === "\\iffalse") return { inline: false, last: find(index, (token) => /^\\(fi|else)$/.test(token.text)) };
  if (text !== "\\begin" || !(DISPLAYS.has(value) || UNREAD.has(value))) return undefined;
  let depth = 0;
  const last = find(index, (token) => {
    if (token.value === value) depth += token.text === "\\begin" ? 1 : -1;
    return depth === 0;
  });
  // Bare `\beta(t) = \begin{cases}` is one formula, not an environment of equations.
  if (tokens[index - 1]?.text === "=") return undefined;
  return { inside: UNREAD.has(value) ? undefined : tokens.slice(index, last + 1), inline: false, last };
}
