/** XML to a small tree of elements that know their lines. Entities are never expanded and nothing is fetched. */
import { DOMParser, type Element } from "@xmldom/xmldom";
import { InputError, type Location } from "../../model/errors.ts";

/** Tools write a long sum as nested pairs, so real files reach a depth of some tens. */
const MAX_XML_DEPTH = 300;

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  namespace: string;
  /** By their names as written. */
  attributes: Map<string, string>;
  children: XmlElement[];
  /** The text before, between and after the children. */
  texts: string[];
  location: Location;
}

export function parseXml(text: string, file: string): XmlElement {
  const lines = text.split("\n");
  const locate = (line = 1): Location => ({ file, line, text: lines[line - 1]?.trim() });
  refuseDeclarations(text, (offset) => locate(text.slice(0, offset).split("\n").length));

  let fault: InputError | undefined;
  const parser = new DOMParser({
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      if (level === "warning" && /replacement character/i.test(message)) return;
      const reason = `this is not well-formed XML: ${message.split("\n")[0].slice(0, 200)}`;
      fault ??= new InputError(locate(context.locator?.lineNumber || 1), reason);
      throw fault;
    },
  });
  try {
    const root = parser.parseFromString(text.replace(/^\s+(?=<\?xml)/, ""), "text/xml").documentElement;
    if (root) return plain(root, locate);
  } catch (error) {
    if (!fault) throw error;
  }
  throw fault ?? new InputError(locate(), "this is not XML");
}

/** One pass over the tags, before the parser spends memory on them. */
function refuseDeclarations(text: string, locate: (offset: number) => Location): void {
  const skipped = new Map([
    ["<!--", "-->"],
    ["<![CDATA[", "]]>"],
    ["<?", "?>"],
  ]);
  const marks = /<!--|<!\[CDATA\[|<[?!/]?|\/>/g;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const closer = skipped.get(mark[0]);
    if (closer) {
      marks.lastIndex = text.indexOf(closer, marks.lastIndex);
      if (marks.lastIndex < 0) return;
    } else if (mark[0] === "<!") {
      const reason = "a DOCTYPE or ENTITY declaration is refused, since entities can expand without limit";
      throw new InputError(locate(mark.index), reason, "remove it; SBML needs none");
    } else depth += mark[0] === "<" ? 1 : -1;
    if (depth > MAX_XML_DEPTH) throw tooDeep(locate(mark.index));
  }
}

const tooDeep = (location: Location): InputError =>
  new InputError(location, `the XML is nested more than ${MAX_XML_DEPTH} levels deep`);

function plain(element: Element, locate: (line?: number) => Location, depth = 0): XmlElement {
  const result: XmlElement = {
    name: element.localName ?? "",
    namespace: element.namespaceURI ?? "",
    attributes: new Map([...element.attributes].map(({ name, value }) => [name, value])),
    children: [],
    texts: [""],
    location: locate(element.lineNumber),
  };
  if (depth > MAX_XML_DEPTH) throw tooDeep(result.location);
  for (let node = element.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) {
      result.children.push(plain(node as Element, locate, depth + 1));
      result.texts.push("");
    } else if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) {
      result.texts[result.texts.length - 1] += node.nodeValue ?? "";
    }
  }
  return result;
}

export const childNamed = (parent: XmlElement | undefined, name: string): XmlElement | undefined =>
  parent?.children.find((child) => child.name === name && (name === "math" || child.namespace === parent.namespace));

/** The items of a `listOf...` child. */
export const listItems = (parent: XmlElement | undefined, list: string): XmlElement[] =>
  (childNamed(parent, list)?.children ?? []).filter(
    ({ name, namespace }) => name !== "notes" && name !== "annotation" && namespace === parent?.namespace,
  );

export const attribute = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.attributes.get(name)?.trim();

export function required(element: XmlElement, name: string): string {
  const value = attribute(element, name);
  if (value) return value;
  throw new InputError(element.location, `<${element.name}> has no ${name}`, `add the ${name} attribute`);
}

export function flag(element: XmlElement, name: string, otherwise: boolean): boolean {
  const value = attribute(element, name);
  if (value === undefined) return otherwise;
  if (/^(true|false|1|0)$/.test(value)) return value === "true" || value === "1";
  throw new InputError(element.location, `${name}="${value}" is neither true nor false`);
}

export function finiteNumber(text: string, location: Location): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/.test(text) && Number.isFinite(Number(text))) return Number(text);
  if (/^[-+]?(inf|nan)/i.test(text)) throw unsupported(location, `the non-finite value ${text} (infinity or NaN)`);
  throw new InputError(location, `"${text.slice(0, 40)}" is not a finite number`);
}

export function numberAttribute(element: XmlElement, name: string): number | undefined {
  const text = attribute(element, name);
  return text === undefined ? undefined : finiteNumber(text, element.location);
}

/** Every refusal of valid SBML is worded so, and the test-suite script counts them by it. */
export const unsupported = (location: Location, feature: string, fix?: string): InputError =>
  new InputError(location, `unsupported SBML: ${feature}`, fix);
