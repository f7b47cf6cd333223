/** YAML text to plain data that remembers its lines. Numbers stay as they were written, so `0.750` keeps its digits. */
import type { Node, Pair, YAMLMap, YAMLSeq } from "yaml";
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { InputError, type Location, locationOf } from "./errors.ts";
import { MAX_FILE_BYTES, MAX_REPEATED_CHARACTERS, MAX_YAML_DEPTH, MAX_YAML_VALUES } from "./limits.ts";
import { orderedMapping } from "./schema-parts.ts";
import { nestedTooDeep, QUOTE_IT, refuseDeepNesting, refuseSyntaxErrors } from "./yaml-syntax.ts";

export type YamlPath = readonly PropertyKey[];

export interface YamlSource {
  /** Objects, arrays, strings, booleans and null; never a number. */
  data: unknown;
  /** The line of the entry at `path`, or of the deepest part of the path that exists. */
  locate(path: YamlPath): Location;
}

interface Size {
  values: number;
  characters: number;
}

/** A value, with the offset in the text and the value of each of its entries. */
interface Entry {
  value: unknown;
  offset: number;
  /** What it holds, aliases expanded. */
  size: Size;
  depth: number;
  parts?: Map<string, Entry>;
}

interface Reader {
  anchors: Map<string, Entry>;
  /** What has been read so far, aliases expanded. */
  total: Size;
  text: string;
  at(offset: number): Location;
}

