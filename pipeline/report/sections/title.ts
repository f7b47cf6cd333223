/** The head of a report: which paper it is about, and how far its transcription can be trusted. */
import { formatNumber } from "../../figures/numbers.ts";
import type { Citation, Model } from "../../model/types.ts";
import { type Block, heading, note, paragraph } from "../document.ts";
import { type Inline, joined, link, series, strong, symbol } from "../inline.ts";

function citationLine({ authors, title, journal, year, doi }: Citation): Inline {
  const who = [authors?.join(", "), year === undefined ? undefined : `(${year})`].filter(Boolean).join(" ");
  const id = doi?.replace(/^(https?:\/\/(dx\.)?doi\.org\/|doi:\s*)/i, "");
  const parts = [who, title, journal].flatMap((part) => (part ? [part.replace(/\.$/, "")] : []));
  return [
    joined(
      [...parts, ...(id ? [link(`doi:${id}`, `https://doi.org/${id.replace(/[%#]/g, encodeURIComponent)}`)] : [])],
      ". ",
    ),
    ".",
  ];
}

export function titleSection(model: Model): Block[] {
  const changed = model.parameters.filter(({ status }) => status === "set");
  const caveat = [
    model.transcription
      ? `The model and its claims are ${model.transcription.replace(/\.$/, "")}. `
      : "This report rests on a transcription of the paper. ",
    "An error shown here may be the transcription's and not the authors': check it against the paper before citing it.",
  ];
  const values = series(changed.map(({ name, value }) => [symbol(name), ` = ${formatNumber(value, 10)}`]));
  return [
    heading(1, model.title),
    ...(model.citation ? [paragraph(citationLine(model.citation))] : []),
    ...(model.citation || model.transcription ? [note(caveat)] : []),
    ...(changed.length > 0
      ? [paragraph(strong("This run does not use the paper's values:"), " it sets ", values, ".")]
      : []),
  ];
}
