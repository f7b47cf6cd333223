/** Bytes to text, for the encodings that editors and spreadsheets save in. */
import { baseName, InputError } from "./errors.ts";

/** Enough of a file to tell UTF-16 without a byte-order mark: in Latin text every second byte is zero. */
const SNIFFED_BYTES = 400;

const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);

function wideEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return "utf-16le";
  return zerosAt(0) > head.length / 4 ? "utf-16be" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    // Decoding in one call takes a short cut in Node 20 that reads Windows-1252 as Latin-1 and loses its dashes.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/** A line pasted from an older program must not turn the Greek letters of all the others into Windows-1252. */
function decodeByLine(bytes: Uint8Array, file: string, notices?: Set<string>): string {
  const legacy = decodeAs("windows-1252", bytes)?.split("\n") ?? [];
  const lines = new TextDecoder().decode(bytes).split("\n");
  // Nothing in a file tells one legacy code page from another, so the guess is made known.
  const first = lines.findIndex((line) => line.includes("\uFFFD")) + 1;
  notices?.add(
    `${baseName(file)} is not UTF-8 (line ${first}), so it is read as Windows-1252. If its letters are garbled, save it as UTF-8.`,
  );
  return lines.map((line, i) => (line.includes("\uFFFD") ? legacy[i] : line)).join("\n");
}

/** UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Every line ends in `\n`. */
export function decodeText(bytes: Uint8Array, file: string, notices?: Set<string>): string {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError({ file }, "it is an old or password-protected Office file", "save it as plain .xlsx or CSV");
  }
  const wide = wideEncoding(bytes);
  const text = wide ? decodeAs(wide, bytes) : (decodeAs("utf-8", bytes) ?? decodeByLine(bytes, file, notices));
  if (text === undefined || text.includes("\0")) {
    throw new InputError({ file }, "it is not text in UTF-8, UTF-16 or Windows-1252", "save it as UTF-8");
  }
  // DOS programs end a file with Ctrl-Z.
  const body = text.endsWith("\u001A") ? text.slice(0, -1) : text;
  return body.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
}
