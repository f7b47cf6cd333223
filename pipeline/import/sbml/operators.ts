/** MathML's operators in terms of the expression language. */
import { call, div, type Expr, mul, neg, num, ONE, pow, product, sub, sum, ZERO } from "../../algebra/expr.ts";

export const MATHML = "http://www.w3.org/1998/Math/MathML";
export const SBML_SYMBOLS = "http://www.sbml.org/sbml/symbols/";
/** The value that SBML level 3 fixes. */
export const AVOGADRO = 6.02214179e23;

export interface Operator {
  arity: readonly [number, number];
  apply(args: Expr[]): Expr;
}

const entries = (list: string): [string, string][] =>
  list.split(" ").map((pair) => [pair.split(":")[0], pair.split(":").at(-1) ?? pair]);
const TRIGONOMETRIC = "sin cos tan sinh cosh tanh".split(" ");

/** Functions of one argument that both languages have, by their MathML names. */
export const SAME_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ...entries("exp ln abs floor ceiling:ceil factorial not"),
  ...TRIGONOMETRIC.flatMap((fn) => entries(`${fn} arc${fn}:a${fn}`)),
]);
export const SAME_COMPARISONS: ReadonlyMap<string, string> = new Map(entries("lt leq:le gt geq:ge eq neq:ne"));

const unary = (apply: (x: Expr) => Expr): Operator => ({ arity: [1, 1], apply: ([x]) => apply(x) });
const binary = (apply: (a: Expr, b: Expr) => Expr): Operator => ({ arity: [2, 2], apply: ([a, b]) => apply(a, b) });
const nary = (apply: (args: Expr[]) => Expr, fewest = 0): Operator => ({ arity: [fewest, Infinity], apply });
const connective = (fn: string, empty: Expr): Operator => nary((args) => (args.length > 0 ? call(fn, ...args) : empty));
const quotient = (a: Expr, b: Expr): Expr => call("trunc", div(a, b));

/** `a < b < c` holds when each link does. */
function chain(fn: string, args: Expr[]): Expr {
  const links = args.slice(1).map((right, i) => call(fn, args[i], right));
  return links.length > 1 ? call("and", ...links) : (links[0] ?? ONE);
}

const isEuler = (e: Expr): boolean => e.kind === "call" && e.fn === "exp" && e.args[0] === ONE;

export const MATHML_OPERATORS: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["plus", nary(sum)],
  ["times", nary(product)],
  ["minus", { arity: [1, 2], apply: ([a, b]) => (b ? sub(a, b) : neg(a)) }],
  ["divide", binary(div)],
  ["power", binary((base, exponent) => (isEuler(base) ? call("exp", exponent) : pow(base, exponent)))],
  ["quotient", binary(quotient)],
  ["rem", binary((a, b) => sub(a, mul(b, quotient(a, b))))],
  ["min", nary((args) => call("min", ...args), 1)],
  ["max", nary((args) => call("max", ...args), 1)],
  ["and", connective("and", ONE)],
  ["or", connective("or", ZERO)],
  ["xor", connective("xor", ZERO)],
  ["implies", binary((a, b) => call("or", call("not", a), b))],
  ...[...SAME_FUNCTIONS].map(([name, fn]) => [name, unary((x) => call(fn, x))] as const),
  ...[...SAME_COMPARISONS].map(([name, fn]) => [name, nary((args) => chain(fn, args), 1)] as const),
  ...entries("sec:cos csc:sin cot:tan sech:cosh csch:sinh coth:tanh").flatMap(([name, fn]) => [
    [name, unary((x) => div(ONE, call(fn, x)))] as const,
    [`arc${name}`, unary((x) => call(`a${fn}`, div(ONE, x)))] as const,
  ]),
]);

export const CONSTANTS: ReadonlyMap<string, Expr> = new Map([
  ["true", ONE],
  ["false", ZERO],
  ["pi", call("pi")],
  ["exponentiale", call("exp", ONE)],
]);

export const root = (x: Expr, degree: Expr = num(2)): Expr =>
  degree.kind === "num" && degree.value === 2 ? call("sqrt", x) : pow(x, div(ONE, degree));

export const logarithm = (x: Expr, base: Expr = num(10)): Expr =>
  base.kind === "num" && [2, 10].includes(base.value)
    ? call(`log${base.value}`, x)
    : div(call("ln", x), call("ln", base));
