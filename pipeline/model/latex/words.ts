/** Tells words from mathematics in a line that has no delimiters, such as "where N = S + I + R is the total". */
import { mentionsDerivative } from "./heads.ts";
import { isLetter, PROSE, spell, type Token } from "./tokens.ts";
import { FUNCTION_NAMES, JOINING_WORDS, NAMED_LETTERS, OPERATORS } from "./vocabulary.ts";

/** Replaces each word by PROSE. */
export function markWords(line: Token[]): Token[] {
  const runs: { word: string; from: number; to: number }[] = [];
  for (let from = 0, to = 1; from < line.length; from = to++) {
    if (!isLetter(line[from])) continue;
    while (isLetter(line[to]) && line[to].after === "nothing") to++;
    runs.push({ word: spell(line.slice(from, to)), from, to });
  }
  const binds = (token?: Token): boolean => OPERATORS.has(token?.text ?? "") || /^[=_^]$/.test(token?.text ?? "");
  const isSure = ({ word, from, to }: (typeof runs)[number]): boolean => {
    if (binds(line[from - 1]) && from > 1) return false;
    if (JOINING_WORDS.has(word.toLowerCase()) && /[a-z]$/.test(word)) return !/^[=_^]$/.test(line[to]?.text ?? "");
    return /[a-z]{4}/.test(word) && !NAMED_LETTERS.has(word) && !FUNCTION_NAMES.has(word) && !binds(line[to]);
  };
  // In an equation only a joining word such as "where" starts prose; any other word must be read or refused.
  const equals = mentionsDerivative(line) ? line.findIndex((token) => token.text === "=") : -1;
  const opening = runs.filter((run) => isSure(run) && (run.to <= equals || equals < 0));
  const joining = runs.find((run) => run.from > equals && isSure(run) && JOINING_WORDS.has(run.word));
  const [proseUntil, proseFrom] =
    equals < 0 ? [opening.length > 0 ? Infinity : 0, Infinity] : [opening.at(-1)?.to ?? 0, joining?.from ?? Infinity];

  const marked: (Token | undefined)[] = [...line];
  runs.forEach((run, i) => {
    const { word, from, to } = run;
    const isLoose = !binds(line[from - 1]) && !binds(line[to]) && !line[from - 1]?.text.startsWith("\\");
    const isShort = /^[A-Za-z][a-z]+$/.test(word) || (word === "a" && runs[i + 1]?.from === to && isSure(runs[i + 1]));
    if ((to > proseUntil && from < proseFrom) || !(isSure(run) || (isShort && isLoose))) return;
    marked.fill(undefined, from, to);
    marked[from] = { ...line[from], text: PROSE, value: word, running: true };
  });
  return marked.filter((token) => token !== undefined);
}
