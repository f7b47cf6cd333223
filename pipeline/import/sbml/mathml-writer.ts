/** An expression as MathML, in the subset that SBML level 3 version 2 allows. */
import { add, call, div, type Expr, mul, neg, num, ONE, splitSign, sub, ZERO } from "../../algebra/expr.ts";
import { quotientParts } from "../../algebra/print.ts";
import { MATHML, SAME_COMPARISONS, SAME_FUNCTIONS, SBML_SYMBOLS } from "./operators.ts";

const TAGS = new Map([
  ...[...SAME_FUNCTIONS, ...SAME_COMPARISONS].map(([tag, fn]) => [fn, tag] as const),
  ...["min", "max", "and", "or", "xor"].map((fn) => [fn, fn] as const),
  ["log", "ln"],
  ["log10", "log"],
  ["sqrt", "root"],
]);
const CONNECTIVES = new Set(["and", "or", "xor", "not"]);
const COMPARISONS = new Set(SAME_COMPARISONS.values());

/** Functions that MathML lacks, in terms of those that it has. */
const REWRITES = new Map<string, (x: Expr, y: Expr) => Expr>([
  ["log2", (x) => div(call("ln", x), call("ln", num(2)))],
  ["sign", (x) => call("piecewise", ONE, call("gt", x, ZERO), neg(ONE), call("lt", x, ZERO), ZERO)],
  ["round", (x) => call("floor", add(x, num(0.5)))],
  ["trunc", (x) => call("piecewise", call("floor", x), call("ge", x, ZERO), call("ceil", x))],
  ["mod", (a, b) => sub(a, mul(b, call("floor", div(a, b))))],
]);

const apply = (tag: string, parts: string[]): string => `<apply><${tag}/>${parts.join("")}</apply>`;
const isCondition = (e: Expr): boolean => e.kind === "call" && (CONNECTIVES.has(e.fn) || COMPARISONS.has(e.fn));

/** MathML keeps truth values and numbers apart, so `as` says which is wanted. */
export function toMathml(e: Expr, idOf: (name: string) => string, as: "number" | "condition" = "number"): string {
  const number = (node: Expr): string => (isCondition(node) ? write(call("piecewise", ONE, node, ZERO)) : write(node));
  const condition = (node: Expr): string => write(isCondition(node) ? node : call("ne", node, ZERO));
  const times = (factors: readonly Expr[]): string =>
    factors.length > 1 ? apply("times", factors.map(number)) : number(factors[0] ?? ONE);

  const write = (node: Expr): string => {
    if (node.kind === "num") return writeNumber(node.value);
    if (node.kind === "name") {
      return node.name === "t"
        ? `<csymbol encoding="text" definitionURL="${SBML_SYMBOLS}time">t</csymbol>`
        : `<ci>${idOf(node.name)}</ci>`;
    }
    if (node.kind === "add") return apply("plus", node.terms.map(number));
    if (node.kind === "call") return writeCall(node.fn, node.args);
    const { sign, magnitude } = splitSign(node);
    if (sign < 0) return apply("minus", [number(magnitude)]);
    const { above, below } = quotientParts(node);
    if (below.length > 0) return apply("divide", [times(above), times(below)]);
    return node.kind === "pow" ? apply("power", [number(node.base), number(node.exponent)]) : times(above);
  };

  const writeCall = (fn: string, args: readonly Expr[]): string => {
    if (fn === "pi") return "<pi/>";
    const rewrite = REWRITES.get(fn);
    if (rewrite) return number(rewrite(args[0], args[1]));
    if (fn === "piecewise") {
      const pieces = args.map((value, i) => {
        if (i % 2 === 1) return "";
        return args[i + 1]
          ? `<piece>${number(value)}${condition(args[i + 1])}</piece>`
          : `<otherwise>${number(value)}</otherwise>`;
      });
      return `<piecewise>${pieces.join("")}</piecewise>`;
    }
    const tag = TAGS.get(fn);
    if (!tag) throw new RangeError(`the function ${fn} has no MathML form`);
    return apply(tag, args.map(CONNECTIVES.has(fn) ? condition : number));
  };
  return `<math xmlns="${MATHML}">${as === "number" ? number(e) : condition(e)}</math>`;
}

function writeNumber(value: number): string {
  const [mantissa, exponent] = String(value).split("e");
  return exponent ? `<cn type="e-notation">${mantissa}<sep/>${Number(exponent)}</cn>` : `<cn>${mantissa}</cn>`;
}
