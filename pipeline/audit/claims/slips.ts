/** The formulas that one slip of the pen makes of a formula. */
import { add, type Expr, MINUS_ONE, mul, neg, pow, product, splitSign, sum, sym } from "../../algebra/expr.ts";
import { quotientParts } from "../../algebra/print.ts";
import { children, mapChildren } from "../../algebra/tree.ts";

export interface Slip {
  kind: "term" | "sign" | "factor" | "inverse" | "brackets" | "name";
  /** The whole formula with the slip. */
  formula: Expr;
  /** The term, factor, bracket or name that it touches. */
  part: Expr;
  /** The sum that a term stands in, or the name that takes a name's place. */
  other?: Expr;
  /** Whether the factor stands below the line. */
  below?: boolean;
}

function slipsAt(e: Expr, names: readonly string[]): Slip[] {
  if (e.kind === "name") {
    return names
      .filter((name) => name !== e.name)
      .map((name) => ({ kind: "name", formula: sym(name), part: e, other: sym(name) }));
  }
  if (e.kind === "add") {
    return e.terms.flatMap((part, i): Slip[] => [
      { kind: "term", formula: sum(e.terms.toSpliced(i, 1)), part, other: e },
      { kind: "sign", formula: sum(e.terms.with(i, neg(part))), part, other: e },
    ]);
  }
  if (e.kind !== "mul") return [];
  return e.factors.flatMap((factor, i): Slip[] => {
    if (factor.kind === "num" && factor.value === -1) return [];
    const { above, below } = quotientParts(factor);
    const [part, isBelow] = [splitSign(above[0] ?? below[0]).magnitude, below.length > 0];
    const rest = product([...(splitSign(factor).sign < 0 ? [MINUS_ONE] : []), ...e.factors.toSpliced(i, 1)]);
    const slips: Slip[] = [
      { kind: "factor", formula: rest, part, below: isBelow },
      { kind: "inverse", formula: mul(rest, isBelow ? part : pow(part, MINUS_ONE)), part, below: isBelow },
    ];
    if (part.kind !== "add") return slips;
    const [first, ...others] = part.terms;
    return [
      ...slips,
      { kind: "brackets", formula: add(mul(rest, isBelow ? pow(first, MINUS_ONE) : first), ...others), part },
    ];
  });
}

/** A term or factor dropped, a sign flipped, a factor on the wrong side of the line, brackets lost, or one of `names` put in. */
export function slipsOf(e: Expr, names: readonly string[] = []): Slip[] {
  const within = children(e).flatMap((child, i) =>
    slipsOf(child, names).map((slip) => ({
      ...slip,
      formula: mapChildren(e, (kept, j) => (j === i ? slip.formula : kept)),
    })),
  );
  return [...slipsAt(e, names), ...within];
}