export function parseYaml(text: string, file: string): YamlSource {
  if (text.length > MAX_FILE_BYTES) throw new InputError({ file }, `it is over ${MAX_FILE_BYTES} characters long`);
  // Text pasted from a web page or a PDF brings no-break spaces and code fences with it.
  const clean = text
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\u00A0", " ")
    .replace(/^```\w*$/gm, "");
  const lines = clean.split("\n");
  if (clean.split(/[,\n]/).length > MAX_YAML_VALUES)
    throw new InputError({ file }, `it holds more than ${MAX_YAML_VALUES} values or lines`);
  const lineCounter = new LineCounter();
  const at = (offset: number): Location => {
    const line = Math.max(1, lineCounter.linePos(offset).line);
    return locationOf(file, line, lines[line - 1]);
  };
  refuseDeepNesting(lines, file);
  const document = parseDocument(clean, { lineCounter, schema: "core", uniqueKeys: false, prettyErrors: false });
  refuseSyntaxErrors(document, at);
  const root = readNode(document.contents, 0, {
    anchors: new Map(),
    total: { values: 0, characters: 0 },
    text: clean,
    at,
  });

  const locate = (path: YamlPath): Location => {
    let entry = root;
    for (const key of path) {
      const part = entry.parts?.get(String(key));
      if (!part) break;
      entry = part;
    }
    return at(entry.offset);
  };
  return { data: root.value, locate };
}

function readNode(node: unknown, level: number, reader: Reader): Entry {
  if (!isNode(node)) return { value: null, offset: 0, size: { values: 1, characters: 0 }, depth: 0 };
  const offset = node.range?.[0] ?? 0;
  if (level > MAX_YAML_DEPTH) throw nestedTooDeep(reader.at(offset));
  if (isAlias(node)) {
    const anchored = reader.anchors.get(node.source);
    if (!anchored) throw new InputError(reader.at(offset), `"*${node.source}" refers to no earlier anchor`, QUOTE_IT);
    count(anchored.size, offset, reader);
    return { ...anchored, offset };
  }
  const before = { ...reader.total };
  const content = isMap(node)
    ? readMap(node, level, reader)
    : isSeq(node)
      ? readList(node, level, reader)
      : { value: scalarValue(node), depth: 0 };
  if (content.depth > MAX_YAML_DEPTH) throw nestedTooDeep(reader.at(offset));
  count({ values: 1, characters: typeof content.value === "string" ? content.value.length : 0 }, offset, reader);
  const { values, characters } = reader.total;
  const entry = {
    ...content,
    offset,
    size: { values: values - before.values, characters: characters - before.characters },
  };
  if (node.anchor) reader.anchors.set(node.anchor, entry);
  return entry;
}

/** The count runs over the whole file, so that the alias that passes a limit is refused before anything is copied. */
function count(size: Size, offset: number, { total, at }: Reader): void {
  total.values += size.values;
  total.characters += size.characters;
  if (total.values <= MAX_YAML_VALUES && total.characters <= MAX_REPEATED_CHARACTERS) return;
  const limit = total.values > MAX_YAML_VALUES ? `${MAX_YAML_VALUES} values` : `${MAX_REPEATED_CHARACTERS} characters`;
  throw new InputError(at(offset), `it holds more than ${limit} once its aliases are expanded`, "use fewer aliases");
}

function scalarValue(node: Node): unknown {
  if (!isScalar(node)) return null;
  const { value } = node;
  return value === null || typeof value === "boolean" || typeof value === "string" ? value : String(node.source);
}

type Content = Pick<Entry, "value" | "depth" | "parts">;

function collection(value: unknown, parts: Map<string, Entry>): Content {
  let depth = 1;
  for (const part of parts.values()) depth = Math.max(depth, part.depth + 1);
  return { value, depth, parts };
}

function readList(node: YAMLSeq, level: number, reader: Reader): Content {
  const items = node.items.map((item) => readNode(item, level + 1, reader));
  const written = node.flow && node.range ? reader.text.slice(node.range[0], node.range[1]) : "";
  if (/^\[[-\d\s,]*\]$/.test(written) && /\d,\d/.test(written) && /,\s/.test(written)) {
    const reason = "in this list a comma may be a decimal mark or may part two numbers";
    throw new InputError(reader.at(node.range?.[0] ?? 0), reason, "use decimal points, and a space after each comma");
  }
  const values = items.map((item) => item.value);
  return collection(values, new Map(items.map((item, index) => [String(index), item])));
}

function readMap(node: YAMLMap, level: number, reader: Reader): Content {
  const parts = new Map<string, Entry>();
  const merged: Entry[] = [];
  let previous: Entry | undefined;
  for (const pair of node.items) {
    const offset = (isNode(pair.key) ? pair.key : node).range?.[0] ?? 0;
    if (!isScalar(pair.key)) throw new InputError(reader.at(offset), "a key must be plain text", QUOTE_IT);
    const key = String(pair.key.source ?? pair.key.value);
    count({ values: 0, characters: key.length }, offset, reader);
    if (node.flow && pair.value === null) {
      rejoinAtComma(previous, pair, reader);
      continue;
    }
    previous = { ...readNode(pair.value, level + 1, reader), offset };
    const earlier = parts.get(key);
    if (earlier) {
      const reason = `"${key}" is given twice, first on line ${reader.at(earlier.offset).line}`;
      throw new InputError(reader.at(offset), reason, "remove or rename one of them");
    }
    if (key === "<<") merged.push(previous);
    else parts.set(key, previous);
  }
  for (const source of merged.flatMap((each) =>
    Array.isArray(each.value) ? [...(each.parts?.values() ?? [])] : each,
  )) {
    if (!source.parts) throw new InputError(reader.at(source.offset), '"<<" merges a mapping', "write <<: *anchor");
    for (const [key, part] of source.parts) if (!parts.has(key)) parts.set(key, part);
  }
  return collection(orderedMapping([...parts].map(([key, part]) => [key, part.value])), parts);
}

/** Between braces YAML ends a value at any comma, so `{beta: 0,5}` arrives as `beta: 0` and a key `5` with no value. */
function rejoinAtComma(previous: Entry | undefined, pair: Pair, reader: Reader): void {
  const [start, end] = (isNode(pair.key) && pair.key.range) || [0, 0];
  const piece = reader.text.slice(start, end);
  if (typeof previous?.value === "string" && /^\d,\d$/.test(reader.text.slice(start - 2, start + 1))) {
    previous.value += `,${piece}`;
    return;
  }
  const fix = 'write "name: value" with a space after the colon, and quote a value that holds a comma';
  throw new InputError(reader.at(start), `"${piece}" stands alone between the braces`, fix);
}
