/** The hashes by which a file is known again. Git changes line ends between checkouts, and that is no edit. */
import { lstatSync, readFileSync } from "node:fs";
import { sha256 } from "./packing.ts";

/** SHA-256 in hex, by file path with forward slashes. */
export type Hashes = Record<string, string>;

/** The same text with LF and with CRLF. Like git, it takes a file with a zero byte for binary, which has no lines. */
function withEitherLineEnd(content: Uint8Array): Buffer[] {
  if (content.includes(0)) return [];
  const text = withLf(Buffer.from(content).toString("latin1"));
  return [text, text.replaceAll("\n", "\r\n")].map((form) => Buffer.from(form, "latin1"));
}

export const withLf = (text: string): string => text.replace(/(?<!\r)\r+(?=\n|$)/g, "");

/** The SHA-256 of the bytes. No checkout restores a mixture of line ends, so such a text is hashed with LF. */
export function fileHash(content: string | Uint8Array): string {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const forms = bytes.includes(0x0d) ? withEitherLineEnd(bytes) : [];
  return sha256(forms.length === 0 || forms[1].equals(bytes) ? bytes : forms[0]);
}

export const hasHash = (content: Uint8Array, hash: string | undefined): boolean =>
  sha256(content) === hash || withEitherLineEnd(content).some((form) => sha256(form) === hash);

/** The bytes of a plain file; undefined for a link, a folder or nothing. */
export function plainFile(file: string): Buffer | undefined {
  try {
    return lstatSync(file).isFile() ? readFileSync(file) : undefined;
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

/** Whether there is a plain file here, and it is the one that had this hash. */
export function isAsWritten(file: string, hash: string | undefined): boolean {
  const content = typeof hash === "string" ? plainFile(file) : undefined;
  return content !== undefined && hasHash(content, hash);
}

/** Whether these are just the files that had these hashes. */
export const haveHashes = (files: Map<string, Uint8Array>, hashes: Hashes): boolean =>
  files.size === Object.keys(hashes).length && [...files].every(([path, bytes]) => hasHash(bytes, hashes[path]));
