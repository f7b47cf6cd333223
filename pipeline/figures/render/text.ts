/**
 * Measures and writes labels. Vega and Graphviz are only ever given numbered stand-ins of the right width, which are
 * swapped for the labels afterwards. So no text from a user's file reaches their parsers, and subscripts are real.
 */
import type { Prose } from "../../network/outcome.ts";
import { labelRuns } from "../label.ts";

/** Advance widths of Arial's printable ASCII characters, in hundredths of the font size. */
const ASCII_WIDTHS = [
  28, 28, 36, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56, 56, 56, 28, 28, 58,
  58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72, 78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67,
  61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28, 56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50,
  72, 50, 50, 50, 33, 26, 33, 58,
];
const SCRIPT_SIZE = 0.75;
/** Baseline shifts, as shares of the font size. */
const SHIFT = { base: 0, sub: 0.25, sup: -0.38 };
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED = "₀₁₂₃₄₅₆₇₈₉₋";
/** Bold letters are this much wider. */
export const BOLD = 1.09;

interface Piece {
  text: string;
  level: keyof typeof SHIFT;
}

/** Common fonts lack most raised and lowered digits, so those are drawn as small ordinary ones. */
function pieces(label: Prose): Piece[] {
  const ordinary = (text: string, from: string): string => text.replace(/./g, (c) => "0123456789−"[from.indexOf(c)]);
  return labelRuns(label).flatMap(({ text, level }) =>
    text
      .split(new RegExp(`([${RAISED}]+|[${LOWERED}]+)`))
      .filter((part) => part !== "")
      .map((part): Piece => {
        if (RAISED.includes(part[0])) return { text: ordinary(part, RAISED), level: "sup" };
        return LOWERED.includes(part[0]) ? { text: ordinary(part, LOWERED), level: "sub" } : { text: part, level };
      }),
  );
}

function characterWidth(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (character === "\u2009") return 20;
  if (character === "\u00a0") return ASCII_WIDTHS[0];
  return ASCII_WIDTHS[code - 32] ?? (code >= 0x2e80 ? 100 : 64);
}

export function textWidth(label: Prose, fontSize: number): number {
  let width = 0;
  for (const { text, level } of pieces(label)) {
    for (const character of text) width += characterWidth(character) * (level === "base" ? 1 : SCRIPT_SIZE);
  }
  return (width * fontSize) / 100;
}

export const escapeXml = (text: string): string => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);

/** The content of an SVG text element. */
export function textMarkup(label: Prose, fontSize: number): string {
  let shift = 0;
  const spans = pieces(label).map(({ text, level }) => {
    const dy = ((SHIFT[level] - shift) * fontSize).toFixed(1);
    const moved = SHIFT[level] !== shift;
    shift = SHIFT[level];
    const size = level === "base" ? "" : ` font-size="${SCRIPT_SIZE * fontSize}"`;
    return moved || size ? `<tspan dy="${dy}"${size}>${escapeXml(text)}</tspan>` : escapeXml(text);
  });
  return spans.join("");
}

/** Breaks at spaces outside expressions. What does not fit in `most` lines ends in an ellipsis. */
export function wrap(label: Prose, fontSize: number, width: number, most = 3): Prose[] {
  const lines: Prose[] = [];
  for (const word of label.match(/(?:`[^`]+`|[^ \t\r\n]){1,60}/gu) ?? []) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) <= width) lines[lines.length - 1] = longer;
    else if (lines.length < most) lines.push(word);
    else return [...lines.slice(0, -1), `${lines.at(-1)}…`];
  }
  return lines;
}

export interface Labels {
  /** A string of digits that Helvetica sets about as wide as the label. */
  standIn(label: Prose): string;
  /** Puts the labels in the places of their stand-ins. */
  restore(svg: string): string;
  /** The exact width of the label behind a stand-in. */
  width(standIn: string, fontSize: number): number;
}

export function createLabels(): Labels {
  const labels: Prose[] = [];
  const behind = (standIn: string): Prose => labels[Number(standIn)] ?? "";
  return {
    standIn(label) {
      const known = labels.indexOf(label);
      const digits = Math.ceil(textWidth(label, 100) / characterWidth("0"));
      return String(known >= 0 ? known : labels.push(label) - 1).padStart(digits, "0");
    },
    restore: (svg) =>
      svg.replace(/<text\b([^>]*)>(.*?)<\/text>/g, (_, attributes: string, content: string) => {
        const size = Number(/font-size="([\d.]+)/.exec(attributes)?.[1]);
        const text = content.replace(/(?<=^|>)\d+(?=$|<)/g, (standIn) => textMarkup(behind(standIn), size));
        return `<text${attributes}>${text}</text>`;
      }),
    width: (standIn, fontSize) => textWidth(behind(standIn), fontSize),
  };
}
