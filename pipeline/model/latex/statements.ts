/** Cuts passages into statements, one for each equation, whatever rows, columns and punctuation they are set in. */
import { LatexError } from "./cursor.ts";
import { mentionsDerivative } from "./heads.ts";
import type { Passage } from "./passages.ts";
import { cutPieces, EQUATION_NUMBER, joinsOn, type Piece } from "./pieces.ts";
import { isDigit, spell, type Token } from "./tokens.ts";
import { OPERATORS, RELATIONS } from "./vocabulary.ts";

export interface Statement {
  tokens: Token[];
  /** The stretches between its `=` signs, up to any other relation. */
  sides: Token[][];
  /** It goes on with another relation, as in `S(0) = 5 > 0`. */
  compares: boolean;
  /** Mathematics after it that is neither a continuation nor a statement. */
  stray?: Token;
  inline: boolean;
  section: number;
}

/** Items of a list that are searched for the relation at its end. */
const LONGEST_LIST = 100;

export function splitStatements(passages: readonly Passage[]): Statement[] {
  const pieces: Piece[] = [];
  for (const piece of passages.flatMap(cutPieces)) {
    const last = pieces.at(-1);
    const isOpen = joinsOn(last?.tokens.at(-1));
    if (!isOpen && EQUATION_NUMBER.test(spell(piece.tokens))) continue;
    const goesOn = joinsOn(piece.tokens[0]) && (piece.after !== "punctuation" || piece.relations.length === 0);
    const startsAfresh = piece.relations[0] > 0 && mentionsDerivative(piece.tokens.slice(0, piece.relations[0] + 1));
    if (last && piece.after !== "words" && (isOpen || goesOn) && !startsAfresh) append(last, piece);
    else pieces.push(piece);
  }

  const statements: { piece: Piece; stray?: Token }[] = [];
  pieces.forEach((piece, i) => {
    const last = statements.at(-1);
    const { tokens, after, relations, passage } = piece;
    const isCondition = tokens.some((token) => RELATIONS.has(token.text) || token.text === "\\forall");
    const isListed = after !== "space" && pieces[i + 1]?.after === "punctuation" && pieces[i + 1].passage === passage;
    if (relations.length > 0) statements.push({ piece });
    else if (!last || isCondition || (isListed && !isDigit(tokens[0]) && comparesLater(pieces, i))) return;
    else if (after === "space") {
      if (pieces[i - 1].relations.length > 0 || pieces[i - 1].after === "space") append(last.piece, piece);
    } else if (after === "row" || after === "punctuation") {
      if (last.piece.passage === passage && pieces[i - 1].relations.length > 0) last.stray ??= tokens[0];
    } else if (!passage.inline && (OPERATORS.has(tokens[0].text) || after === "remark")) {
      if (OPERATORS.has(tokens[0].text) || !isListed) last.stray ??= tokens[0];
    }
  });
  return statements.map(({ piece, stray }) => statementOf(piece, stray));
}

/** In `S(0), I(0) \ge 0` the first item belongs to the inequality. */
function comparesLater(pieces: readonly Piece[], start: number): boolean {
  for (let i = start + 1; pieces[i]?.after === "punctuation" && i < start + LONGEST_LIST; i++) {
    const [relation] = pieces[i].relations;
    if (relation !== undefined) return !mentionsDerivative(pieces[i].tokens.slice(0, relation + 1));
  }
  return false;
}

function append(piece: Piece, more: Piece): void {
  // A sign that is repeated at the start of the next row is one sign, in some typographic traditions.
  const [end, start] = [piece.tokens[piece.tokens.length - 1].text, more.tokens[0].text];
  if (end === start && more.after === "row" && ["=", "\\cdot", "+"].includes(end)) {
    piece.tokens.pop();
    if (end === "=") piece.relations.pop();
  } else if (end === "-" && start === "-" && more.after === "row") {
    throw new LatexError(more.tokens[0].at, "a minus sign both ends a row and starts the next", "keep one of them");
  }
  for (const index of more.relations) piece.relations.push(index + piece.tokens.length);
  for (const token of more.tokens) piece.tokens.push(token);
}

function statementOf({ tokens, relations, passage }: Piece, stray?: Token): Statement {
  const sides: Token[][] = [];
  let from = 0;
  const other = relations.find((index) => !["=", "\\approx"].includes(tokens[index].text));
  for (const index of [...relations.filter((each) => each < (other ?? Infinity)), other ?? tokens.length]) {
    sides.push(tokens.slice(from, index));
    from = index + 1;
  }
  return { tokens, sides, compares: other !== undefined, stray, inline: passage.inline, section: passage.section };
}
