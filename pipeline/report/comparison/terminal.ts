/** A document as plain text for a terminal. A heat map becomes a table; other figures are left out. */
import { drawableText } from "../../figures/label.ts";
import { formatNumber } from "../../figures/numbers.ts";
import type { Block } from "../document.ts";
import { type Inline, plainText } from "../inline.ts";

const WIDTH = 120;
const GAP = "  ";

const oneLine = (content: Inline): string => drawableText(plainText(content)).trim();

function wrapped(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines[lines.length - 1];
    if (last !== "" && last.length + 1 + word.length > width) lines.push(word);
    else lines[lines.length - 1] = last === "" ? word : `${last} ${word}`;
  }
  return lines;
}

/** The widest column gives way, a character at a time, until the table fits or no word could. */
function columnWidths(rows: string[][]): number[] {
  const widest = (column: number, pieces: (cell: string) => string[]): number =>
    rows.flatMap((row) => pieces(row[column])).reduce((most, piece) => Math.max(most, piece.length), 0);
  const widths = rows[0].map((_, i) => widest(i, (cell) => [cell]));
  const least = rows[0].map((_, i) => widest(i, (cell) => cell.split(" ")));
  for (let excess = widths.reduce((a, b) => a + b + GAP.length) - WIDTH; excess > 0; excess--) {
    const [column] = [...widths.keys()].filter((i) => widths[i] > least[i]).sort((i, j) => widths[j] - widths[i]);
    if (column === undefined) break;
    widths[column]--;
  }
  return widths;
}

function tableLines(columns: Inline[], body: Inline[][], limit = Infinity): string[] {
  const rows = [columns, ...body.slice(0, limit)].map((row) => columns.map((_, i) => oneLine(row[i] ?? null)));
  const widths = columnWidths(rows);
  const lines = rows
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .flatMap((row) => {
      const cells = row.map((cell, i) => wrapped(cell, widths[i]));
      const height = Math.max(...cells.map((cell) => cell.length));
      return Array.from({ length: height }, (_, k) =>
        cells
          .map((cell, i) => (cell[k] ?? "").padEnd(widths[i]))
          .join(GAP)
          .trimEnd(),
      );
    });
  return body.length > limit ? [...lines, `and ${body.length - limit} more rows`] : lines;
}

function linesOf(block: Block): string[] {
  switch (block.kind) {
    case "heading":
      return [
        oneLine(block.content),
        (block.level === 1 ? "=" : "-").repeat(Math.min(WIDTH, oneLine(block.content).length)),
      ];
    case "paragraph":
    case "note":
      return wrapped(oneLine(block.content), WIDTH);
    case "list":
      return block.items.flatMap((item) =>
        wrapped(oneLine(item), WIDTH - 2).map((line, i) => `${i === 0 ? "-" : " "} ${line}`),
      );
    case "table":
      return [
        ...(block.caption ? [oneLine(block.caption)] : []),
        ...tableLines(block.columns, block.rows, block.limit),
      ];
    case "figure": {
      const { drawing, title } = block.figure;
      if (drawing.kind !== "heat-map") return [];
      const rows = drawing.rows.map((row, j) => [
        row,
        ...drawing.values[j].map((value) => (value === null ? "–" : formatNumber(value, 3))),
      ]);
      return [...tableLines([title, ...drawing.columns], rows), ...wrapped(oneLine(block.figure.caption ?? ""), WIDTH)];
    }
    default:
      return [];
  }
}

export const toTerminal = (blocks: Block[]): string =>
  `${blocks
    .map((block) => linesOf(block).join("\n"))
    .filter(Boolean)
    .join("\n\n")}\n`;
