import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../pipeline/algebra/evaluate.ts";
import { NO_EVIDENCE } from "../../../pipeline/algebra/numeral.ts";
import { parse } from "../../../pipeline/algebra/parse.ts";
import { InputError } from "../../../pipeline/model/errors.ts";
import { readNumber, readValue } from "../../../pipeline/model/value-text/read.ts";
import { separatorsIn } from "../../../pipeline/model/value-text/separators.ts";

const location = { file: "table.csv", line: 3 };
const read = (text: string, ...neighbours: string[]) =>
  readNumber({ text, separators: separatorsIn(neighbours, "saved"), location });
const typed = (text: string, ...neighbours: string[]) =>
  readNumber({ text, separators: separatorsIn(neighbours), location });
const formula = (text: string, known = "") =>
  readValue({ text, separators: NO_EVIDENCE, location }, new Set(known.split(" ")));

describe("numbers as people write them", () => {
  test.each([
    ["0.750", 0.75, "0.750", 0.001],
    ["0,2014", 0.2014, "0.2014", 0.0001],
    ["0{,}53", 0.53, "0.53", 0.01],
    ["1200", 1200, "1200", 1],
    ["−3.5", -3.5, "-3.5", 0.1],
    ["4E-05", 4e-5, "4e-5", 1e-5],
    ["4 × 10^-5", 4e-5, "4e-5", 1e-5],
    ["4.0x10⁻⁵", 4e-5, "4.0e-5", 1e-6],
    ["$3.1886 \\times 10^{8}$", 3.1886e8, "3.1886e8", 1e4],
    ["1,250·10^(−3)", 1.25e-3, "1.250e-3", 1e-6],
    ["10^-5", 1e-5, "1e-5", 1e-5],
    ["12.50%", 0.125, "0.1250", 0.0001],
    ["1,234,567.5", 1234567.5, "1234567.5", 0.1],
    ["1.234.567", 1234567, "1234567", 1],
    ["1.234,5", 1234.5, "1234.5", 0.1],
    ["1 000\u202F000", 1e6, "1000000", 1],
    ["0.000 011", 0.000011, "0.000011", 1e-6],
    ["1/9", 1 / 9, "1/9", 0],
    ["\\frac{1}{9}", 1 / 9, "1/9", 0],
    ["=1/6,5", 1 / 6.5, "1/6.5", 0],
    ["\\dfrac{1}{65 \\times 365}", 1 / (65 * 365), "1/(65 * 365)", 0],
    ["1/(65x365)", 1 / (65 * 365), "1/(65*365)", 0],
    ["1½", 1.5, "(1+1/2)", 0],
    ["0·25", 0.25, "0.25", 0.01],
    ["4·10⁻⁵", 4e-5, "4e-5", 1e-5],
    ["1/(65·365)", 1 / (65 * 365), "1/(65*365)", 0],
    ["1 - 0.75", 0.25, "1 - 0.75", 0],
  ])("%s", (written, value, text, place) => {
    expect(read(written)).toEqual({ value, text, place });
  });

  test.each([
    ["1,250", "ambiguous"],
    ["1,25,0", "not a number"],
    ["0.00001 1", "space between digits"],
    ["4 × 10-5", "lost a superscript"],
    ["4.10^-5", "point as a times sign"],
    ["0.1–0.5", "range"],
    ["2·5", "raised dot"],
    ["1/10·2", "raised dot"],
    ["9-Jan", "date"],
    ["1/9/2024", "date"],
    ["(0.02)", "negative"],
    ["NaN", "not a finite number"],
    ["1e999", "not a finite number"],
    ["1/0", "not a finite number"],
    ["0/0", "not a finite number"],
    ["#DIV/0!", "not a finite number"],
    ["about 3", "not a number"],
  ])("%s is refused", (written, cause) => {
    expect(() => read(written)).toThrow(new RegExp(`^table.csv:3: .*${cause}`));
  });

  test("names in a value keep their digits and commas", () => {
    expect(formula("\\frac{0,5}{\\mu_{1}}").text).toBe("0.5/(\\mu_{1})");
    expect(formula("min(1,2)*x_1").text).toBe("min(1,2)*x_1");
    expect(formula("x1x2 + k_2x3").text).toBe("x1x2 + k_2x3");
  });
});

