/** The formatting that changes what a cell says: raised text, and the number formats of dates (ECMA-376, 18.4 and 18.8). */
import { asSuperscript } from "../../value-text/characters.ts";
import { type Visitor, walkXml } from "./xml.ts";

/** Collects the runs of a string. Superscript runs come out in Unicode, so that 10⁶ never reads as 106. */
export function richText(): Required<Visitor> & { take(): string } {
  let [collected, inText, isRaised, isPhonetic] = ["", false, false, false];
  return {
    open(name, attribute) {
      if (name === "t") inText = true;
      else if (name === "rPh") isPhonetic = true;
      else if (name === "vertAlign") isRaised = attribute("val") === "superscript";
    },
    text(text) {
      if (inText && !isPhonetic) collected += isRaised ? asSuperscript(text) : text;
    },
    close(name) {
      if (name === "t") inText = false;
      else if (name === "rPh") isPhonetic = false;
      else if (name === "r") isRaised = false;
    },
    take() {
      // The format writes a control character, such as a carriage return, as _x000D_.
      const text = collected.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
      collected = "";
      return text.trim();
    },
  };
}

export function sharedStrings(xml: string | undefined, file: string): string[] {
  const strings: string[] = [];
  const runs = richText();
  walkXml(xml, file, { ...runs, close: (name) => (name === "si" ? strings.push(runs.take()) : runs.close(name)) });
  return strings;
}

/** The numbers of the built-in formats for dates and times, with those of East Asia and Thailand. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
/** Spreadsheets allow no longer format code. */
const LONGEST_CODE = 255;

/** Quoted and escaped text, colours and currencies are set aside; `[h]` counts hours. */
const showsDate = (code: string): boolean =>
  /[ymdhs]/i.test(code.slice(0, LONGEST_CODE).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, ""));

/** For each cell style, whether it shows a number as a date or a time. */
export function dateStyles(xml: string | undefined, file: string): boolean[] {
  const declared = new Map<number, boolean>();
  const formats: number[] = [];
  let list = "";
  walkXml(xml, file, {
    open(name, attribute) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(name)) list = name;
      const id = (): number => Number(attribute("numFmtId") ?? 0);
      if (name === "numFmt" && list === "numFmts") declared.set(id(), showsDate(attribute("formatCode") ?? ""));
      if (name === "xf" && list === "cellXfs") formats.push(id());
    },
  });
  return formats.map((id) => declared.get(id) ?? DATE_FORMATS.some(([first, last]) => id >= first && id <= last));
}
