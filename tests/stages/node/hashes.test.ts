import fc from "fast-check";
import { expect, it } from "vitest";
import { fileHash, hasHash } from "../../../pipeline/stages/node/hashes.ts";
import { sha256 } from "../../../pipeline/stages/node/packing.ts";

it("knows a text again with either line end, whichever it was written with", () => {
  const line = fc.tuple(fc.stringMatching(/^[a-zβ ]{0,4}$/u), fc.constantFrom("\n", "\r\n"));
  const property = fc.property(fc.array(line), (lines) => {
    const written = Buffer.from(lines.flat().join(""));
    const checkouts = ["\n", "\r\n"].map((end) => Buffer.from(lines.map(([text]) => text + end).join("")));
    for (const bytes of [written, ...checkouts]) expect(hasHash(bytes, fileHash(written))).toBe(true);
    expect(hasHash(Buffer.concat([written, Buffer.from("\n")]), fileHash(written))).toBe(false);
  });
  fc.assert(property, { seed: 1 });
});

it("is the SHA-256 of a file with one kind of line end, and gives a binary file no leeway", () => {
  for (const text of ["a\nb\n", "a\r\nb\r\n", "\0\r\n\n"]) expect(fileHash(text)).toBe(sha256(text));
  expect(hasHash(Buffer.from("\0\r\n"), fileHash("\0\n"))).toBe(false);
});
