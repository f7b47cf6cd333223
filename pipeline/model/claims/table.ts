/** One entry of claims.yaml to its cells. An entry that is no table has one. */
import type { ClaimEntry } from "../claim-schema.ts";
import { InputError } from "../errors.ts";
import { MAX_REPEATED_CHARACTERS } from "../limits.ts";
import { charactersIn } from "../size.ts";
import type { YamlPath, YamlSource } from "../yaml.ts";

export interface Cell {
  /** What follows the entry's id: `.beta` or `.2.4`. */
  suffix: string;
  /** The printed number or formula, for an entry that has them. */
  value?: string;
  /** Where the value stands, within the entry. */
  path: YamlPath;
  /** Fills in `$row` and `$column`. */
  fill(text: string): string;
}

type Cells = NonNullable<ClaimEntry["printed"]>;
type Row = string | null | (string | null)[] | Map<string, string | null>;

function cellAt(labels: string[], value: string | undefined, path: YamlPath): Cell {
  return {
    suffix: labels.map((label) => `.${label}`).join(""),
    value,
    path,
    fill: (text) => text.replace(/\$(row|column)\b/g, (whole, axis) => labels[axis === "row" ? 0 : 1] ?? whole),
  };
}

/** The most text that the cells of an entry hold once each has its own copy, with the labels filled in. */
export function charactersOfCells({ printed, formula, rows, columns, ...shared }: ClaimEntry, cells: Cell[]): number {
  const placeholders = (text: string): number => text.match(/\$(?:row|column)/g)?.length ?? 0;
  const [each, inShared] = [
    charactersIn(shared),
    placeholders(JSON.stringify([shared, ...(shared.set ?? []), ...(shared.over ?? [])])),
  ];
  let total = 0;
  for (const { value = "", suffix } of cells) {
    total += each + value.length + (1 + inShared + placeholders(value)) * suffix.length;
    if (total > MAX_REPEATED_CHARACTERS) break;
  }
  return total;
}

export function cellsOf(entry: ClaimEntry, locate: YamlSource["locate"]): Cell[] {
  const key = entry.printed !== undefined ? "printed" : "formula";
  const cells: Cells | undefined = entry[key];
  if (cells === undefined || typeof cells === "string") {
    const labels = entry.rows?.flatMap((row) => entry.columns?.map((column) => [row, column]) ?? [[row]]) ?? [[]];
    return labels.map((each) => cellAt(each, cells, [key]));
  }
  /** A list is labelled by `rows` or `columns`, or else by 1, 2, 3. */
  function labelled<T>(items: T[] | Map<string, T>, axis: "rows" | "columns", path: YamlPath): [string, T, YamlPath][] {
    if (items instanceof Map) return [...items].map(([label, item]) => [label, item, [...path, label]]);
    const labels = entry[axis];
    if (labels && labels.length !== items.length) {
      throw new InputError(
        locate(path),
        `it has ${items.length} values for ${labels.length} ${axis}`,
        "write null for an empty cell",
      );
    }
    return items.map((item, i) => [labels?.[i] ?? String(i + 1), item, [...path, i]]);
  }
  return labelled<Row>(cells, "rows", [key]).flatMap(([row, content, path]) => {
    if (content === null) return [];
    if (typeof content === "string") return [cellAt([row], content, path)];
    return labelled(content, "columns", path).flatMap(([column, value, at]) =>
      value === null ? [] : [cellAt([row, column], value, at)],
    );
  });
}