describe("what may follow a value", () => {
  test.each([
    ["0.5/day", "0.5", "1/day"],
    ["0.50 day^-1 [12]", "0.50", "day^-1"],
    ["1.5 million people", "1.5e6", "people"],
    ["N/2 [12]", "N/2", undefined],
  ])("%s", (written, text, unit) => expect(formula(written, "N")).toMatchObject({ text, unit }));

  test("is no unit if the model declares it, or if it is a lone letter", () => {
    expect(formula("0.5/day", "day")).toMatchObject({ text: "0.5/day", unit: undefined });
    expect(formula("1/d")).toMatchObject({ text: "1/d", unit: undefined });
    expect(() => formula("0.5 d⁻¹", "d")).toThrow(InputError);
  });

  test("says nothing about decimal marks", () => expect(read("1,250", "0.5 [3,4]").value).toBe(1250));
});

test.each([
  ...["1-0.75", "1000 - 10", "1 - 1/7", "1e6-1", "10 - 3", "1 - 2e-3", "1/70*365", "20/1000 × 500", "5 × 100"],
  ...["0.5^2", "(0.5)²", "1 - exp(-0.1)", "2*3 - 10", "[1 - 0.5]*2", "if(2 > 1, 3, 4)", "1/70/365", "0.3 + -0.1"],
])("the arithmetic %s is read without a doubt", (written) => {
  const typed = written.replace("×", "*").replace("²", "^2");
  expect(read(written).value).toBe(evaluate(parse(typed), () => Number.NaN));
});

test.each(["1/7 - 1/14", "0.5-0.1", "2*105", "1/7/24", "0.125 12"])(
  "%s is read with a doubt, or not at all",
  (written) => {
    expect(formula(written).doubt).toBeDefined();
    expect(() => read(written)).toThrow(InputError);
  },
);

describe("a separator before three digits", () => {
  test("is read as its neighbours show", () => {
    expect(read("1,250", "0,5").value).toBe(1.25);
    expect(read("1,250", "0.5").value).toBe(1250);
    expect(read("1,250", "1,000,000").value).toBe(1250);
    expect(read("1.250", "0,5").value).toBe(1250);
    expect(read("1.250").value).toBe(1.25);
  });

  test("is refused where they disagree or are as doubtful", () => {
    expect(() => read("1,250", "2,500")).toThrow("it may be 1250 or 1.25");
    expect(() => read("1.250", "0,5", "0.5")).toThrow("ambiguous");
  });

  test("never turns a typed 11.959 into thousands", () => {
    expect(() => typed("11.959", "0,2014")).toThrow("ambiguous");
    expect(typed("11.959", "0,2014", "129.5692").value).toBe(11.959);
  });
});

describe("properties", () => {
  const seeded = { seed: 1, numRuns: 500 };

  test("any double reads back from its own text, with either decimal mark", () => {
    const roundTrips = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      const { text } = read(String(value));
      expect(read(text).value + 0).toBe(value + 0);
      expect(read(String(value).replace(".", ","), "0,5").value + 0).toBe(value + 0);
    });
    fc.assert(roundTrips, seeded);
  });

  test("any text ends in a finite number or a located error", () => {
    const piece = fc.constantFrom(..."0123456789.,-+e^()/ %×x⁻⁵{}$", "10", "\\frac", "000");
    const ends = fc.property(fc.oneof(fc.string({ unit: piece }), fc.string({ unit: "binary" })), (text) => {
      try {
        return Number.isFinite(read(text).value);
      } catch (error) {
        return error instanceof InputError && error.location.line === 3;
      }
    });
    fc.assert(ends, { ...seeded, numRuns: 3000 });
  });
});
