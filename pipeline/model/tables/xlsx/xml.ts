/** One pass over a workbook's XML. No tree is built, since a sheet may hold a million cells. */
import { Parser } from "saxen";
import { InputError } from "../../errors.ts";
import { TRIM_IT } from "./archive.ts";

/** Names of elements and attributes come without their prefixes. */
export interface Visitor {
  open(name: string, attribute: (name: string) => string | undefined): void;
  text?(text: string): void;
  close?(name: string): void;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(":") + 1);

export function walkXml(xml: string | undefined, file: string, visitor: Visitor): void {
  if (xml === undefined) return;
  const parser = new Parser();
  parser.on("attention", () => {
    throw new InputError({ file }, "it declares XML entities", TRIM_IT);
  });
  parser.on("openTag", (name, attributes, decode) =>
    visitor.open(unprefixed(name), (wanted) => {
      const found = Object.entries(attributes()).find(([key]) => unprefixed(key) === wanted);
      return found && decode(found[1]);
    }),
  );
  parser.on("text", (text, decode) => visitor.text?.(decode(text)));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("closeTag", (name) => visitor.close?.(unprefixed(name)));
  parser.parse(xml);
}
