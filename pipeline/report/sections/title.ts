/** The head of a report: which paper it is about, and how far its transcription can be trusted. */

import type { Citation } from "../../model/types.ts";
import type { DerivedModel } from "../../network/derived-model.ts";
import { type Block, heading, note, paragraph } from "../document.ts";
import { asSentence, type Inline, joined, link, prose, strong } from "../inline.ts";

/** The last notices are kept, since those of the run follow those of loading. */
const MOST_NOTICES = 8;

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

export function titleSection(model: DerivedModel): Block[] {
  const caveat = [
    model.transcription
      ? `The model and its claims are ${model.transcription.replace(/\.$/, "")}. `
      : "This report rests on a transcription of the paper. ",
    "An error shown here may be the transcription's and not the authors': check it against the paper before citing it.",
  ];
  const { notices } = model;
  const unshown = notices.length > MOST_NOTICES ? [`There are ${notices.length - MOST_NOTICES} earlier notices.`] : [];
  return [
    heading(1, model.title),
    ...(model.citation ? [paragraph(citationLine(model.citation))] : []),
    ...(model.citation || model.transcription ? [note(caveat)] : []),
    ...[...notices.slice(-MOST_NOTICES), ...unshown].map((notice) =>
      note(strong("Notice:"), " ", prose(asSentence(notice))),
    ),
  ];
}
