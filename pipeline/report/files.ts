/** A document as files: its markdown page, a CSV for each table, and an SVG and a CSV for each figure. */

import type { Dataset, Figure } from "../figures/figure.ts";
import { NO_SERVICES, type Services } from "../network/outcome.ts";
import { toCsv } from "./csv.ts";
import { type Block, notDrawn, type Table } from "./document.ts";
import { type Inline, isSequence, plainText } from "./inline.ts";
import { toMarkdown } from "./markdown.ts";

/** Curves are as accurate as the ODE solver; tables hold little that is better than this. */
const CSV_DIGITS = { figure: 6, table: 8 };

/** Ids may come from a user's text, and file systems may ignore case. */
function freePath(folder: string, id: string, taken: Map<string, string>): string {
  const stem =
    id
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || "untitled";
  for (let copy = 1; ; copy++) {
    const path = `${folder}/${stem}${copy > 1 ? `-${copy}` : ""}`;
    if (!taken.has(`${path}.csv`)) return path;
  }
}

function cellValue(cell: Inline): string | number {
  if (typeof cell === "number") return cell;
  if (isSequence(cell) && cell.length === 1) return cellValue(cell[0]);
  return plainText(cell);
}

const tableData = ({ data, columns, rows }: Table): Dataset =>
  data ?? {
    columns: columns.map(plainText),
    rows: rows.map((row) => columns.map((_, i) => cellValue(row[i] ?? null))),
  };

function drawn(figure: Figure, services: Services): Promise<string> {
  const draw = async (): Promise<string> => {
    services.progress(`drawing ${figure.id}`);
    return (await import("../figures/render/render.ts")).renderFigure(figure);
  };
  return services.memoAsync?.(`figure ${JSON.stringify([figure.title, figure.drawing])}`, draw) ?? draw();
}

/**
 * Adds the page and what it links to, by paths relative to the page's folder. Pages of one folder share `files`, so
 * that their tables and figures get distinct names.
 */
export async function documentFiles(
  blocks: Block[],
  page: string,
  services: Services = NO_SERVICES,
  files: Map<string, string> = new Map(),
): Promise<Map<string, string>> {
  const paths = new Map<Block, string>();
  const write = async (block: Block): Promise<Block> => {
    if (block.kind === "details") return { ...block, blocks: await writeAll(block.blocks) };
    if (block.kind === "table") {
      const path = freePath("tables", block.id, files);
      files.set(`${path}.csv`, toCsv(tableData(block), CSV_DIGITS.table));
      paths.set(block, path);
    } else if (block.kind === "figure") {
      const { figure } = block;
      const path = freePath("figures", figure.id, files);
      try {
        files.set(`${path}.svg`, await drawn(figure, services));
      } catch (error) {
        // The drawing libraries throw plain errors; the reader is told, and keeps the rest of the report.
        return notDrawn(figure.title, error instanceof Error ? error.message : String(error));
      }
      files.set(`${path}.csv`, toCsv(figure.data, CSV_DIGITS.figure));
      paths.set(block, path);
    }
    return block;
  };
  const writeAll = async (list: Block[]): Promise<Block[]> => {
    const written: Block[] = [];
    for (const block of list) written.push(await write(block));
    return written;
  };
  const written = await writeAll(blocks);
  return files.set(
    page,
    toMarkdown(written, (block) => paths.get(block) ?? ""),
  );
}
