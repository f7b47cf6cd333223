/** Faults in the syntax of YAML, worded for the person who wrote the file. */
import type { Document, YAMLError } from "yaml";
import { InputError, type Location } from "./errors.ts";
import { MAX_YAML_DEPTH } from "./limits.ts";

export const nestedTooDeep = (location: Location): InputError =>
  new InputError(location, `it is nested more than ${MAX_YAML_DEPTH} levels deep`, "look for unclosed brackets");

/** Brackets are counted in comments and quotes too, so the count must leave room for many a `[0, 1)`. */
const MAX_OPEN_BRACKETS = 20 * MAX_YAML_DEPTH;

/** Done on the text, because the parser would spend seconds and its stack on a million opening brackets. */
export function refuseDeepNesting(lines: string[], file: string): void {
  const dashes = new RegExp(`^\\s*(?:[-?] +){${MAX_YAML_DEPTH + 1}}`);
  let open = 0;
  for (const [index, text] of lines.entries()) {
    for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
      open = Math.max(0, open + ("[{".includes(bracket) ? 1 : -1));
      if (open > MAX_OPEN_BRACKETS) break;
    }
    if (open > MAX_OPEN_BRACKETS || dashes.test(text)) throw nestedTooDeep({ file, line: index + 1, text });
  }
}

export const QUOTE_IT =
  "put a value in 'single quotes' if it holds a colon or starts with a bracket, a quote or a symbol";
const SYNTAX_FIXES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "indent with spaces",
  BAD_INDENT: "indent the entries of one block alike, and close each bracket",
  BAD_DQ_ESCAPE: "put LaTeX and other text with backslashes in 'single quotes'",
  MULTILINE_IMPLICIT_KEY: 'write each entry as "name: value", with a space after the colon',
  MISSING_CHAR: 'write each entry as "name: value", and close each quote and bracket',
  MULTIPLE_DOCS: 'remove the "---" line',
  BLOCK_AS_IMPLICIT_KEY: "indent the entries of one block alike, and put a value that holds a colon in 'single quotes'",
};

export function refuseSyntaxErrors(document: Document, at: (offset: number) => Location): void {
  const error = document.errors[0];
  if (error?.code === "RESOURCE_EXHAUSTION") throw nestedTooDeep(at(error.pos[0]));
  if (error && /^[^#]*?:\s+- /.test(at(error.pos[0]).text ?? "")) {
    const reason = "YAML reads a leading minus sign with a space after it as the start of a list";
    throw new InputError(at(error.pos[0]), reason, "remove the space, as in -beta*S*I");
  }
  if (error) {
    const cause = error.code === "MULTIPLE_DOCS" ? "it holds several documents" : error.message.split("\n")[0];
    throw new InputError(at(error.pos[0]), `not valid YAML: ${cause}`, SYNTAX_FIXES[error.code] ?? QUOTE_IT);
  }
  const tag = document.warnings.find((warning) => warning.code === "TAG_RESOLVE_FAILED");
  if (tag) throw new InputError(at(tag.pos[0]), 'a value that starts with "!" is a YAML tag', "remove it, or quote it");
}
