import { DOMParser, type Element } from "@xmldom/xmldom";

/** The elements of a picture; a document that is not well formed throws. */
export function elementsOf(svg: string, tag = "*"): Element[] {
  const parser = new DOMParser({
    onError: (_level, message) => {
      throw new Error(message);
    },
  });
  return Array.from(parser.parseFromString(svg, "image/svg+xml").getElementsByTagName(tag));
}

export const textsOf = (svg: string): string[] => elementsOf(svg, "text").map((text) => text.textContent ?? "");
