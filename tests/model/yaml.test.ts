import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { InputError } from "../../pipeline/model/errors.ts";
import { parseYaml } from "../../pipeline/model/yaml.ts";

const data = (text: string): unknown => parseYaml(text, "f.yaml").data;

describe("parseYaml", () => {
  test("keeps numbers as they were written", () => {
    expect(data("printed: 0.750\nbig: 1e3\ncode: 010\nyes: true\noff: no\nnone:")).toEqual({
      printed: "0.750",
      big: "1e3",
      code: "010",
      yes: true,
      off: "no",
      none: null,
    });
  });

  test("locates an entry, or the nearest thing to one that is absent", () => {
    const { locate } = parseYaml("\uFEFF# note\r\na:\r\n  - x: 1\r\n  - x: 2\r\n    y: 3\r\n", "f.yaml");
    expect(locate(["a", 1, "y"])).toEqual({ file: "f.yaml", line: 5, text: "    y: 3" });
    expect(locate(["a", 1, "z"]).line).toBe(4);
  });

  test("keeps a decimal comma between braces", () => {
    expect(data("{a: 0,5, b: 0,5,c: 2}")).toEqual({ a: "0,5", b: "0,5", c: "2" });
  });

  test("follows aliases and merges", () => {
    expect(data("a: &v {x: 1, y: 2}\nb: {<<: *v, y: 3}")).toEqual({ a: { x: "1", y: "2" }, b: { x: "1", y: "3" } });
  });

  test("reads text pasted with fences and no-break spaces", () => {
    expect(data("```yaml\na:\n\u00A0\u00A0b:\u00A01\n```\n")).toEqual({ a: { b: "1" } });
  });

  test.each([
    ["a: 1\nb: 2\na: 3", /f.yaml:3: "a" is given twice, first on line 1/],
    ["a:\n\tb: 1", /f.yaml:2: .*indent with spaces/],
    ["S: - beta*S*I", /f.yaml:1: .*remove the space/],
    ['a: "\\gamma"', /single quotes/],
    ["a: {S: min(x, y)}", /"y\)" stands alone.*quote/],
    ["a: [0,9, 1,1]", /comma may be a decimal mark/],
    ["a: !!js/function f", /YAML tag/],
    ["a: &a [*a]", /no earlier anchor/],
    ["a: 1\n---\nb: 2", /several documents/],
  ])("refuses %j", (text, message) => {
    expect(() => data(text)).toThrow(message);
  });
});

describe("limits", () => {
  test("an alias bomb is refused where it passes the limit", () => {
    const lines = Array.from({ length: 30 }, (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`).join(", ")}]`);
    expect(() => data(["k0: &k0 x", ...lines].join("\n"))).toThrow(/f.yaml:7: .*aliases are expanded/);
  });

  test.each([
    ["brackets", "[".repeat(1_000_000)],
    ["brackets on many lines", "[\n".repeat(20_000)],
    ["braces with keys", "{a: ".repeat(20_000)],
    ["dashes", `${"- ".repeat(100_000)}x`],
    ["indentation", Array.from({ length: 100 }, (_, i) => `${" ".repeat(i)}a:`).join("\n")],
    ["aliases", ["k0: &k0 x", ...Array.from({ length: 99 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}]`)].join("\n")],
  ])("deep nesting by %s is refused", (_, text) => {
    expect(() => data(text)).toThrow("levels deep");
  });
});

describe("properties", () => {
  test("text written as YAML reads back", () => {
    const text = fc.string();
    const document = fc.dictionary(
      text.filter((key) => key !== "<<"),
      fc.oneof(text, fc.array(text)),
      { noNullPrototype: true },
    );
    fc.assert(
      fc.property(document, (value) => void expect(data(stringify(value))).toEqual(value)),
      { seed: 1, numRuns: 200 },
    );
  });

  test("any text ends in data or a located error", () => {
    const piece = fc.constantFrom(
      ..."ab1 \n\t:-,[]{}&*!|>'\"#?%",
      ": ",
      "- ",
      "<<",
      "\n  ",
      "&a ",
      "*a",
      "!!set ",
      "!!binary ",
    );
    const ends = fc.property(fc.string({ unit: piece, maxLength: 30, size: "max" }), (text) => {
      try {
        return data(text) !== undefined;
      } catch (error) {
        return error instanceof InputError && error.location.line !== undefined;
      }
    });
    fc.assert(ends, { seed: 1, numRuns: 2000 });
  });
});
