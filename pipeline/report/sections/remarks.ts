/** Remarks that several sections make in the same way. */

import type { Expr } from "../../algebra/expr.ts";
import type { PaperResults } from "../../audit/results.ts";
import { provenance } from "../../figures/paper/provenance.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import type { Prose } from "../../network/outcome.ts";
import { type Block, note, paragraph } from "../document.ts";
import { asSentence, joined, prose } from "../inline.ts";

/** Marks a result that rests on inputs which the paper does not print. */
export function provenanceNote(model: DerivedModel, exprs: readonly Expr[], starts?: readonly string[]): Block[] {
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
export const startsBehindEquilibria = (model: DerivedModel, results: PaperResults): string[] =>
  results.diseaseFree.ok && results.diseaseFree.value.neutral > 0 ? [model.initial[0].name] : [];
