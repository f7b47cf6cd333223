/** Remarks that several sections make in the same way. */
import type { Expr } from "../../algebra/expr.ts";
import type { Prose } from "../../analysis/outcome.ts";
import type { PaperResults } from "../../audit/results.ts";
import { provenance } from "../../figures/paper/provenance.ts";
import type { Model } from "../../model/types.ts";
import { type Block, note, paragraph } from "../document.ts";
import { asSentence, joined, prose } from "../inline.ts";

/** Marks a result that rests on inputs which the paper does not print. */
export function provenanceNote(model: Model, exprs: readonly Expr[], starts?: readonly string[]): Block[] {
  const text = provenance(model, exprs, starts);
  return text === "" ? [] : [note(prose(text))];
}

export const remarks = (notes: readonly Prose[]): Block[] =>
  notes.length > 0
    ? [
        paragraph(
          joined(
            [...new Set(notes)].map((text) => prose(asSentence(text))),
            " ",
          ),
        ),
      ]
    : [];

/** The initial set, where it fixes the equilibria: that is so when a total is conserved. */
export const startsBehindEquilibria = (model: Model, results: PaperResults): string[] =>
  results.diseaseFree.ok && results.diseaseFree.value.neutral > 0 ? [model.initial[0].name] : [];
