/** Splits an expression into numbers, names and operators, reading the Unicode forms that people paste. */
import { canonicalName } from "./names.ts";

export class ExpressionError extends Error {
  override name = "ExpressionError";
  /** Where in the text the fault is. */
  readonly offset: number;
  readonly fix: string | undefined;

  constructor(message: string, offset = 0, fix?: string) {
    super(message);
    this.offset = offset;
    this.fix = fix;
  }
}

export interface Token {
  kind: "number" | "name" | "operator" | "end";
  text: string;
  offset: number;
}

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−]?\d+)?/y;
const NAME = /(?:\\?\p{L}|_)(?:_\{(?:[^{}]|\{[^{}]*\})*\}|_\\?|[\p{L}\p{M}\d₀-₉]|\.\\?[\p{L}\d_])*/uy;
const SUPERSCRIPT = /⁻?[⁰¹²³⁴-⁹]+/y;
const OPERATOR = /\*\*|<=|>=|==|!=|&&|\|\||[-+*/^()[\],<>=−–×·⋅∗÷≤≥≠]/y;
const SPELLINGS = new Map(
  Object.entries({
    ...{ "**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "∗": "*", "÷": "/" },
    ...{ "≤": "<=", "≥": ">=", "≠": "!=", "=": "==", "&&": "and", "||": "or" },
  }),
);

export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  let offset = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[0];
    offset += found?.length ?? 0;
    return found;
  };
  const push = (kind: Token["kind"], spelling: string, start: number): number =>
    tokens.push({ kind, text: spelling, offset: start });

  for (take(/\s+/y); offset < text.length; take(/\s+/y)) {
    const start = offset;
    const written = take(NUMBER) ?? take(NAME) ?? take(OPERATOR) ?? take(SUPERSCRIPT);
    if (written === undefined) throw new ExpressionError(`unexpected "${[...text.slice(start, start + 2)][0]}"`, start);
    if (/^[\d.]/.test(written)) push("number", written.replace("−", "-"), start);
    else if (/^[\\\p{L}_]/u.test(written)) push("name", checkedName(written, start), start);
    else if (/^[⁻⁰¹²³⁴-⁹]/.test(written)) {
      push("operator", "^", start);
      push("number", written.normalize("NFKC").replace("−", "-"), start);
    } else push("operator", SPELLINGS.get(written) ?? written, start);
  }
  push("end", "", text.length);
  return tokens;
}

function checkedName(written: string, offset: number): string {
  const name = written.split(".").map(canonicalName).join(".");
  if (!/^[\p{L}_][\p{L}\p{M}\d_]*(\.[\p{L}\p{M}\d_]+)*$/u.test(name)) {
    throw new ExpressionError(`"${written}" is not a name`, offset, "use letters, digits and underscores");
  }
  return name;
}
